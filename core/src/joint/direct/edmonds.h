/* Edmonds' algorithm for the cheapest arborescence where costs differ by direction, as a dual
 * ascent: a group of members pays for its cheapest entry, and groups that enter each other merge.
 */
#ifndef BF_JOINT_DIRECT_EDMONDS_H
#define BF_JOINT_DIRECT_EDMONDS_H

#include "joint/direct/arborescence.h"

/* Check the arena. */
struct bf_edmonds *bf_edmonds_new(int32_t most_members, bf_arena *arena);

/* Orders the members so that the cheapest arborescence feeds each from an earlier one, or from the
 * source. Returns false where there is none. About O(k²). */
bool bf_edmonds_order(bf_arborescence *tree);

#endif
