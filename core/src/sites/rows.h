/* The search for advice, in which every budget counts as much as the whole one. */
#ifndef BF_SITES_ROWS_H
#define BF_SITES_ROWS_H

#include "sites/budgets.h"
#include "sites/inquiry.h"

/* As bf_search_budgets, but for an inquiry. Work goes first to what bears on the purchase. */
bf_status bf_search_rows(bf_site_problem *problem, bf_curve *curve, bf_allowance allowance,
                         bf_inquiry *inquiry);

/* The most that it plans, or with no inquiry, that bf_search_budgets does. */
double bf_planned_steps(bf_allowance allowance, const bf_inquiry *inquiry);

#endif
