#include "graph/shortest_path_dag.h"

#include "graph/paths.h"

#include <math.h>

constexpr double ROUNDING = 1e-12;

static bool is_tight(const bf_paths *paths, int32_t from, int32_t to, double cost) {
  double slack = paths->graph->whole_costs ? 0 : ROUNDING * paths->distance[to];
  return paths->root[to] != to && paths->distance[from] + cost <= paths->distance[to] + slack;
}

/* Walks back from the destinations, and returns how many nodes it met. */
static int32_t find_depths(const bf_paths *paths, bf_nodes destinations, int32_t *queue,
                           double *depth) {
  const bf_graph *graph = paths->graph->directed ? paths->graph->reversed : paths->graph;
  int32_t count = 0;
  for (int32_t v = 0; v < graph->node_count; v++)
    depth[v] = INFINITY;
  for (; count < destinations.count; count++) {
    queue[count] = destinations.nodes[count];
    depth[queue[count]] = paths->distance[queue[count]];
  }
  for (int32_t at = 0; at < count; at++)
    for (int32_t i = graph->first[queue[at]]; i < graph->first[queue[at] + 1]; i++) {
      bf_neighbour before = graph->neighbours[i];
      if (depth[before.node] == INFINITY && is_tight(paths, before.node, queue[at], before.cost)) {
        depth[before.node] = paths->distance[before.node];
        queue[count++] = before.node;
      }
    }
  return count;
}

static int32_t keep_tight_arcs(const bf_paths *paths, bf_dag *dag) {
  const bf_graph *graph = paths->graph;
  int32_t count = 0;
  for (int32_t v = 0; v < graph->node_count; v++) {
    for (int32_t i = graph->first[v]; i < graph->first[v + 1] && dag->depth[v] < INFINITY; i++) {
      bf_neighbour next = graph->neighbours[i];
      if (dag->depth[next.node] < INFINITY && is_tight(paths, v, next.node, next.cost))
        dag->graph.neighbours[count++] = next;
    }
    dag->graph.first[v + 1] = count;
  }
  return count;
}

bf_status bf_dag_build(const bf_graph *graph, const bf_request *request, bf_arena *arena,
                       bf_dag *dag) {
  bf_arena scratch = {};
  bf_paths paths = bf_paths_new(graph, &scratch);
  int32_t *queue = BF_NEW(&scratch, int32_t, graph->node_count);
  dag->graph = *graph;
  dag->graph.first = BF_NEW(arena, int32_t, graph->node_count + 1);
  dag->graph.neighbours = BF_NEW(arena, bf_neighbour, graph->first[graph->node_count]);
  dag->depth = BF_NEW(arena, double, graph->node_count);
  if (scratch.failed || arena->failed)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  bf_paths_from(&paths, request->source);
  int32_t nodes = find_depths(&paths, request->destinations, queue, dag->depth);
  dag->is_tree = keep_tight_arcs(&paths, dag) < nodes || nodes == 0;
  return bf_arena_close(&scratch, BF_OK);
}
