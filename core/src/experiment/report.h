/* The parts of a report. Each allocates in the report's arena, where a failure shows. */
#ifndef BF_EXPERIMENT_REPORT_H
#define BF_EXPERIMENT_REPORT_H

#include "experiment/task.h"

/* `figures`, `crossing` and `line`. The two below read them. */
void bf_report_figures(const bf_experiment *experiment, bf_report *report);

void bf_report_claims(const bf_experiment *experiment, bf_report *report);
void bf_report_advice(const bf_experiment *experiment, bf_report *report);

/* null where they are not planned. */
static inline const bf_task *bf_own_curve(const bf_experiment *experiment) {
  const bf_experiment_settings *s = &experiment->settings;
  return bf_find_task(experiment, BF_TASK_CURVE, bf_own_degree(s), s->destinations);
}

static inline const bf_task *bf_own_crossing(const bf_experiment *experiment) {
  const bf_experiment_settings *s = &experiment->settings;
  return bf_find_task(experiment, BF_TASK_CROSSING, bf_own_degree(s), s->routers);
}

#endif
