/* Placing routers on one fixed tree. */
#ifndef BF_PLACEMENT_PLACEMENT_H
#define BF_PLACEMENT_PLACEMENT_H

#include "graph/tree.h"
#include "sites/curve.h"

/* The routers of all budgets take memory in the square of the budget. */
typedef enum bf_wanted { BF_WANT_LOADS, BF_WANT_LAST_ROUTERS, BF_WANT_ALL_ROUTERS } bf_wanted;

/* Of partial solutions, at 8 bytes each. Only a deep tree with a large budget comes near it. */
constexpr double BF_MOST_SETS = 2.2e8;

/* The hull-pruned dynamic program. Exact. Gives a bare BF_LIMIT_EXCEEDED past BF_MOST_SETS. */
bf_status bf_place_hull(const bf_tree *tree, int32_t budget, bf_wanted wanted, bf_arena *arena,
                        bf_placements *placements);

/* The paper's dense tables. Exact; O(k²r²) for r destinations, and refused where that is too
 * much. Gives the last budget's routers only. */
bf_status bf_place_table(const bf_tree *tree, int32_t budget, bf_arena *arena,
                         bf_placements *placements, bf_error *error);

#endif
