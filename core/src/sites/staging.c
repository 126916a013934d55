#include "sites/staging.h"

#include "sites/greedy.h"

/* The plan of the routers that a budget lists, or NULL where the curve has only its load. */
static const bf_plan *listed_plan(const bf_curve *curve, int32_t budget) {
  const bf_plan *plan = bf_curve_plan(curve, budget);
  bool is_listed = plan && plan->routers.count == curve->points->routers[budget].count &&
                   !bf_is_lower(curve->points->loads[budget], plan->load);
  return is_listed ? plan : NULL;
}

static bf_status stage(bf_site_problem *problem, bf_curve *curve, int32_t budget, bf_plan *plan,
                       double *load) {
  const bf_nodes *sets = curve->points->routers;
  const bf_plan *before = listed_plan(curve, budget - 1);
  bool is_exact = true;
  if (!before || bf_is_subset(sets[budget - 1], sets[budget]))
    return BF_OK;
  bf_plan_copy(plan, before);
  BF_TRY(bf_add_greedily(problem, plan, budget, &is_exact));
  bf_curve_prefer(curve, plan);
  *load = plan->load;
  return BF_OK;
}

static bf_status stage_all(bf_site_problem *problem, bf_curve *curve, bf_plan *plan,
                           double *loads) {
  for (int32_t budget = 0; budget <= curve->points->last && !curve->failed; budget++) {
    if (budget > 0 && !bf_meter_stops(problem->meter)) {
      double end = bf_meter_share(problem->meter, 1.0 / (curve->points->last - budget + 1));
      BF_TRY(stage(problem, curve, budget, plan, &loads[budget]));
      bf_meter_resume(problem->meter, end);
    }
    /* Of equally light sets, the points may list another than the plan's. */
    if (listed_plan(curve, budget)) {
      bf_plan_copy(plan, listed_plan(curve, budget));
      bf_curve_prefer(curve, plan);
    }
  }
  return curve->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

bf_status bf_stage_purchases(bf_site_problem *problem, bf_curve *curve, double *loads) {
  bf_arena scratch = {0};
  bf_plan plan = bf_site_plan_new(problem, &scratch);
  return bf_arena_close(&scratch, scratch.failed ? BF_OUT_OF_MEMORY
                                                 : stage_all(problem, curve, &plan, loads));
}
