/* Turns settings into tasks. */
#include "experiment/crossing.h"
#include "experiment/loads.h"
#include "experiment/settings.h"
#include "support/order.h"

enum { MOST_POINTS = 20 };

int32_t bf_most_destinations(const bf_experiment *experiment, int32_t degree) {
  int32_t nodes = degree ? experiment->settings.nodes : experiment->ground.size;
  return BF_MIN(nodes - 1, BF_MAX_EXPERIMENT_DESTINATIONS);
}

const bf_task *bf_find_task(const bf_experiment *experiment, bf_task_kind kind, int32_t degree,
                            int32_t size) {
  for (int32_t i = 0; i < experiment->task_count; i++) {
    const bf_task *task = &experiment->tasks[i];
    if (task->kind == kind && task->degree == degree &&
        size == (kind == BF_TASK_CROSSING ? task->routers : task->destinations))
      return task;
  }
  return nullptr;
}

static void add_task(bf_experiment *experiment, bf_task task) {
  task.sum_count = task.kind == BF_TASK_CROSSING ? 1 : bf_budget_count(&task) * BF_SUMS_PER_BUDGET;
  task.sums = BF_NEW(bf_owner_arena(experiment), bf_sums, task.sum_count);
  if (task.kind == BF_TASK_CROSSING)
    bf_crossing_start(experiment, &task);
  experiment->tasks[experiment->task_count++] = task;
}

static void add_crossing(bf_experiment *experiment, int32_t degree, int32_t routers) {
  if (!bf_find_task(experiment, BF_TASK_CROSSING, degree, routers))
    add_task(experiment, (bf_task){.kind = BF_TASK_CROSSING, .degree = degree, .routers = routers});
}

static void add_line(bf_experiment *experiment, int32_t degree) {
  const bf_experiment_settings *s = &experiment->settings;
  for (int32_t routers = bf_first_useful_budget(s); routers <= s->max_routers; routers++)
    add_crossing(experiment, degree, routers);
}

static void add_points(bf_experiment *experiment) {
  const bf_experiment_settings *s = &experiment->settings;
  int32_t stride = (s->max_destinations + MOST_POINTS - 1) / MOST_POINTS;
  for (int32_t at = stride; at < s->max_destinations + stride; at += stride)
    add_task(experiment, (bf_task){.kind = BF_TASK_POINT,
                                   .degree = bf_own_degree(s),
                                   .destinations = BF_MIN(at, s->max_destinations),
                                   .routers = s->routers});
}

static void add_tasks(bf_experiment *experiment) {
  const bf_experiment_settings *s = &experiment->settings;
  /* As many routers as destinations give all the saving that there is. */
  if (s->figures & (BF_FIGURE(9) | BF_FIGURE(10) | BF_FIGURE(11)))
    add_task(experiment, (bf_task){.kind = BF_TASK_CURVE,
                                   .degree = bf_own_degree(s),
                                   .destinations = s->destinations,
                                   .routers = BF_MAX(s->destinations, s->routers)});
  if (s->figures & (BF_FIGURE(6) | BF_FIGURE(7) | BF_FIGURE(8)))
    add_points(experiment);
  if (s->figures & BF_FIGURE(8) && s->routers >= bf_first_useful_budget(s))
    add_crossing(experiment, bf_own_degree(s), s->routers);
  if (s->figures & (BF_FIGURE(12) | BF_FIGURE(13)))
    add_line(experiment, bf_own_degree(s));
  if (s->figures & BF_FIGURE(13))
    for (int32_t degree = BF_LEAST_DEGREE; degree <= s->max_degree; degree += 2)
      add_line(experiment, degree);
}

static bf_status plan(bf_experiment *experiment, bf_error *error) {
  bf_experiment_settings *s = &experiment->settings;
  bf_arena *arena = bf_owner_arena(experiment);
  BF_TRY(bf_check_experiment(s, error));
  if (s->network)
    BF_TRY(bf_ground_build(s->network, s->metric, arena, &experiment->ground, error));
  BF_TRY(bf_fit_experiment(s, s->network ? experiment->ground.size : s->nodes, error));
  int32_t lines = s->figures & BF_FIGURE(13) ? s->max_degree / 2 : 1;
  experiment->tasks = BF_NEW(arena, bf_task, MOST_POINTS + 2 + lines * s->max_routers);
  if (experiment->tasks)
    add_tasks(experiment);
  return arena->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

bf_status bf_experiment_start(const bf_experiment_settings *settings, bf_experiment **experiment,
                              bf_error *error) {
  *experiment = bf_owner_new(sizeof **experiment);
  if (!*experiment)
    return bf_finish(BF_OUT_OF_MEMORY, error);
  (*experiment)->settings = *settings;
  bf_status status = plan(*experiment, error);
  if (status != BF_OK) {
    bf_experiment_free(*experiment);
    *experiment = nullptr;
  }
  return bf_finish(status, error);
}

int32_t bf_experiment_task_count(const bf_experiment *experiment) {
  return experiment->task_count;
}

void bf_experiment_free(bf_experiment *experiment) {
  bf_owner_free(experiment);
}
