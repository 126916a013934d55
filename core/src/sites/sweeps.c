#include "sites/sweeps.h"

#include "sites/branching.h"
#include "support/order.h"

bf_sweeper bf_sweeper_new(bf_site_problem *problem, bf_curve *curve, bf_arena *arena) {
  bf_sweeper s = {bf_site_search_new(problem, curve, arena), problem->meter, curve, 0};
  arena->failed |= curve->failed;
  while (!arena->failed && !bf_curve_plan(curve, s.least))
    s.least++;
  return s;
}

void bf_go_to_budget(bf_sweeper *s, int32_t budget, int32_t from) {
  bf_site_search *local = &s->local;
  bf_site_search_restart(local, budget, bf_curve_plan(s->curve, budget));
  bf_plan_copy(&local->current, bf_curve_plan(s->curve, from));
  local->problem->methods->reroute(local->problem, &local->current, BF_ALL_SITES);
  bf_site_search_fill(local);
  s->meter->spent += 4.0 * budget;
}

void bf_improve_in_hand(bf_sweeper *s) {
  bf_site_search_polish(&s->local, 1);
  bf_site_search_descend(&s->local);
}

bf_status bf_solve_in_hand(bf_sweeper *s) {
  double bound;
  return bf_solve_budget(&s->local, &bound);
}

/* The plan's routers are the fewest once one less is known to do worse. */
bf_status bf_shed_routers(bf_sweeper *s) {
  const bf_placements *points = s->curve->points;
  for (int32_t count = -1; count != points->last && points->last > s->least;) {
    count = points->last;
    if (bf_is_lower(points->loads[count], points->bounds[count - 1]) || bf_meter_stops(s->meter))
      break;
    bf_go_to_budget(s, count - 1, count);
    bf_improve_in_hand(s);
    BF_TRY(bf_solve_in_hand(s));
  }
  return BF_OK;
}

static void sweep(bf_sweeper *s, int32_t direction) {
  int32_t first = s->least, last = s->curve->points->last - 1;
  for (int32_t left = last - first + 1; left > 0 && !bf_meter_stops(s->meter); left--) {
    int32_t budget = direction > 0 ? last - left + 1 : first + left - 1;
    if (bf_curve_is_proved(s->curve, budget))
      continue;
    bf_go_to_budget(s, budget, BF_MAX(budget - direction, first));
    double end = bf_meter_share(s->meter, 1.0 / left);
    bf_improve_in_hand(s);
    bf_meter_resume(s->meter, end);
  }
}

void bf_sweep(bf_sweeper *s, double share) {
  for (int32_t direction = -1; direction <= 1; direction += 2) {
    double end = bf_meter_share(s->meter, share);
    sweep(s, direction);
    bf_meter_resume(s->meter, end);
  }
}

static bool has_gap(const bf_sweeper *s, int32_t budget, double gap) {
  const bf_placements *points = s->curve->points;
  return !bf_curve_is_proved(s->curve, budget) &&
         points->bounds[budget] <= (1 - gap) * points->loads[budget];
}

bf_status bf_narrow_gaps(bf_sweeper *s, double gap, bool shares) {
  const bf_placements *points = s->curve->points;
  for (int32_t budget = s->least; budget < points->last && !bf_meter_stops(s->meter); budget++) {
    if (!has_gap(s, budget, gap))
      continue;
    int32_t left = 1;
    for (int32_t later = budget + 1; shares && later < points->last; later++)
      left += has_gap(s, later, gap);
    double end = bf_meter_share(s->meter, 1.0 / left);
    bf_go_to_budget(s, budget, BF_MAX(budget - 1, s->least));
    BF_TRY(bf_solve_in_hand(s));
    bf_meter_resume(s->meter, end);
  }
  return BF_OK;
}
