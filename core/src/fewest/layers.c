#include "fewest/layers.h"

#include "graph/paths.h"

typedef struct explorer {
  const bf_graph *graph;
  const bool *given;
  bf_paths paths;
  /* For each node. */
  int32_t *layer;   /* BF_NO_BUDGET where the stream cannot reach it. */
  int32_t *feeder;  /* That brought the stream there first. */
  bf_nodes waiting; /* The sites of the layer in hand. */
} explorer;

static bool has_next_in_reach(const explorer *e) {
  const bf_heap *heap = &e->paths.heap;
  return heap->count > 0 && bf_within_reach(e->graph, heap->entries[0].key);
}

static void explore_layer(explorer *e, int32_t layer) {
  while (has_next_in_reach(e)) {
    int32_t node = bf_paths_step(&e->paths);
    if (e->layer[node] != BF_NO_BUDGET)
      continue;
    e->layer[node] = layer;
    e->feeder[node] = e->paths.root[node];
    bf_router router = bf_graph_router(e->graph, node);
    if (router == BF_ROUTER_INSTALLED || e->given[node])
      bf_paths_add_root(&e->paths, node);
    else if (router == BF_ROUTER_ALLOWED)
      e->waiting.nodes[e->waiting.count++] = node;
  }
}

static void explore(explorer *e, int32_t source) {
  for (int32_t v = 0; v < e->graph->node_count; v++)
    e->layer[v] = v == source ? 0 : BF_NO_BUDGET;
  bf_paths_reset(&e->paths);
  bf_paths_add_root(&e->paths, source);
  for (int32_t layer = 0; has_next_in_reach(e); layer++) {
    explore_layer(e, layer);
    while (e->waiting.count > 0)
      bf_paths_add_root(&e->paths, e->waiting.nodes[--e->waiting.count]);
  }
}

static void place_on_way(const explorer *e, int32_t source, int32_t destination, bool *placed) {
  for (int32_t node = e->feeder[destination]; node != source; node = e->feeder[node])
    placed[node] = bf_graph_router(e->graph, node) != BF_ROUTER_INSTALLED;
}

static bf_status place_demand(const bf_traffic *traffic, int32_t q, explorer *e, bf_arena *scratch,
                              bool *placed, bf_hardest *hardest) {
  const bf_request *request = &traffic->requests[q];
  bf_graph graph;
  BF_TRY(bf_traffic_graph(traffic, q, scratch, &graph));
  graph = bf_graph_by_length(&graph, scratch);
  e->paths = bf_paths_new(&graph, scratch);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  explore(e, request->source);
  for (int32_t t = 0; t < request->destinations.count; t++) {
    int32_t node = request->destinations.nodes[t];
    if (e->layer[node] > hardest->routers)
      *hardest = (bf_hardest){q, node, e->layer[node], BF_NONE, BF_NONE};
    if (e->layer[node] < BF_NO_BUDGET)
      place_on_way(e, request->source, node, placed);
  }
  return BF_OK;
}

bf_status bf_place_by_layers(const bf_traffic *traffic, bool *placed, bf_hardest *hardest) {
  int32_t node_count = traffic->graph->node_count;
  bf_arena scratch = {};
  explorer e = {.graph = traffic->graph, .given = BF_COPY(&scratch, bool, placed, node_count)};
  e.layer = BF_NEW(&scratch, int32_t, node_count);
  e.feeder = BF_NEW(&scratch, int32_t, node_count);
  e.waiting.nodes = BF_NEW(&scratch, int32_t, node_count);
  bf_status status = scratch.failed ? BF_OUT_OF_MEMORY : BF_OK;
  *hardest = (bf_hardest){.from = BF_NONE, .to = BF_NONE};
  for (int32_t q = 0; q < traffic->count && status == BF_OK; q++) {
    bf_arena own = {};
    status = bf_arena_close(&own, place_demand(traffic, q, &e, &own, placed, hardest));
  }
  return bf_arena_close(&scratch, status);
}
