/* Placing routers on one tree so that no circuit is longer than the reach. */
#ifndef BF_PLACEMENT_REACH_REACH_H
#define BF_PLACEMENT_REACH_REACH_H

#include "placement/placement.h"

/* Exact. The table is indexed by the nearest router above, as in Vigneron, Gao, Golin, Italiano
 * and Li's directed k-median on trees, but keeps only the levels at which its best choice changes.
 * O(nk) pieces of work for each such level. The budget must be enough for a plan. */
bf_status bf_place_within_reach(const bf_graph *graph, const bf_tree *tree, int32_t budget,
                                bf_wanted wanted, bf_arena *arena, bf_placements *placements,
                                bf_error *error);

/* The same program with no budget: the routers for which the load times the bandwidth, and their
 * prices, add up to the least. Exact, with or without a reach, which must allow a plan. Gives a
 * bare BF_LIMIT_EXCEEDED where that would take too long. */
bf_status bf_place_cheapest(const bf_graph *graph, const bf_tree *tree, double bandwidth,
                            const double *prices, bf_arena *arena, bf_nodes *routers);

#endif
