#include "plan/plan.h"

#include "graph/granularity.h"
#include "graph/shortest_path_dag.h"

#include <string.h>

bf_status bf_traffic_graph(const bf_traffic *traffic, int32_t request, bf_arena *arena,
                           bf_graph *graph) {
  bf_dag dag = {.graph = *traffic->graph};
  if (traffic->shortest_only)
    BF_TRY(bf_dag_build(traffic->graph, &traffic->requests[request], arena, &dag));
  *graph = dag.graph;
  return BF_OK;
}

static bf_plan allocate(int32_t routers, int32_t routes, size_t stops, bf_arena *arena) {
  bf_plan plan = {.load = INFINITY, .route_count = routes};
  plan.routers.nodes = BF_NEW(arena, int32_t, routers);
  plan.routes = BF_NEW(arena, bf_route, routes + 1);
  bf_stop *room = BF_NEW(arena, bf_stop, stops);
  if (plan.routes)
    plan.routes[0].stops = room;
  return plan;
}

bf_plan bf_plan_new(const bf_request *requests, int32_t count, int32_t routers, bf_arena *arena) {
  size_t stops = 0;
  for (int32_t q = 0; q < count; q++)
    stops += (size_t)requests[q].destinations.count + (size_t)routers;
  bf_plan plan = allocate(routers, count, stops, arena);
  for (int32_t q = 0; q < count && !arena->failed; q++) {
    plan.routes[q].load = INFINITY;
    plan.routes[q + 1].stops = plan.routes[q].stops + requests[q].destinations.count + routers;
  }
  return plan;
}

void bf_route_copy(bf_route *route, const bf_route *from) {
  *route = (bf_route){from->count, from->is_best, from->load, route->stops};
  if (from->count > 0)
    memcpy(route->stops, from->stops, (size_t)from->count * sizeof *from->stops);
}

void bf_plan_copy(bf_plan *plan, const bf_plan *from) {
  plan->load = from->load;
  plan->routers.count = from->routers.count;
  for (int32_t i = 0; i < from->routers.count; i++)
    plan->routers.nodes[i] = from->routers.nodes[i];
  for (int32_t q = 0; q < from->route_count; q++)
    bf_route_copy(&plan->routes[q], &from->routes[q]);
}

bf_plan bf_plan_clone(const bf_plan *plan, bf_arena *arena) {
  size_t stops = 0;
  for (int32_t q = 0; q < plan->route_count; q++)
    stops += (size_t)plan->routes[q].count;
  bf_plan copy = allocate(plan->routers.count, plan->route_count, stops, arena);
  if (arena->failed)
    return copy;
  for (int32_t q = 0; q < plan->route_count; q++)
    copy.routes[q + 1].stops = copy.routes[q].stops + plan->routes[q].count;
  bf_plan_copy(&copy, plan);
  return copy;
}

void bf_mark_routers(const bf_plan *plan, bool *marks) {
  for (int32_t i = 0; i < plan->routers.count; i++)
    marks[plan->routers.nodes[i]] = true;
  for (int32_t q = 0; q < plan->route_count; q++)
    for (int32_t i = 0; i < plan->routes[q].count; i++)
      marks[plan->routes[q].stops[i].node] |= bf_stop_is_router(&plan->routes[q].stops[i]);
}

void bf_route_prune(bf_route *route, int32_t *scratch) {
  bf_stop *stops = route->stops;
  int32_t *is_needed = scratch, *new_index = scratch, kept = 0;
  for (int32_t i = 0; i < route->count; i++)
    is_needed[i] = !bf_stop_is_router(&stops[i]);
  for (int32_t i = route->count - 1; i >= 0; i--)
    if (is_needed[i] && stops[i].feeder != BF_NONE)
      is_needed[stops[i].feeder] = true;
  route->load = 0;
  for (int32_t i = 0; i < route->count; i++) {
    if (!is_needed[i])
      continue;
    bf_stop stop = stops[i];
    stop.feeder = stop.feeder == BF_NONE ? BF_NONE : new_index[stop.feeder];
    new_index[i] = kept;
    stops[kept++] = stop;
    route->load += stop.cost;
  }
  route->count = kept;
}

/* How the stream arrives at a vertex of a tree, or leaves it. */
typedef struct feed {
  int32_t stop;
  double cost;  /* From that stop. */
  double start; /* The distance from the source at which the circuit began. */
} feed;

static int32_t add_stop(bf_route *route, int32_t node, int32_t destination, feed from) {
  route->stops[route->count] = (bf_stop){node, destination, from.stop, from.cost};
  route->load += from.cost;
  return route->count++;
}

/* Each vertex has two feeds: for its first child, whose circuit serves the drop there, and for the
 * others, which bypass it. */
static void follow_tree(const bf_graph *graph, const bf_tree *tree, const bool *placed,
                        const int32_t *destination_at, feed (*leaving)[2], bf_route *route) {
  leaving[0][0] = leaving[0][1] = (feed){BF_NONE, 0, 0};
  for (int32_t v = 1; v < tree->count; v++) {
    const bf_vertex *at = &tree->vertices[v];
    feed first = leaving[at->parent][v != tree->vertices[at->parent].first_child];
    feed others = leaving[at->parent][1];
    first.cost += at->cost;
    others.cost += at->cost;
    if (!bf_within_reach(graph, at->distance - first.start))
      route->load = INFINITY;
    if (at->installed || placed[at->node]) {
      first = others = (feed){add_stop(route, at->node, BF_NONE, first), 0, at->distance};
      if (at->destination || at->drop)
        add_stop(route, at->node, destination_at[at->node], first);
    } else if (at->drop) {
      first = (feed){add_stop(route, at->node, destination_at[at->node], first), 0, first.start};
    } else if (at->destination) {
      add_stop(route, at->node, destination_at[at->node], first);
    }
    leaving[v][0] = first;
    leaving[v][1] = others;
  }
}

bf_status bf_route_along_tree(const bf_graph *graph, const bf_request *request, const bf_tree *tree,
                              const bool *placed, bf_arena *arena, bf_route *route) {
  bf_arena scratch = {};
  int32_t *destination_at = BF_NEW(&scratch, int32_t, graph->node_count);
  feed(*leaving)[2] = bf_arena_allocate(&scratch, (size_t)tree->count, sizeof *leaving);
  int32_t stops = request->destinations.count;
  for (int32_t v = 1; v < tree->count; v++)
    stops += tree->vertices[v].installed || placed[tree->vertices[v].node];
  *route = (bf_route){.stops = BF_NEW(arena, bf_stop, stops)};
  if (scratch.failed || arena->failed)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  for (int32_t t = 0; t < request->destinations.count; t++)
    destination_at[request->destinations.nodes[t]] = t;
  follow_tree(graph, tree, placed, destination_at, leaving, route);
  return bf_arena_close(&scratch, BF_OK);
}

static bool is_stop_valid(const bf_graph *graph, const bf_request *request, const bf_route *route,
                          int32_t index) {
  const bf_stop *stop = &route->stops[index];
  if (stop->feeder < BF_NONE || stop->feeder >= index || !(stop->cost >= 0))
    return false;
  bool follows_drop = stop->feeder != BF_NONE && !bf_stop_is_router(&route->stops[stop->feeder]);
  for (const bf_stop *other = route->stops; other < stop; other++)
    if ((other->node == stop->node && other->destination == stop->destination) ||
        (follows_drop && other->feeder == stop->feeder))
      return false;
  if (follows_drop && !graph->drop_and_continue)
    return false;
  return bf_stop_is_router(stop) || request->destinations.nodes[stop->destination] == stop->node;
}

bool bf_route_is_valid(const bf_graph *graph, const bf_request *request, const bf_route *route) {
  int32_t served = 0;
  double load = 0;
  for (int32_t i = 0; i < route->count; i++) {
    if (!is_stop_valid(graph, request, route, i))
      return false;
    served += !bf_stop_is_router(&route->stops[i]);
    load += route->stops[i].cost;
  }
  return served == request->destinations.count && bf_bound_holds(load, route->load) &&
         bf_bound_holds(route->load, load);
}
