/* Checks a result against docs/model.md. It shares no code with the solvers: of the engine it uses
 * only arenas and the wording of errors. */
#ifndef BF_CHECK_CHECK_H
#define BF_CHECK_CHECK_H

#include "beamfork/solve.h"

/* Gives BF_OK if the result is a valid plan with the loads that it states, and otherwise
 * BF_INVALID_VALUE with the first reason. Bounds, curves and `optimal` are not looked at. All node
 * numbers must be the network's. It follows every circuit link by link. */
bf_status bf_check_plan(const bf_problem *problem, const bf_result *result, bf_error *error);

/* The problem that a purchase of k routers answers: advice has no placement, and its own k. */
static inline bf_problem bf_problem_of_purchase(bf_problem problem, int32_t k) {
  problem.options.k = k;
  problem.options.evaluate = false;
  return problem;
}

#endif
