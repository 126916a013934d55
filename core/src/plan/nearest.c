#include "plan/nearest.h"

#include "graph/paths.h"

typedef struct builder {
  const bf_graph *graph;
  const bf_request *request;
  bf_paths paths; /* From the source and the routers that are fed so far. */
  bf_ranked *routers;
  int32_t router_count;
  bool goes_by_depth; /* Circuits keep to shortest paths, and `routers` are sorted along them. */
  bool *waiting;      /* For each node: a router that is not fed yet. */
  int32_t *stop_at;   /* For each node with a router that is fed. */
  int32_t *children;  /* For each stop. */
  bf_route *route;
} builder;

static int32_t towards_feeder(const builder *b, int32_t node) {
  int32_t edge = b->paths.via[node];
  return edge == BF_NONE ? BF_NONE : bf_graph_across(b->graph, edge, node);
}

static void feed(builder *b, int32_t end, int32_t destination) {
  int32_t start = end;
  double cost = 0;
  for (; b->paths.via[start] != BF_NONE; start = towards_feeder(b, start))
    cost += b->graph->edges[b->paths.via[start]].weight;
  bf_stop stop = {end, destination, b->stop_at[start], cost};
  if (stop.feeder != BF_NONE)
    b->children[stop.feeder]++;
  b->children[b->route->count] = 0;
  b->route->stops[b->route->count++] = stop;
}

static bool is_in_reach(const builder *b, int32_t node) {
  double distance = b->paths.distance[node];
  return distance < INFINITY && bf_within_reach(b->graph, distance);
}

/* BF_NONE where no more can be fed. */
static int32_t nearest_router(builder *b) {
  for (int32_t node; (node = bf_paths_step(&b->paths)) != BF_NONE;)
    if (b->waiting[node] && is_in_reach(b, node))
      return node;
  return BF_NONE;
}

/* Only routers that are no deeper can feed one. Another as deep may lie on its way. */
static int32_t shallowest_router(builder *b, int32_t *next) {
  bf_paths_finish(&b->paths);
  while (!b->waiting[b->routers[*next].item])
    ++*next;
  int32_t first = b->routers[*next].item;
  for (int32_t node = first; node != BF_NONE; node = towards_feeder(b, node))
    first = b->waiting[node] ? node : first;
  return first;
}

/* Returns whether every destination is within reach. */
static bool feed_all(builder *b) {
  b->route->count = 0;
  bf_paths_reset(&b->paths);
  bf_paths_add_root(&b->paths, b->request->source);
  b->stop_at[b->request->source] = BF_NONE;
  for (int32_t i = 0; i < b->router_count; i++)
    b->waiting[b->routers[i].item] = true;
  for (int32_t fed = 0, next = 0; fed < b->router_count; fed++) {
    int32_t router = b->goes_by_depth ? shallowest_router(b, &next) : nearest_router(b);
    if (router == BF_NONE)
      break;
    b->waiting[router] = false;
    feed(b, router, BF_NONE);
    b->stop_at[router] = fed;
    bf_paths_add_root(&b->paths, router);
  }
  bf_paths_finish(&b->paths);
  for (int32_t t = 0; t < b->request->destinations.count; t++) {
    if (!is_in_reach(b, b->request->destinations.nodes[t]))
      return false;
    feed(b, b->request->destinations.nodes[t], t);
  }
  return true;
}

static bool copies_nothing(const builder *b, int32_t stop) {
  return b->children[stop] < 2;
}

static bool is_beside_feeder(const builder *b, int32_t stop) {
  return b->route->stops[stop].cost == 0;
}

static bool drop_routers(builder *b, bool (*is_idle)(const builder *, int32_t)) {
  int32_t before = b->router_count;
  b->router_count = 0;
  for (int32_t i = 0; i < before; i++)
    if (!is_idle(b, b->stop_at[b->routers[i].item]))
      b->routers[b->router_count++] = b->routers[i];
  return b->router_count < before;
}

/* After a run from the source: the routers that it leads to, by their distance. */
static void list_routers(builder *b, const bool *placed) {
  for (int32_t v = 0; v < b->graph->node_count; v++) {
    bool has_router = placed[v] || bf_graph_router(b->graph, v) == BF_ROUTER_INSTALLED;
    if (has_router && v != b->request->source && b->paths.distance[v] < INFINITY)
      b->routers[b->router_count++] = (bf_ranked){b->paths.distance[v], v};
  }
  bf_sort_ranked(b->routers, b->router_count);
}

static bf_status build(builder *b, const bool *placed, bf_arena *scratch, bf_arena *arena) {
  const bf_graph *graph = b->graph;
  bool has_reach = bf_has_reach(graph);
  bf_graph searched = has_reach ? bf_graph_by_length(graph, scratch) : *graph;
  b->paths = bf_paths_new(&searched, scratch);
  b->routers = BF_NEW(scratch, bf_ranked, graph->node_count);
  b->waiting = BF_NEW(scratch, bool, graph->node_count);
  b->stop_at = BF_NEW(scratch, int32_t, graph->node_count);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  bf_paths_from(&b->paths, b->request->source);
  list_routers(b, placed);
  int32_t most_stops = b->router_count + b->request->destinations.count;
  b->children = BF_NEW(scratch, int32_t, most_stops);
  *b->route = (bf_route){.load = INFINITY, .stops = BF_NEW(arena, bf_stop, most_stops)};
  if (scratch->failed || arena->failed)
    return BF_OUT_OF_MEMORY;
  if (!feed_all(b)) {
    b->route->count = 0;
    return BF_OK;
  }
  /* The two kinds of idle router go in separate rounds, as each may rely on one of the other. */
  while (!has_reach && (drop_routers(b, copies_nothing) || drop_routers(b, is_beside_feeder)))
    feed_all(b);
  bf_route_prune(b->route, b->children);
  return BF_OK;
}

bf_status bf_route_by_nearest(const bf_traffic *traffic, int32_t request, const bool *placed,
                              bf_arena *arena, bf_route *route) {
  bf_arena scratch = {};
  bf_graph graph;
  builder b = {.graph = &graph,
               .request = &traffic->requests[request],
               .goes_by_depth = traffic->shortest_only && !bf_has_reach(traffic->graph),
               .route = route};
  bf_status status = bf_traffic_graph(traffic, request, &scratch, &graph);
  return bf_arena_close(&scratch, status == BF_OK ? build(&b, placed, &scratch, arena) : status);
}
