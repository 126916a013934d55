/* A multicast tree. Its vertices are numbered breadth first from the source, 0, so parents come
 * before children and siblings are consecutive. Every leaf but a lone source is a destination. */
#ifndef BF_GRAPH_TREE_H
#define BF_GRAPH_TREE_H

#include "graph/request.h"

typedef struct bf_vertex {
  int32_t node;
  int32_t parent; /* BF_NONE at the source. */
  int32_t first_child, child_count;
  double cost; /* Of the arc above. */
  double depth;
  double distance;  /* From the source in weight, whatever the metric. */
  bool destination; /* That needs a circuit of its own. */
  bool installed;   /* Also true of the source, which diffuses for free. */
  bool forbidden;
  bool drop; /* A destination that a passing circuit serves. */
} bf_vertex;

typedef struct bf_tree {
  int32_t count;
  bf_vertex *vertices;
} bf_tree;

/* The tree that the chosen edges give the request, less the branches that lead to no
 * destination. Where they hold a cycle, the first way found is taken. O(n + m). */
bf_status bf_tree_build(const bf_graph *graph, const bf_request *request, const bool *chosen,
                        bf_arena *arena, bf_tree *tree);

/* Whether it is numbered as above, runs along the graph's links at their costs, and has as many
 * destinations as the request. For assertions. */
bool bf_tree_is_valid(const bf_graph *graph, const bf_request *request, const bf_tree *tree);

/* Each arc counted once. */
double bf_tree_cost(const bf_tree *tree);

/* With a circuit for each destination: no router, installed or new, and no drop. */
double bf_tree_unicast_load(const bf_tree *tree);

static inline bool bf_vertex_is_free(const bf_vertex *vertex) {
  return !vertex->installed && !vertex->forbidden;
}

#endif
