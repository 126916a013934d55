#include "graph/paths.h"

#include "support/disjoint_sets.h"
#include "support/order.h"

#include <math.h>

bf_paths bf_paths_new(const bf_graph *graph, bf_arena *arena) {
  bf_paths paths = {.graph = graph};
  paths.distance = BF_NEW(arena, double, graph->node_count);
  paths.via = BF_NEW(arena, int32_t, graph->node_count);
  paths.root = BF_NEW(arena, int32_t, graph->node_count);
  paths.heap = bf_heap_new(arena, graph->node_count);
  return paths;
}

void bf_paths_reset(bf_paths *paths) {
  bf_heap_clear(&paths->heap);
  for (int32_t v = 0; v < paths->graph->node_count; v++) {
    paths->distance[v] = INFINITY;
    paths->via[v] = paths->root[v] = BF_NONE;
  }
}

void bf_paths_add_root(bf_paths *paths, int32_t node) {
  paths->distance[node] = 0;
  paths->via[node] = BF_NONE;
  paths->root[node] = node;
  bf_heap_push(&paths->heap, node, 0);
}

int32_t bf_paths_step(bf_paths *paths) {
  if (paths->heap.count == 0)
    return BF_NONE;
  const bf_graph *graph = paths->graph;
  int32_t node = bf_heap_pop(&paths->heap);
  double here = paths->distance[node];
  for (int32_t i = graph->first[node], end = graph->first[node + 1]; i < end; i++) {
    bf_neighbour next = graph->neighbours[i];
    if (here + next.cost < paths->distance[next.node]) {
      paths->distance[next.node] = here + next.cost;
      paths->via[next.node] = next.edge;
      paths->root[next.node] = paths->root[node];
      bf_heap_push(&paths->heap, next.node, here + next.cost);
    }
  }
  return node;
}

void bf_paths_finish(bf_paths *paths) {
  while (paths->heap.count > 0)
    bf_paths_step(paths);
}

void bf_paths_from(bf_paths *paths, int32_t root) {
  bf_paths_reset(paths);
  bf_paths_add_root(paths, root);
  bf_paths_finish(paths);
}

void bf_paths_mark(const bf_paths *paths, int32_t node, bool *chosen) {
  while (paths->via[node] != BF_NONE && !chosen[paths->via[node]]) {
    chosen[paths->via[node]] = true;
    node = bf_graph_across(paths->graph, paths->via[node], node);
  }
}

bf_status bf_paths_bridges(const bf_paths *paths, int32_t *bridges, int32_t *count) {
  const bf_graph *graph = paths->graph;
  bf_arena scratch = {0};
  bf_ranked *crossing = BF_NEW(&scratch, bf_ranked, graph->edge_count);
  int32_t *sets = BF_NEW(&scratch, int32_t, graph->node_count);
  *count = 0;
  if (!scratch.failed) {
    int32_t crossing_count = 0;
    for (int32_t e = 0; e < graph->edge_count; e++) {
      bf_link edge = graph->edges[e];
      if (paths->root[edge.a] != paths->root[edge.b])
        crossing[crossing_count++] =
            (bf_ranked){paths->distance[edge.a] + edge.weight + paths->distance[edge.b], e};
    }
    bf_sort_ranked(crossing, crossing_count);
    bf_sets_reset(sets, graph->node_count);
    for (int32_t i = 0; i < crossing_count; i++) {
      bf_link edge = graph->edges[crossing[i].item];
      if (bf_sets_join(sets, paths->root[edge.a], paths->root[edge.b]))
        bridges[(*count)++] = crossing[i].item;
    }
  }
  return bf_arena_close(&scratch, BF_OK);
}
