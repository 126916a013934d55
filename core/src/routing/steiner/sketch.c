#include "routing/steiner/sketch.h"

#include <math.h>
#include <string.h>

bf_sketch bf_sketch_new(const bf_instance *instance, bf_work *work, bf_arena *arena) {
  int32_t count = instance->graph.node_count;
  bf_sketch sketch = {instance, &instance->graph, work, .root = instance->terminals[0]};
  sketch.in = BF_NEW(arena, bool, count);
  sketch.order = BF_NEW(arena, int32_t, count);
  sketch.above = BF_NEW(arena, bf_neighbour, count);
  sketch.children = BF_NEW(arena, int32_t, count);
  sketch.paths = bf_paths_new(sketch.graph, arena);
  return sketch;
}

/* Prim's algorithm. A node that is out, or reached, has a key that nothing beats. */
static void connect(bf_sketch *s) {
  double *key = s->paths.distance;
  for (int32_t v = 0; v < s->graph->node_count; v++)
    key[v] = s->in[v] ? INFINITY : -1;
  s->count = 0;
  s->above[s->root] = (bf_neighbour){BF_NONE, BF_NONE, 0};
  bf_heap_clear(&s->paths.heap);
  bf_heap_push(&s->paths.heap, s->root, 0);
  while (s->paths.heap.count > 0) {
    int32_t node = s->order[s->count++] = bf_heap_pop(&s->paths.heap);
    key[node] = -1;
    s->children[node] = 0;
    BF_EACH_NEIGHBOUR (next, bf_around(s->graph, node))
      if (next->cost < key[next->node]) {
        key[next->node] = next->cost;
        s->above[next->node] = (bf_neighbour){node, next->edge, next->cost};
        bf_heap_push(&s->paths.heap, next->node, next->cost);
      }
    bf_work_spend(s->work, BF_SETTLE_STEPS + bf_degree(s->graph, node));
  }
}

void bf_sketch_span(bf_sketch *sketch) {
  connect(sketch);
  memcpy(sketch->in, sketch->instance->terminal, (size_t)sketch->graph->node_count);
  sketch->cost = 0;
  for (int32_t at = sketch->count - 1; at > 0; at--) {
    const bf_neighbour *above = &sketch->above[sketch->order[at]];
    if (sketch->in[sketch->order[at]]) {
      sketch->in[above->node] = true;
      sketch->children[above->node]++;
      sketch->cost += above->cost;
    }
  }
  int32_t kept = 0;
  for (int32_t at = 0; at < sketch->count; at++)
    if (sketch->in[sketch->order[at]])
      sketch->order[kept++] = sketch->order[at];
  sketch->count = kept;
  bf_work_spend(sketch->work, sketch->graph->node_count / 2);
}

void bf_sketch_grow(bf_sketch *sketch) {
  bf_paths *paths = &sketch->paths;
  memset(sketch->in, 0, (size_t)sketch->graph->node_count);
  bf_paths_reset(paths);
  bf_paths_add_root(paths, sketch->root);
  sketch->in[sketch->root] = true;
  /* Nodes are settled again as the tree nears them. Where that gets out of hand, or the search is
   * cancelled, the remaining terminals just take their shortest paths. */
  int64_t limit = bf_work_steps(sketch->work) + 200 * bf_instance_size(sketch->instance);
  for (int32_t waiting = sketch->instance->terminal_count - 1; waiting > 0;) {
    int32_t node = bf_paths_step(paths);
    bf_work_spend(sketch->work, BF_SETTLE_STEPS + 2 * bf_degree(sketch->graph, node));
    if (!sketch->instance->terminal[node])
      continue;
    bool is_hurried = bf_work_over(sketch->work, limit);
    while (!sketch->in[node]) {
      int32_t next = bf_graph_across(sketch->graph, paths->via[node], node);
      sketch->in[node] = true;
      waiting -= sketch->instance->terminal[node];
      if (!is_hurried)
        bf_paths_add_root(paths, node);
      node = next;
    }
  }
}

void bf_sketch_follow(bf_sketch *sketch, const bf_bound *bound) {
  for (int32_t v = 0; v < sketch->graph->node_count; v++)
    BF_EACH_NEIGHBOUR (next, bf_around(sketch->graph, v))
      next->cost += 8 * bound->reduced[bf_arc_of(next->edge, v, next->node)];
  sketch->root = bound->root;
  bf_sketch_grow(sketch);
  bf_sketch_restore_costs(sketch);
}

void bf_sketch_restore_costs(bf_sketch *sketch) {
  const bf_graph *graph = sketch->graph;
  for (int32_t i = 0; i < 2 * graph->edge_count; i++)
    graph->neighbours[i].cost = graph->edges[graph->neighbours[i].edge].weight;
  bf_work_spend(sketch->work, graph->edge_count);
}

bf_status bf_sketch_offer(const bf_sketch *sketch, bf_incumbent *best) {
  if (sketch->instance->taken + sketch->cost >= bf_incumbent_cutoff(best))
    return BF_OK;
  bf_arena scratch = {};
  bool *chosen = BF_NEW(&scratch, bool, sketch->graph->edge_count);
  if (!chosen)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  for (int32_t at = 1; at < sketch->count; at++)
    chosen[sketch->above[sketch->order[at]].edge] = true;
  return bf_arena_close(&scratch, bf_incumbent_offer(best, sketch->instance, chosen, sketch->work));
}
