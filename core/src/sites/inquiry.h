/* What advice asks of a search: which purchase to make, and the best plan for every budget. With
 * prices the purchase is the cheapest. Without, it is the fewest routers that are light enough. */
#ifndef BF_SITES_INQUIRY_H
#define BF_SITES_INQUIRY_H

#include "sites/curve.h"

typedef struct bf_inquiry {
  /* Prices, and so costs, are in units of load. */
  const double *prices; /* For each node, or null. */
  double least_price;
  bool prices_differ;
  double enough;      /* The load to reach; NAN for BF_ENOUGH_SAVING of the possible saving. */
  bool wants_rows;    /* Else only the budgets that bear on the purchase get any work. */
  bool counts_source; /* The search's k does not, but a refusal is to speak of the caller's. */
  bf_nodes start;     /* Routers that are known to be good; its count is BF_NONE where none are. */

  /* Filled in on the way. */
  double baseline;  /* Unicast on shortest paths. */
  double floor;     /* No number of routers gives a lower load. */
  bf_plan cheapest; /* Of the plans offered. It need not be the lightest of its budget. */
  double cost, cost_bound;
  bf_arena store; /* Of `cheapest`; the caller frees it. */
  /* For each budget whose routers give up some of the budget before: the least load found that
   * keeps them. Else 0. */
  double *staged_loads;
} bf_inquiry;

/* The budgets 0..last, as in bf_placements. */
typedef struct bf_rows_known {
  int32_t last;
  const double *loads, *bounds;
  const bf_nodes *routers;
} bf_rows_known;

static inline bf_rows_known bf_rows_of(const bf_curve *curve) {
  return (bf_rows_known){curve->budget, curve->points->loads, curve->points->bounds,
                         curve->points->routers};
}

typedef struct bf_choice {
  int32_t least; /* The first budget with a plan. */
  bf_nodes routers;
  double load;
  bool is_proved;
  double cost, cost_bound; /* With prices. */
  /* Without. */
  int32_t budget_bound; /* No smaller budget can be light enough. */
  double start_load, enough;
} bf_choice;

/* Of purchases that are equal within the promised precision, the smaller one. Some budget must have
 * a plan, and `floor` must bound all the budgets beyond the last. O(last²) with prices. */
bf_choice bf_choose(const bf_inquiry *inquiry, bf_rows_known rows, double floor);

/* Whether more work on a budget could change that choice, or is needed to prove it. The first
 * budget with the least load stands for all the larger ones. */
bool bf_bears_on_choice(const bf_inquiry *inquiry, bf_rows_known rows, const bf_choice *choice,
                        int32_t budget);

/* Whether a curve with a plan proves the purchase, and whether any curve proves all that was asked.
 */
bool bf_is_purchase_proved(const bf_inquiry *inquiry, const bf_curve *curve);
bool bf_is_answered(const bf_inquiry *inquiry, const bf_curve *curve);

/* With prices: keeps the plan if it is the cheapest so far. */
bf_status bf_inquiry_offer(bf_inquiry *inquiry, const bf_plan *plan);

#endif
