#include "sites/cheapest.h"

#include "sites/branching.h"

/* Of the round: for local search before the branch and bound. */
constexpr double OPENING_SHARE = 0.1;

static bf_status offer_plans(const bf_curve *curve, bf_inquiry *inquiry) {
  for (int32_t budget = 0; budget <= curve->points->last; budget++) {
    const bf_plan *plan = bf_curve_plan(curve, budget);
    if (plan)
      BF_TRY(bf_inquiry_offer(inquiry, plan));
  }
  return BF_OK;
}

static bf_status search_priced(bf_site_search *search, const bf_inquiry *inquiry, double *bound) {
  bf_site_problem *problem = search->problem;
  bf_plan start = inquiry->cheapest;
  start.load = inquiry->cost;
  bf_site_search_restart(search, problem->site_count, &start);
  double end = bf_meter_share(problem->meter, OPENING_SHARE);
  problem->methods->reroute(problem, &search->current, BF_ALL_SITES);
  bf_site_search_fill(search);
  bf_site_search_polish(search, 1);
  bf_site_search_descend(search);
  bf_meter_resume(problem->meter, end);
  return bf_solve_budget(search, bound);
}

static bf_status run(bf_site_search *search, bf_curve *curve, bf_inquiry *inquiry) {
  bf_site_problem *problem = search->problem;
  double load_unit = problem->load_unit, bound = 0;
  BF_TRY(offer_plans(curve, inquiry));
  if (bf_is_purchase_proved(inquiry, curve))
    return BF_OK;
  problem->prices = inquiry->prices;
  for (int32_t site = 0; site < problem->site_count; site++)
    problem->load_unit = bf_common_unit(problem->load_unit, bf_site_price(problem, site));
  bf_status status = search_priced(search, inquiry, &bound);
  problem->prices = nullptr;
  problem->load_unit = load_unit;
  BF_TRY(status);
  if (problem->is_complete)
    inquiry->cost_bound = fmax(inquiry->cost_bound, bound);
  /* Taking large prices off the sum would lose the load's digits. */
  problem->methods->reroute(problem, &search->best, BF_NONE);
  bf_curve_offer(curve, &search->best);
  return bf_inquiry_offer(inquiry, &search->best);
}

bf_status bf_search_cheapest(bf_site_problem *problem, bf_curve *curve, bf_inquiry *inquiry) {
  bf_arena scratch = {};
  bf_site_search search = bf_site_search_new(problem, nullptr, &scratch);
  return bf_arena_close(&scratch, scratch.failed ? BF_OUT_OF_MEMORY : run(&search, curve, inquiry));
}
