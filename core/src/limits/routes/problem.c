#include "limits/routes/problem.h"

#include "graph/granularity.h"
#include "limits/bound/subsets.h"
#include "limits/routes/rebuild.h"
#include "sites/branching.h"

#include <string.h>

/* In typical links: the fine for an overload at first, and where none is to arise. */
constexpr double FIRST_FINE = 0.5;
constexpr double STERN_FINE = 1e4;
constexpr double FINE_GROWTH = 1.25;
/* Relief ends after this many moves, and some for each demand, that bring no less overload. */
enum { PATIENCE = 60, PATIENCE_A_DEMAND = 6 };
enum { MOVES_AT_A_CHANGE = 3 };
/* Of a polish, for each destination. */
constexpr double POLISH_STEPS_ALONE = 1e5;
constexpr double POLISH_STEPS_SHARED = 6e4;
/* The first temperature, in typical links. */
constexpr double LEAST_HEAT = 0.05;
constexpr double MOST_HEAT = 1.5;

typedef struct router {
  bf_limited limited;
  bf_rebuilder rebuilder;
  double *feeds; /* Scratch, for each visit. */
  bf_ranked *savings;
} router;

static void set_fines(router *r, double links) {
  const bf_graph *graph = r->limited.traffic.graph;
  for (int32_t arc = 0; arc < 2 * graph->edge_count && graph->capacities; arc++)
    r->rebuilder.visits.fines[arc] = links * r->rebuilder.link_cost;
}

static void take_up(router *r, const bf_plan *plan) {
  bf_limited_open(&r->limited, plan);
  for (int32_t q = 0; q < plan->route_count; q++)
    bf_add_usage(&r->limited, q, &plan->routes[q]);
  r->rebuilder.visits.budget = BF_NONE;
  r->rebuilder.visits.price_share = 0;
}

static void begin(router *r, int32_t q, const bf_route *route) {
  bf_visits_read(&r->rebuilder.visits, q, route);
  bf_visits_save(&r->rebuilder.visits);
}

static bool uses_arc(const router *r, int32_t q, const bf_route *route, int32_t arc) {
  const bf_graph *graph = r->limited.traffic.graph;
  int32_t from = bf_arc_tail(graph, arc), to = bf_arc_head(graph, arc);
  r->limited.problem.meter->spent += route->count;
  for (const bf_stop *stop = route->stops; stop < route->stops + route->count; stop++)
    if (stop->node == to && from == (stop->feeder == BF_NONE ? r->limited.traffic.requests[q].source
                                                             : route->stops[stop->feeder].node))
      return r->limited.traffic.requests[q].bandwidth > 0;
  return false;
}

/* One of the overloaded arcs at random, or BF_NONE. Sets *total to all their overload. */
static int32_t pick_overloaded(router *r, double *total) {
  const bf_graph *graph = r->limited.traffic.graph;
  int32_t chosen = BF_NONE, seen = 0, arcs = graph->capacities ? 2 * graph->edge_count : 0;
  *total = 0;
  for (int32_t arc = 0; arc < arcs; arc++) {
    double overload = bf_overload(graph, arc, r->limited.usage[arc]);
    *total += overload;
    if (overload > 0 && bf_random_below(&r->rebuilder.random, ++seen) == 0)
      chosen = arc;
  }
  r->limited.problem.meter->spent += 3 * arcs;
  return chosen;
}

/* Negotiated congestion, as in McMurchie and Ebeling's PathFinder: an overloaded link grows dearer
 * until the demand that needs it least leaves it. Returns whether none is left. */
static bool relieve(router *r, bf_plan *plan) {
  bf_visits *v = &r->rebuilder.visits;
  double least = INFINITY, total;
  int32_t patience = PATIENCE + PATIENCE_A_DEMAND * plan->route_count;
  for (int32_t calm = 0, arc; (arc = pick_overloaded(r, &total)) != BF_NONE; calm++) {
    calm = bf_is_lower(total, least) ? 0 : calm;
    least = fmin(least, total);
    if (calm > patience)
      return false;
    int32_t q = bf_random_below(&r->rebuilder.random, plan->route_count), left = plan->route_count;
    while (!uses_arc(r, q, &plan->routes[q], arc) && --left > 0)
      q = (q + 1) % plan->route_count;
    v->fines[arc] = fmin(v->fines[arc] * FINE_GROWTH, STERN_FINE * r->rebuilder.link_cost);
    begin(r, q, &plan->routes[q]);
    bf_try_move(&r->rebuilder, (bf_move){bf_arc_head(v->graph, arc), arc, BF_NONE}, 0);
    bf_visits_write(v, &plan->routes[q]);
  }
  return true;
}

static void improve_around(router *r, int32_t node, bool tries_router) {
  for (int32_t calm = 0; calm < MOVES_AT_A_CHANGE && bf_meter_has_steps(r->limited.problem.meter);
       calm++) {
    double least_gain = BF_LEAST_GAIN * bf_visits_value(&r->rebuilder.visits);
    if (bf_try_move(&r->rebuilder, (bf_move){node, BF_NONE, tries_router ? node : BF_NONE},
                    -least_gain) < INFINITY)
      calm = -1;
  }
}

/* The first router of a route that is no longer open, or BF_NONE. */
static int32_t find_closed(const router *r, const bf_route *route) {
  for (const bf_stop *stop = route->stops; stop < route->stops + route->count; stop++)
    if (bf_stop_is_router(stop) && !r->limited.is_open[stop->node])
      return stop->node;
  return BF_NONE;
}

static bool mend_route(router *r, int32_t q, bf_route *route) {
  bf_visits *v = &r->rebuilder.visits;
  int32_t lost = find_closed(r, route);
  if (route->load < INFINITY && lost == BF_NONE)
    return true;
  bf_visits_read(v, q, route);
  bool is_whole = bf_mend_visits(&r->rebuilder);
  bf_visits_save(v);
  if (is_whole && lost != BF_NONE)
    improve_around(r, lost, false);
  for (int32_t i = 1; i < v->count && !is_whole; i++)
    if (!v->visits[i].is_fed && v->visits[i].serves != BF_NONE)
      r->limited.breach = (bf_breach){BF_NONE, q, v->visits[i].node};
  bf_visits_write(v, route);
  return is_whole;
}

static bool is_near_route(const bf_visits *v, int32_t node) {
  const bf_graph *inwards = bf_graph_inwards(v->graph);
  bool is_near = v->first_at[node] != BF_NONE;
  for (int32_t i = inwards->first[node]; i < inwards->first[node + 1]; i++)
    is_near |= v->first_at[inwards->neighbours[i].node] != BF_NONE;
  return is_near;
}

static void try_routers(router *r, int32_t q, bf_route *route, int32_t added) {
  const bf_site_problem *problem = &r->limited.problem;
  bf_visits *v = &r->rebuilder.visits;
  begin(r, q, route);
  for (int32_t site = BF_MAX(added, 0); site < (added >= 0 ? added + 1 : problem->site_count);
       site++) {
    int32_t node = problem->nodes[site];
    if (r->limited.is_open[node] && !v->has_router[node] && is_near_route(v, node))
      improve_around(r, node, true);
  }
  bf_visits_write(v, route);
}

static void add_up(router *r, bf_plan *plan) {
  bf_limited *l = &r->limited;
  int32_t arc = bf_most_overloaded(l);
  plan->load = bf_price_of(l->problem.prices, plan->routers);
  for (int32_t q = 0; q < plan->route_count; q++)
    plan->load += plan->routes[q].load < INFINITY
                      ? l->traffic.requests[q].bandwidth * plan->routes[q].load
                      : INFINITY;
  if (arc != BF_NONE && plan->load < INFINITY) {
    l->breach.arc = arc;
    plan->load = INFINITY;
  }
}

static void reroute(bf_site_problem *problem, bf_plan *plan, int32_t added) {
  router *r = (router *)problem;
  bool is_whole = true;
  take_up(r, plan);
  set_fines(r, 4 * FIRST_FINE);
  for (int32_t q = 0; q < plan->route_count && is_whole; q++)
    is_whole = mend_route(r, q, &plan->routes[q]);
  if (is_whole && added != BF_NONE) {
    set_fines(r, bf_most_overloaded(&r->limited) == BF_NONE ? STERN_FINE : 4 * FIRST_FINE);
    for (int32_t q = 0; q < plan->route_count && bf_meter_has_steps(problem->meter); q++)
      try_routers(r, q, &plan->routes[q], added);
  }
  if (is_whole)
    relieve(r, plan);
  add_up(r, plan);
}

/* Of the circuits that touch a node, a router there spares all but one their way back to where they
 * last served or branched. */
static void add_gains(router *r, double *gains) {
  const bf_visits *v = &r->rebuilder.visits;
  r->feeds[0] = 0;
  for (int32_t i = 1; i < v->count; i++) {
    const bf_visit *at = &v->visits[i];
    if (!at->is_fed)
      continue;
    const bf_visit *from = &v->visits[at->parent];
    bool is_own = !from->is_router && from->serves == BF_NONE;
    double overload = bf_overload(v->graph, at->arc, v->limited->usage[at->arc]);
    r->feeds[i] = (is_own ? r->feeds[at->parent] : 0) + v->graph->edges[at->arc / 2].weight +
                  (overload > 0) * 10 * r->rebuilder.link_cost;
  }
  for (int32_t i = 1; i < v->count; i++) {
    int32_t site = v->limited->problem.site_of[v->visits[i].node], count = 0;
    if (site == BF_NONE || v->first_at[v->visits[i].node] != i)
      continue;
    for (int32_t at = i; at != BF_NONE; at = v->visits[at].same_node)
      r->savings[count++] = (bf_ranked){-r->feeds[at], at};
    bf_sort_ranked(r->savings, count);
    for (int32_t at = 0; at < count - 1 && at < v->graph->fan_out; at++)
      gains[site] -= v->request->bandwidth * r->savings[at].key;
  }
}

/* Nothing shows where an unserved destination needs a router, so any site scores a little. */
static void find_gains(bf_site_problem *problem, const bf_plan *plan, double *gains) {
  router *r = (router *)problem;
  take_up(r, plan);
  for (int32_t site = 0; site < problem->site_count; site++)
    gains[site] =
        plan->load < INFINITY ? 0 : r->rebuilder.link_cost * bf_random_unit(&r->rebuilder.random);
  for (int32_t q = 0; q < plan->route_count; q++) {
    bf_visits_read(&r->rebuilder.visits, q, &plan->routes[q]);
    add_gains(r, gains);
  }
}

/* Simulated annealing on one demand, whose route ends as the best that it met. */
static void anneal(router *r, int32_t q, bf_route *route, double heat, double steps) {
  bf_visits *v = &r->rebuilder.visits;
  bf_meter *meter = v->meter;
  double end = meter->spent + steps, above_best = 0;
  begin(r, q, route);
  while (meter->spent < end && !bf_meter_stops(meter)) {
    double left = (end - meter->spent) / steps;
    double tolerance = heat * left * left * bf_random_unit(&r->rebuilder.random);
    double change = bf_try_move(&r->rebuilder, BF_ANY_MOVE, tolerance);
    above_best += change < INFINITY ? change : 0;
    if (change < INFINITY && above_best < 0) {
      above_best = 0;
      bf_visits_write(v, route);
    }
  }
  for (int32_t i = 1; i < v->count && v->graph->capacities; i++)
    r->limited.usage[v->visits[i].arc] -= v->request->bandwidth;
  bf_add_usage(&r->limited, q, route);
}

/* A lone demand may move its routers too. */
static void anneal_all(router *r, bf_site_search *search, double heat, double steps) {
  bf_plan *plan = &search->current;
  const bf_request *requests = r->limited.traffic.requests;
  bool is_alone = plan->route_count == 1 && requests->bandwidth > 0;
  double destinations = 0;
  for (int32_t q = 0; q < plan->route_count; q++)
    destinations += requests[q].destinations.count;
  r->rebuilder.visits.budget = is_alone ? search->budget : BF_NONE;
  for (int32_t i = 0, first = bf_random_below(&r->rebuilder.random, plan->route_count);
       i < plan->route_count; i++) {
    int32_t q = (first + i) % plan->route_count;
    if (requests[q].destinations.count > 0)
      anneal(r, q, &plan->routes[q], heat, steps * requests[q].destinations.count / destinations);
  }
  if (is_alone)
    plan->routers.count = 0;
  for (const bf_stop *stop = plan->routes->stops;
       is_alone && stop < plan->routes->stops + plan->routes->count; stop++)
    if (bf_stop_is_router(stop) &&
        !search->problem->installed[search->problem->site_of[stop->node]])
      plan->routers.nodes[plan->routers.count++] = stop->node;
  take_up(r, plan);
}

/* Under capacities the demands first follow the bound's prices, and may overload links. That lets
 * one take over a link from another. */
static void polish(bf_site_search *search, double steps) {
  router *r = (router *)search->problem;
  bf_rebuilder *rebuilder = &r->rebuilder;
  bf_plan *plan = &search->current;
  double heat = rebuilder->link_cost *
                (LEAST_HEAT + (MOST_HEAT - LEAST_HEAT) * bf_random_unit(&rebuilder->random));
  bf_plan_copy(&search->saved, plan);
  take_up(r, plan);
  if (r->limited.traffic.graph->capacities) {
    set_fines(r, FIRST_FINE * (0.2 + bf_random_unit(&rebuilder->random)));
    rebuilder->visits.price_share = 1;
    anneal_all(r, search, heat, steps / 2);
    rebuilder->visits.price_share = 1;
    bool is_relieved = relieve(r, plan);
    if (!is_relieved)
      bf_plan_copy(plan, &search->saved);
    take_up(r, plan);
    set_fines(r, STERN_FINE);
    heat /= 4;
    steps /= 2;
  }
  anneal_all(r, search, heat, steps);
  add_up(r, plan);
  if (!(plan->load <= search->saved.load))
    bf_plan_copy(plan, &search->saved);
}

/* The search for no new router, with the plan's taken as installed. */
static bf_status settle(bf_site_problem *problem, bf_plan *plan, double *bound) {
  bf_arena scratch = {};
  bf_site_search search = bf_site_search_new(problem, nullptr, &scratch);
  if (scratch.failed)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  bf_set_installed(problem, plan->routers, true);
  bf_site_search_restart(&search, 0, &(bf_plan){{}, plan->load, plan->route_count, plan->routes});
  double end = bf_meter_share(problem->meter, 0.5);
  bf_site_search_polish(&search, 0.5);
  bf_meter_resume(problem->meter, end);
  bf_status status = bf_solve_budget(&search, bound);
  bf_set_installed(problem, plan->routers, false);
  for (int32_t q = 0; q < plan->route_count; q++)
    bf_route_copy(&plan->routes[q], &search.best.routes[q]);
  plan->load = search.best.load;
  return bf_arena_close(&scratch, status);
}

static const bf_site_methods METHODS = {reroute,           find_gains, bf_limited_relax,
                                        bf_finish_limited, polish,     settle};

bf_limited *bf_limited_routes_new(const bf_traffic *traffic, bf_nodes given, bf_meter *meter,
                                  bf_arena *arena) {
  router *r = BF_NEW(arena, router, 1);
  if (!r)
    return nullptr;
  bf_site_problem *problem = &r->limited.problem;
  bf_limited_start(traffic, nullptr, given, meter, arena, &r->limited);
  r->rebuilder = bf_rebuilder_new(&r->limited, arena);
  problem->methods = &METHODS;
  problem->request_count = traffic->count;
  problem->uses_all_opened = traffic->count == 1;
  problem->is_hard_to_mend = traffic->graph->capacities;
  problem->passing_stops = r->rebuilder.visits.room;
  for (int32_t q = 0; q < traffic->count; q++)
    problem->polish_steps += traffic->requests[q].destinations.count *
                             (traffic->count == 1 ? POLISH_STEPS_ALONE : POLISH_STEPS_SHARED);
  r->feeds = BF_NEW(arena, double, 2 * problem->passing_stops);
  r->savings = BF_NEW(arena, bf_ranked, 2 * problem->passing_stops);
  return &r->limited;
}
