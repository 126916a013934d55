#include "beamfork/generate.h"

#include "graph/graph.h"
#include "support/random.h"

#include <string.h>

static bf_status sample(const bf_network *network, int32_t destinations, int32_t count,
                        uint64_t seed, int32_t *nodes, bf_arena *scratch, bf_error *error) {
  bf_graph graph;
  BF_TRY(bf_graph_build(network, BF_METRIC_HOPS, scratch, &graph, nullptr, error));
  int32_t *members = BF_NEW(scratch, int32_t, graph.node_count);
  if (!members)
    return BF_OUT_OF_MEMORY;
  int32_t size = bf_graph_largest_component(&graph, members);
  if (destinations < 0 || destinations >= size)
    return BF_FAIL(error, BF_INVALID_VALUE, "destinations",
                   "A source and %d destinations cannot be drawn from %d connected nodes.",
                   destinations, size);
  bf_random random = bf_random_stream(seed, 1);
  for (int32_t i = 0; i < count; i++) {
    bf_random_shuffle(&random, members, size, destinations + 1);
    memcpy(nodes, members, ((size_t)destinations + 1) * sizeof *nodes);
    nodes += destinations + 1;
  }
  return BF_OK;
}

bf_status bf_sample_requests(const bf_network *network, int32_t destinations, int32_t count,
                             uint64_t seed, int32_t *nodes, bf_error *error) {
  bf_arena scratch = {};
  bf_status status = sample(network, destinations, count, seed, nodes, &scratch, error);
  return bf_finish(bf_arena_close(&scratch, status), error);
}
