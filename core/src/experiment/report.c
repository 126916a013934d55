#include "experiment/report.h"

static void warn_of_limits(const bf_experiment *experiment, bf_warnings *warnings) {
  const bf_experiment_settings *s = &experiment->settings;
  int32_t capped = 0;
  for (int32_t i = 0; i < experiment->task_count; i++)
    capped += experiment->tasks[i].status == BF_SAMPLING_CAPPED;
  if (capped > 0)
    bf_warn(warnings,
            "%d of %d estimates stopped at the cap of %d samples without reaching the precision "
            "of %.6g%%. They are marked as capped.",
            capped, experiment->task_count, s->max_samples, 100 * s->precision);
  if (s->network && experiment->ground.size < s->network->node_count)
    bf_warn(warnings,
            "The network is not connected; requests are drawn from its largest part, %d of its %d "
            "nodes.",
            experiment->ground.size, s->network->node_count);
}

static void fill(const bf_experiment *experiment, bf_report *report) {
  bf_warnings warnings = {.arena = bf_owner_arena(report)};
  report->settings = experiment->settings;
  report->progress = bf_experiment_progress(experiment);
  report->finished = report->progress == 1;
  for (int32_t i = 0; i < experiment->task_count; i++)
    report->samples += experiment->tasks[i].drawn;
  bf_report_figures(experiment, report);
  bf_report_claims(experiment, report);
  bf_report_advice(experiment, report);
  warn_of_limits(experiment, &warnings);
  report->warning_count = warnings.count;
  report->warnings = BF_COPY(warnings.arena, char *, warnings.texts, warnings.count);
}

bf_status bf_experiment_report(const bf_experiment *experiment, bf_report **report,
                               bf_error *error) {
  *report = bf_owner_new(sizeof **report);
  if (*report)
    fill(experiment, *report);
  if (*report && !bf_owner_arena(*report)->failed)
    return bf_finish(BF_OK, error);
  bf_report_free(*report);
  *report = nullptr;
  return bf_finish(BF_OUT_OF_MEMORY, error);
}

void bf_report_free(bf_report *report) {
  bf_owner_free(report);
}
