#include "limits/bound/relaxation.h"

#include "sites/local_search.h"

#include <string.h>

constexpr double MOST_CELLS = 2e6;
constexpr double MOST_LEGS = 3e6;
/* How far an arc's price moves, in typical prices, at a pace of 1. */
constexpr int ARC_STRIDE = 1;
constexpr double MOMENTUM = 0.6;
/* Prices move once the ascent has taken this many times the steps of finding the legs again. */
constexpr int ASCENT_TO_PRICING = 1;
constexpr int MOST_ASCENTS_A_STEP = 4;
/* In capacities: a larger overload moves a price no further. */
constexpr int MOST_OVERLOAD = 10;
constexpr double FOLLOWING = 0.05;

typedef bf_limited_relaxation relaxation;

static bool is_loaded(const bf_request *request) {
  return request->bandwidth > 0 && request->destinations.count > 0;
}

static bool find_legs(relaxation *r) {
  bf_meter *meter = r->limited->problem.meter;
  double start = meter->spent, room = MOST_LEGS;
  for (int32_t d = 0, found = 0; d < r->count; d++) {
    bf_priced_legs *table = &r->tables[r->demands[d].table - r->tables];
    if (table - r->tables < found)
      continue;
    if (!bf_find_priced_legs(&r->finder, r->limited, r->prices,
                             table->barred ? r->demands[d].nearness : nullptr, room, r->arena,
                             table))
      return false;
    room -= table->count;
    found++;
  }
  r->pricing_steps = meter->spent - start;
  r->priced_at = meter->spent;
  return true;
}

static void move_arc_prices(relaxation *r) {
  const bf_graph *graph = r->limited->traffic.graph;
  double scale = 0,
         step = ARC_STRIDE * r->paces / r->ascents * fmin(r->ascents, MOST_ASCENTS_A_STEP);
  for (int32_t d = 0; d < r->count; d++)
    scale += r->demands[d].scale / r->count;
  r->credit = 0;
  for (int32_t arc = 0; arc < 2 * graph->edge_count; arc++) {
    double capacity = graph->capacities[arc / 2];
    r->speeds[arc] +=
        (1 - MOMENTUM) *
        (bf_min(r->flows[arc] / r->ascents / capacity - 1, MOST_OVERLOAD) - r->speeds[arc]);
    r->limited->arc_prices[arc] = r->prices[arc] =
        bf_max(r->prices[arc] + step * scale * r->speeds[arc], 0);
    r->credit += r->prices[arc] * capacity * (1 + 1e-10);
    r->flows[arc] = 0;
  }
  r->ascents = r->paces = 0;
  r->relaxation.has_failed = !find_legs(r);
}

static bool evaluate(bf_relaxation *base, double pace, bool) {
  relaxation *r = (relaxation *)base;
  const bf_site_problem *problem = &r->limited->problem;
  base->base = -r->credit;
  memset(base->worth, 0, (size_t)problem->site_count * sizeof *base->worth);
  for (bf_commodities *c = r->demands; c < r->demands + r->count && !base->has_failed; c++) {
    bf_commodities_evaluate(c, pace);
    base->base += c->request->bandwidth * c->base;
    for (int32_t site = 0; site < problem->site_count; site++)
      base->worth[site] +=
          c->request->bandwidth *
          (problem->uses_all_opened ? c->feeds[site].worth : bf_max(c->feeds[site].worth, 0));
  }
  return !base->has_failed;
}

/* Full links can raise a demand's prices far above its start, and without end where there is no
 * plan. So the steps grow with them. */
static void follow_prices(relaxation *r) {
  for (bf_commodities *c = r->demands; c < r->demands + r->count; c++) {
    double mean = 0;
    for (int32_t t = 0; t < c->width; t++)
      mean += c->prices[t] / c->width;
    c->scale +=
        FOLLOWING * (bf_min(bf_max(mean, c->first_scale), r->limited->most_load) - c->scale);
  }
}

static void ascend(bf_relaxation *base, const double *openings, double pace) {
  relaxation *r = (relaxation *)base;
  const bf_site_problem *problem = &r->limited->problem;
  bool has_capacities = r->limited->traffic.graph->capacities;
  for (int32_t d = 0; d < r->count && !base->has_failed; d++) {
    bf_commodities_ascend(&r->demands[d], openings, pace, has_capacities ? r->flows : nullptr);
    for (int32_t site = 0; site < problem->site_count; site++)
      base->usage[site] = bf_max(r->demands[d].usage[site], d > 0 ? base->usage[site] : 0);
  }
  if (has_capacities)
    follow_prices(r);
  r->ascents++;
  r->paces += pace;
  if (has_capacities && !base->has_failed &&
      problem->meter->spent - r->priced_at >= ASCENT_TO_PRICING * r->pricing_steps)
    move_arc_prices(r);
}

static const bf_relaxation_methods METHODS = {evaluate, ascend, nullptr, nullptr};

static bool fits(const bf_limited *l) {
  double cells = 0;
  for (const bf_request *request = l->traffic.requests;
       request < l->traffic.requests + l->traffic.count; request++)
    cells += is_loaded(request) * ((l->problem.site_count + request->destinations.count) *
                                   (request->destinations.count + 20.0));
  return cells > 0 && cells <= MOST_CELLS;
}

/* Demands that may use every arc share one table. */
static void add_demands(relaxation *r) {
  const bf_limited *l = r->limited;
  bf_priced_legs *common = nullptr;
  for (int32_t q = 0; q < l->traffic.count && !r->arena->failed; q++) {
    if (!is_loaded(&l->traffic.requests[q]))
      continue;
    bf_priced_legs *table = !l->barred[q] && common ? common : &r->tables[r->table_count++];
    table->barred = l->barred[q];
    common = table->barred ? common : table;
    r->demands[r->count++] = bf_commodities_new(l, &r->relaxation, q, table, r->arena);
  }
}

/* A plan on trees has no routes, so its demands take even shares of its load. */
static void start(relaxation *r, const bf_plan *plan) {
  const bf_limited *l = r->limited;
  double squares = 0, weight = 0;
  for (int32_t d = 0; d < r->count; d++)
    weight += r->demands[d].request->bandwidth * r->demands[d].width;
  for (bf_commodities *c = r->demands; c < r->demands + r->count; c++) {
    double load = plan->route_count > 0 ? plan->routes[c->request - l->traffic.requests].load
                                        : plan->load / weight * c->width;
    bf_commodities_start(c, plan->load < l->most_load && !l->problem.prices ? load : INFINITY);
    double step = c->request->bandwidth * c->scale;
    r->relaxation.load_scale += step * c->width;
    squares += step * step;
  }
  r->relaxation.worth_scale = sqrt(squares);
  /* Against a stand-in for a plan, the gap says nothing of the pace that is needed. */
  if (plan->load >= l->most_load && r->relaxation.load_scale > 0)
    r->relaxation.extra_noise = l->most_load / r->relaxation.load_scale;
}

bf_relaxation *bf_limited_relax(bf_site_search *search, int32_t turn, bf_arena *arena) {
  bf_limited *l = (bf_limited *)search->problem;
  int32_t arcs = 2 * l->traffic.graph->edge_count;
  relaxation *r = turn == 0 && fits(l) ? BF_NEW(arena, relaxation, 1) : nullptr;
  if (!r)
    return nullptr;
  *r = (relaxation){.relaxation = {.methods = &METHODS}, .limited = l, .arena = arena};
  r->relaxation.worth = BF_NEW(arena, double, l->problem.site_count);
  r->relaxation.usage = BF_NEW(arena, double, l->problem.site_count);
  r->demands = BF_NEW(arena, bf_commodities, l->traffic.count);
  r->tables = BF_NEW(arena, bf_priced_legs, l->traffic.count);
  r->finder = bf_leg_finder_new(l->traffic.graph, arena);
  r->prices = BF_NEW(arena, double, arcs);
  r->speeds = BF_NEW(arena, double, arcs);
  r->flows = BF_NEW(arena, double, arcs);
  add_demands(r);
  if (arena->failed || !find_legs(r))
    return nullptr;
  start(r, &search->best);
  return &r->relaxation;
}
