/* The search over all budgets: the whole one first, then the smaller ones. */
#ifndef BF_SITES_BUDGETS_H
#define BF_SITES_BUDGETS_H

#include "sites/curve.h"
#include "sites/problem.h"

/* Steps, at effort 1. */
typedef struct bf_allowance {
  double whole; /* For the whole budget. */
  /* The smaller budgets get a few times what the whole one took, within these limits. */
  double least_for_rest, most_for_rest;
  double greedy; /* So that no router that would help is left unspent, whatever the effort. */
} bf_allowance;

/* Improves the curve, which must have a plan whose routers are sites. Where the problem is
 * complete, that includes its bounds. */
bf_status bf_search_budgets(bf_site_problem *problem, bf_curve *curve, bf_allowance allowance);

#endif
