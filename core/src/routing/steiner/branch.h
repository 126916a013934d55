/* Proofs: reductions, bounds and trees in turn, and branch and bound on top of them. */
#ifndef BF_ROUTING_STEINER_BRANCH_H
#define BF_ROUTING_STEINER_BRANCH_H

#include "routing/steiner/incumbent.h"

/* Shrinks a derived instance by the best tree, while that pays and the steps are below `limit`,
 * and offers the trees that it meets. `lower` rises to what any cheaper tree in it must cost:
 * INFINITY once there is none. */
bf_status bf_tighten(bf_instance *instance, bf_incumbent *best, bf_work *work, int64_t limit,
                     double *lower);

/* The same, but it branches on nodes, depth first, and leaves the instance as it is. */
bf_status bf_branch(const bf_instance *instance, bf_incumbent *best, bf_work *work, int64_t limit,
                    double *lower);

#endif
