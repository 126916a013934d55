/* The JSON API; docs/json-api.md gives its formats. Input may be UTF-8, UTF-16 or Windows-1252.
 * Output is UTF-8, ends in a NUL, and is the caller's to free(); it is NULL if memory ran out.
 *
 * Calls share no state, so threads may make them at once. They depend on neither the locale nor a
 * cJSON of the host's. */
#ifndef BEAMFORK_JSON_H
#define BEAMFORK_JSON_H

#include "beamfork/advise.h"

#include <stddef.h>

#define BF_MAX_JSON_BYTES (256 * 1024 * 1024)
#define BF_MAX_JSON_VALUES 32000000
#define BF_MAX_JSON_DEPTH 64

/* Runs an operation, such as "solve", on a request. A refusal comes back as {"error": …}, and in
 * *error. `observer` and `error` may be NULL. */
BF_API char *bf_json_call(const char *operation, const char *request, size_t length,
                          const bf_observer *observer, bf_error *error);

/* During an observer's call from bf_json_call: the best answer so far, or NULL. */
BF_API char *bf_json_best(const bf_progress *progress);

typedef struct bf_scenario {
  bf_problem problem;       /* Its labels are the nodes' ids. */
  const char *const *names; /* One for each node, NULL where it has none. */
  int32_t warning_count;
  char **warnings;
  const char *encoding_note; /* Set where it was guessed; not part of the result. */
  bf_prices prices;
  const char *currency; /* May be NULL. */
} bf_scenario;

/* The steps of the operation "solve", for callers that want to change the problem or read the
 * result as a struct. On BF_OK the caller frees *scenario. */
BF_API bf_status bf_scenario_read(const char *text, size_t length, bf_scenario **scenario,
                                  bf_error *error);
BF_API void bf_scenario_free(bf_scenario *scenario);
BF_API char *bf_result_json(const bf_scenario *scenario, const bf_result *result);

/* The same for "advise". Only this reader fills in `prices` and `currency`. */
BF_API bf_status bf_scenario_read_priced(const char *text, size_t length, bf_scenario **scenario,
                                         bf_error *error);
BF_API char *bf_purchase_advice_json(const bf_scenario *scenario, const bf_purchase_advice *advice);

BF_API char *bf_error_json(const bf_error *error);

#endif
