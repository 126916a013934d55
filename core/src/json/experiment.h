/* What the experiment's operations share. */
#ifndef BF_JSON_EXPERIMENT_H
#define BF_JSON_EXPERIMENT_H

#include "beamfork/experiment.h"
#include "json/field.h"
#include "json/writer.h"

/* Starts the experiment of a scenario. `overrides` holds further settings, or nothing. On BF_OK
 * the caller frees *experiment, which owns its network. */
bf_status bf_read_experiment(const bf_field *scenario, const bf_field *overrides,
                             bf_experiment **experiment);

/* As the member "settings", in the form of a scenario's `experiment`. */
void bf_write_settings(bf_writer *out, const bf_experiment_settings *settings);

/* The members of a report. */
void bf_write_report(bf_writer *out, const bf_report *report);

#endif
