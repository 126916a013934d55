/* Routers shared by the trees of several demands. That is NP-hard, so greedy placement fills every
 * budget, and the site search goes on from there. */
#ifndef BF_PLACEMENT_SHARED_SHARED_H
#define BF_PLACEMENT_SHARED_SHARED_H

#include "placement/forest.h"

/* `needed` is the most routers that any one demand needs to meet the reach. */
bf_status bf_place_shared(const bf_forest *forest, const bf_placing *placing, int32_t needed,
                          bf_arena *arena, bf_placements *placements, bf_error *error);

#endif
