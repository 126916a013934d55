/* The fewest routers with which all trees meet the reach. Every vertex needs one within the reach
 * above it, so it is a hitting set. */
#ifndef BF_PLACEMENT_SHARED_FEWEST_H
#define BF_PLACEMENT_SHARED_FEWEST_H

#include "placement/shared/taps.h"
#include "support/search.h"

/* Finds few such routers, and raises *bound, below which none do. `routers` has room for all
 * candidates. The budget plays no part, so the least k that one solve names works in the next. */
bf_status bf_share_fewest(const bf_forest *forest, const bf_taps *taps, bf_search search,
                          bf_nodes *routers, int32_t *bound);

#endif
