/* A Steiner problem, and the smaller ones that are derived from it. */
#ifndef BF_ROUTING_STEINER_INSTANCE_H
#define BF_ROUTING_STEINER_INSTANCE_H

#include "graph/graph.h"
#include "routing/steiner/work.h"

/* What becomes of an edge. A verdict of 0 or more joins it, in series, to the edge so numbered. */
enum { BF_KEEP = -1, BF_DROP = -2, BF_TAKE = -3 };

typedef struct bf_instance {
  bf_arena arena;
  /* Connected, once derived. A heuristic may distort the neighbours' costs for a while; the edges'
   * weights stay true. */
  bf_graph graph;
  bool *terminal;
  int32_t *terminals, terminal_count;
  double taken; /* The cost of the edges taken on the way here; INFINITY if there is no tree. */
  const struct bf_instance *base;
  int32_t *fate; /* Of each edge of the base: BF_DROP, BF_TAKE, or the edge that it is part of. */
} bf_instance;

typedef struct bf_neighbours {
  bf_neighbour *begin, *end;
} bf_neighbours;

// NOLINTBEGIN(bugprone-macro-parentheses): `next` is declared here.
#define BF_EACH_NEIGHBOUR(next, list)                                                              \
  for (bf_neighbour *next = (list).begin, *next##_end = (list).end; next < next##_end; next++)
// NOLINTEND(bugprone-macro-parentheses)

static inline bf_neighbours bf_around(const bf_graph *graph, int32_t node) {
  return (bf_neighbours){graph->neighbours + graph->first[node],
                         graph->neighbours + graph->first[node + 1]};
}

static inline int64_t bf_instance_size(const bf_instance *instance) {
  return instance->graph.node_count + 2 * (int64_t)instance->graph.edge_count;
}

static inline int32_t bf_draw_terminal(const bf_instance *instance, bf_work *work) {
  return instance->terminals[bf_random_below(&work->random, instance->terminal_count)];
}

/* BF_KEEP for each edge. */
int32_t *bf_verdicts_new(const bf_instance *instance, bf_arena *arena);

/* Carries out the verdicts, which it overwrites, and makes a terminal of `required` unless that is
 * BF_NONE. Loops, parallel edges, leaves, plain nodes of degree 2 and all that is cut off go too.
 * The caller frees derived->arena, even on failure. O(n + m). */
bf_status bf_instance_derive(const bf_instance *base, int32_t *verdicts, int32_t required,
                             bf_work *work, bf_instance *derived);

/* The same in place, for an instance that was itself derived. It keeps its base. */
bf_status bf_instance_shrink(bf_instance *instance, int32_t *verdicts, bf_work *work);

#endif
