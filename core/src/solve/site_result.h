/* The parts of a result that take a problem of the site search. Each clears *is_exact where it
 * proves less than it gives. */
#ifndef BF_SOLVE_SITE_RESULT_H
#define BF_SOLVE_SITE_RESULT_H

#include "sites/problem.h"
#include "solve/job.h"

/* For describing a search, with the steps for the savings. A glimpse of a search, or its end on
 * request, must come at once. */
bf_meter bf_describing_meter(const bf_job *job, bool is_finished);

/* Moves the plan into room of its own, gives it the best routes that its routers allow, and sets
 * savings[node] for each of them. Unless they were given, those that save nothing go. */
bf_status bf_settle_and_measure(const bf_job *job, bf_site_problem *problem, bf_arena *arena,
                                bf_plan *plan, double *savings, bool *is_exact);

/* A result's `diffusing` and `savings`. */
bf_status bf_result_list_routers(bf_nodes routers, const double *savings, bool is_exact,
                                 bf_result *result);

/* No single step need lead to a plan, so greedy placement starts from the one with the fewest
 * routers, which is null where the budget has none. */
bf_status bf_result_add_greedy(const bf_job *job, bf_site_problem *problem, const bf_plan *fewest,
                               bool is_exact, bf_result *result);

#endif
