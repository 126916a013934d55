/* A libFuzzer target for the JSON API. The first byte picks the operation. Beyond the sanitizers,
 * it checks that every answer is well-formed JSON and that a result is a valid plan. */
#include "beamfork/referee.h"
#include "support/random.h"
#include "json/parse.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void expect(bool condition) {
  if (!condition)
    abort();
}

static bool stop_soon(void *calls, const bf_progress *progress, double done) {
  expect(done >= 0 && done <= 1);
  free(bf_json_best(progress));
  return ++*(int *)calls >= 3;
}

/* Sizes that are allowed but slow are left to tests/cli/limits.test.js. */
static bool is_slow(const cJSON *request) {
  const cJSON *waxman = cJSON_GetObjectItem(cJSON_GetObjectItem(request, "graph"), "waxman");
  return cJSON_GetNumberValue(cJSON_GetObjectItem(waxman, "nodes")) > 200 ||
         cJSON_GetNumberValue(cJSON_GetObjectItem(waxman, "m")) > 6 ||
         cJSON_GetNumberValue(cJSON_GetObjectItem(request, "k")) > 2000;
}

static double number(const cJSON *object, const char *key) {
  return cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(object, key));
}

/* Null stands for no plan, which only a reach can bring about. */
static double load_of(const cJSON *point, double reach) {
  expect(cJSON_IsNumber(point) || (cJSON_IsNull(point) && reach > 0));
  return cJSON_IsNumber(point) ? point->valuedouble : INFINITY;
}

static void check_result(const cJSON *result, double reach) {
  double load = number(result, "load"), before = INFINITY;
  expect(number(result, "lowerBound") >= 0 && number(result, "lowerBound") <= load);
  /* A reach can force detours. */
  expect(reach > 0 || load <= number(result, "unicastLoad") * (1 + 1e-9));
  expect(!(number(cJSON_GetObjectItem(result, "longestCircuit"), "weight") > reach * (1 + 1e-9)));
  const cJSON *point, *bound = cJSON_GetArrayItem(cJSON_GetObjectItem(result, "curveBounds"), 0);
  cJSON_ArrayForEach(point, cJSON_GetObjectItem(result, "curve")) {
    expect(bound && load_of(point, reach) <= before);
    before = load_of(point, reach);
    expect(load_of(bound, reach) >= 0 && load_of(bound, reach) <= before);
    bound = bound->next;
  }
}

static void check_advice(const cJSON *advice, double reach) {
  const cJSON *best = cJSON_GetObjectItem(advice, "recommended");
  check_result(cJSON_GetObjectItem(best, "result"), reach);
  expect(!(number(best, "costBound") > number(best, "cost")));
  expect(!(number(best, "cost") >
           number(cJSON_GetObjectItem(advice, "leastPurchase"), "cost") * (1 + 1e-8)));
}

/* The checker's verdict on an answer, or the scenario's refusal. */
static bf_status verdict(const char *request, size_t length, const char *answer, size_t size) {
  bf_scenario *scenario;
  bf_error error;
  BF_TRY(bf_scenario_read(request, length, &scenario, &error));
  bf_status status = bf_json_check(scenario, answer, size, &(double){}, &error);
  bf_scenario_free(scenario);
  return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (size == 0)
    return 0;
  const char *operation = data[0] == 'e'   ? "explain"
                          : data[0] == 'g' ? "generate"
                          : data[0] == 'r' ? "sample"
                          : data[0] == 'a' ? "advise"
                          : data[0] == 'l' ? "lp"
                                           : "solve";
  const char *request = (const char *)data + 1;
  bf_document parsed;
  bf_parse((bf_span){request, size - 1}, &parsed, nullptr, nullptr);
  const cJSON *model = cJSON_GetObjectItemCaseSensitive(parsed.root, "model");
  double reach = number(model, "reach");
  /* These too can force detours, or leave no plan. */
  if (isnan(reach) && (number(model, "capacity") > 0 || number(model, "delayBound") > 0))
    reach = INFINITY;
  /* Version 1 has no model. */
  reach = number(parsed.root, "version") == 1 ? NAN : reach;
  bool skipped = is_slow(parsed.root);
  bf_document_free(&parsed);
  if (skipped)
    return 0;

  /* For the checker, one object is both the scenario and the result. */
  if (data[0] == 'c') {
    verdict(request, size - 1, request, size - 1);
    return 0;
  }

  int calls = 0;
  bf_error error;
  char *answer =
      bf_json_call(operation, request, size - 1, &(bf_observer){stop_soon, &calls}, &error);
  expect(answer != nullptr);
  bf_arena arena = {};
  bf_warnings not_utf8 = {.arena = &arena};
  bf_parse((bf_span){answer, strlen(answer)}, &parsed, &not_utf8, nullptr);
  expect(parsed.root && not_utf8.count == 0);
  expect(cJSON_HasObjectItem(parsed.root, "error") == (error.status != BF_OK));
  expect(error.status == BF_OK || error.message[0]);
  if (error.status == BF_OK && strcmp(operation, "solve") == 0)
    check_result(parsed.root, reach);
  if (error.status == BF_OK && strcmp(operation, "advise") == 0)
    check_advice(parsed.root, reach);
  if (error.status == BF_OK && (strcmp(operation, "solve") == 0 || data[0] == 'a'))
    expect(verdict(request, size - 1, answer, strlen(answer)) == BF_OK);
  expect(error.status != BF_INFEASIBLE || (reach > 0 && error.least_k_bound <= error.least_k));
  bf_document_free(&parsed);
  free(answer);
  return 0;
}

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);

/* Most byte changes only break the JSON, so two times in three a number is replaced instead. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed) {
  static const char *const numbers[] = {"0",   "1",     "2",      "3",  "4",          "5",   "6",
                                        "7",   "8",     "9",      "10", "29",         "0.1", "1e-6",
                                        "1e9", "1e100", "5e-324", "-1", "2147483648", "1,3", "6,2"};
  bf_random random = {seed};
  size_t start = (size_t)bf_random_below(&random, (int32_t)size);
  while (start < size && (data[start] < '0' || data[start] > '9'))
    start++;
  size_t end = start;
  while (end < size && data[end] && strchr("0123456789.e-", data[end]))
    end++;
  const char *replacement = numbers[bf_random_below(&random, sizeof numbers / sizeof *numbers)];
  size_t length = strlen(replacement), new_size = size - (end - start) + length;
  if (seed % 3 == 0 || start == size || new_size > most)
    return LLVMFuzzerMutate(data, size, most);
  memmove(data + start + length, data + end, size - end);
  for (size_t i = 0; i < length; i++)
    data[start + i] = (uint8_t)replacement[i];
  return new_size;
}
