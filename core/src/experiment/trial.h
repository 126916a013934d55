/* A few random requests on one network, each routed both ways. */
#ifndef BF_EXPERIMENT_TRIAL_H
#define BF_EXPERIMENT_TRIAL_H

#include "experiment/task.h"
#include "support/random.h"

typedef struct bf_trial {
  const bf_experiment_settings *settings;
  bf_arena *arena;
  bf_error *error;
  bf_ground ground;
  int32_t requests, routers;
  bf_random random;
} bf_trial;

/* The task's next trial, which depends only on the seed, the task and task->drawn. */
bf_status bf_trial_draw(const bf_experiment *experiment, const bf_task *task, bf_arena *arena,
                        bf_trial *trial, bf_error *error);

/* Each side's mean loads for the budgets 0..routers. A trial's requests with more destinations
 * are those with fewer, added to. */
bf_status bf_trial_measure(const bf_trial *trial, int32_t destinations, double *loads[BF_SIDES]);

#endif
