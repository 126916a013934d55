#include "limits/routes/visits.h"

#include "support/order.h"

#include <string.h>

/* A route may be this many times as long as a circuit to each destination would be in a network
 * that is this many links across, and have every node this many times. */
enum { LINKS_ACROSS = 24, VISITS_A_NODE = 3 };

bf_visits bf_visits_new(bf_limited *limited, bf_arena *arena) {
  const bf_graph *graph = limited->traffic.graph;
  int32_t nodes = graph->node_count, most = 0;
  for (int32_t q = 0; q < limited->traffic.count; q++)
    most = BF_MAX(most, limited->traffic.requests[q].destinations.count);
  bf_visits v = {
      .limited = limited, .graph = graph, .meter = limited->problem.meter, .demand = BF_NONE};
  v.room = (int32_t)fmin(
      (most + 1.0) * fmin(nodes, LINKS_ACROSS + 2 * sqrt(nodes)) + VISITS_A_NODE * nodes, 1e8);
  v.visits = BF_NEW(arena, bf_visit, v.room + most);
  v.saved = BF_NEW(arena, bf_visit, v.room + most);
  v.spare = BF_NEW(arena, bf_visit, v.room + most);
  v.index = BF_NEW(arena, int32_t, v.room + 2 * most);
  v.trail = BF_NEW(arena, int32_t, v.room + most);
  v.server = BF_NEW(arena, int32_t, most);
  v.fines = BF_NEW(arena, double, 2 * graph->edge_count);
  v.destination_at = BF_NEW(arena, int32_t, nodes);
  v.first_at = BF_NEW(arena, int32_t, nodes);
  v.has_router = BF_NEW(arena, bool, nodes);
  for (int32_t node = 0; node < nodes && !arena->failed; node++)
    v.destination_at[node] = v.first_at[node] = BF_NONE;
  return v;
}

/* BF_NONE for a second stop of one visit. */
static int32_t arc_into(const bf_graph *graph, int32_t source, const bf_route *route,
                        int32_t stop) {
  int32_t feeder = route->stops[stop].feeder, to = route->stops[stop].node;
  int32_t from = feeder == BF_NONE ? source : route->stops[feeder].node;
  return from == to ? BF_NONE : bf_arc_from(graph, bf_graph_link(graph, from, to), from);
}

void bf_add_usage(bf_limited *l, int32_t demand, const bf_route *route) {
  const bf_request *request = &l->traffic.requests[demand];
  for (int32_t i = 0; i < route->count && l->traffic.graph->capacities; i++) {
    int32_t arc = arc_into(l->traffic.graph, request->source, route, i);
    if (arc != BF_NONE)
      l->usage[arc] += request->bandwidth;
  }
  l->problem.meter->spent += 8 * route->count;
}

static void use_arc(bf_visits *v, int32_t arc, double circuits) {
  double bandwidth = v->request->bandwidth;
  if (arc == BF_NONE || !v->graph->capacities || bandwidth == 0)
    return;
  double *usage = &v->limited->usage[arc], before = bf_overload(v->graph, arc, *usage);
  *usage += circuits * bandwidth;
  v->fined += v->fines[arc] * (bf_overload(v->graph, arc, *usage) - before) / bandwidth;
}

int32_t bf_visits_add(bf_visits *v, int32_t node) {
  v->visits[v->count] =
      (bf_visit){.node = node, .parent = BF_NONE, .arc = BF_NONE, .serves = BF_NONE};
  return v->count++;
}

void bf_visits_join(bf_visits *v, int32_t parent, int32_t visit, int32_t arc) {
  v->visits[visit].parent = parent;
  v->visits[visit].arc = arc;
  use_arc(v, arc, 1);
}

void bf_visits_cut(bf_visits *v, int32_t visit) {
  use_arc(v, v->visits[visit].arc, -1);
  v->visits[visit].parent = v->visits[visit].arc = BF_NONE;
}

static void forget_nodes(bf_visits *v) {
  for (int32_t i = 0; i < v->count; i++) {
    v->first_at[v->visits[i].node] = BF_NONE;
    v->has_router[v->visits[i].node] = false;
  }
}

/* Puts parents first, and leaves out the visits that are gone. */
static void put_in_order(bf_visits *v) {
  int32_t count = 0;
  for (int32_t i = 0; i < v->count; i++) {
    bf_visit *at = &v->visits[i];
    v->index[i] = BF_NONE;
    if (at->is_gone || (at->parent != BF_NONE && v->visits[at->parent].is_gone))
      bf_visits_cut(v, i);
  }
  for (int32_t i = 0; i < v->count; i++) {
    int32_t height = 0;
    for (int32_t at = i; at != BF_NONE && v->index[at] == BF_NONE && !v->visits[at].is_gone;
         at = v->visits[at].parent)
      v->trail[height++] = at;
    while (height > 0) {
      int32_t at = v->trail[--height], parent = v->visits[at].parent;
      v->spare[count] = v->visits[at];
      v->spare[count].parent = parent == BF_NONE ? BF_NONE : v->index[parent];
      v->index[at] = count++;
    }
  }
  bf_visit *old = v->visits;
  v->visits = v->spare;
  v->spare = old;
  v->count = count;
}

static bool can_go_on(const bf_visits *v, int32_t from) {
  const bf_visit *at = &v->visits[from];
  return from == 0 || (at->is_router ? at->children < v->graph->fan_out
                                     : at->children == 0 &&
                                           (v->graph->drop_and_continue || at->serves == BF_NONE));
}

static void follow_stream(bf_visits *v) {
  for (int32_t i = 0; i < v->count; i++) {
    bf_visit *at = &v->visits[i];
    at->is_router &= !v->has_router[at->node];
    v->has_router[at->node] |= at->is_router;
    at->children = 0;
    if (at->parent != BF_NONE) {
      bf_visit *from = &v->visits[at->parent];
      double weight = v->graph->weights[at->arc / 2];
      at->way = from->way + weight;
      at->arrival = (from->is_router ? 0 : from->arrival) + weight;
      at->is_fed = from->is_fed;
      if (can_go_on(v, at->parent) && bf_within_reach(v->graph, at->arrival) &&
          bf_within_delay(v->graph, at->way)) {
        from->children++;
        continue;
      }
      bf_visits_cut(v, i);
    }
    at->way = at->arrival = 0;
    at->is_fed = i == 0;
  }
}

static bool is_idle(const bf_visit *at) {
  return at->serves == BF_NONE && !at->is_kept && !at->is_gone;
}

/* Returns whether it took any out. */
static bool prune_leaves(bf_visits *v) {
  bool has_pruned = false;
  for (int32_t i = v->count - 1; i > 0; i--) {
    bf_visit *at = &v->visits[i];
    if (!is_idle(at) || at->children > 0)
      continue;
    has_pruned = at->is_gone = true;
    if (at->parent != BF_NONE)
      v->visits[at->parent].children--;
  }
  return has_pruned;
}

/* An orphan starts where something happens. */
static bool trim_orphans(bf_visits *v) {
  bool has_trimmed = false;
  for (int32_t i = 1; i < v->count; i++) {
    bf_visit *at = &v->visits[i];
    if (is_idle(at) && at->children <= 1 &&
        (at->parent == BF_NONE || v->visits[at->parent].is_gone))
      has_trimmed = at->is_gone = true;
  }
  return has_trimmed;
}

/* A router serves its own node, and a circuit that may drop there spares the one that ends there.
 */
static void assign_destinations(bf_visits *v) {
  for (int32_t t = 0; t < v->request->destinations.count; t++)
    v->server[t] = BF_NONE;
  for (int32_t i = 1; i < v->count; i++)
    if (v->visits[i].serves != BF_NONE)
      v->server[v->visits[i].serves] = i;
  for (int32_t i = 1; i < v->count; i++) {
    bf_visit *at = &v->visits[i];
    int32_t t = v->destination_at[at->node];
    if (t == BF_NONE || !at->is_fed || at->is_gone || v->server[t] == i)
      continue;
    bf_visit *other = v->server[t] == BF_NONE ? nullptr : &v->visits[v->server[t]];
    bool spares = !other || !other->is_fed || (!other->is_router && other->children == 0);
    if (!at->is_router && !(v->graph->drop_and_continue && spares))
      continue;
    if (other)
      other->serves = BF_NONE;
    at->serves = t;
    v->server[t] = i;
  }
}

static bool is_new_site(const bf_visits *v, int32_t node) {
  return !v->limited->problem.installed[v->limited->problem.site_of[node]];
}

static int32_t measure(bf_visits *v) {
  int32_t orphans = 0;
  v->new_routers = 0;
  for (int32_t i = 0; i < v->count; i++)
    v->visits[i].depth = v->visits[i].tail = 0;
  for (int32_t i = v->count - 1; i >= 0; i--) {
    bf_visit *at = &v->visits[i];
    v->has_router[at->node] |= at->is_router;
    v->new_routers += i > 0 && at->is_router && is_new_site(v, at->node);
    if (at->is_fed) {
      at->same_node = v->first_at[at->node];
      v->first_at[at->node] = i;
    }
    orphans += i > 0 && at->parent == BF_NONE;
    if (at->parent == BF_NONE)
      continue;
    bf_visit *from = &v->visits[at->parent];
    double weight = v->graph->weights[at->arc / 2];
    from->depth = bf_max(from->depth, weight + at->depth);
    from->tail = from->is_router ? 0 : weight + at->tail;
  }
  return orphans;
}

int32_t bf_visits_tidy(bf_visits *v) {
  forget_nodes(v);
  put_in_order(v);
  follow_stream(v);
  bool has_changed = prune_leaves(v);
  assign_destinations(v);
  has_changed |= prune_leaves(v);
  has_changed |= trim_orphans(v);
  forget_nodes(v);
  if (has_changed)
    put_in_order(v);
  for (int32_t t = 0; t < v->request->destinations.count; t++)
    if (v->server[t] == BF_NONE) {
      int32_t orphan = bf_visits_add(v, v->request->destinations.nodes[t]);
      v->visits[orphan].serves = t;
    }
  v->meter->spent += 50 + (has_changed ? 45 : 35) * v->count;
  return measure(v);
}

void bf_visits_shed_routers(bf_visits *v) {
  for (int32_t i = 0; i < v->count; i++)
    v->visits[i].is_kept = false;
  bf_visits_tidy(v);
  for (int32_t i = v->count - 1; i > 0; i--) {
    bf_visit *at = &v->visits[i];
    bool copies = at->children + (at->serves != BF_NONE && !v->graph->drop_and_continue) > 1;
    if (at->is_router && !copies && bf_within_reach(v->graph, at->arrival + at->tail)) {
      v->has_router[at->node] = at->is_router = false;
      v->new_routers -= is_new_site(v, at->node);
    }
    v->visits[at->parent].tail = v->graph->weights[at->arc / 2] + (at->is_router ? 0 : at->tail);
  }
}

double bf_visits_router_cost(const bf_visits *v, int32_t node, int32_t bought) {
  const bf_site_problem *problem = &v->limited->problem;
  if (problem->site_of[node] == BF_NONE || v->has_router[node])
    return INFINITY;
  if (v->budget == BF_NONE || !is_new_site(v, node))
    return v->limited->is_open[node] ? 0 : INFINITY;
  double price = problem->prices ? problem->prices[node] / v->request->bandwidth : 0;
  return v->new_routers + bought < v->budget ? price : INFINITY;
}

double bf_visits_value(const bf_visits *v) {
  const double *prices = v->budget == BF_NONE ? nullptr : v->limited->problem.prices;
  double value = v->fined;
  for (const bf_visit *at = v->visits + 1; at < v->visits + v->count; at++) {
    value += v->graph->edges[at->arc / 2].weight + v->price_share * v->limited->arc_prices[at->arc];
    if (prices && at->is_router && is_new_site(v, at->node))
      value += prices[at->node] / v->request->bandwidth;
  }
  return value;
}

void bf_visits_save(bf_visits *v) {
  memcpy(v->saved, v->visits, (size_t)v->count * sizeof *v->saved);
  v->saved_count = v->count;
  v->fined = 0;
}

void bf_visits_restore(bf_visits *v) {
  forget_nodes(v);
  for (int32_t i = 0; i < v->count; i++)
    use_arc(v, v->visits[i].arc, -1);
  v->count = v->saved_count;
  memcpy(v->visits, v->saved, (size_t)v->count * sizeof *v->saved);
  for (int32_t i = 0; i < v->count; i++)
    use_arc(v, v->visits[i].arc, 1);
  v->fined = 0;
  v->meter->spent += 20 * v->count;
  measure(v);
}

static void choose_demand(bf_visits *v, int32_t demand) {
  for (int32_t t = 0; v->request && t < v->request->destinations.count; t++)
    v->destination_at[v->request->destinations.nodes[t]] = BF_NONE;
  v->demand = demand;
  v->request = &v->limited->traffic.requests[demand];
  for (int32_t t = 0; t < v->request->destinations.count; t++)
    v->destination_at[v->request->destinations.nodes[t]] = t;
}

void bf_visits_read(bf_visits *v, int32_t demand, const bf_route *route) {
  const bool *barred = v->limited->barred[demand];
  choose_demand(v, demand);
  forget_nodes(v);
  v->count = 0;
  bf_visits_add(v, v->request->source);
  v->visits[0].is_router = true;
  for (int32_t i = 0; i < route->count; i++) {
    const bf_stop *stop = &route->stops[i];
    int32_t arc = arc_into(v->graph, v->request->source, route, i);
    int32_t parent = stop->feeder == BF_NONE ? 0 : v->index[stop->feeder];
    v->index[i] = arc == BF_NONE ? parent : bf_visits_add(v, stop->node);
    bf_visit *at = &v->visits[v->index[i]];
    if (arc != BF_NONE) {
      at->parent = parent;
      at->arc = arc;
      if (barred && barred[arc])
        bf_visits_cut(v, v->index[i]);
    }
    at->is_router |= bf_stop_is_router(stop) && v->limited->is_open[stop->node];
    at->serves = stop->destination >= 0 ? stop->destination : at->serves;
  }
  v->meter->spent += 15 * route->count;
  bf_visits_tidy(v);
  v->fined = 0;
}

void bf_visits_write(bf_visits *v, bf_route *route) {
  *route = (bf_route){.stops = route->stops};
  v->index[0] = BF_NONE;
  for (int32_t i = 1; i < v->count; i++) {
    const bf_visit *at = &v->visits[i];
    if (!at->is_fed) {
      use_arc(v, at->arc, -1);
      route->load = INFINITY;
      continue;
    }
    double cost = v->graph->edges[at->arc / 2].weight;
    int32_t kind = at->is_router ? BF_NONE : at->serves != BF_NONE ? at->serves : BF_PASSING;
    v->index[i] = route->count;
    route->stops[route->count++] = (bf_stop){at->node, kind, v->index[at->parent], cost};
    if (at->is_router && at->serves != BF_NONE)
      route->stops[route->count++] = (bf_stop){at->node, at->serves, v->index[i], 0};
    route->load += cost;
  }
  v->meter->spent += 6 * v->count;
}
