#include "routing/steiner/bound.h"

#include "graph/dual_ascent.h"
#include "support/order.h"

#include <math.h>

static bf_ascent start_ascent(const bf_graph *graph, double *costs, bf_arena *arena) {
  bf_arena scratch = {};
  bf_ascent ascent = {};
  int32_t *tails = BF_NEW(&scratch, int32_t, 2 * graph->edge_count);
  int32_t *heads = BF_NEW(&scratch, int32_t, 2 * graph->edge_count);
  arena->failed |= scratch.failed;
  for (int32_t e = 0; !arena->failed && e < graph->edge_count; e++) {
    bf_link edge = graph->edges[e];
    int32_t arc = bf_arc_of(e, edge.a, edge.b);
    tails[arc] = heads[arc ^ 1] = edge.a;
    heads[arc] = tails[arc ^ 1] = edge.b;
    costs[arc] = costs[arc ^ 1] = edge.weight;
  }
  if (!arena->failed)
    ascent = bf_ascent_new(arena, graph->node_count, 2 * graph->edge_count, tails, heads);
  bf_arena_free(&scratch);
  return ascent;
}

/* From the root along the arcs, or from the other terminals against them. */
static void measure(const bf_instance *instance, bf_bound *bound, bool backward, bf_heap *heap,
                    bf_work *work) {
  const bf_graph *graph = &instance->graph;
  double *distance = backward ? bound->to_terminal : bound->from_root;
  for (int32_t v = 0; v < graph->node_count; v++) {
    bool is_start = instance->terminal[v] && (v == bound->root) != backward;
    distance[v] = is_start ? 0 : INFINITY;
    if (is_start)
      bf_heap_push(heap, v, 0);
  }
  while (heap->count > 0 && !bf_work_cancelled(work)) {
    int32_t node = bf_heap_pop(heap);
    bf_work_spend(work, BF_SETTLE_STEPS + 3 * bf_degree(graph, node));
    BF_EACH_NEIGHBOUR (next, bf_around(graph, node)) {
      int32_t arc = bf_arc_of(next->edge, node, next->node) ^ backward;
      if (distance[node] + bound->reduced[arc] < distance[next->node]) {
        distance[next->node] = distance[node] + bound->reduced[arc];
        bf_heap_push(heap, next->node, distance[next->node]);
      }
    }
  }
}

bf_status bf_bound_find(const bf_instance *instance, bf_work *work, int64_t limit, bf_arena *arena,
                        bf_bound *bound) {
  const bf_graph *graph = &instance->graph;
  bound->root = bf_draw_terminal(instance, work);
  bound->reduced = BF_NEW(arena, double, 2 * graph->edge_count);
  bound->from_root = BF_NEW(arena, double, graph->node_count);
  bound->to_terminal = BF_NEW(arena, double, graph->node_count);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  bf_arena scratch = {};
  bf_heap heap = bf_heap_new(&scratch, graph->node_count);
  bf_ascent ascent = start_ascent(graph, bound->reduced, &scratch);
  if (scratch.failed)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  int64_t start = bf_work_steps(work);
  bf_ascent_run(&ascent, bound->reduced, bound->root, instance->terminals, instance->terminal_count,
                0);
  while (!ascent.finished && !bf_work_over(work, limit)) {
    bf_ascent_resume(&ascent, BF_MIN(ascent.steps + BF_STEPS_BETWEEN_REPORTS, limit - start));
    work->meter.spent = (double)(start + ascent.steps);
  }
  bound->value = instance->taken + ascent.bound;
  measure(instance, bound, false, &heap, work);
  measure(instance, bound, true, &heap, work);
  return bf_arena_close(&scratch, BF_OK);
}

static double least_with(const bf_bound *bound, int32_t edge, int32_t tail, int32_t head) {
  if (head == bound->root)
    return INFINITY;
  return bound->value + bound->from_root[tail] + bound->reduced[bf_arc_of(edge, tail, head)] +
         bound->to_terminal[head];
}

void bf_bound_judge(const bf_bound *bound, const bf_graph *graph, double cutoff,
                    int32_t *verdicts) {
  for (int32_t e = 0; e < graph->edge_count; e++) {
    int32_t a = graph->edges[e].a, b = graph->edges[e].b;
    if (least_with(bound, e, a, b) >= cutoff && least_with(bound, e, b, a) >= cutoff)
      verdicts[e] = BF_DROP;
  }
}
