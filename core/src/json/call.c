#include "json/operations.h"

#include "beamfork/referee.h"
#include "support/search.h"
#include "json/parse.h"

#include <stdlib.h>
#include <string.h>

static const struct {
  const char *name;
  bf_operation *run;
} OPERATIONS[] = {
    {"generate", bf_json_generate},
    {"sample", bf_json_sample},
    {"experiment", bf_json_experiment},
    {"experiment-plan", bf_json_experiment_plan},
    {"experiment-advance", bf_json_experiment_advance},
    {"experiment-report", bf_json_experiment_report},
};

/* Stands between the search and the caller's observer, so that bf_json_best finds the ids. */
typedef struct relay {
  const bf_scenario *scenario;
  const bf_observer *observer;
} relay;

static bool relay_report(void *user, const bf_progress *progress, double done) {
  const bf_observer *observer = ((const relay *)user)->observer;
  return observer->report(observer->user, progress, done);
}

char *bf_json_best(const bf_progress *progress) {
  if (progress->observer.report != relay_report)
    return nullptr;
  bf_result *result = bf_progress_best(progress);
  bf_purchase_advice *advice = bf_progress_advice(progress);
  const relay *call = progress->observer.user;
  char *text = result   ? bf_result_json(call->scenario, result)
               : advice ? bf_purchase_advice_json(call->scenario, advice)
                        : nullptr;
  bf_result_free(result);
  bf_purchase_advice_free(advice);
  return text;
}

static bf_status solve(const bf_scenario *scenario, char **answer, bf_error *error) {
  bf_result *result;
  BF_TRY(bf_solve(&scenario->problem, &result, error));
  *answer = bf_result_json(scenario, result);
  bf_result_free(result);
  return BF_OK;
}

static bf_status advise(const bf_scenario *scenario, char **answer, bf_error *error) {
  bf_advice_options options = bf_default_advice_options();
  bf_purchase_advice *advice;
  options.prices = scenario->prices;
  BF_TRY(bf_advise(&scenario->problem, &options, &advice, error));
  *answer = bf_purchase_advice_json(scenario, advice);
  bf_purchase_advice_free(advice);
  return BF_OK;
}

static bf_status search(bool advises, bf_span request, const bf_observer *observer, char **answer,
                        bf_error *error) {
  bf_scenario *scenario;
  BF_TRY((advises ? bf_scenario_read_priced : bf_scenario_read)(request.bytes, request.length,
                                                                &scenario, error));
  relay call = {scenario, observer};
  if (observer && observer->report)
    scenario->problem.options.observer = (bf_observer){relay_report, &call};
  bf_status status = (advises ? advise : solve)(scenario, answer, error);
  bf_scenario_free(scenario);
  return status;
}

static bf_status write_program(const bf_scenario *scenario, bf_writer *out, bf_error *error) {
  char *text;
  BF_TRY(bf_lp_text(&scenario->problem, scenario->names, &text, error));
  bf_write_string(out, "program", text);
  free(text);
  return BF_OK;
}

typedef bf_status scenario_operation(const bf_scenario *scenario, bf_writer *out, bf_error *error);

static bf_status run_on_scenario(scenario_operation *operation, bf_span request, bf_writer *out,
                                 bf_error *error) {
  bf_scenario *scenario;
  BF_TRY(bf_scenario_read(request.bytes, request.length, &scenario, error));
  bf_status status = operation(scenario, out, error);
  bf_scenario_free(scenario);
  return status;
}

static bf_status run(bf_operation *operation, bf_span request, bf_writer *out, bf_error *error) {
  bf_document document;
  bf_arena arena = {};
  BF_TRY(bf_parse(request, &document, nullptr, error));
  bf_status status = operation(&(bf_field){.json = document.root, .error = error}, &arena, out);
  bf_document_free(&document);
  return bf_arena_close(&arena, status);
}

static bf_status write_members(const char *name, bf_span request, bf_writer *out, bf_error *error) {
  if (strcmp(name, "explain") == 0)
    return run_on_scenario(bf_json_explain, request, out, error);
  if (strcmp(name, "lp") == 0)
    return run_on_scenario(write_program, request, out, error);
  for (size_t i = 0; i < sizeof OPERATIONS / sizeof *OPERATIONS; i++)
    if (strcmp(name, OPERATIONS[i].name) == 0)
      return run(OPERATIONS[i].run, request, out, error);
  return BF_FAIL(error, BF_UNKNOWN_OPTION, "", "There is no operation %s.", bf_quote(name).text);
}

static bf_status write_object(const char *name, bf_span request, char **answer, bf_error *error) {
  bf_writer out = {};
  bf_write_open(&out, nullptr, '{');
  bf_status status = write_members(name, request, &out, error);
  bf_write_close(&out, '}');
  *answer = bf_writer_finish(&out);
  return status;
}

char *bf_json_call(const char *operation, const char *request, size_t length,
                   const bf_observer *observer, bf_error *error) {
  bf_error own_error;
  error = error ? error : &own_error;
  bf_span text = {request, length};
  char *answer = nullptr;
  bool advises = strcmp(operation, "advise") == 0;
  bf_status status = advises || strcmp(operation, "solve") == 0
                         ? search(advises, text, observer, &answer, error)
                         : write_object(operation, text, &answer, error);
  if (bf_finish(status == BF_OK && !answer ? BF_OUT_OF_MEMORY : status, error) == BF_OK)
    return answer;
  free(answer);
  return bf_error_json(error);
}
