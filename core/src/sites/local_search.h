/* Iterated local search on the open sites: add routers, move them one at a time, and kick. */
#ifndef BF_SITES_LOCAL_SEARCH_H
#define BF_SITES_LOCAL_SEARCH_H

#include "sites/curve.h"
#include "sites/problem.h"
#include "support/heap.h"
#include "support/random.h"

struct bf_site_search {
  bf_site_problem *problem;
  bf_curve *curve; /* Is offered the plans found, and the bounds. May be null. */
  bf_random random;
  int32_t budget;
  bf_plan best; /* Within the budget. */
  bf_plan current, saved;
  /* Made in `arena` when first needed. Its multipliers may pass from one budget to the next. */
  bf_relaxation *relaxation;
  int32_t turn; /* The relaxations asked for so far. */
  bf_arena *arena;
  double *gains; /* For each site. */
  /* Scratch, for each site. */
  bool *is_used;
  bf_heap losses;
};

/* It has no plan until bf_site_search_restart. Check the arena. */
bf_site_search bf_site_search_new(bf_site_problem *problem, bf_curve *curve, bf_arena *arena);

/* Goes over to a budget, with a plan that fits it as both `best` and `current`. */
void bf_site_search_restart(bf_site_search *search, int32_t budget, const bf_plan *plan);

/* The least load known for the budget. */
double bf_site_search_load(const bf_site_search *search);

/* The rest work on `current` within the meter's round, keep what they find, and return whether
 * `best` became better. */

/* Closes the routers that no route uses, offers the plan, and takes it for `best` unless it is
 * worse or over the budget. */
bool bf_site_search_keep(bf_site_search *search);

/* Adds the router that saves most, again and again, up to the budget. A plan that breaks the reach
 * is mended first, if need be by going over the budget and coming back. */
bool bf_site_search_fill(bf_site_search *search);

/* Closes the routers that are missed least, until the plan fits the budget or none can go. */
bool bf_site_search_shrink(bf_site_search *search);

/* Moves routers, or closes those that are not worth their price, while that lowers the load. */
bool bf_site_search_descend(bf_site_search *search);

/* Runs the model's own search, if it has one, for this many times its usual steps. */
bool bf_site_search_polish(bf_site_search *search, double times);

/* Starts from `best` with a few routers moved at random, and descends. */
bool bf_site_search_kick(bf_site_search *search);

#endif
