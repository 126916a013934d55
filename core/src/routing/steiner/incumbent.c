#include "routing/steiner/incumbent.h"

#include "support/assert.h"

#include <string.h>

static const bool *lift(const bf_instance *from, const bool *chosen, bf_arena *arena) {
  bool *lifted = BF_NEW(arena, bool, from->base->graph.edge_count);
  for (int32_t e = 0; lifted && e < from->base->graph.edge_count; e++)
    lifted[e] = from->fate[e] >= 0 ? chosen[from->fate[e]] : from->fate[e] == BF_TAKE;
  return lifted;
}

/* Leaves out cycles and branches without a terminal, which free edges can bring. */
static void keep_if_cheaper(bf_incumbent *best, const bool *chosen, bf_arena *scratch) {
  const bf_instance *instance = best->instance;
  const bf_graph *graph = &instance->graph;
  bf_neighbour *visits = BF_NEW(scratch, bf_neighbour, graph->node_count);
  bool *seen = BF_NEW(scratch, bool, graph->node_count);
  bool *needed = BF_COPY(scratch, bool, instance->terminal, graph->node_count);
  if (scratch->failed)
    return;
  int32_t count = 1;
  visits[0].node = instance->terminals[0];
  seen[visits[0].node] = true;
  for (int32_t at = 0; at < count; at++)
    BF_EACH_NEIGHBOUR (next, bf_around(graph, visits[at].node))
      if (chosen[next->edge] && !seen[next->node]) {
        seen[next->node] = true;
        visits[count++] = *next;
      }
  for (int32_t i = 0; i < instance->terminal_count; i++)
    BF_ASSERT(seen[instance->terminals[i]]);
  double cost = instance->taken;
  for (int32_t at = count - 1; at > 0; at--)
    if (needed[visits[at].node]) {
      needed[bf_graph_across(graph, visits[at].edge, visits[at].node)] = true;
      cost += graph->edges[visits[at].edge].weight;
    }
  if (cost >= best->cost)
    return;
  best->cost = cost;
  memset(best->chosen, 0, (size_t)graph->edge_count * sizeof *best->chosen);
  for (int32_t at = 1; at < count; at++)
    best->chosen[visits[at].edge] = needed[visits[at].node];
}

bf_status bf_incumbent_offer(bf_incumbent *best, const bf_instance *from, const bool *chosen,
                             bf_work *work) {
  bf_arena scratch = {};
  for (; chosen && from != best->instance; from = from->base) {
    chosen = lift(from, chosen, &scratch);
    bf_work_spend(work, from->base->graph.edge_count);
  }
  if (chosen)
    keep_if_cheaper(best, chosen, &scratch);
  return bf_arena_close(&scratch, BF_OK);
}
