#include "graph/legs.h"

#include "support/growth.h"

bf_legs bf_legs_new(int32_t node_count, bf_arena *arena) {
  bf_legs l = {.arena = arena, .capacity = node_count};
  l.legs = BF_NEW(arena, bf_leg, node_count);
  l.cheapest = BF_NEW(arena, int32_t, node_count);
  l.shortest = BF_NEW(arena, int32_t, node_count);
  l.heap = bf_heap_new(arena, node_count);
  for (int32_t v = 0; v < node_count && !arena->failed; v++)
    l.cheapest[v] = l.shortest[v] = BF_NONE;
  return l;
}

/* Returns false if memory ran out. */
static bool append(bf_legs *l, bf_leg leg) {
  bf_leg *legs = bf_make_room(l->arena, l->legs, l->count, &l->capacity, sizeof leg);
  if (!legs)
    return false;
  l->legs = legs;
  int32_t last = l->shortest[leg.node];
  if (last == BF_NONE)
    l->cheapest[leg.node] = l->count;
  else
    legs[last].dearer = l->count;
  l->shortest[leg.node] = l->count;
  legs[l->count++] = leg;
  return true;
}

static bf_leg extend(const bf_legs *l, const bf_graph *graph, int32_t before, bf_neighbour next) {
  const bf_leg *leg = &l->legs[before];
  double length = bf_has_reach(graph) ? leg->length + graph->weights[next.edge] : 0;
  return (bf_leg){leg->cost + next.cost, length, next.node, next.edge, before, BF_NONE};
}

/* Bellman and Ford's algorithm, one more link a round, so legs come in the order of their costs. */
static void search_by_hops(bf_legs *l, const bf_graph *graph, double radius) {
  for (int32_t at = 0; at < l->count && l->legs[at].cost + 1 <= radius; at++) {
    int32_t node = l->legs[at].node;
    for (int32_t i = graph->first[node]; i < graph->first[node + 1]; i++) {
      bf_leg leg = extend(l, graph, at, graph->neighbours[i]);
      int32_t last = l->shortest[leg.node];
      bool is_shorter = last == BF_NONE || leg.length < l->legs[last].length;
      if (!is_shorter || !bf_within_reach(graph, leg.length))
        continue;
      if (last != BF_NONE && l->legs[last].cost == leg.cost)
        l->legs[last] = leg;
      else if (!append(l, leg))
        return;
    }
  }
}

/* Dijkstra's algorithm. Each node has one leg, so there is always room. */
static void search_by_weight(bf_legs *l, const bf_graph *graph, double radius) {
  bf_heap_push(&l->heap, l->legs[0].node, 0);
  while (l->heap.count > 0) {
    int32_t node = bf_heap_pop(&l->heap);
    for (int32_t i = graph->first[node]; i < graph->first[node + 1]; i++) {
      bf_leg leg = extend(l, graph, l->cheapest[node], graph->neighbours[i]);
      if (leg.cost >= bf_legs_cost(l, leg.node) || leg.cost > radius ||
          !bf_within_reach(graph, leg.length))
        continue;
      if (l->cheapest[leg.node] == BF_NONE)
        append(l, leg);
      else
        l->legs[l->cheapest[leg.node]] = leg;
      bf_heap_push(&l->heap, leg.node, leg.cost);
    }
  }
}

void bf_legs_from(bf_legs *l, const bf_graph *graph, int32_t root, double radius) {
  if (l->arena->failed)
    return;
  for (int32_t i = 0; i < l->count; i++)
    l->cheapest[l->legs[i].node] = l->shortest[l->legs[i].node] = BF_NONE;
  l->count = 0;
  append(l, (bf_leg){0, 0, root, BF_NONE, BF_NONE, BF_NONE});
  if (graph->unit_costs)
    search_by_hops(l, graph, radius);
  else
    search_by_weight(l, graph, radius);
}
