#include "sites/budgets.h"

#include "sites/branching.h"
#include "sites/greedy.h"
#include "support/order.h"

/* Of the whole budget's steps: for local search before the branch and bound. */
#define OPENING_SHARE 0.05
#define REST_TO_WHOLE 3

typedef struct searcher {
  bf_site_search local;
  bf_meter *meter;
  bf_curve *curve;
  bf_allowance allowance;
  int32_t least; /* The smallest budget with a plan. */
} searcher;

/* Starts from the best plan known for `from`, and fits it to the budget. */
static void go_to_budget(searcher *s, int32_t budget, int32_t from) {
  bf_site_search *local = &s->local;
  bf_site_search_restart(local, budget, bf_curve_plan(s->curve, budget));
  bf_plan_copy(&local->current, bf_curve_plan(s->curve, from));
  local->problem->methods->reroute(local->problem, &local->current, BF_ALL_SITES);
  bf_site_search_fill(local);
  s->meter->spent += 4.0 * budget;
}

static bool is_open(searcher *s, int32_t budget) {
  return !bf_curve_is_proved(s->curve, budget) && !bf_meter_stops(s->meter);
}

static void descend(searcher *s) {
  bf_site_search_polish(&s->local, 1);
  bf_site_search_descend(&s->local);
}

static bf_status solve_budget(searcher *s) {
  double bound;
  return bf_solve_budget(&s->local, &bound);
}

static bf_status solve_whole_budget(searcher *s) {
  int32_t budget = s->curve->budget;
  bf_meter_ensure(s->meter, s->allowance.greedy);
  go_to_budget(s, budget, budget);
  bf_meter_allow(s->meter, OPENING_SHARE * s->allowance.whole);
  if (is_open(s, budget))
    descend(s);
  bf_meter_allow(s->meter, s->allowance.whole);
  return solve_budget(s);
}

/* The plan's routers are the fewest once one less is known to do worse. */
static bf_status shed_routers(searcher *s) {
  const bf_placements *points = s->curve->points;
  for (int32_t count = -1; count != points->last && points->last > s->least;) {
    count = points->last;
    if (bf_is_lower(points->loads[count], points->bounds[count - 1]) || bf_meter_stops(s->meter))
      break;
    go_to_budget(s, count - 1, count);
    descend(s);
    BF_TRY(solve_budget(s));
  }
  return BF_OK;
}

/* Local search at each smaller budget, from the plan of the one before it, upwards or downwards. */
static void sweep(searcher *s, int32_t direction) {
  int32_t first = s->least, last = s->curve->points->last - 1;
  for (int32_t left = last - first + 1; left > 0 && !bf_meter_stops(s->meter); left--) {
    int32_t budget = direction > 0 ? last - left + 1 : first + left - 1;
    if (bf_curve_is_proved(s->curve, budget))
      continue;
    go_to_budget(s, budget, BF_MAX(budget - direction, first));
    double end = bf_meter_share(s->meter, 1.0 / left);
    descend(s);
    bf_meter_resume(s->meter, end);
  }
}

/* From the smallest up, as those are soonest proved. Where plans are inexact, none may take more
 * than its share, since each proof also serves to find them. */
static bf_status prove_smaller_budgets(searcher *s) {
  const bf_placements *points = s->curve->points;
  bool shares = s->local.problem->polish_steps > 0;
  for (int32_t budget = s->least; budget < points->last; budget++) {
    if (!is_open(s, budget))
      continue;
    double end = bf_meter_share(s->meter, shares ? 1.0 / (points->last - budget) : 1);
    go_to_budget(s, budget, budget);
    BF_TRY(solve_budget(s));
    bf_meter_resume(s->meter, end);
  }
  return BF_OK;
}

static bf_status solve_smaller_budgets(searcher *s, double steps) {
  /* Greedy placement gives every point a load, and local search betters them, before any proof. */
  bf_meter_ensure(s->meter, s->allowance.greedy / 5);
  go_to_budget(s, BF_MAX(s->curve->points->last - 1, s->least), s->least);
  bf_meter_allow(s->meter, steps / 2);
  BF_TRY(shed_routers(s));
  bf_meter_allow(s->meter, steps);
  double end = bf_meter_share(s->meter, 0.25);
  sweep(s, -1);
  bf_meter_resume(s->meter, end);
  end = bf_meter_share(s->meter, 0.4);
  sweep(s, 1);
  bf_meter_resume(s->meter, end);
  return prove_smaller_budgets(s);
}

/* Sheds idle routers, and adds useful ones up to the budget, with each step worked out exactly. */
static bf_status spend_spare_routers(searcher *s) {
  bf_site_problem *problem = s->local.problem;
  bf_plan *plan = &s->local.current;
  bool is_exact = true;
  bf_meter_ensure(s->meter, s->allowance.greedy / 5);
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

static bf_status run(searcher *s) {
  bf_allowance allowance = s->allowance;
  double start = s->meter->spent;
  while (!bf_curve_plan(s->curve, s->least))
    s->least++;
  BF_TRY(solve_whole_budget(s));
  double steps = fmax(allowance.least_for_rest, REST_TO_WHOLE * (s->meter->spent - start));
  BF_TRY(solve_smaller_budgets(s, fmin(steps, allowance.most_for_rest)));
  if (!s->curve->points->optimal && !bf_search_cancelled(&s->meter->search))
    BF_TRY(spend_spare_routers(s));
  return s->curve->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

bf_status bf_search_budgets(bf_site_problem *problem, bf_curve *curve, bf_allowance allowance) {
  bf_arena scratch = {0};
  searcher s = {bf_site_search_new(problem, curve, &scratch), problem->meter, curve, allowance, 0};
  return bf_arena_close(&scratch, scratch.failed || curve->failed ? BF_OUT_OF_MEMORY : run(&s));
}
