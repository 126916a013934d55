#include "limits/bound/priced_legs.h"

#include "support/growth.h"

enum { MOST_FOR_A_LINK = 24 };

bf_leg_finder bf_leg_finder_new(const bf_graph *graph, bf_arena *arena) {
  bf_leg_finder f = {.capacity = MOST_FOR_A_LINK * graph->edge_count + 1};
  f.open = BF_NEW(arena, bf_priced_leg, f.capacity);
  f.heap = bf_heap_new(arena, f.capacity);
  f.lightest = BF_NEW(arena, double, graph->node_count);
  for (int32_t v = 0; v < graph->node_count && !arena->failed; v++)
    f.lightest[v] = INFINITY;
  return f;
}

static bool find_legs_into(bf_leg_finder *f, const bf_limited *l, const double *prices, int32_t end,
                           bf_arena *arena, bf_priced_legs *table) {
  const bf_graph *graph = l->traffic.graph, *inwards = bf_graph_inwards(graph);
  bool has_weights = bf_has_reach(graph) || graph->delay_bound < INFINITY, has_room = true;
  int32_t count = 1;
  f->open[0] = (bf_priced_leg){end, BF_NONE, BF_NONE, 0, 0};
  bf_heap_push(&f->heap, 0, 0);
  while (f->heap.count > 0 && has_room) {
    bf_priced_leg leg = f->open[bf_heap_pop(&f->heap)];
    if (leg.weight >= f->lightest[leg.from])
      continue;
    bf_priced_leg *legs =
        bf_make_room(arena, table->legs, table->count, &table->capacity, sizeof leg);
    if (arena->failed)
      break;
    table->legs = legs;
    legs[table->count++] = leg;
    f->lightest[leg.from] = leg.weight;
    for (int32_t i = inwards->first[leg.from]; i < inwards->first[leg.from + 1] && has_room; i++) {
      bf_neighbour before = inwards->neighbours[i];
      int32_t arc = bf_arc_from(graph, before.edge, before.node);
      double weight = has_weights ? leg.weight + graph->weights[before.edge] : 0;
      if ((table->barred && table->barred[arc]) || weight >= f->lightest[before.node] ||
          !bf_within_reach(graph, weight) || !bf_within_delay(graph, weight))
        continue;
      f->open[count] = (bf_priced_leg){before.node, arc, table->count - 1,
                                       leg.cost + before.cost + prices[arc], weight};
      bf_heap_push(&f->heap, count, f->open[count].cost);
      has_room = ++count < f->capacity;
    }
  }
  bf_heap_clear(&f->heap);
  l->problem.meter->spent += 20 + 45 * count;
  while (count > 0)
    f->lightest[f->open[--count].from] = INFINITY;
  return has_room && !arena->failed;
}

bool bf_find_priced_legs(bf_leg_finder *finder, const bf_limited *limited, const double *prices,
                         const double *nearness, double most, bf_arena *arena,
                         bf_priced_legs *table) {
  int32_t nodes = limited->traffic.graph->node_count;
  table->first = table->first ? table->first : BF_NEW(arena, int32_t, nodes + 1);
  table->count = 0;
  for (int32_t v = 0; v < nodes; v++) {
    bool is_wanted = !nearness || nearness[v] < INFINITY;
    if (arena->failed || table->count > most ||
        (is_wanted && !find_legs_into(finder, limited, prices, v, arena, table)))
      return false;
    table->first[v + 1] = table->count;
  }
  return !arena->failed;
}
