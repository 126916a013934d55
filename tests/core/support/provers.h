/* Holds the site search and a problem's relaxation to the known load of every set of routers. Local
 * search and rounding are switched off, so a wrong bound cannot hide behind a plan found early. */
#ifndef TESTS_SUPPORT_PROVERS_H
#define TESTS_SUPPORT_PROVERS_H

#include "sites/subproblem.h"
#include "support/oracle.h"

typedef struct known_problem {
  bf_site_problem *problem;
  int32_t node_count;
  const double *loads; /* For each set of nodes as new routers. */
  bf_random random;
} known_problem;

/* More than any proof on a small case takes. */
constexpr double AMPLE_STEPS = 1e9;

/* Branches from a poor plan and from loads just above the optimum, with these steps and with fewer.
 * No bound may be above an optimum. Returns whether the uncut runs all proved theirs. */
bool check_branching(known_problem *known, double steps);

/* Along an ascent under random decisions: the relaxation's inequality holds for every set of
 * routers, and fixing sites rules out no better plan. Returns how often a site was fixed. */
int check_relaxation(known_problem *known);

/* The problem's own plan for these routers. Check its load. */
bf_plan plan_with(const known_problem *known, unsigned routers, bf_arena *arena);

/* The nodes at which the problem may place a new router. */
unsigned new_sites(const bf_site_problem *problem);

#endif
