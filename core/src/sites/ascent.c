#include "sites/ascent.h"

#include "support/top.h"

#include <limits.h>

/* The ascent starts at a pace that suits the gap, gains some with each step that raises the bound,
 * and loses more with each that does not. It goes on while a run of steps narrows the gap well, or
 * while its own pace could account for the gap, unless many runs in a row gain next to nothing. */
typedef struct schedule {
  double most_pace, speeding, slowing;
  double last_root_pace_per_gap;
  int most_idle_runs;
  /* Below the root. */
  double first_pace_per_gap;
  int most_runs;
} schedule;

static const schedule SCHEDULES[] = {[BF_TEMPO_BRISK] = {0.07, 1.02, 0.89, 0.1, 8, 4, INT_MAX},
                                     [BF_TEMPO_SLOW] = {0.04, 1.012, 0.96, 0.04, 24, 0.7, INT_MAX},
                                     [BF_TEMPO_OWN] = {0.07, 1.02, 0.89, 0.1, 8, 4, 1}};

enum { RUN_STEPS = 45 };
constexpr double LEAST_PACE = 1e-13;
constexpr int FIRST_ROOT_PACE_PER_GAP = 4;
constexpr double LAST_PACE_PER_GAP = 0.1;
constexpr double GOOD_NARROWING = 0.75;
constexpr double IDLE_NARROWING = 0.99;
/* In steps: how far from the budget's end a site's worth may be for it to be opened in part. */
constexpr int OPENING_SMOOTHING = 10;
/* Of all steps: for local search, and for turning estimates into bounds. */
constexpr double LOCAL_SEARCH_SHARE = 0.25;
constexpr double BOUNDING_SHARE = 0.2;
/* A site that the relaxation uses less is left out of a rounding. */
constexpr double LEAST_USAGE = 0.1;
/* With prices, no budget cuts the list short. */
constexpr double LEAST_PRICED_USAGE = 0.4;

static double clamp(double value) {
  return bf_min(bf_max(value, 0), 1);
}

/* Finds the threshold of worth at which the openings, each rising over `band`, fill the budget. */
static void open_in_part(bf_subproblem *s, double band) {
  enum { HALVINGS = 10 };
  const bf_site_problem *problem = s->search->problem;
  for (int32_t site = 0; site < problem->site_count; site++)
    s->openings[site] = s->decisions[site] == BF_OPENED ||
                        (s->decisions[site] == BF_UNDECIDED && problem->installed[site]);
  double low = bf_max(s->last_paid - band, 0), high = s->runner_up;
  int32_t count = 0;
  for (int32_t i = 0; i < s->rival_count; i++)
    if (-s->rivals[i].key > low)
      s->rivals[count++] = s->rivals[i];
  for (int halving = 0; halving < HALVINGS && low < high; halving++) {
    double middle = (low + high) / 2, opened = 0;
    for (int32_t i = 0; i < count; i++)
      opened += clamp((-s->rivals[i].key - middle) * (1 / band));
    if (opened > s->left)
      low = middle;
    else
      high = middle;
  }
  for (int32_t i = 0; i < count; i++)
    s->openings[s->rivals[i].item] = clamp((-s->rivals[i].key - high) * (1 / band));
  problem->meter->spent += 2 * problem->site_count + 2 * HALVINGS * count;
}

/* Gives search->current the sites that the relaxation uses most. */
static void round_to_plan(bf_subproblem *s) {
  bf_site_problem *problem = s->search->problem;
  bf_relaxation *relaxation = s->relaxation;
  bf_plan *plan = bf_subproblem_open_sites(s);
  bf_heap_clear(&s->top);
  for (int32_t site = 0; site < problem->site_count; site++)
    if (s->decisions[site] == BF_UNDECIDED && !problem->installed[site] &&
        relaxation->usage[site] > (problem->prices ? LEAST_PRICED_USAGE : LEAST_USAGE))
      bf_top_offer(&s->top, s->left, site, relaxation->usage[site]);
  for (int32_t i = 0; i < s->top.count; i++)
    plan->routers.nodes[plan->routers.count++] = problem->nodes[s->top.entries[i].item];
  if (relaxation->methods->suggest_routes)
    relaxation->methods->suggest_routes(relaxation, plan);
  problem->methods->reroute(problem, plan, BF_ALL_SITES);
}

/* Rounds, and has local search go on from there while it is within its share. */
static void look_for_plans(bf_subproblem *s) {
  bf_site_search *search = s->search;
  bf_meter *meter = search->problem->meter;
  bool has_share = s->local_steps <= LOCAL_SEARCH_SHARE * (meter->spent - s->first_step);
  double best = search->best.load;
  double first_step = meter->spent;
  if (!has_share && search->problem->is_hard_to_mend)
    return;
  round_to_plan(s);
  bf_site_search_fill(search);
  s->local_steps += search->problem->is_hard_to_mend ? meter->spent - first_step : 0;
  if (!has_share)
    return;
  double start = meter->spent, load = search->current.load;
  if (load < INFINITY && (bf_is_lower(load, best) || bf_is_lower(best, load))) {
    bf_site_search_polish(search, 1);
    bf_site_search_descend(search);
  } else if (!s->is_root || search->problem->polish_steps > 0) {
    bf_site_search_kick(search);
  }
  s->local_steps += meter->spent - start;
}

typedef struct ascent {
  const schedule *schedule;
  double steps; /* That were left of the round at its start. */
  double pace, last_value, best_bound;
} ascent;

/* Noise must have died down by the end of the round, so the most pace falls with what is left. */
static void set_pace(ascent *a, const bf_meter *meter, double pace) {
  double left = bf_meter_left(meter) / a->steps;
  a->pace = fmax(fmin(pace, a->schedule->most_pace * left * left), LEAST_PACE);
}

static void take_step(bf_subproblem *s, ascent *a, bool ends_run) {
  bf_relaxation *relaxation = s->relaxation;
  bf_meter *meter = s->search->problem->meter;
  double start = meter->spent, last_value = a->last_value;
  bool is_due = ends_run && s->bounding_steps <= BOUNDING_SHARE * (start - s->first_step);
  bool must_bound = last_value >= (is_due ? s->bound : bf_subproblem_cutoff(s));
  bool is_bound = bf_subproblem_evaluate(s, a->pace, must_bound, &a->last_value);
  s->bounding_steps += must_bound ? meter->spent - start : 0;
  if (!bf_subproblem_may_beat(s) || a->last_value == INFINITY)
    return;
  open_in_part(s, OPENING_SMOOTHING * a->pace * relaxation->worth_scale);
  relaxation->methods->ascend(relaxation, s->openings, a->pace);
  if (is_bound) {
    bf_subproblem_fix_sites(s, a->last_value);
    a->best_bound = fmax(a->best_bound, a->last_value);
  }
  set_pace(a, meter,
           a->pace * (a->last_value > last_value ? a->schedule->speeding : a->schedule->slowing));
}

static bool is_over(bf_subproblem *s) {
  const bf_site_problem *problem = s->search->problem;
  bool is_plain_leaf = s->undecided == 0 && problem->most_enumerated > 0;
  return is_plain_leaf || !bf_subproblem_may_beat(s) || s->relaxation->has_failed ||
         bf_meter_stops(problem->meter);
}

static void take_runs(bf_subproblem *s, ascent *a, double gap) {
  const bf_relaxation *relaxation = s->relaxation;
  double last_pace_per_gap = s->is_root ? a->schedule->last_root_pace_per_gap : LAST_PACE_PER_GAP;
  int most_runs = s->is_root ? INT_MAX : a->schedule->most_runs;
  for (int runs = 0, idle_runs = 0; runs < most_runs && idle_runs < a->schedule->most_idle_runs;
       runs++) {
    for (int step = 1; step <= RUN_STEPS && !is_over(s); step++)
      take_step(s, a, step == RUN_STEPS);
    if (is_over(s))
      return;
    look_for_plans(s);
    double before = gap;
    /* A slow relaxation gives bounds only now and then. */
    gap = bf_subproblem_cutoff(s) - (relaxation->tempo == BF_TEMPO_SLOW ? s->bound : a->best_bound);
    idle_runs = gap < IDLE_NARROWING * before ? 0 : idle_runs + 1;
    double noise = relaxation->load_scale * (1 + relaxation->extra_noise);
    double last_pace = fmax(last_pace_per_gap * gap / noise, LEAST_PACE);
    if (gap >= GOOD_NARROWING * before && a->pace <= last_pace)
      return;
  }
}

bf_status bf_ascend(bf_subproblem *s) {
  bf_relaxation *relaxation = s->relaxation;
  const bf_site_problem *problem = s->search->problem;
  double start = problem->meter->spent, value;
  ascent a = {.schedule = &SCHEDULES[relaxation->tempo],
              .steps = bf_meter_left(problem->meter) + 1,
              .last_value = -INFINITY,
              .best_bound = -INFINITY};
  if (relaxation->methods->resume)
    relaxation->methods->resume(relaxation);
  bf_subproblem_evaluate(s, 0, false, &value);
  double gap = fabs(bf_subproblem_cutoff(s) - value);
  double pace_per_gap = s->is_root ? FIRST_ROOT_PACE_PER_GAP : a.schedule->first_pace_per_gap;
  set_pace(&a, problem->meter, pace_per_gap * gap / relaxation->load_scale);
  take_runs(s, &a, gap);
  if (a.last_value > s->bound && !is_over(s))
    bf_subproblem_evaluate(s, a.pace, true, &value);
  if (!bf_subproblem_may_beat(s))
    return BF_OK;
  return problem->methods->finish(s, problem->meter->spent - start);
}
