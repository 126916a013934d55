#include "experiment/loads.h"

/* Until it is clear which side is lighter, their difference is held to this share of the
 * precision. */
constexpr double TIGHTENING = 0.2;

static int32_t budget_at(const bf_task *task, int32_t index) {
  return task->kind == BF_TASK_POINT ? index * task->routers : index;
}

static bf_sums sums_of(const bf_task *task, int32_t routers, int which) {
  int32_t index = task->kind == BF_TASK_POINT ? routers > 0 : routers;
  return task->sums[index * BF_SUMS_PER_BUDGET + which];
}

bf_status bf_loads_add(bf_task *task, const bf_trial *trial) {
  double *loads[BF_SIDES];
  BF_TRY(bf_trial_measure(trial, task->destinations, loads));
  for (int32_t i = 0; i < bf_budget_count(task); i++) {
    bf_sums *sums = &task->sums[i * BF_SUMS_PER_BUDGET];
    int32_t k = budget_at(task, i);
    for (int side = 0; side < BF_SIDES; side++)
      bf_sums_add(&sums[side], loads[side][k], loads[side][0]);
    bf_sums_add(&sums[BF_BOTH], loads[BF_SHP][k], loads[BF_STT][k]);
  }
  return BF_OK;
}

static double excess_of(bf_estimate estimate, double allowed) {
  if (!bf_is_bounded(estimate))
    return INFINITY;
  return bf_half_width(estimate) > 0 ? bf_half_width(estimate) / allowed : 0;
}

double bf_loads_excess(const bf_task *task, double precision) {
  double excess = 0;
  for (int32_t i = 0; i < bf_budget_count(task); i++) {
    int32_t k = budget_at(task, i);
    for (int side = 0; side < BF_SIDES; side++) {
      bf_estimate load = bf_load(task, (bf_side)side, k);
      excess = fmax(excess, excess_of(load, precision * load.mean));
    }
    /* A sign counts as clear at twice the interval, so that looking often does not invent one. */
    bf_estimate difference = bf_difference(task, k);
    double allowed = fmax(100 * TIGHTENING * precision, fabs(difference.mean) / 2);
    excess = fmax(excess, excess_of(difference, allowed));
  }
  return excess;
}

bf_estimate bf_load(const bf_task *task, bf_side side, int32_t routers) {
  return bf_mean(sums_of(task, routers, (int)side), task->count);
}

bf_estimate bf_saving(const bf_task *task, bf_side side, int32_t routers) {
  return bf_rescale(bf_ratio(sums_of(task, routers, (int)side), task->count), -100, 100);
}

bf_estimate bf_stt_over_shp(const bf_task *task, int32_t routers) {
  return bf_ratio(bf_sums_swapped(sums_of(task, routers, BF_BOTH)), task->count);
}

bf_estimate bf_difference(const bf_task *task, int32_t routers) {
  return bf_rescale(bf_ratio(sums_of(task, routers, BF_BOTH), task->count), 100, -100);
}
