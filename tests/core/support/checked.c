/* The linker sends every test's calls of bf_solve and bf_advise here, so that the checker sees
 * their plans. It may run out of memory like any other part. */
#include "support/check.h"

#include "beamfork/advise.h"
#include "check/check.h"
#include "support/error.h"

/* The checker follows each circuit link by link, which on a very deep tree takes minutes. */
static bool is_too_long(const bf_result *result) {
  double crossings = 0;
  for (int32_t q = 0; q < result->demand_count; q++)
    for (int32_t i = 0; i < result->demands[q].arc_count; i++)
      crossings += result->demands[q].arcs[i].circuits;
  return crossings > 1e7;
}

static bf_status check_or_fail(bf_problem problem, const bf_result *result) {
  if (is_too_long(result))
    return BF_OK;
  bf_error error;
  bf_status status = bf_check_plan(&problem, result, &error);
  if (status != BF_OK && status != BF_OUT_OF_MEMORY)
    fail_msg("The plan is invalid. %s: %s", error.path, error.message);
  return status;
}

static bf_status check_purchase(bf_problem problem, const bf_recommendation *made) {
  return check_or_fail(bf_problem_of_purchase(problem, made->purchase.k), made->result);
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker asks for these names.
bf_status __real_bf_solve(const bf_problem *problem, bf_result **result, bf_error *error);
bf_status __real_bf_advise(const bf_problem *problem, const bf_advice_options *options,
                           bf_purchase_advice **advice, bf_error *error);

bf_status __wrap_bf_solve(const bf_problem *problem, bf_result **result, bf_error *error) {
  BF_TRY(__real_bf_solve(problem, result, error));
  if (check_or_fail(*problem, *result) == BF_OK)
    return BF_OK;
  bf_result_free(*result);
  *result = nullptr;
  return bf_finish(BF_OUT_OF_MEMORY, error);
}

bf_status __wrap_bf_advise(const bf_problem *problem, const bf_advice_options *options,
                           bf_purchase_advice **advice, bf_error *error) {
  BF_TRY(__real_bf_advise(problem, options, advice, error));
  bf_problem joint = *problem;
  joint.options.routing = BF_ROUTING_JOINT;
  if (check_purchase(*problem, &(*advice)->recommended) == BF_OK &&
      (!(*advice)->has_free_routes || check_purchase(joint, &(*advice)->with_free_routes) == BF_OK))
    return BF_OK;
  bf_purchase_advice_free(*advice);
  *advice = nullptr;
  return bf_finish(BF_OUT_OF_MEMORY, error);
}
// NOLINTEND(bugprone-reserved-identifier)
