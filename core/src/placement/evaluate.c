#include "placement/evaluate.h"

#include "support/order.h"

double bf_evaluate(const bf_tree *tree, const bool *placed, bf_flow *flows) {
  double load = 0;
  flows[0] = (bf_flow){.diffuses = true, .feeder = BF_NONE};
  for (int32_t v = 1; v < tree->count; v++) {
    const bf_vertex *at = &tree->vertices[v];
    bf_flow above = flows[at->parent];
    flows[v] = (bf_flow){.diffuses = at->installed || placed[at->node],
                         .feeder = above.diffuses ? at->parent : above.feeder,
                         .reach = above.diffuses ? at->cost : above.reach + at->cost,
                         .onwards = at->destination};
    if (flows[v].diffuses || at->destination)
      load += flows[v].reach;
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

static bf_status check_greedy_work(const bf_forest *forest, int32_t budget, bf_error *error) {
  const double most_steps = 1e9;
  double size = forest->graph->node_count;
  for (int32_t q = 0; q < forest->count; q++)
    size += forest->trees[q].count;
  if (size * budget <= most_steps)
    return BF_OK;
  return BF_FAIL(error, BF_LIMIT_EXCEEDED, "greedy",
                 "Placing %d routers greedily would take %.2g steps; the limit is %g.", budget,
                 size * budget, most_steps);
}

bf_status bf_place_greedily(const bf_forest *forest, int32_t budget, bf_arena *arena,
                            bf_nodes *routers, double *load, bf_error *error) {
  budget = BF_MIN(budget, forest->graph->node_count);
  BF_TRY(check_greedy_work(forest, budget, error));
  bf_arena scratch = {0};
  bool *placed = BF_NEW(&scratch, bool, forest->graph->node_count);
  double *gains = BF_NEW(&scratch, double, forest->graph->node_count);
  bf_flow *flows = bf_forest_flows(forest, &scratch);
  *routers = (bf_nodes){0, BF_NEW(arena, int32_t, budget)};
  while (!scratch.failed && !arena->failed) {
    *load = bf_evaluate_forest(forest, placed, flows, gains);
    int32_t best = BF_NONE;
    for (int32_t node = 0; node < forest->graph->node_count; node++)
      if (!placed[node] && gains[node] > (best == BF_NONE ? 0 : gains[best]))
        best = node;
    if (best == BF_NONE || routers->count == budget)
      break;
    placed[best] = true;
    routers->nodes[routers->count++] = best;
  }
  return bf_arena_close(&scratch, arena->failed ? BF_OUT_OF_MEMORY : BF_OK);
}
