/* The cheapest purchase where sites have prices of their own. It is the search for one budget, with
 * no limit to the budget, and with the routers' prices counted as load. */
#ifndef BF_SITES_CHEAPEST_H
#define BF_SITES_CHEAPEST_H

#include "sites/inquiry.h"
#include "sites/problem.h"

/* Works within the meter's round, from the cheapest plan of the curve or the inquiry. Offers its
 * best to both, and where the problem is complete, raises the inquiry's bound. */
bf_status bf_search_cheapest(bf_site_problem *problem, bf_curve *curve, bf_inquiry *inquiry);

#endif
