#include "experiment/settings.h"

#include "support/order.h"

#include <stddef.h>

static bf_status check_range(double value, double least, double most, const char *name,
                             bf_error *error) {
  if (value >= least && value <= most)
    return BF_OK;
  return BF_FAIL(error, value > most ? BF_LIMIT_EXCEEDED : BF_INVALID_VALUE,
                 bf_format("experiment.%s", name).text,
                 "The setting \"%s\" is %.15g; it must be from %.15g to %.15g.", name, value, least,
                 most);
}

static bf_status check_degree(int32_t degree, int32_t nodes, const char *name, bf_error *error) {
  BF_TRY(check_range(degree, BF_LEAST_DEGREE, 40, name, error));
  if (degree % 2 == 0 && degree < nodes)
    return BF_OK;
  return BF_FAIL(error, BF_INVALID_VALUE, bf_format("experiment.%s", name).text,
                 "The setting \"%s\" is %d; the mean degree of a Waxman network must be even, and "
                 "less than its %d nodes.",
                 name, degree, nodes);
}

static bf_status check_choices(const bf_experiment_settings *s, bf_error *error) {
  BF_TRY(check_range(s->metric, BF_METRIC_HOPS, BF_METRIC_WEIGHT, "metric", error));
  BF_TRY(check_range(s->stt, BF_ROUTING_SHORTEST_PATH, BF_ROUTING_JOINT, "stt", error));
  if (s->stt == BF_ROUTING_SHORTEST_PATH || s->stt == BF_ROUTING_GIVEN)
    return BF_FAIL(error, BF_INVALID_VALUE, "experiment.stt",
                   "Shortest paths cannot be compared with the routing \"%s\".",
                   bf_routing_names()[s->stt]);
  if (s->figures == 0 || s->figures & ~BF_ALL_FIGURES)
    return BF_FAIL(error, BF_INVALID_VALUE, "experiment.figures",
                   "The figures must be one or more of %d to %d.", BF_FIRST_FIGURE, BF_LAST_FIGURE);
  return BF_OK;
}

bf_status bf_check_experiment(const bf_experiment_settings *s, bf_error *error) {
  BF_TRY(check_choices(s, error));
  BF_TRY(check_range(s->nodes, 5, 20000, "nodes", error));
  BF_TRY(check_degree(s->degree, s->nodes, "degree", error));
  if (s->figures & BF_FIGURE(13))
    BF_TRY(check_degree(s->max_degree, s->nodes, "maxDegree", error));
  BF_TRY(check_range(s->effort, 0, 1000, "effort", error));
  BF_TRY(check_range(s->precision, 0.001, 0.5, "precision", error));
  BF_TRY(check_range(s->max_samples, 2 * BF_TRIAL_REQUESTS, 1000000, "maxSamples", error));
  BF_TRY(check_range(s->routers, 0, BF_MAX_EXPERIMENT_DESTINATIONS, "routers", error));
  return check_range(s->max_routers, bf_first_useful_budget(s) + 1, 32, "maxRouters", error);
}

static bf_status fit(int32_t *destinations, int32_t usual, int32_t nodes, const char *name,
                     bf_error *error) {
  if (*destinations == 0)
    *destinations = BF_MIN(usual, nodes - 1);
  if (*destinations >= nodes)
    return BF_FAIL(error, BF_INVALID_VALUE, bf_format("experiment.%s", name).text,
                   "A source and %d destinations cannot be drawn from %d connected nodes; \"%s\" "
                   "may be at most %d.",
                   *destinations, nodes, name, BF_MIN(nodes - 1, BF_MAX_EXPERIMENT_DESTINATIONS));
  return check_range(*destinations, 1, BF_MAX_EXPERIMENT_DESTINATIONS, name, error);
}

bf_status bf_fit_experiment(bf_experiment_settings *settings, int32_t nodes, bf_error *error) {
  if (nodes < 4)
    return BF_FAIL(error, BF_INVALID_VALUE, "graph",
                   "An experiment takes at least 4 connected nodes; this network has %d.", nodes);
  BF_TRY(fit(&settings->destinations, 20, nodes, "destinations", error));
  return fit(&settings->max_destinations, 40, nodes, "maxDestinations", error);
}

bf_experiment_settings bf_default_experiment() {
  return (bf_experiment_settings){.nodes = 200,
                                  .degree = 4,
                                  .stt = BF_ROUTING_DISTANCE_NETWORK,
                                  .count_source = true,
                                  .effort = 1,
                                  .seed = 1,
                                  .precision = 0.05,
                                  .max_samples = 20000,
                                  .figures = BF_ALL_FIGURES,
                                  .routers = 4,
                                  .max_routers = 8,
                                  .max_degree = 12};
}

const char *const *bf_sampling_names() {
  static const char *const names[] = {"running",       "precise",        "capped",
                                      "never-crosses", "always-crossed", nullptr};
  return names;
}
