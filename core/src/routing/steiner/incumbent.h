/* The best tree known for an instance. Those derived from it look only for cheaper ones. */
#ifndef BF_ROUTING_STEINER_INCUMBENT_H
#define BF_ROUTING_STEINER_INCUMBENT_H

#include "graph/granularity.h"
#include "routing/steiner/instance.h"

typedef struct bf_incumbent {
  const bf_instance *instance;
  bool *chosen;
  double cost; /* With the instance's taken edges. INFINITY while there is no tree. */
  bool whole_costs;
} bf_incumbent;

/* Whether sums are whole numbers, free of rounding. */
static inline bool bf_counts_exactly(const bf_incumbent *best) {
  return best->whole_costs && best->cost < 1e10;
}

/* A lower bound that reaches this shows that no tree is cheaper. */
static inline double bf_incumbent_cutoff(const bf_incumbent *best) {
  return bf_cutoff(best->cost, bf_counts_exactly(best) ? 1 : 0);
}

/* `chosen` connects the terminals of `from`, which is the incumbent's instance or derived from
 * it. The tree that this gives is kept if it is cheaper. */
bf_status bf_incumbent_offer(bf_incumbent *best, const bf_instance *from, const bool *chosen,
                             bf_work *work);

#endif
