/* A scenario's `experiment`. Links rely on the defaults, so changing one takes a new version. */
#include "json/experiment.h"

#include "beamfork/json.h"
#include "support/order.h"
#include "json/model.h"
#include "json/network.h"
#include "json/parse.h"

#include <string.h>

constexpr int SETTINGS_VERSION = 1;

enum { ON_WAXMAN, ON_SCENARIO };
static const char *const NETWORKS[] = {"waxman", "scenario", nullptr};

static const struct {
  const char *key;
  size_t offset;
  int32_t least;
} SIZES[] = {
    {"nodes", offsetof(bf_experiment_settings, nodes), 0},
    {"degree", offsetof(bf_experiment_settings, degree), 0},
    {"routers", offsetof(bf_experiment_settings, routers), 0},
    {"destinations", offsetof(bf_experiment_settings, destinations), 1},
    {"maxDestinations", offsetof(bf_experiment_settings, max_destinations), 1},
    {"maxRouters", offsetof(bf_experiment_settings, max_routers), 0},
    {"maxDegree", offsetof(bf_experiment_settings, max_degree), 0},
    {"maxSamples", offsetof(bf_experiment_settings, max_samples), 0},
};

enum { SIZE_COUNT = sizeof SIZES / sizeof *SIZES };

static bf_status check_form(const bf_field *field) {
  static const char *const keys[] = {
      "version",      "network",         "stt",        "metric",    "countSource", "seed",
      "effort",       "precision",       "figures",    "nodes",     "degree",      "routers",
      "destinations", "maxDestinations", "maxRouters", "maxDegree", "maxSamples",  nullptr};
  int32_t version = SETTINGS_VERSION;
  if (!field->json)
    return BF_OK;
  BF_TRY(bf_require_object(field));
  BF_TRY(bf_read_integer(field, "version", 1, INT32_MAX, &version));
  if (version > SETTINGS_VERSION)
    return BF_FAIL(field->error, BF_UNSUPPORTED_VERSION, "experiment.version",
                   "The experiment has version %d, from a later Beamfork; this one reads version "
                   "%d.",
                   version, SETTINGS_VERSION);
  return bf_check_keys(field, keys, BF_REFUSE_OTHER_KEYS, nullptr);
}

static bf_status read_figures(const bf_field *field, uint32_t *figures) {
  bf_field list = bf_member_of(field, "figures");
  int32_t count;
  BF_TRY(bf_read_count(&list, BF_MAX_JSON_VALUES, &count));
  *figures = list.json ? 0 : *figures;
  BF_EACH (figure, &list) {
    int number = figure.json->valueint;
    if (!cJSON_IsNumber(figure.json) || figure.json->valuedouble != number ||
        number < BF_FIRST_FIGURE || number > BF_LAST_FIGURE)
      return bf_field_refuse(&figure, "a figure of the paper, from 6 to 13");
    *figures |= BF_FIGURE(number);
  }
  return BF_OK;
}

/* These two mean the same in a scenario and in its experiment. */
static bf_status read_counting(const bf_field *field, bf_experiment_settings *s) {
  int metric = (int)s->metric;
  BF_TRY(bf_read_choice(field, "metric", bf_metric_names(), &metric));
  s->metric = (bf_metric)metric;
  return bf_read_bool(field, "countSource", &s->count_source);
}

static bf_status read_settings(const bf_field *field, bf_experiment_settings *s) {
  int stt = (int)s->stt;
  BF_TRY(bf_read_choice(field, "stt", bf_routing_names(), &stt));
  s->stt = (bf_routing)stt;
  BF_TRY(read_counting(field, s));
  BF_TRY(bf_read_seed(field, "seed", &s->seed));
  BF_TRY(bf_read_number(field, "effort", &s->effort));
  BF_TRY(bf_read_number(field, "precision", &s->precision));
  for (int i = 0; i < SIZE_COUNT; i++)
    BF_TRY(bf_read_integer(field, SIZES[i].key, SIZES[i].least, INT32_MAX,
                           (int32_t *)((char *)s + SIZES[i].offset)));
  return read_figures(field, &s->figures);
}

static bf_status refuse_model(const bf_field *scenario) {
  bf_model model = {};
  BF_TRY(bf_read_model(scenario, &model, nullptr));
  const char *other = model.directed            ? "one-way links"
                      : model.drop_and_continue ? "drop-and-continue"
                      : model.reach > 0         ? "a reach"
                      : model.fan_out > 0       ? "a fan-out"
                      : model.delay_bound > 0   ? "a delay bound"
                      : model.capacity > 0      ? "capacities"
                                                : nullptr;
  if (!other)
    return BF_OK;
  return BF_FAIL(scenario->error, BF_INVALID_VALUE, "model",
                 "The experiments follow the paper's model, so they do not cover %s.", other);
}

/* On its own network, the advice is by default for a request like the scenario's first. */
static bf_status follow_scenario(const bf_field *scenario, bf_arena *arena,
                                 bf_experiment_settings *s) {
  bf_json_network *network = BF_NEW(arena, bf_json_network, 1);
  if (!network)
    return BF_OUT_OF_MEMORY;
  BF_TRY(refuse_model(scenario));
  BF_TRY(bf_read_network(scenario, arena, network));
  s->network = &network->network;
  s->count_source = false;
  s->figures &= ~BF_FIGURE(13); /* It is about other networks. */
  BF_TRY(read_counting(scenario, s));
  int32_t k = 0, count;
  BF_TRY(bf_read_integer(scenario, "k", 0, BF_MAX_BUDGET, &k));
  s->routers = k > 0 ? BF_MIN(k, BF_MAX_EXPERIMENT_DESTINATIONS) : s->routers;
  bf_field demands = bf_member_of(scenario, "demands");
  BF_TRY(bf_read_count(&demands, BF_MAX_DEMANDS, &count));
  if (count == 0)
    return BF_OK;
  bf_field first = {demands.json->child, &demands, nullptr, 0, scenario->error};
  BF_TRY(bf_require_object(&first));
  bf_field destinations = bf_member_of(&first, "destinations");
  BF_TRY(bf_read_count(&destinations, BF_MAX_JSON_VALUES, &count));
  s->destinations = BF_MIN(count, s->network->node_count - 1);
  s->destinations = BF_MIN(s->destinations, BF_MAX_EXPERIMENT_DESTINATIONS);
  return BF_OK;
}

static bf_status start(const bf_field *scenario, const bf_field *overrides, bf_arena *arena,
                       bf_experiment **experiment) {
  const bf_field layers[] = {bf_member_of(scenario, "experiment"), *overrides};
  bf_experiment_settings settings = bf_default_experiment();
  int network = bf_member_of(scenario, "graph").json ? ON_SCENARIO : ON_WAXMAN;
  for (int i = 0; i < 2; i++) {
    BF_TRY(check_form(&layers[i]));
    BF_TRY(bf_read_choice(&layers[i], "network", NETWORKS, &network));
  }
  if (network == ON_SCENARIO)
    BF_TRY(follow_scenario(scenario, arena, &settings));
  for (int i = 0; i < 2; i++)
    BF_TRY(read_settings(&layers[i], &settings));
  return bf_experiment_start(&settings, experiment, scenario->error);
}

bf_status bf_read_experiment(const bf_field *scenario, const bf_field *overrides,
                             bf_experiment **experiment) {
  bf_arena arena = {};
  *experiment = nullptr;
  bf_status status = start(scenario, overrides, &arena, experiment);
  if (status == BF_OK)
    bf_arena_adopt(bf_owner_arena(*experiment), &arena);
  return bf_arena_close(&arena, status);
}

bf_status bf_experiment_read(const char *scenario, size_t length, const char *overrides,
                             bf_experiment **experiment, bf_error *error) {
  bf_document base, changes = {};
  *experiment = nullptr;
  bf_status status = bf_parse((bf_span){scenario, length}, &base, nullptr, error);
  if (status == BF_OK && overrides)
    status = bf_parse((bf_span){overrides, strlen(overrides)}, &changes, nullptr, error);
  bf_field top = {.json = base.root, .error = error};
  if (status == BF_OK)
    status = bf_read_experiment(&top, &(bf_field){changes.root, &top, "experiment", 0, error},
                                experiment);
  bf_document_free(&base);
  bf_document_free(&changes);
  return bf_finish(status, error);
}

void bf_write_settings(bf_writer *out, const bf_experiment_settings *s) {
  bf_write_open(out, "settings", '{');
  bf_write_number(out, "version", SETTINGS_VERSION);
  bf_write_string(out, "network", NETWORKS[s->network ? ON_SCENARIO : ON_WAXMAN]);
  bf_write_string(out, "stt", bf_routing_names()[s->stt]);
  bf_write_string(out, "metric", bf_metric_names()[s->metric]);
  bf_write_bool(out, "countSource", s->count_source);
  bf_write_number(out, "seed", (double)s->seed);
  bf_write_number(out, "effort", s->effort);
  bf_write_number(out, "precision", s->precision);
  for (int i = 0; i < SIZE_COUNT; i++)
    bf_write_number(out, SIZES[i].key, *(const int32_t *)((const char *)s + SIZES[i].offset));
  bf_write_open(out, "figures", '[');
  for (int number = BF_FIRST_FIGURE; number <= BF_LAST_FIGURE; number++)
    if (s->figures & BF_FIGURE(number))
      bf_write_number(out, nullptr, number);
  bf_write_close(out, ']');
  bf_write_close(out, '}');
}
