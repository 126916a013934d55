#include "placement/evaluate.h"

#include "support/assert.h"
#include "support/order.h"

double bf_evaluate(const bf_tree *tree, const bool *placed, bf_flow *flows) {
  double load = 0;
  flows[0] = (bf_flow){.diffuses = true, .feeder = BF_NONE};
  for (int32_t v = 1; v < tree->count; v++) {
    const bf_vertex *at = &tree->vertices[v];
    bf_flow above = flows[at->parent];
    BF_ASSERT(!(at->forbidden && placed[at->node]));
    flows[v] = (bf_flow){.diffuses = at->installed || placed[at->node],
                         .feeder = above.diffuses ? at->parent : above.feeder,
                         .feed = above.diffuses ? at->cost : above.feed + at->cost,
                         .onwards = at->destination};
    if (flows[v].diffuses || at->destination)
      load += flows[v].feed;
  }
  for (int32_t v = tree->count - 1; v > 0; v--)
    flows[tree->vertices[v].parent].onwards += bf_flow_circuits(flows[v]);
  return load;
}

bf_flow *bf_forest_flows(const bf_forest *forest, bf_arena *arena) {
  int32_t largest = 0;
  for (int32_t q = 0; q < forest->count; q++)
    largest = BF_MAX(largest, forest->trees[q].count);
  return BF_NEW(arena, bf_flow, largest);
}

double bf_evaluate_forest(const bf_forest *forest, const bool *placed, bf_flow *flows,
                          double *gains) {
  double load = 0;
  for (int32_t node = 0; node < forest->graph->node_count; node++)
    gains[node] = 0;
  for (int32_t q = 0; q < forest->count; q++) {
    const bf_tree *tree = &forest->trees[q];
    double bandwidth = forest->requests[q].bandwidth;
    load += bandwidth * bf_evaluate(tree, placed, flows);
    for (int32_t v = 1; v < tree->count; v++)
      if (bf_vertex_is_free(&tree->vertices[v]))
        gains[tree->vertices[v].node] += bandwidth * bf_flow_gain(flows[v]);
  }
  return load;
}
