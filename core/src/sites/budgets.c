#include "sites/budgets.h"

#include "sites/branching.h"
#include "sites/greedy.h"
#include "support/order.h"

/* Of the whole budget's steps: for local search before the branch and bound. */
#define OPENING_SHARE 0.05
#define REST_TO_WHOLE 3
/* Of what is left for the smaller budgets. */
#define SWEEP_SHARE 0.2
#define WIDE_GAP 0.015
enum { WIDE_GAP_PASSES = 3 };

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

static bool has_gap(const searcher *s, int32_t budget, double gap) {
  const bf_placements *points = s->curve->points;
  return !bf_curve_is_proved(s->curve, budget) &&
         points->bounds[budget] <= (1 - gap) * points->loads[budget];
}

/* Branch and bound at each smaller budget with at least this gap, from the smallest up. With
 * `shares`, none takes more than an even share of what is left. */
static bf_status narrow_gaps(searcher *s, double gap, bool shares) {
  const bf_placements *points = s->curve->points;
  for (int32_t budget = s->least; budget < points->last && !bf_meter_stops(s->meter); budget++) {
    if (!has_gap(s, budget, gap))
      continue;
    int32_t left = 1;
    for (int32_t later = budget + 1; shares && later < points->last; later++)
      left += has_gap(s, later, gap);
    double end = bf_meter_share(s->meter, 1.0 / left);
    go_to_budget(s, budget, BF_MAX(budget - 1, s->least));
    BF_TRY(solve_budget(s));
    bf_meter_resume(s->meter, end);
  }
  return BF_OK;
}

/* Where local search is unsure, under a reach or with inexact routes, the relaxation is the best
 * guide to plans. So the points that could be far off come before any proof. */
static bf_status narrow_wide_gaps(searcher *s) {
  for (int pass = 0; pass < WIDE_GAP_PASSES; pass++) {
    double end = bf_meter_share(s->meter, pass == 0 ? 0.5 : 0.7);
    BF_TRY(narrow_gaps(s, WIDE_GAP, true));
    bf_meter_resume(s->meter, end);
  }
  return BF_OK;
}

static bf_status solve_smaller_budgets(searcher *s, double steps) {
  /* Greedy placement gives every point a load, and local search betters them, before any proof. */
  bf_meter_ensure(s->meter, s->allowance.greedy / 5);
  go_to_budget(s, BF_MAX(s->curve->points->last - 1, s->least), s->least);
  bf_meter_allow(s->meter, steps / 4);
  BF_TRY(shed_routers(s));
  bf_meter_allow(s->meter, steps);
  for (int32_t direction = -1; direction <= 1; direction += 2) {
    double end = bf_meter_share(s->meter, SWEEP_SHARE);
    sweep(s, direction);
    bf_meter_resume(s->meter, end);
  }
  if (s->least > 0 || s->local.problem->polish_steps > 0)
    BF_TRY(narrow_wide_gaps(s));
  return narrow_gaps(s, 0, false);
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
