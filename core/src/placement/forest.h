/* Placing routers that the trees of several demands share. */
#ifndef BF_PLACEMENT_FOREST_H
#define BF_PLACEMENT_FOREST_H

#include "placement/greedy.h"
#include "placement/placement.h"
#include "sites/inquiry.h"
#include "support/search.h"

typedef struct bf_placing {
  int32_t budget;
  bf_algorithm algorithm;
  bf_wanted wanted;
  bf_search search;
  bf_inquiry *inquiry; /* For advice, which wants all routers. Else null. */
} bf_placing;

/* Exact where at most one demand can gain from routers or needs them; otherwise a search, whose
 * best so far is in *placements whenever it reports progress. */
bf_status bf_place_forest(const bf_forest *forest, const bf_placing *placing, bf_arena *arena,
                          bf_placements *placements, bf_error *error);

/* The placements of a budget below `least`. */
bf_status bf_place_none(int32_t budget, int32_t least, int32_t least_bound, bf_arena *arena,
                        bf_placements *placements);

#endif
