#include "sites/ascent.h"

#include "support/top.h"

/* The ascent starts at a pace that suits the gap, gains some with each step that raises the bound,
 * and loses more with each that does not. It goes on while a run of steps narrows the gap well, or
 * while its own pace could account for the gap. */
enum { RUN_STEPS = 45 };
#define MOST_PACE 0.07
#define LEAST_PACE 1e-13
#define FIRST_PACE_PER_GAP 4
#define LAST_PACE_PER_GAP 0.1
#define SPEEDING 1.02
#define SLOWING 0.89
#define GOOD_NARROWING 0.75
/* In steps: how far from the budget's end a site's worth may be for it to be opened in part. */
#define OPENING_SMOOTHING 10
/* Of all steps. */
#define LOCAL_SEARCH_SHARE 0.25
/* A site that the relaxation uses less is left out of a rounding. */
#define LEAST_USAGE 0.1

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
        relaxation->usage[site] > LEAST_USAGE)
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
  round_to_plan(s);
  bf_site_search_fill(search);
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
  double pace, last_value, best_value;
} ascent;

static void take_step(bf_subproblem *s, ascent *a, bool ends_run) {
  bf_relaxation *relaxation = s->relaxation;
  bool must_bound = ends_run || a->last_value >= bf_subproblem_cutoff(s);
  double value;
  bool is_bound = bf_subproblem_evaluate(s, a->pace, must_bound, &value);
  if (!bf_subproblem_may_beat(s) || value == INFINITY) {
    a->last_value = value;
    return;
  }
  open_in_part(s, OPENING_SMOOTHING * a->pace * relaxation->worth_scale);
  relaxation->methods->ascend(relaxation, s->openings, a->pace);
  if (is_bound) {
    bf_subproblem_fix_sites(s, value);
    a->best_value = fmax(a->best_value, value);
  }
  a->pace *= value > a->last_value ? SPEEDING : SLOWING;
  a->pace = fmin(fmax(a->pace, LEAST_PACE), MOST_PACE);
  a->last_value = value;
}

static bool is_over(bf_subproblem *s) {
  const bf_site_problem *problem = s->search->problem;
  bool is_plain_leaf = s->undecided == 0 && problem->most_enumerated > 0;
  return is_plain_leaf || !bf_subproblem_may_beat(s) || s->relaxation->has_failed ||
         bf_meter_stops(problem->meter);
}

bf_status bf_ascend(bf_subproblem *s) {
  bf_relaxation *relaxation = s->relaxation;
  const bf_site_problem *problem = s->search->problem;
  double start = problem->meter->spent, value;
  if (relaxation->methods->resume)
    relaxation->methods->resume(relaxation);
  bf_subproblem_evaluate(s, 0, true, &value);
  double gap = bf_subproblem_cutoff(s) - value;
  double pace = FIRST_PACE_PER_GAP * fabs(gap) / relaxation->load_scale;
  ascent a = {fmin(fmax(pace, LEAST_PACE), MOST_PACE), -INFINITY, -INFINITY};
  for (bool pays = true; pays;) {
    for (int step = 1; step <= RUN_STEPS && !is_over(s); step++)
      take_step(s, &a, step == RUN_STEPS);
    if (is_over(s))
      break;
    look_for_plans(s);
    double before = gap;
    gap = bf_subproblem_cutoff(s) - a.best_value;
    pays = gap < GOOD_NARROWING * before ||
           a.pace > fmax(LAST_PACE_PER_GAP * gap / relaxation->load_scale, LEAST_PACE);
  }
  if (!bf_subproblem_may_beat(s))
    return BF_OK;
  return problem->methods->finish(s, problem->meter->spent - start);
}
