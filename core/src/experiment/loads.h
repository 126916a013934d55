/* Points and curves: mean loads at one number of destinations. */
#ifndef BF_EXPERIMENT_LOADS_H
#define BF_EXPERIMENT_LOADS_H

#include "experiment/trial.h"

/* A point keeps two budgets, 0 and task->routers; a curve keeps all between too. */
static inline int32_t bf_budget_count(const bf_task *task) {
  return task->kind == BF_TASK_POINT ? 2 : task->routers + 1;
}

bf_status bf_loads_add(bf_task *task, const bf_trial *trial);

/* The widest interval over the width that it may have: the task is precise at 1 or less. */
double bf_loads_excess(const bf_task *task, double precision);

/* In each, `routers` is one of the task's budgets. */
bf_estimate bf_load(const bf_task *task, bf_side side, int32_t routers);

/* In percent of the load with no router. */
bf_estimate bf_saving(const bf_task *task, bf_side side, int32_t routers);

/* The load of StT over that of ShP. */
bf_estimate bf_stt_over_shp(const bf_task *task, int32_t routers);

/* ShP − StT, in percent of StT. */
bf_estimate bf_difference(const bf_task *task, int32_t routers);

#endif
