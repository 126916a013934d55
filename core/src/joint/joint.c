#include "joint/joint.h"

#include "joint/reach.h"
#include "joint/settle.h"
#include "support/assert.h"

#include <string.h>

/* Where estimates are inexact, a demand tries a site that seems to lose up to this share of what a
 * destination costs on average. */
constexpr double BENEFIT_OF_DOUBT = 0.25;

/* A demand's estimates for its last two routes: local search keeps coming back to one. */
typedef struct bf_estimates {
  uint64_t keys[2];
  double *loads[2];
  int latest;
} estimates;

void bf_joint_open(bf_joint *joint, const bf_plan *plan) {
  const bf_site_problem *problem = &joint->problem;
  memcpy(joint->is_open, problem->installed, (size_t)problem->site_count);
  joint->open.count = 0;
  for (int32_t site = 0; site < problem->site_count; site++)
    if (problem->installed[site])
      joint->open.nodes[joint->open.count++] = site;
  for (int32_t i = 0; i < plan->routers.count; i++) {
    int32_t site = problem->site_of[plan->routers.nodes[i]];
    BF_ASSERT(!joint->is_open[site]);
    joint->is_open[site] = true;
    joint->open.nodes[joint->open.count++] = site;
  }
  problem->meter->spent += 20 + problem->site_count;
}

void bf_joint_add_up(const bf_joint *joint, bf_plan *plan) {
  plan->load = joint->fixed_load + bf_price_of(joint->problem.prices, plan->routers);
  for (int32_t d = 0; d < plan->route_count; d++) {
    double load = plan->routes[d].load;
    plan->load += load < INFINITY ? joint->costs->demands[d].bandwidth * load : INFINITY;
  }
}

void bf_joint_archive(const bf_joint *joint, const bf_plan *plan) {
  for (int32_t d = 0; d < plan->route_count && joint->archives; d++)
    bf_archive_keep(&joint->archives[d], &plan->routes[d]);
}

void bf_joint_adopt_route(const bf_joint *joint, bf_plan *plan) {
  bf_route *route = plan->routes;
  BF_ASSERT(plan->route_count == 1);
  BF_ASSERT(bf_route_is_valid(joint->costs->traffic->graph, joint->problem.requests, route));
  route->is_best = false;
  plan->routers.count = 0;
  for (const bf_stop *stop = route->stops; stop < route->stops + route->count; stop++)
    if (bf_stop_is_router(stop) && !joint->problem.installed[joint->problem.site_of[stop->node]])
      plan->routers.nodes[plan->routers.count++] = stop->node;
  bf_joint_add_up(joint, plan);
}

/* The first router of a route that is no longer open, or BF_NONE. */
static int32_t find_closed_site(const bf_joint *joint, const bf_route *route) {
  for (const bf_stop *stop = route->stops; stop < route->stops + route->count; stop++)
    if (bf_stop_is_router(stop) && !joint->is_open[joint->costs->site_of[stop->node]])
      return joint->costs->site_of[stop->node];
  return BF_NONE;
}

/* Never 0. Two routes that share a key by chance only mislead local search. */
static uint64_t key_of(const bf_route *route) {
  uint64_t key;
  memcpy(&key, &route->load, sizeof key);
  for (const bf_stop *stop = route->stops; stop < route->stops + route->count; stop++)
    if (bf_stop_is_router(stop))
      key += bf_random_next(&(bf_random){(uint64_t)stop->node});
  return key | 1;
}

static const double *recall_estimates(const bf_joint *joint, int32_t d, const bf_route *route) {
  estimates *known = &joint->estimates[d];
  uint64_t key = key_of(route);
  joint->problem.meter->spent += 2 * route->count;
  if (known->keys[0] != key && known->keys[1] != key)
    return nullptr;
  known->latest = known->keys[1] == key;
  return known->loads[known->latest];
}

static const double *estimate(bf_joint *joint, int32_t d, const bf_route *route) {
  const double *loads = recall_estimates(joint, d, route);
  if (loads)
    return loads;
  estimates *known = &joint->estimates[d];
  known->latest = !known->latest;
  known->keys[known->latest] = key_of(route);
  joint->model->estimate(joint, d, route, known->loads[known->latest]);
  return known->loads[known->latest];
}

/* A tie counts: the site may then replace a router that the demand uses. */
static bool may_gain(const bf_joint *joint, int32_t d, const bf_route *route, int32_t added) {
  if (added == BF_NONE || added == BF_ALL_SITES)
    return added == BF_ALL_SITES;
  const double *loads = recall_estimates(joint, d, route);
  double doubt = joint->problem.polish_steps > 0 ? BENEFIT_OF_DOUBT / route->count : 0;
  return !loads || !bf_is_lower(route->load * (1 + doubt), loads[added]);
}

static bool is_intact(const bf_joint *joint, const bf_route *route) {
  return route->load < INFINITY && find_closed_site(joint, route) == BF_NONE;
}

/* Marks the routes that cannot be mended, and returns whether there are none. */
static bool can_mend_all(const bf_joint *joint, bf_plan *plan) {
  bool can = true;
  for (int32_t d = 0; d < plan->route_count; d++) {
    bf_route *route = &plan->routes[d];
    joint->problem.meter->spent += 2 * route->count;
    if (is_intact(joint, route))
      continue;
    route->load = INFINITY;
    can = can && bf_meets_reach(joint, d, joint->open);
  }
  return can;
}

static void reroute(bf_site_problem *problem, bf_plan *plan, int32_t added) {
  bf_joint *joint = (bf_joint *)problem;
  bf_joint_open(joint, plan);
  bool has_plan = can_mend_all(joint, plan);
  for (int32_t d = 0; d < plan->route_count; d++) {
    bf_route *route = &plan->routes[d];
    route->is_best &= added == BF_NONE && route->load < INFINITY;
    if (!has_plan)
      continue;
    bool improves = route->load == INFINITY || may_gain(joint, d, route, added);
    if (improves)
      joint->model->improve(joint, d, route, added);
    if (joint->archives && improves)
      bf_archive_keep(&joint->archives[d], route);
    if (joint->archives && (improves || added != BF_NONE))
      bf_archive_recall(&joint->archives[d], joint->is_open, route);
    BF_ASSERT(is_intact(joint, route));
    BF_ASSERT(bf_route_is_valid(joint->costs->traffic->graph, &problem->requests[d], route));
  }
  bf_joint_add_up(joint, plan);
}

static void add_gains(bf_joint *joint, int32_t d, const bf_route *route, double *gains) {
  const double *with = estimate(joint, d, route);
  double load = route->load * (1 - BF_LEAST_GAIN), bandwidth = joint->costs->demands[d].bandwidth;
  for (int32_t site = 0; site < joint->costs->site_count; site++)
    gains[site] += bandwidth * (load - BF_MIN(with[site], load));
  joint->problem.meter->spent += joint->costs->site_count;
}

/* For a route that lost a router: a site seems to cost the way from there. */
static void subtract_detours(const bf_joint *joint, int32_t d, const bf_route *route,
                             double *gains) {
  const bf_demand_costs *demand = &joint->costs->demands[d];
  int32_t lost = find_closed_site(joint, route);
  double farthest = 0;
  for (int32_t site = 0; site < demand->row_count && lost != BF_NONE; site++)
    if (bf_cost_of(demand, site, lost) < INFINITY)
      farthest = bf_max(farthest, bf_cost_of(demand, site, lost));
  for (int32_t site = 0; site < demand->row_count && lost != BF_NONE; site++)
    gains[site] -= demand->bandwidth * bf_min(bf_cost_of(demand, site, lost), 2 * farthest);
}

/* The sites that mend every route are ranked by their gains. Failing any, all by their scores. */
static void rank_repairs(const bf_joint *joint, int32_t broken, double *gains) {
  int32_t sites = joint->costs->site_count;
  double least = INFINITY, most = -INFINITY;
  for (int32_t site = 0; site < sites; site++)
    if (joint->scores[site] == broken) {
      least = bf_min(least, gains[site]);
      most = bf_max(most, gains[site]);
    }
  double lift = most > least ? (most - least) / 8 : 1;
  for (int32_t site = 0; site < sites; site++)
    if (least == INFINITY)
      gains[site] = joint->scores[site];
    else
      gains[site] = joint->scores[site] == broken ? gains[site] - least + lift : 0;
}

static void find_gains(bf_site_problem *problem, const bf_plan *plan, double *gains) {
  bf_joint *joint = (bf_joint *)problem;
  int32_t broken = 0;
  memset(gains, 0, (size_t)problem->site_count * sizeof *gains);
  if (plan->load == INFINITY) {
    memset(joint->scores, 0, (size_t)problem->site_count * sizeof *joint->scores);
    bf_joint_open(joint, plan);
  }
  for (int32_t d = 0; d < plan->route_count; d++) {
    const bf_route *route = &plan->routes[d];
    if (route->load < INFINITY) {
      add_gains(joint, d, route, gains);
      continue;
    }
    subtract_detours(joint, d, route, gains);
    if (!bf_meets_reach(joint, d, joint->open)) {
      bf_score_repairs(joint, d, joint->scores);
      broken++;
    }
  }
  if (plan->load == INFINITY)
    rank_repairs(joint, broken, gains);
}

static bool could_meet_reach(const bf_joint *joint, const bf_subproblem *s) {
  bf_nodes sites = {0, joint->fed};
  for (int32_t site = 0; site < joint->costs->site_count; site++)
    if (s->decisions[site] != BF_CLOSED)
      sites.nodes[sites.count++] = site;
  for (int32_t d = 0; d < joint->costs->demand_count; d++)
    if (!bf_meets_reach(joint, d, sites))
      return false;
  return true;
}

static bf_status finish(bf_subproblem *s, double steps) {
  const bf_joint *joint = (bf_joint *)s->search->problem;
  if (!could_meet_reach(joint, s)) {
    s->bound = INFINITY;
    return BF_OK;
  }
  /* A demand with no bandwidth leaves only the prices to search. */
  if (joint->problem.uses_all_opened && joint->costs->demands->bandwidth > 0)
    return joint->model->finish(s, steps);
  return s->undecided == 0 ? bf_subproblem_solve_leaf(s) : BF_OK;
}

static bf_relaxation *relax(bf_site_search *search, int32_t turn, bf_arena *arena) {
  return ((bf_joint *)search->problem)->model->relax(search, turn, arena);
}

static void polish(bf_site_search *search, double steps) {
  bf_joint *joint = (bf_joint *)search->problem;
  bf_joint_open(joint, &search->current);
  joint->model->polish(search, steps);
  bf_joint_archive(joint, &search->current);
}

static const bf_site_methods METHODS = {reroute, find_gains, relax,
                                        finish,  polish,     bf_settle_routes};

static void start_archives(bf_joint *joint, bf_arena *arena) {
  const bf_costs *costs = joint->costs;
  bool *scratch = BF_NEW(arena, bool, costs->site_count);
  joint->archives = BF_NEW(arena, bf_archive, costs->demand_count);
  for (int32_t d = 0; d < costs->demand_count && !arena->failed; d++)
    joint->archives[d] = bf_archive_new(costs, joint->problem.meter, scratch, arena);
}

bf_joint *bf_joint_new(const bf_costs *costs, const bf_circuit_model *model, double fixed_load,
                       double load_unit, bf_meter *meter, bf_arena *arena) {
  const bf_graph *graph = costs->traffic->graph;
  int32_t sites = costs->site_count, demands = costs->demand_count;
  bf_joint j = {.problem = {.methods = &METHODS,
                            .meter = meter,
                            .site_count = sites,
                            .nodes = costs->nodes,
                            .site_of = costs->site_of,
                            .request_count = demands,
                            .requests = costs->traffic->requests + costs->demands->request,
                            .load_unit = load_unit,
                            .uses_all_opened = demands == 1},
                .costs = costs,
                .model = model,
                .fixed_load = fixed_load};
  j.problem.installed = BF_NEW(arena, bool, sites);
  j.open.nodes = BF_NEW(arena, int32_t, sites);
  j.is_open = BF_NEW(arena, bool, sites);
  j.estimates = BF_NEW(arena, estimates, demands);
  j.fed = BF_NEW(arena, int32_t, sites);
  j.unserved = BF_NEW(arena, int32_t, costs->most_width);
  j.scores = BF_NEW(arena, double, sites);
  double *loads = BF_NEW(arena, double, 2 * demands * sites);
  bf_joint *joint = BF_COPY(arena, bf_joint, &j, 1);
  if (arena->failed)
    return nullptr;
  for (int32_t site = 0; site < sites; site++)
    j.problem.installed[site] = bf_graph_router(graph, costs->nodes[site]) == BF_ROUTER_INSTALLED;
  for (int32_t i = 0; i < 2 * demands; i++)
    j.estimates[i / 2].loads[i % 2] = loads + i * sites;
  model->start(joint, arena);
  if (demands > 1 && joint->problem.polish_steps > 0)
    start_archives(joint, arena);
  return joint;
}
