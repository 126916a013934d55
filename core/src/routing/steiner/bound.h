/* Dual ascent on an instance, with each edge as two arcs. */
#ifndef BF_ROUTING_STEINER_BOUND_H
#define BF_ROUTING_STEINER_BOUND_H

#include "routing/steiner/instance.h"

/* A tree directed away from the root costs at least `value` plus the reduced costs of its arcs. */
typedef struct bf_bound {
  double value; /* With the instance's taken edges. */
  int32_t root;
  double *reduced;
  double *from_root, *to_terminal; /* Distances under the reduced costs. */
} bf_bound;

static inline int32_t bf_arc_of(int32_t edge, int32_t tail, int32_t head) {
  return 2 * edge + (tail > head);
}

/* From a random terminal, until the steps reach `limit`. After a cancellation only the value
 * and the reduced costs hold. */
bf_status bf_bound_find(const bf_instance *instance, bf_work *work, int64_t limit, bf_arena *arena,
                        bf_bound *bound);

/* Drops each edge with which a tree costs `cutoff` or more. */
void bf_bound_judge(const bf_bound *bound, const bf_graph *graph, double cutoff, int32_t *verdicts);

#endif
