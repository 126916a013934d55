/* The experiment's operations. The engine keeps nothing between calls: the caller holds each
 * task's state, and may hand it to any engine. */
#include "json/experiment.h"

#include "experiment/task.h"
#include "json/operations.h"

enum { NUMBERS_PER_SUM = 5 };

static void write_task(bf_writer *out, const char *key, const bf_experiment *experiment,
                       int32_t index) {
  const bf_task *task = &experiment->tasks[index];
  bf_write_open(out, key, '{');
  bf_write_number(out, "index", index);
  bf_write_string(out, "status", bf_sampling_names()[task->status]);
  bf_write_number(out, "drawn", task->drawn);
  bf_write_number(out, "count", task->count);
  if (task->kind == BF_TASK_CROSSING) {
    bf_write_number(out, "below", task->bracket.below);
    bf_write_number(out, "low", task->bracket.low);
    bf_write_number(out, "high", task->bracket.high);
    bf_write_number(out, "above", task->bracket.above);
    bf_write_bool(out, "centred", task->bracket.centred);
  }
  bf_write_open(out, "sums", '[');
  for (int32_t i = 0; i < task->sum_count; i++) {
    bf_sums s = task->sums[i];
    const double numbers[NUMBERS_PER_SUM] = {s.x, s.y, s.xx, s.yy, s.xy};
    for (int j = 0; j < NUMBERS_PER_SUM; j++)
      bf_write_number(out, nullptr, numbers[j]);
  }
  bf_write_close(out, ']');
  bf_write_close(out, '}');
}

static bf_status read_sums(const bf_field *field, bf_task *task) {
  bf_field list = bf_member_of(field, "sums");
  int32_t count, expected = task->sum_count * NUMBERS_PER_SUM;
  BF_TRY(bf_read_count(&list, BF_MAX_JSON_VALUES, &count));
  if (count != expected)
    return bf_field_refuse(&list, bf_format("a list of %d numbers", expected).text);
  BF_EACH (number, &list) {
    if (!cJSON_IsNumber(number.json) || !isfinite(number.json->valuedouble))
      return bf_field_refuse(&number, "a finite number");
    bf_sums *s = &task->sums[number.index / NUMBERS_PER_SUM];
    double *places[NUMBERS_PER_SUM] = {&s->x, &s->y, &s->xx, &s->yy, &s->xy};
    *places[number.index % NUMBERS_PER_SUM] = number.json->valuedouble;
  }
  return BF_OK;
}

static bf_status read_bracket(const bf_field *field, int32_t most, bf_bracket *b) {
  BF_TRY(bf_read_integer(field, "below", 1, most, &b->below));
  BF_TRY(bf_read_integer(field, "low", 1, most, &b->low));
  BF_TRY(bf_read_integer(field, "high", 1, most, &b->high));
  BF_TRY(bf_read_integer(field, "above", 0, most, &b->above));
  BF_TRY(bf_read_bool(field, "centred", &b->centred));
  if (b->below <= b->low && b->low < b->high && (b->above == 0 || b->high <= b->above))
    return BF_OK;
  return bf_field_refuse(field, "a task as the engine gave it");
}

static bf_status read_task(const bf_field *field, bf_experiment *experiment, int32_t *index) {
  *index = 0;
  BF_TRY(bf_require_object(field));
  BF_TRY(bf_read_integer(field, "index", 0, experiment->task_count - 1, index));
  bf_task *task = &experiment->tasks[*index];
  int status = (int)task->status;
  BF_TRY(bf_read_choice(field, "status", bf_sampling_names(), &status));
  task->status = (bf_sampling)status;
  int32_t most = experiment->settings.max_samples - (task->status == BF_SAMPLING_RUNNING);
  BF_TRY(bf_read_integer(field, "drawn", 0, most, &task->drawn));
  BF_TRY(bf_read_integer(field, "count", 0, task->drawn, &task->count));
  if (task->kind == BF_TASK_CROSSING)
    BF_TRY(read_bracket(field, bf_most_destinations(experiment, task->degree), &task->bracket));
  return read_sums(field, task);
}

static bf_status plan(const bf_field *, bf_experiment *experiment, bf_writer *out) {
  bf_write_settings(out, &experiment->settings);
  bf_write_open(out, "tasks", '[');
  for (int32_t i = 0; i < experiment->task_count; i++)
    write_task(out, nullptr, experiment, i);
  bf_write_close(out, ']');
  return BF_OK;
}

static bf_status advance(const bf_field *request, bf_experiment *experiment, bf_writer *out) {
  bf_field task = bf_member_of(request, "task");
  int32_t index, trials = BF_FEWEST_TRIALS;
  BF_TRY(read_task(&task, experiment, &index));
  BF_TRY(bf_read_integer(request, "trials", 1, INT32_MAX, &trials));
  BF_TRY(bf_experiment_advance(experiment, index, trials, request->error));
  write_task(out, "task", experiment, index);
  return BF_OK;
}

static bf_status describe(const bf_experiment *experiment, bf_writer *out, bf_error *error) {
  bf_report *report;
  BF_TRY(bf_experiment_report(experiment, &report, error));
  bf_write_report(out, report);
  bf_report_free(report);
  return BF_OK;
}

static bf_status collect(const bf_field *request, bf_experiment *experiment, bf_writer *out) {
  bf_field tasks = bf_member_of(request, "tasks");
  int32_t count, index;
  BF_TRY(bf_read_count(&tasks, experiment->task_count, &count));
  BF_EACH (task, &tasks) {
    BF_TRY(read_task(&task, experiment, &index));
  }
  return describe(experiment, out, request->error);
}

static bf_status run(const bf_field *request, bf_experiment *experiment, bf_writer *out) {
  BF_TRY(bf_experiment_run(experiment, nullptr, request->error));
  return describe(experiment, out, request->error);
}

static bf_status with_experiment(const bf_field *request, bf_arena *, bf_writer *out,
                                 bf_status (*act)(const bf_field *, bf_experiment *, bf_writer *)) {
  bf_experiment *experiment;
  BF_TRY(bf_read_experiment(request, &(bf_field){}, &experiment));
  bf_status status = act(request, experiment, out);
  bf_experiment_free(experiment);
  return status;
}

bf_status bf_json_experiment(const bf_field *request, bf_arena *arena, bf_writer *out) {
  return with_experiment(request, arena, out, run);
}

bf_status bf_json_experiment_plan(const bf_field *request, bf_arena *arena, bf_writer *out) {
  return with_experiment(request, arena, out, plan);
}

bf_status bf_json_experiment_advance(const bf_field *request, bf_arena *arena, bf_writer *out) {
  return with_experiment(request, arena, out, advance);
}

bf_status bf_json_experiment_report(const bf_field *request, bf_arena *arena, bf_writer *out) {
  return with_experiment(request, arena, out, collect);
}
