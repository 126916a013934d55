/* Adding or taking away one router at a time, while every demand does its best with the rest. Each
 * works within the meter's round, and clears *is_exact if that was too short for a proof. */
#ifndef BF_SITES_GREEDY_H
#define BF_SITES_GREEDY_H

#include "sites/problem.h"

/* Gives the plan the best routes for its routers. */
bf_status bf_settle_plan(bf_site_problem *problem, bf_plan *plan, bool *is_exact);

/* From a settled plan: opens the site that lowers the load most, again and again, up to the budget.
 * They stand in the plan in that order. */
bf_status bf_add_greedily(bf_site_problem *problem, bf_plan *plan, int32_t budget, bool *is_exact);

/* From a settled plan: sets savings[site], for each new router, to how much higher the load of a
 * plan without it is; INFINITY where there is none. With `sheds`, those that save nothing go. */
bf_status bf_measure_savings(bf_site_problem *problem, bf_plan *plan, bool sheds, double *savings,
                             bool *is_exact);

#endif
