/* The fewest routers that hit every cut, as a problem for the site search: its load is their
 * number.
 */
#ifndef BF_FEWEST_HITTING_SET_H
#define BF_FEWEST_HITTING_SET_H

#include "fewest/cuts.h"

/* Replaces the routers, which are sites and meet the reach, by the fewest found within the meter's
 * round. *bound comes as a number below which no sites do, and is raised. */
bf_status bf_shrink_hitting_set(bf_separator *separator, bf_nodes *routers, int32_t *bound);

#endif
