#include "routing/routing.h"

#include "graph/paths.h"
#include "support/assert.h"

/* The start of all three: a run from the source, and which nodes are destinations. */
typedef struct start {
  bf_arena scratch;
  bf_paths paths;
  bool *waiting;
} start;

static bool begin(const bf_graph *graph, const bf_request *request, start *s) {
  s->scratch = (bf_arena){};
  s->paths = bf_paths_new(graph, &s->scratch);
  s->waiting = BF_NEW(&s->scratch, bool, graph->node_count);
  if (s->scratch.failed)
    return false;
  bf_paths_reset(&s->paths);
  bf_paths_add_root(&s->paths, request->source);
  for (int32_t i = 0; i < request->destinations.count; i++)
    s->waiting[request->destinations.nodes[i]] = true;
  return true;
}

static int32_t settle_next_destination(start *s) {
  int32_t node = bf_paths_step(&s->paths);
  while (!s->waiting[node])
    node = bf_paths_step(&s->paths);
  s->waiting[node] = false;
  return node;
}

bf_status bf_route_shortest_paths(const bf_graph *graph, const bf_request *request, bool *chosen) {
  start s;
  if (begin(graph, request, &s)) {
    bf_paths_settle(&s.paths, s.waiting, request->destinations.count);
    for (int32_t i = 0; i < request->destinations.count; i++)
      bf_paths_mark(&s.paths, request->destinations.nodes[i], chosen);
  }
  return bf_arena_close(&s.scratch, BF_OK);
}

bf_status bf_route_takahashi_matsuyama(const bf_graph *graph, const bf_request *request,
                                       bool *chosen) {
  start s;
  if (begin(graph, request, &s))
    for (int32_t i = 0; i < request->destinations.count; i++) {
      int32_t node = settle_next_destination(&s);
      for (int32_t edge = s.paths.via[node]; edge != BF_NONE; edge = s.paths.via[node]) {
        chosen[edge] = true;
        bf_paths_add_root(&s.paths, node);
        node = bf_graph_across(graph, edge, node);
      }
    }
  return bf_arena_close(&s.scratch, BF_OK);
}

bf_status bf_route_distance_network(const bf_graph *graph, const bf_request *request,
                                    bool *chosen) {
  start s;
  bool begun = begin(graph, request, &s);
  int32_t *bridges = BF_NEW(&s.scratch, int32_t, request->destinations.count);
  if (!begun || !bridges)
    return bf_arena_close(&s.scratch, BF_OUT_OF_MEMORY);
  for (int32_t i = 0; i < request->destinations.count; i++)
    bf_paths_add_root(&s.paths, request->destinations.nodes[i]);
  bf_paths_finish(&s.paths);
  int32_t count = 0;
  bf_status status = bf_paths_bridges(&s.paths, bridges, &count);
  BF_ASSERT(status != BF_OK || count == request->destinations.count);
  for (int32_t i = 0; i < count; i++) {
    chosen[bridges[i]] = true;
    bf_paths_mark(&s.paths, graph->edges[bridges[i]].a, chosen);
    bf_paths_mark(&s.paths, graph->edges[bridges[i]].b, chosen);
  }
  return bf_arena_close(&s.scratch, status);
}

bf_status bf_route_tree(const bf_graph *graph, const bf_request *request, bf_routing routing,
                        bf_arena *arena, bf_tree *tree) {
  bf_arena scratch = {};
  bool *chosen = BF_NEW(&scratch, bool, graph->edge_count);
  bf_status status = BF_OUT_OF_MEMORY;
  if (chosen && routing == BF_ROUTING_SHORTEST_PATH)
    status = bf_route_shortest_paths(graph, request, chosen);
  else if (chosen && routing == BF_ROUTING_TAKAHASHI_MATSUYAMA)
    status = bf_route_takahashi_matsuyama(graph, request, chosen);
  else if (chosen)
    status = bf_route_distance_network(graph, request, chosen);
  if (status == BF_OK)
    status = bf_tree_build(graph, request, chosen, arena, tree);
  return bf_arena_close(&scratch, status);
}
