#include "beamfork/problem.h"

#include <stddef.h>

const char *const *bf_routing_names() {
  static const char *const names[] = {"shortest-path",
                                      "takahashi-matsuyama",
                                      "distance-network",
                                      "given",
                                      "steiner",
                                      "joint",
                                      "best-shortest-path",
                                      nullptr};
  return names;
}

bool bf_routing_builds_trees(bf_routing routing) {
  return routing != BF_ROUTING_JOINT && routing != BF_ROUTING_BEST_SHORTEST_PATH;
}

const char *const *bf_metric_names() {
  static const char *const names[] = {"hops", "weight", nullptr};
  return names;
}

const char *const *bf_algorithm_names() {
  static const char *const names[] = {"hull", "table", nullptr};
  return names;
}

bf_options bf_default_options() {
  return (bf_options){.seed = 1, .effort = 1};
}

bf_demand bf_make_demand(int32_t source, const int32_t *destinations, int32_t count) {
  return (bf_demand){
      .source = source, .destination_count = count, .destinations = destinations, .bandwidth = 1};
}
