/* The steps of bf_solve, for advice, which describes one search in several ways. */
#ifndef BF_SOLVE_SOLVE_H
#define BF_SOLVE_SOLVE_H

#include "solve/joint.h"
#include "solve/limits.h"

/* It points into itself, so it is never moved. */
typedef struct bf_solver {
  bf_job job;
  /* At most one has its `job` set; with neither, the plan lies on job.trees. */
  bf_joint_job joint;
  bf_limited_job limited;
} bf_solver;

/* Validates, routes and places. `inquiry` may be null. Whatever the outcome, call
 * bf_solver_free. */
bf_status bf_solver_search(const bf_problem *problem, bf_inquiry *inquiry, bf_solver *solver,
                           bf_error *error);

/* The result of the problem as it was asked. */
bf_status bf_solver_describe(const bf_solver *solver, bf_result **result);

/* The result of a placement of these routers, in order, with the best routes that were found. */
bf_status bf_solver_evaluate(const bf_solver *solver, bf_nodes routers, bool count_source,
                             bf_result **result);

/* Leaves it as {}, which may be freed again. */
void bf_solver_free(bf_solver *solver);

#endif
