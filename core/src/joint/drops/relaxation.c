#include "joint/drops/relaxation.h"

/* In drops, once exact pricing has taken too long. */
enum { FIRST_MEMORY = 6, LEAST_MEMORY = 3 };
/* Above this many destinations, the noise of a step grows with their number. */
constexpr double QUIET_WIDTH = 16.0;
constexpr double PRICE_STRIDE = 1.25;
constexpr int POTENTIAL_STRIDE = 3;
/* Between two quick pricings, the ascent takes this many times the steps of one. */
constexpr int ASCENT_TO_PRICING = 3;
/* An exact pricing may take this share of what is left of the round. */
constexpr double MOST_PRICING_SHARE = 0.07;
/* A rounding takes the circuits that are used more than this, if they serve this share. */
constexpr double LEAST_USAGE = 0.3;
constexpr double LEAST_SERVED = 0.8;
/* Of the demands' ends, and of their links, all together. */
constexpr double MOST_ENDS = 1e5;
constexpr double MOST_LINKS = 5e6;

typedef bf_circuit_relaxation relaxation;

static int32_t site_count(const relaxation *r) {
  return r->flows.joint->costs->site_count;
}

static bf_pool *pools_of(const relaxation *r, int32_t demand) {
  return r->pools + demand * r->end_count;
}

static int32_t count_ends(const relaxation *r, int32_t demand) {
  return site_count(r) + r->flows.demands[demand].demand->destination_count;
}

static void take_circuit(void *user, const bf_pricer *pricer, int32_t label, int32_t end,
                         double worth) {
  relaxation *r = user;
  bf_pool *pool = &pools_of(r, (int32_t)(pricer->multipliers - r->flows.demands))[end];
  if (worth > pool->best)
    bf_pool_offer(pool, pricer, label, worth, r->arena);
}

static void set_floors(const relaxation *r, int32_t d, double pace) {
  for (int32_t end = 0; end < count_ends(r, d); end++)
    bf_pool_set_floor(&pools_of(r, d)[end], &r->flows, pace);
}

/* Returns whether no circuit is worth more than its pool's best. */
static bool evaluate_demand(relaxation *r, int32_t d, double pace, bool prices) {
  bf_pool *pools = pools_of(r, d);
  double bandwidth = r->flows.demands[d].demand->bandwidth;
  bool is_whole = false;
  for (int32_t end = 0; end < count_ends(r, d); end++)
    if (!bf_row_is_closed(&r->flows, end))
      bf_pool_appraise(&pools[end], &r->flows, prices);
  set_floors(r, d, pace);
  if (prices) {
    r->pricer.graph = &r->graphs[d];
    is_whole = bf_price_circuits(&r->pricer, d);
    set_floors(r, d, pace);
  }
  for (int32_t site = 0; site < site_count(r); site++)
    if (!bf_row_is_closed(&r->flows, site))
      bf_add_worth(&r->flows, d, site, pools[site].best);
  for (int32_t end = site_count(r); end < count_ends(r, d); end++)
    r->flows.relaxation.base -= bandwidth * bf_max(pools[end].best, 0);
  return is_whole && r->pricer.is_exact;
}

static bool evaluate_demands(relaxation *r, double pace, bool prices, bool is_exact) {
  bool is_bound = true;
  r->pricer.take = take_circuit;
  r->pricer.user = r;
  r->pricer.slack = 0;
  bf_start_evaluation(&r->flows);
  for (int32_t d = 0; d < r->flows.joint->costs->demand_count; d++) {
    r->pricer.is_exact = is_exact && is_bound;
    if (r->flows.demands[d].demand->bandwidth > 0)
      is_bound &= evaluate_demand(r, d, pace, prices);
  }
  return is_bound && !r->arena->failed;
}

/* After exact pricing took too long. */
static void shorten_memory(relaxation *r) {
  r->flows.relaxation.has_failed = r->pricer.memory <= LEAST_MEMORY;
  r->pricer.memory = BF_MAX(BF_MIN(r->pricer.memory * 2 / 3, FIRST_MEMORY), LEAST_MEMORY);
}

static bool evaluate(bf_relaxation *base, double pace, bool must_bound) {
  relaxation *r = (relaxation *)base;
  bf_meter *meter = r->flows.joint->problem.meter;
  double start = meter->spent;
  bool prices = must_bound || start - r->priced_at >= ASCENT_TO_PRICING * r->pricing_steps;
  double most = fmax(MOST_PRICING_SHARE * bf_meter_left(meter), 10 * r->pricing_steps);
  double end = bf_meter_limit(meter, must_bound ? most : INFINITY);
  bool is_bound = evaluate_demands(r, pace, prices, must_bound);
  bf_meter_resume(meter, end);
  if (must_bound && !is_bound && bf_meter_has_steps(meter))
    shorten_memory(r);
  else if (prices && !must_bound)
    r->pricing_steps = meter->spent - start;
  r->priced_at = prices ? meter->spent : r->priced_at;
  base->has_failed |= r->arena->failed;
  return is_bound;
}

static void ascend(bf_relaxation *base, const double *openings, double pace) {
  relaxation *r = (relaxation *)base;
  for (int32_t d = 0; d < r->flows.joint->costs->demand_count; d++) {
    bf_multipliers *m = &r->flows.demands[d];
    bf_pool *pools = pools_of(r, d);
    if (m->demand->bandwidth == 0)
      continue;
    for (int32_t site = 0; site < site_count(r); site++) {
      bool is_closed = bf_row_is_closed(&r->flows, site);
      bf_note_usage(&m->usage[site],
                    is_closed ? 0 : bf_pool_send(&pools[site], &r->flows, openings[site]));
    }
    for (int32_t end = site_count(r); end < count_ends(r, d); end++)
      bf_pool_send(&pools[end], &r->flows, 1);
    bf_move_multipliers(&r->flows, d, pace);
  }
  bf_gather_usage(&r->flows);
}

/* The pools may lack all that the new decisions allow, so pricing comes first. */
static void resume(bf_relaxation *base) {
  ((relaxation *)base)->priced_at = -INFINITY;
  bf_refresh_potentials(base);
}

/* The pool's most used circuit that starts at a stop of the route, or null. */
static const bf_pooled_circuit *choose_circuit(const relaxation *r, const bf_pool *pool) {
  const bf_pooled_circuit *best = nullptr;
  for (const bf_pooled_circuit *c = pool->circuits; c < pool->circuits + pool->count; c++)
    if (c->usage > (best ? best->usage : LEAST_USAGE) &&
        (c->start == BF_NONE || r->stop_of[c->start] != BF_NONE))
      best = c;
  return best;
}

static int32_t add_stop(const relaxation *r, int32_t end, bf_stop stop, bf_route *route) {
  r->stop_of[end] = route->count;
  route->stops[route->count] = stop;
  return route->count++;
}

/* Leaves out the drops that the route has already. Returns whether it added anything. */
static bool add_circuit(const relaxation *r, const bf_pool *pool, const bf_pooled_circuit *c,
                        bf_route *route) {
  const bf_site_problem *problem = &r->flows.joint->problem;
  const int32_t *destinations = problem->requests[pool->demand].destinations.nodes;
  int32_t feeder = c->start == BF_NONE ? BF_NONE : r->stop_of[c->start], count = route->count;
  for (int32_t i = c->drop_count - 1; i >= 0; i--) {
    int32_t t = c->drops[i], end = site_count(r) + t;
    if (r->stop_of[end] == BF_NONE)
      feeder = add_stop(r, end, (bf_stop){destinations[t], t, feeder, 0}, route);
  }
  if (pool->router != BF_NONE)
    add_stop(r, pool->router, (bf_stop){problem->nodes[pool->router], BF_NONE, feeder, 0}, route);
  return route->count > count;
}

static void suggest_route(const relaxation *r, int32_t d, bf_route *route) {
  *route = (bf_route){.load = INFINITY, .stops = route->stops};
  for (int32_t end = 0; end < count_ends(r, d); end++)
    r->stop_of[end] = BF_NONE;
  for (bool has_grown = true; has_grown;) {
    has_grown = false;
    for (int32_t end = 0; end < count_ends(r, d); end++) {
      const bf_pool *pool = &pools_of(r, d)[end];
      bool is_wanted = r->stop_of[end] == BF_NONE && !bf_row_is_closed(&r->flows, end);
      const bf_pooled_circuit *c = is_wanted ? choose_circuit(r, pool) : nullptr;
      has_grown |= c && add_circuit(r, pool, c, route);
    }
    r->flows.joint->problem.meter->spent += 10 * count_ends(r, d);
  }
}

/* Where the relaxation wavers, its circuits serve few destinations, and the plan's route is the
 * better start. */
static void suggest_routes(bf_relaxation *base, bf_plan *plan) {
  relaxation *r = (relaxation *)base;
  for (int32_t d = 0; d < plan->route_count; d++) {
    bf_route suggested = {.stops = r->stops};
    suggest_route(r, d, &suggested);
    int32_t served = 0;
    for (int32_t i = 0; i < suggested.count; i++)
      served += !bf_stop_is_router(&suggested.stops[i]);
    if (served >= LEAST_SERVED * r->flows.demands[d].demand->destination_count)
      bf_route_copy(&plan->routes[d], &suggested);
  }
}

static const bf_relaxation_methods METHODS = {evaluate, ascend, resume, suggest_routes};

bool bf_circuits_fit(const bf_joint *joint) {
  const bf_costs *costs = joint->costs;
  double graphs = costs->traffic->shortest_only ? costs->demand_count : 0;
  return bf_multipliers_fit(joint, false) &&
         (double)costs->demand_count * (costs->site_count + costs->most_width) <= MOST_ENDS &&
         graphs * costs->traffic->graph->edge_count <= MOST_LINKS;
}

bf_relaxation *bf_circuit_relaxation_new(bf_site_search *search, bf_arena *arena) {
  const bf_joint *joint = (bf_joint *)search->problem;
  const bf_costs *costs = joint->costs;
  relaxation *r = BF_NEW(arena, relaxation, 1);
  if (!r)
    return nullptr;
  r->arena = arena;
  r->flows = bf_priced_flows_new(joint, costs->demands, &search->best, arena);
  r->flows.relaxation.methods = &METHODS;
  r->flows.relaxation.tempo = BF_TEMPO_SLOW;
  r->flows.price_stride = PRICE_STRIDE;
  r->flows.potential_stride = POTENTIAL_STRIDE;
  r->flows.relaxation.extra_noise = fmax(costs->most_width / QUIET_WIDTH - 1, 0);
  r->pricer = bf_pricer_new(&r->flows, arena);
  r->end_count = costs->site_count + costs->most_width;
  r->pools = BF_NEW(arena, bf_pool, costs->demand_count * r->end_count);
  r->graphs = BF_NEW(arena, bf_graph, costs->demand_count);
  r->stop_of = BF_NEW(arena, int32_t, r->end_count);
  r->stops = BF_NEW(arena, bf_stop, r->end_count);
  for (int32_t d = 0; d < costs->demand_count && !arena->failed; d++) {
    for (int32_t end = 0; end < r->end_count; end++) {
      pools_of(r, d)[end].demand = d;
      pools_of(r, d)[end].router = end < costs->site_count ? end : BF_NONE;
    }
    bf_status status =
        bf_traffic_graph(costs->traffic, costs->demands[d].request, arena, &r->graphs[d]);
    arena->failed |= status != BF_OK;
  }
  return &r->flows.relaxation;
}

bf_circuit_relaxation *bf_as_circuit_relaxation(bf_relaxation *base) {
  return base->methods == &METHODS ? (relaxation *)base : nullptr;
}

double bf_circuit_excess(const relaxation *r, int32_t destination) {
  return bf_max(r->pools[site_count(r) + destination].best, 0);
}
