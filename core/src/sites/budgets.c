#include "sites/budgets.h"

#include "sites/greedy.h"
#include "sites/sweeps.h"
#include "support/order.h"

/* Of the whole budget's steps: for local search before the branch and bound. */
constexpr double OPENING_SHARE = 0.05;
constexpr int REST_TO_WHOLE = 3;
/* Of what is left for the smaller budgets. */
constexpr double SWEEP_SHARE = 0.2;
constexpr double WIDE_GAP = 0.015;
enum { WIDE_GAP_PASSES = 3 };

static bf_status solve_whole_budget(bf_sweeper *s, bf_allowance allowance) {
  int32_t budget = s->curve->budget;
  bf_meter_ensure(s->meter, allowance.greedy);
  bf_go_to_budget(s, budget, budget);
  bf_meter_allow(s->meter, OPENING_SHARE * allowance.whole);
  if (!bf_curve_is_proved(s->curve, budget) && !bf_meter_stops(s->meter))
    bf_improve_in_hand(s);
  bf_meter_allow(s->meter, allowance.whole);
  return bf_solve_in_hand(s);
}

/* Where local search is unsure, under a reach or with inexact routes, the relaxation is the best
 * guide to plans. So the points that could be far off come before any proof. */
static bf_status narrow_wide_gaps(bf_sweeper *s) {
  for (int pass = 0; pass < WIDE_GAP_PASSES; pass++) {
    double end = bf_meter_share(s->meter, pass == 0 ? 0.5 : 0.7);
    BF_TRY(bf_narrow_gaps(s, WIDE_GAP, true));
    bf_meter_resume(s->meter, end);
  }
  return BF_OK;
}

static bf_status solve_smaller_budgets(bf_sweeper *s, bf_allowance allowance, double steps) {
  /* Greedy placement gives every point a load, and local search betters them, before any proof. */
  bf_meter_ensure(s->meter, allowance.greedy / 5);
  bf_go_to_budget(s, BF_MAX(s->curve->points->last - 1, s->least), s->least);
  bf_meter_allow(s->meter, steps / 4);
  BF_TRY(bf_shed_routers(s));
  bf_meter_allow(s->meter, steps);
  bf_sweep(s, SWEEP_SHARE);
  if (s->least > 0 || s->local.problem->polish_steps > 0)
    BF_TRY(narrow_wide_gaps(s));
  return bf_narrow_gaps(s, 0, false);
}

/* Sheds idle routers, and adds useful ones up to the budget, with each step worked out exactly. */
static bf_status spend_spare_routers(bf_sweeper *s, bf_allowance allowance) {
  bf_site_problem *problem = s->local.problem;
  bf_plan *plan = &s->local.current;
  bool is_exact = true;
  bf_meter_ensure(s->meter, allowance.greedy / 5);
  bf_plan_copy(plan, bf_curve_plan(s->curve, s->curve->budget));
  double end = bf_meter_share(s->meter, 0.5);
  BF_TRY(bf_settle_plan(problem, plan, &is_exact));
  bf_meter_resume(s->meter, end);
  for (double load = INFINITY; bf_is_lower(plan->load, load) && !bf_meter_stops(s->meter);) {
    end = bf_meter_share(s->meter, 0.5);
    BF_TRY(bf_measure_savings(problem, plan, true, s->local.gains, &is_exact));
    bf_meter_resume(s->meter, end);
    load = plan->load;
    BF_TRY(bf_add_greedily(problem, plan, s->curve->budget, &is_exact));
  }
  bf_curve_offer(s->curve, plan);
  return BF_OK;
}

static bf_status run(bf_sweeper *s, bf_allowance allowance) {
  double start = s->meter->spent;
  BF_TRY(solve_whole_budget(s, allowance));
  double steps = fmax(allowance.least_for_rest, REST_TO_WHOLE * (s->meter->spent - start));
  BF_TRY(solve_smaller_budgets(s, allowance, fmin(steps, allowance.most_for_rest)));
  if (!s->curve->points->optimal && !bf_search_cancelled(&s->meter->search))
    BF_TRY(spend_spare_routers(s, allowance));
  return s->curve->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

bf_status bf_search_budgets(bf_site_problem *problem, bf_curve *curve, bf_allowance allowance) {
  bf_arena scratch = {};
  bf_sweeper s = bf_sweeper_new(problem, curve, &scratch);
  return bf_arena_close(&scratch, scratch.failed ? BF_OUT_OF_MEMORY : run(&s, allowance));
}
