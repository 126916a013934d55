/* A leg is a path that one circuit can follow from a node: no longer than the reach. In hops, a leg
 * with more links may be shorter, and so leave more of the reach for what follows. Each such leg is
 * kept beside the cheapest. */
#ifndef BF_GRAPH_LEGS_H
#define BF_GRAPH_LEGS_H

#include "graph/graph.h"
#include "support/heap.h"

typedef struct bf_leg {
  double cost;
  double length; /* In weight; 0 where there is no reach. */
  int32_t node;
  int32_t edge, before; /* The last edge and the leg up to it; BF_NONE at the root. */
  int32_t dearer;       /* The next leg to the same node, which is shorter, or BF_NONE. */
} bf_leg;

typedef struct bf_legs {
  bf_arena *arena;
  bf_leg *legs;
  int32_t count, capacity;
  int32_t *cheapest, *shortest; /* For each node: a leg, or BF_NONE. */
  bf_heap heap;
} bf_legs;

/* Check the arena after each. */
bf_legs bf_legs_new(int32_t node_count, bf_arena *arena);

/* Finds the legs from a node that cost at most `radius`, in time that grows only with their number.
 */
void bf_legs_from(bf_legs *legs, const bf_graph *graph, int32_t root, double radius);

static inline double bf_legs_cost(const bf_legs *legs, int32_t node) {
  return legs->cheapest[node] == BF_NONE ? INFINITY : legs->legs[legs->cheapest[node]].cost;
}

#endif
