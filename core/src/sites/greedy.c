#include "sites/greedy.h"

#include "sites/branching.h"

bf_status bf_settle_plan(bf_site_problem *problem, bf_plan *plan, bool *is_exact) {
  double bound = plan->load;
  if (problem->methods->settle && plan->load < INFINITY)
    BF_TRY(problem->methods->settle(problem, plan, &bound));
  *is_exact &= !bf_is_lower(bound, plan->load);
  return BF_OK;
}

/* A step is the search for one new router, with those before it taken as installed. */
static bf_status add_best_router(bf_site_search *search, bf_plan *plan, bool *is_exact) {
  bf_plan start = *plan;
  double bound = 0;
  start.routers.count = 0;
  bf_set_installed(search->problem, plan->routers, true);
  bf_site_search_restart(search, 1, &start);
  bf_site_search_fill(search);
  bf_status status = bf_solve_budget(search, &bound);
  bf_set_installed(search->problem, plan->routers, false);
  *is_exact &= !bf_is_lower(bound, search->best.load);
  if (status != BF_OK || search->best.routers.count == 0 ||
      !bf_is_lower(search->best.load, plan->load))
    return status;
  for (int32_t q = 0; q < plan->route_count; q++)
    bf_route_copy(&plan->routes[q], &search->best.routes[q]);
  plan->load = search->best.load;
  plan->routers.nodes[plan->routers.count++] = search->best.routers.nodes[0];
  return BF_OK;
}

bf_status bf_add_greedily(bf_site_problem *problem, bf_plan *plan, int32_t budget, bool *is_exact) {
  bf_arena scratch = {};
  bf_site_search search = bf_site_search_new(problem, nullptr, &scratch);
  bf_status status = scratch.failed ? BF_OUT_OF_MEMORY : BF_OK;
  budget = budget < problem->site_count ? budget : problem->site_count;
  for (int32_t count = plan->routers.count; count < budget && status == BF_OK; count++) {
    double end = bf_meter_share(problem->meter, 1.0 / (budget - count));
    status = add_best_router(&search, plan, is_exact);
    bf_meter_resume(problem->meter, end);
    if (plan->routers.count == count)
      break;
  }
  return bf_arena_close(&scratch, status);
}

/* Demand by demand, so that a small saving is not lost beside a large load. */
static double rise_in_load(const bf_site_problem *problem, const bf_plan *plan,
                           const bf_plan *without) {
  double rise = 0;
  for (int32_t q = 0; q < plan->route_count && without->load < INFINITY; q++) {
    double before = plan->routes[q].load, after = without->routes[q].load;
    if (bf_is_lower(before, after) || after < before)
      rise += problem->requests[q].bandwidth * (after - before);
  }
  return plan->route_count > 0 && without->load < INFINITY ? rise : without->load - plan->load;
}

bf_status bf_measure_savings(bf_site_problem *problem, bf_plan *plan, bool sheds, double *savings,
                             bool *is_exact) {
  bf_arena scratch = {};
  bf_plan without = bf_site_plan_new(problem, &scratch);
  bf_status status = scratch.failed ? BF_OUT_OF_MEMORY : BF_OK;
  /* Closing one router can change what the others save, so all are measured again. */
  for (int32_t turn = 0, calm = 0; calm < plan->routers.count && status == BF_OK; turn++) {
    int32_t index = turn % plan->routers.count;
    double end = bf_meter_share(problem->meter, 1.0 / (plan->routers.count - calm + sheds));
    bf_plan_copy(&without, plan);
    bf_plan_remove_router(&without, index);
    problem->methods->reroute(problem, &without, BF_NONE);
    status = bf_settle_plan(problem, &without, is_exact);
    bf_meter_resume(problem->meter, end);
    double saving = rise_in_load(problem, plan, &without);
    savings[problem->site_of[plan->routers.nodes[index]]] = fmax(saving, 0);
    calm++;
    if (sheds && saving <= 0) {
      bf_plan_copy(plan, &without);
      calm = 0;
    }
  }
  return bf_arena_close(&scratch, status);
}
