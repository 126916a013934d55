#include "sites/staging.h"

#include "sites/greedy.h"

static bool are_sites(const bf_site_problem *problem, bf_nodes routers) {
  for (int32_t i = 0; i < routers.count; i++)
    if (problem->site_of[routers.nodes[i]] == BF_NONE)
      return false;
  return true;
}

static bf_status stage(bf_site_problem *problem, bf_curve *curve, int32_t budget, bf_plan *plan,
                       double *load) {
  bf_nodes kept = curve->points->routers[budget - 1];
  bool is_exact = true;
  if (bf_is_subset(kept, curve->points->routers[budget]) || !are_sites(problem, kept))
    return BF_OK;
  /* The curve may have only the load of those routers, and a plan of others. */
  const bf_plan *near = bf_curve_plan(curve, budget - 1);
  bf_plan start = *(near ? near : bf_curve_plan(curve, curve->budget));
  start.routers = kept;
  bf_plan_copy(plan, &start);
  problem->methods->reroute(problem, plan, BF_ALL_SITES);
  BF_TRY(bf_add_greedily(problem, plan, budget, &is_exact));
  bf_curve_prefer(curve, plan);
  *load = plan->load;
  return BF_OK;
}

static bf_status stage_all(bf_site_problem *problem, bf_curve *curve, bf_plan *plan,
                           double *loads) {
  /* A result lists the routers of this plan, where the points may list others that are as good. */
  bf_plan_copy(plan, bf_curve_plan(curve, curve->budget));
  bf_curve_prefer(curve, plan);
  for (int32_t budget = 1; budget <= curve->points->last && !bf_meter_stops(problem->meter);
       budget++) {
    double end = bf_meter_share(problem->meter, 1.0 / (curve->points->last - budget + 1));
    BF_TRY(stage(problem, curve, budget, plan, &loads[budget]));
    bf_meter_resume(problem->meter, end);
  }
  return curve->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

bf_status bf_stage_purchases(bf_site_problem *problem, bf_curve *curve, double *loads) {
  bf_arena scratch = {};
  bf_plan plan = bf_site_plan_new(problem, &scratch);
  return bf_arena_close(&scratch, scratch.failed ? BF_OUT_OF_MEMORY
                                                 : stage_all(problem, curve, &plan, loads));
}
