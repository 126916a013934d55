/* Passes over the budgets of a curve, of which both the search for one budget and advice are made.
 * Each works within the meter's round. */
#ifndef BF_SITES_SWEEPS_H
#define BF_SITES_SWEEPS_H

#include "sites/local_search.h"

typedef struct bf_sweeper {
  bf_site_search local;
  bf_meter *meter;
  bf_curve *curve;
  int32_t least; /* The smallest budget with a plan. */
} bf_sweeper;

/* The curve must have a plan whose routers are sites. Check the arena. */
bf_sweeper bf_sweeper_new(bf_site_problem *problem, bf_curve *curve, bf_arena *arena);

/* Starts from the best plan known for `from`, and fits it to the budget. */
void bf_go_to_budget(bf_sweeper *s, int32_t budget, int32_t from);

/* Local search, and the branch and bound, at the budget in hand. */
void bf_improve_in_hand(bf_sweeper *s);
bf_status bf_solve_in_hand(bf_sweeper *s);

/* Looks for fewer routers that reach the least load. */
bf_status bf_shed_routers(bf_sweeper *s);

/* Local search at each smaller budget from the plan of its neighbour: downwards and then upwards,
 * each for this share of the round. */
void bf_sweep(bf_sweeper *s, double share);

/* Branch and bound at each smaller budget with at least this gap, from the smallest up. With
 * `shares`, none takes more than an even share of what is left. */
bf_status bf_narrow_gaps(bf_sweeper *s, double gap, bool shares);

#endif
