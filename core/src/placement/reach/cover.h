/* Meeting a reach on trees: every vertex needs one that diffuses within the reach above it. */
#ifndef BF_PLACEMENT_REACH_COVER_H
#define BF_PLACEMENT_REACH_COVER_H

#include "fewest/layers.h"
#include "placement/evaluate.h"

/* For each demand, the fewest new routers with which it alone meets the reach, or BF_NO_BUDGET.
 * O(n) a tree. */
bf_status bf_count_needed(const bf_forest *forest, int32_t *needed);

/* Routers with which all demands meet the reach, each as near its source as it can be: the fewest
 * for one demand. Their count is BF_NO_BUDGET where there are none. `routers` has room for all
 * nodes. */
bf_status bf_cover_forest(const bf_forest *forest, bf_nodes *routers);

/* Of a plan that meets the reach: sets gains[node] to INFINITY where it would not without that
 * router. `ends` is scratch, one entry a node. */
void bf_mark_indispensable(const bf_forest *forest, const bool *placed, bf_flow *flows,
                           double *ends, double *gains);

/* Of equally hard destinations, the farthest. The given routers are in place; `given` may be
 * null. */
bf_status bf_find_hardest(const bf_forest *forest, const bf_nodes *given, bf_hardest *hardest);

#endif
