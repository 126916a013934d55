/* The best circuits on a tree for given routers. Each router takes over as many of the circuits
 * below it as its fan-out allows, the longest first, and the others pass it. That leaves the fewest
 * and shortest circuits on every link at once, so it is best under every limit. */
#ifndef BF_LIMITS_TREES_CIRCUITS_H
#define BF_LIMITS_TREES_CIRCUITS_H

#include "graph/tree.h"

/* What happens at one vertex. A circuit goes by the vertex at which it ends. */
typedef struct bf_passage {
  bool diffuses;
  int32_t below;    /* The circuits that leave it for its children. */
  int32_t entering; /* Those on the arc above. */
  int32_t feeder;   /* Of the circuit that ends here, or BF_NONE. */
  int32_t longest;  /* Under a reach: of those that enter it. */
  /* Scratch: the list of the circuits that still need a feeder. */
  int32_t first, last, next;
} bf_passage;

/* `is_open` says for each node whether it has a router. Fills one passage for each vertex, and
 * returns the load. Sets *breach to the end of a circuit that is too long, or BF_NONE. O(n); under
 * a reach, times the circuits on a link. */
double bf_pass_circuits(const bf_graph *graph, const bf_tree *tree, const bool *is_open,
                        bf_passage *passages, int32_t *breach);

/* Fills the arcs, circuits, routers and loads of a demand's result. Check the arena. */
void bf_describe_passages(const bf_tree *tree, const bf_passage *passages, bf_arena *arena,
                          bf_demand_result *out);

#endif
