#include "routing/steiner/degrees.h"

typedef struct junction {
  int32_t degree;
  int32_t edges; /* The exclusive or of their numbers, which names the last one left. */
  bool needed, pinned;
} junction;

static void count_edge(junction *at, int32_t edge, int32_t change) {
  at->degree += change;
  at->edges ^= edge;
}

static void peel(const bf_graph *graph, junction *nodes, int32_t node, int32_t *verdicts) {
  while (nodes[node].degree == 1 && !nodes[node].pinned) {
    int32_t edge = nodes[node].edges, next = bf_graph_across(graph, edge, node);
    verdicts[edge] = nodes[node].needed ? BF_TAKE : BF_DROP;
    nodes[next].needed |= nodes[node].needed;
    count_edge(&nodes[node], edge, -1);
    count_edge(&nodes[next], edge, -1);
    node = next;
  }
}

static bool is_in_chain(const junction *at) {
  return at->degree == 2 && !at->needed && !at->pinned;
}

static void join_chain(const bf_graph *graph, const junction *nodes, int32_t first, int32_t node,
                       int32_t *verdicts) {
  for (int32_t edge = first; is_in_chain(&nodes[node]); node = bf_graph_across(graph, edge, node)) {
    edge ^= nodes[node].edges;
    verdicts[edge] = first;
  }
}

bf_status bf_judge_degrees(const bf_graph *graph, const bool *terminal, int32_t root,
                           int32_t *verdicts) {
  bf_arena scratch = {};
  junction *nodes = BF_NEW(&scratch, junction, graph->node_count);
  if (!nodes)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  for (int32_t v = 0; v < graph->node_count; v++) {
    nodes[v] = (junction){.needed = terminal[v], .pinned = v == root};
    BF_EACH_NEIGHBOUR (next, bf_around(graph, v)) {
      nodes[v].pinned |= verdicts[next->edge] == BF_TAKE;
      if (verdicts[next->edge] == BF_KEEP)
        count_edge(&nodes[v], next->edge, 1);
    }
  }
  for (int32_t v = 0; v < graph->node_count; v++)
    peel(graph, nodes, v, verdicts);
  for (int32_t e = 0; e < graph->edge_count; e++) {
    int32_t a = graph->edges[e].a, b = graph->edges[e].b;
    if (verdicts[e] == BF_KEEP && is_in_chain(&nodes[a]) != is_in_chain(&nodes[b]))
      join_chain(graph, nodes, e, is_in_chain(&nodes[a]) ? a : b, verdicts);
  }
  return bf_arena_close(&scratch, BF_OK);
}
