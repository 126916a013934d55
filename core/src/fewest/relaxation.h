/* The linear program of the hitting set. Each cut has a price, and a site is worth the prices of
 * its cuts less 1, its own cost. Prices and shares of the sites move together, by Chambolle and
 * Pock's primal-dual method. Roundings of the shares are separated for more cuts. */
#ifndef BF_FEWEST_RELAXATION_H
#define BF_FEWEST_RELAXATION_H

#include "fewest/cuts.h"
#include "sites/relaxation.h"

/* Check the arena. */
bf_relaxation *bf_cut_relaxation_new(bf_separator *separator, bf_cuts *pool, bf_arena *arena);

#endif
