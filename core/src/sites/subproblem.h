/* The subproblem in hand of a branch and bound: some sites opened, some closed, and a bound on the
 * plans that follow those decisions. */
#ifndef BF_SITES_SUBPROBLEM_H
#define BF_SITES_SUBPROBLEM_H

#include "sites/local_search.h"
#include "sites/relaxation.h"
#include "support/heap.h"

struct bf_subproblem {
  bf_site_search *search;    /* Its `best` is the plan to beat, and is improved on the way. */
  bf_relaxation *relaxation; /* Each subproblem goes on from the multipliers of the last. */
  /* When the search began; what local search has taken since, and turning estimates into bounds. */
  double first_step, local_steps, bounding_steps;

  bf_decision *decisions;
  double bound;
  double others_bound;   /* The least of all other subproblems. */
  int32_t left;          /* Of the budget. */
  int32_t undecided;     /* Sites. */
  int32_t undecided_new; /* Those of them that are not installed. */
  bool is_root;
  bool is_unrestricted; /* No decision has ruled out a plan yet. */

  /* As of bf_subproblem_evaluate. The rivals are the sites that compete for the budget. */
  double base_left;  /* The relaxation's base, less the worth of the sites that need not compete. */
  bf_ranked *rivals; /* Those of some worth, which is negated to sort them. */
  int32_t rival_count;
  double last_paid, runner_up; /* The worth on either side of the budget's end, or 0. */
  bf_heap top;
  double *openings;
};

/* The root. Check the arena. */
bf_subproblem bf_subproblem_new(bf_site_search *search, bf_relaxation *relaxation, bf_arena *arena);

/* Counts what is left, and decides the sites for which the budget leaves no choice. */
void bf_subproblem_count(bf_subproblem *s);

/* Only plans with a load below this are sought. */
double bf_subproblem_cutoff(const bf_subproblem *s);

static inline bool bf_subproblem_may_beat(const bf_subproblem *s) {
  return s->bound < bf_subproblem_cutoff(s);
}

/* Sets *value to what the multipliers give, and returns whether that is a bound. If so, it raises
 * the subproblem's and the curve's. */
bool bf_subproblem_evaluate(bf_subproblem *s, double pace, bool must_bound, double *value);

/* After an evaluation that gave a bound: decides each site whose other choice would lift it to the
 * cutoff. */
void bf_subproblem_fix_sites(bf_subproblem *s, double value);

/* After an evaluation: the least that the bound sets aside for a router at a site. */
double bf_subproblem_charge(const bf_subproblem *s, int32_t site);

/* Gives search->current the opened sites as its routers. Its routes are left to be mended. */
bf_plan *bf_subproblem_open_sites(bf_subproblem *s);

/* Where all sites are decided: keeps the best plan with the opened ones, and bounds by it. */
bf_status bf_subproblem_solve_leaf(bf_subproblem *s);

/* The least load that a plan can have, in this subproblem or any other. */
double bf_subproblem_overall_bound(const bf_subproblem *s);

/* Raises the curve's bound to that. */
void bf_subproblem_publish_bound(const bf_subproblem *s);

#endif
