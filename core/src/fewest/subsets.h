/* The fewest routers for one demand with few destinations: a Steiner tree with weights on its
 * nodes, by Dreyfus and Wagner's dynamic program. */
#ifndef BF_FEWEST_SUBSETS_H
#define BF_FEWEST_SUBSETS_H

#include "fewest/reach_table.h"

/* About what it would take; INFINITY for several demands, or where its table would be too large. */
double bf_fewest_subsets_steps(const bf_reach_table *table);

/* Replaces the routers, which meet the reach, by the fewest, unless the search is cancelled.
 * O(3^r n + 2^r n²/64) for r destinations and n sites. */
bf_status bf_fewest_by_subsets(const bf_reach_table *table, bf_nodes *routers);

#endif
