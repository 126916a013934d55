#include "experiment/crossing.h"

#include "support/order.h"

/* With one destination every routing takes a shortest path. */
enum { FEWEST_DESTINATIONS = 2 };

/* A move is never undone, so it takes this many times the 95% interval: 3.3 standard errors. */
constexpr double CLEARLY = 1.7;

/* The root is first found to this many times the precision. */
constexpr int ROUGHLY = 3;

/* Interpolating a parabola over this width errs by a ninth of the precision. */
static void place_bracket(const bf_experiment *experiment, bf_task *task, double centre) {
  bf_bracket *bracket = &task->bracket;
  int32_t top = bracket->above ? bracket->above : bf_most_destinations(experiment, task->degree);
  int32_t width = (int32_t)fmax(floor(centre * sqrt(experiment->settings.precision) / 1.5), 1);
  int32_t low = BF_MIN((int32_t)floor(centre - width / 2.0 + 0.5), top - width);
  bracket->low = BF_MAX(low, bracket->below);
  bracket->high = BF_MIN(bracket->low + width, top);
}

void bf_crossing_start(const bf_experiment *experiment, bf_task *task) {
  task->bracket = (bf_bracket){.below = FEWEST_DESTINATIONS};
  /* While every branching can have a router the cheaper tree wins, so the search starts there.
   * Waxman networks are known to cross once, and much later. */
  place_bracket(experiment, task, task->degree ? 4.0 * task->routers : task->routers + 1.5);
  /* Joint routing is never worse than any tree. */
  if (experiment->settings.stt == BF_ROUTING_JOINT)
    task->status = BF_SAMPLING_NEVER_CROSSES;
}

bf_status bf_crossing_add(bf_task *task, const bf_trial *trial) {
  double *few[BF_SIDES], *many[BF_SIDES];
  int32_t k = task->routers;
  BF_TRY(bf_trial_measure(trial, task->bracket.low, few));
  BF_TRY(bf_trial_measure(trial, task->bracket.high, many));
  bf_sums_add(task->sums, few[BF_SHP][k] - few[BF_STT][k], many[BF_SHP][k] - many[BF_STT][k]);
  return BF_OK;
}

/* 1 where ShP is clearly heavier or is always the same, -1 where it is clearly lighter, else 0. */
static int sign_of(bf_sums sums, int32_t count) {
  if (sums.xx == 0)
    return 1;
  bf_estimate lead = bf_mean(sums, count);
  double margin = CLEARLY * bf_half_width(lead);
  return (lead.mean > margin) - (lead.mean < -margin);
}

static double relative_error(const bf_task *task) {
  bf_estimate root = bf_crossing(task);
  return root.mean > 0 ? bf_half_width(root) / root.mean : INFINITY;
}

static void move(const bf_experiment *experiment, bf_task *task, double centre, bool is_root) {
  place_bracket(experiment, task, centre);
  task->bracket.centred = is_root;
  *task->sums = (bf_sums){};
  task->count = 0;
}

void bf_crossing_steer(const bf_experiment *experiment, bf_task *task) {
  bf_bracket *b = &task->bracket;
  int at_low = sign_of(*task->sums, task->count);
  int at_high = sign_of(bf_sums_swapped(*task->sums), task->count);
  bool rises = at_high > 0 && b->high != b->above, falls = !rises && at_low < 0;
  if (rises && b->high == bf_most_destinations(experiment, task->degree)) {
    task->status = BF_SAMPLING_NEVER_CROSSES;
  } else if (falls && b->low == FEWEST_DESTINATIONS) {
    task->status = BF_SAMPLING_ALWAYS_CROSSED;
  } else if (task->drawn >= experiment->settings.max_samples) {
    return; /* A move would leave it with no samples at all. */
  } else if (rises || (falls && b->low > b->below)) {
    *(rises ? &b->below : &b->above) = rises ? b->high : b->low;
    double stride = task->degree ? 1.4 : 1.2;
    move(experiment, task, b->above ? (b->below + b->above) / 2.0 : stride * b->below, false);
  } else if (!b->centred && relative_error(task) <= ROUGHLY * experiment->settings.precision) {
    move(experiment, task, bf_crossing(task).mean, true);
  }
}

bf_estimate bf_crossing(const bf_task *task) {
  bf_sums s = *task->sums;
  bool crosses = task->status <= BF_SAMPLING_CAPPED;
  if (!crosses || !(s.x > s.y))
    return BF_UNKNOWN;
  /* The difference at `low`, over how much it drops across the bracket. */
  bf_sums drop = {s.x, s.x - s.y, s.xx, s.xx - 2 * s.xy + s.yy, s.xx - s.xy};
  bf_estimate share = bf_ratio(drop, task->count);
  if (!bf_is_bounded(share) || fabs(share.mean - 0.5) > 1.5)
    return BF_UNKNOWN;
  return bf_rescale(share, task->bracket.high - task->bracket.low, task->bracket.low);
}

double bf_crossing_excess(const bf_task *task, double precision) {
  return task->bracket.centred ? relative_error(task) / precision : INFINITY;
}
