/* Sampling, and when it stops. */
#include "experiment/crossing.h"
#include "experiment/loads.h"

static double excess_of(const bf_experiment *experiment, const bf_task *task) {
  double precision = experiment->settings.precision;
  return task->kind == BF_TASK_CROSSING ? bf_crossing_excess(task, precision)
                                        : bf_loads_excess(task, precision);
}

static void judge(const bf_experiment *experiment, bf_task *task) {
  enum { TRIALS_BETWEEN_LOOKS = 4 };
  bool is_last = task->drawn >= experiment->settings.max_samples;
  if (task->count >= BF_FEWEST_TRIALS && (task->count % TRIALS_BETWEEN_LOOKS == 0 || is_last)) {
    if (excess_of(experiment, task) <= 1)
      task->status = BF_SAMPLING_PRECISE;
    else if (task->kind == BF_TASK_CROSSING)
      bf_crossing_steer(experiment, task);
  }
  if (task->status == BF_SAMPLING_RUNNING && is_last)
    task->status = BF_SAMPLING_CAPPED;
}

static bf_status add_trial(const bf_experiment *experiment, bf_task *task, bf_arena *scratch,
                           bf_error *error) {
  bf_trial trial;
  BF_TRY(bf_trial_draw(experiment, task, scratch, &trial, error));
  BF_TRY(task->kind == BF_TASK_CROSSING ? bf_crossing_add(task, &trial)
                                        : bf_loads_add(task, &trial));
  task->drawn += trial.requests;
  task->count++;
  judge(experiment, task);
  return BF_OK;
}

static bf_status advance(const bf_experiment *experiment, bf_task *task, int32_t trials,
                         bf_error *error) {
  for (; trials > 0 && task->status == BF_SAMPLING_RUNNING; trials--) {
    bf_arena scratch = {};
    BF_TRY(bf_arena_close(&scratch, add_trial(experiment, task, &scratch, error)));
  }
  return BF_OK;
}

bf_status bf_experiment_advance(bf_experiment *experiment, int32_t task, int32_t trials,
                                bf_error *error) {
  if (task < 0 || task >= experiment->task_count)
    return BF_FAIL(error, BF_INVALID_VALUE, "task", "There is no task %d; there are %d.", task,
                   experiment->task_count);
  return bf_finish(advance(experiment, &experiment->tasks[task], trials, error), error);
}

/* An interval narrows with the square root of the samples. */
double bf_experiment_progress(const bf_experiment *experiment) {
  double done = 0, count = 0;
  for (int32_t i = 0; i < experiment->task_count; i++) {
    const bf_task *task = &experiment->tasks[i];
    if (task->status != BF_SAMPLING_RUNNING) {
      done += task->drawn > 0;
      count += task->drawn > 0;
      continue;
    }
    count++;
    double excess = excess_of(experiment, task);
    double share = fmin(1 / (excess * excess), (double)task->count / BF_FEWEST_TRIALS);
    done += fmin(fmax(share, (double)task->drawn / experiment->settings.max_samples), 0.99);
  }
  return count > 0 ? done / count : 1;
}

bf_status bf_experiment_run(bf_experiment *experiment, const bf_observer *observer,
                            bf_error *error) {
  for (double done = 0; done < 1;) {
    for (int32_t i = 0; i < experiment->task_count; i++) {
      if (experiment->tasks[i].status != BF_SAMPLING_RUNNING)
        continue;
      BF_TRY(bf_experiment_advance(experiment, i, 1, error));
      if (observer && observer->report && observer->report(observer->user, nullptr, done))
        return BF_OK;
    }
    done = fmax(done, bf_experiment_progress(experiment));
  }
  return bf_finish(BF_OK, error);
}
