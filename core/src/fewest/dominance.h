#ifndef BF_FEWEST_DOMINANCE_H
#define BF_FEWEST_DOMINANCE_H

#include "fewest/reach_table.h"

/* Takes out of the table's sets each site for which another can stand in: one that is fed by all
 * that feed it, and feeds all that it feeds. The routers move to their substitutes. Check the
 * arena. */
void bf_remove_dominated_sites(bf_reach_table *table, bf_arena *arena, bf_nodes *routers);

#endif
