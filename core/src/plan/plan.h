/* The one form of a solution, under every model: the new routers, and for each demand a route that
 * says who feeds whom. It speaks of the network's nodes, so it outlives any table of costs. */
#ifndef BF_PLAN_PLAN_H
#define BF_PLAN_PLAN_H

#include "graph/tree.h"

/* For a stop that a circuit only passes, in the routes of limits/. */
constexpr int BF_PASSING = -2;

/* Where the stream arrives: at a router, or at a destination's receiver. A router at a destination
 * is two stops. A receiver that feeds another stop is a drop. */
typedef struct bf_stop {
  int32_t node;
  int32_t destination; /* Its index in the request, or BF_NONE for a router. */
  int32_t feeder;      /* An earlier stop, or BF_NONE for the source. */
  double cost;         /* Of the leg from there: the shortest path that costs no more. */
} bf_stop;

typedef struct bf_route {
  int32_t count;
  bool is_best; /* Proved, for the routers of its plan. */
  double load;  /* Without the bandwidth. Where it is INFINITY, the stops are only a hint. */
  bf_stop *stops;
} bf_route;

typedef struct bf_plan {
  bf_nodes routers; /* The new ones. */
  double load;      /* INFINITY where they cannot meet the reach. */
  int32_t route_count;
  bf_route *routes;
} bf_plan;

/* What is to be routed, and which paths it may take. */
typedef struct bf_traffic {
  const bf_graph *graph;
  int32_t count;
  const bf_request *requests;
  bool shortest_only; /* Every destination is to be reached by a shortest path. */
  bool prices_differ; /* So no site can stand in for another. */
} bf_traffic;

/* The links that one request may use. */
bf_status bf_traffic_graph(const bf_traffic *traffic, int32_t request, bf_arena *arena,
                           bf_graph *graph);

static inline bool bf_stop_is_router(const bf_stop *stop) {
  return stop->destination == BF_NONE;
}

/* Empty, with room for this many routers, and in each route for as many stops that are no
 * destinations. Check the arena. */
bf_plan bf_plan_new(const bf_request *requests, int32_t count, int32_t routers, bf_arena *arena);

/* Copies into a route or a plan that has room. */
void bf_route_copy(bf_route *route, const bf_route *from);
void bf_plan_copy(bf_plan *plan, const bf_plan *from);

/* A copy with no room to spare. Check the arena. */
bf_plan bf_plan_clone(const bf_plan *plan, bf_arena *arena);

/* Takes a router off the list; the last takes its place. The routes are left as they are. */
static inline void bf_plan_remove_router(bf_plan *plan, int32_t index) {
  plan->routers.nodes[index] = plan->routers.nodes[--plan->routers.count];
}

/* Whether all of the first are among the second. Both are in order. */
static inline bool bf_is_subset(bf_nodes part, bf_nodes whole) {
  int32_t found = 0;
  for (int32_t i = 0; i < whole.count && found < part.count; i++)
    found += whole.nodes[i] == part.nodes[found];
  return found == part.count;
}

/* `prices` has one for each node, or is null for none. */
static inline double bf_price_of(const double *prices, bf_nodes routers) {
  double sum = 0;
  for (int32_t i = 0; i < routers.count && prices; i++)
    sum += prices[routers.nodes[i]];
  return sum;
}

/* Marks, by node, its new routers and all that its routes use. */
void bf_mark_routers(const bf_plan *plan, bool *marks);

/* Takes out the routers that lead to no destination, and sets the load. `scratch` has one entry a
 * stop. */
void bf_route_prune(bf_route *route, int32_t *scratch);

/* The route that follows a tree, with its installed routers and those `placed`, by node. Its load
 * is INFINITY where a circuit is longer than the reach. */
bf_status bf_route_along_tree(const bf_graph *graph, const bf_request *request, const bf_tree *tree,
                              const bool *placed, bf_arena *arena, bf_route *route);

/* Whether it serves each destination once, in order of feeding, with the load that it states, and
 * its receivers feed no more than the model lets them. For assertions: O(count²). */
bool bf_route_is_valid(const bf_graph *graph, const bf_request *request, const bf_route *route);

#endif
