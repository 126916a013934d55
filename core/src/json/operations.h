/* The operations of the JSON API, other than "solve" and "advise". */
#ifndef BF_JSON_OPERATIONS_H
#define BF_JSON_OPERATIONS_H

#include "beamfork/json.h"
#include "json/field.h"
#include "json/writer.h"

/* Reads a parsed request and writes the members of the answer. The caller frees the arena, and
 * discards what was written on failure. */
typedef bf_status bf_operation(const bf_field *request, bf_arena *arena, bf_writer *out);

bf_operation bf_json_generate;
bf_operation bf_json_sample;
bf_operation bf_json_experiment;
bf_operation bf_json_experiment_plan;
bf_operation bf_json_experiment_advance;
bf_operation bf_json_experiment_report;

bf_status bf_json_explain(const bf_scenario *scenario, bf_writer *out, bf_error *error);

#endif
