#include "solve/site_result.h"

#include "sites/greedy.h"
#include "support/order.h"

/* At effort 1: for the routes of the plan, for its savings, and for greedy placement. */
constexpr double SETTLING_STEPS = 2e8;
constexpr double SAVING_STEPS = 5e8;
constexpr double GREEDY_STEPS = 5e8;
constexpr double HURRIED_EFFORT = 0.02;

bf_meter bf_describing_meter(const bf_job *job, bool is_finished) {
  double effort = job->search.effort;
  bf_meter meter = {.search = {.seed = job->search.seed,
                               .effort = is_finished ? effort : fmin(effort, HURRIED_EFFORT)}};
  bf_meter_ensure(&meter, SAVING_STEPS);
  return meter;
}

static bf_status settle(bf_site_problem *problem, bf_arena *arena, bf_plan *plan, bool *is_exact) {
  bf_plan start = *plan;
  *plan = bf_site_plan_new(problem, arena);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  bf_plan_copy(plan, &start);
  bf_meter_ensure(problem->meter, SETTLING_STEPS);
  problem->methods->reroute(problem, plan, BF_NONE);
  return bf_settle_plan(problem, plan, is_exact);
}

bf_status bf_settle_and_measure(const bf_job *job, bf_site_problem *problem, bf_arena *arena,
                                bf_plan *plan, double *savings, bool *is_exact) {
  double *by_site = BF_NEW(arena, double, problem->site_count);
  BF_TRY(settle(problem, arena, plan, is_exact));
  bf_meter_ensure(problem->meter, SAVING_STEPS);
  BF_TRY(bf_measure_savings(problem, plan, !job->problem->options.evaluate, by_site, is_exact));
  for (int32_t i = 0; i < plan->routers.count; i++)
    savings[plan->routers.nodes[i]] = by_site[problem->site_of[plan->routers.nodes[i]]];
  return BF_OK;
}

bf_status bf_result_list_routers(bf_nodes routers, const double *savings, bool is_exact,
                                 bf_result *result) {
  bf_arena *arena = bf_owner_arena(result);
  result->diffusing = (bf_nodes){routers.count,
                                 BF_COPY(arena, int32_t, routers.nodes, routers.count)};
  result->savings = BF_NEW(arena, double, routers.count);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  bf_sort_integers(result->diffusing.nodes, routers.count);
  for (int32_t i = 0; i < routers.count; i++)
    result->savings[i] = savings[result->diffusing.nodes[i]];
  if (!is_exact && routers.count > 0)
    bf_result_warn(result, "The plans without each router are the best found, but not all are "
                           "proved, so the savings are estimates.");
  return BF_OK;
}

static bf_status add_greedy(const bf_job *job, bf_site_problem *problem, bf_plan plan,
                            bool is_exact, bf_arena *scratch, bf_result *result) {
  BF_TRY(settle(problem, scratch, &plan, &is_exact));
  bf_meter_ensure(problem->meter, GREEDY_STEPS);
  BF_TRY(bf_add_greedily(problem, &plan, job->budget, &is_exact));
  result->greedy.count = plan.routers.count;
  result->greedy.nodes =
      BF_COPY(bf_owner_arena(result), int32_t, plan.routers.nodes, plan.routers.count);
  result->greedy_load = plan.load;
  if (!is_exact)
    bf_result_warn(result,
                   "Greedy placement ran short of effort, and may have missed a best step.");
  return BF_OK;
}

bf_status bf_result_add_greedy(const bf_job *job, bf_site_problem *problem, const bf_plan *fewest,
                               bool is_exact, bf_result *result) {
  bf_arena scratch = {};
  result->greedy_load = INFINITY;
  return fewest ? bf_arena_close(&scratch,
                                 add_greedy(job, problem, *fewest, is_exact, &scratch, result))
                : BF_OK;
}
