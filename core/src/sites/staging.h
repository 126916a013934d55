/* Buying in stages, where routes are free: what it takes to keep the routers of the budget before.
 */
#ifndef BF_SITES_STAGING_H
#define BF_SITES_STAGING_H

#include "sites/curve.h"
#include "sites/problem.h"

/* From the smallest budget up, within the meter's round: adds the best routers to the plan of the
 * budget before. Where that is as light as the budget's own plan, it takes its place. Otherwise its
 * load goes into `loads`, by budget. */
bf_status bf_stage_purchases(bf_site_problem *problem, bf_curve *curve, double *loads);

#endif
