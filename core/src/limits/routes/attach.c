#include "limits/routes/attach.h"

enum { APPROACHES_A_NODE = 16, MOST_SETTLED_AT_NODE = 6 };
constexpr double BLINK_RATE = 0.03;

/* A path from a node to the orphan. */
typedef struct bf_approach {
  int32_t node;
  int32_t arc, next; /* Its first link, and the approach that this extends; or BF_NONE. */
  int32_t rival;     /* The one settled at this node before it. */
  int32_t bought;    /* New routers on it. */
  bool regenerates;  /* At the next node. */
  /* Weights: to the orphan's farthest end, and to the end of the first circuit. */
  double cost, depth, tail;
} approach;

typedef struct place {
  double cost;
  int32_t approach, feeder;
  bool needs_router;
} place;

bf_attacher bf_attacher_new(const bf_graph *graph, bf_arena *arena) {
  bool has_lengths = bf_has_reach(graph) || graph->delay_bound < INFINITY;
  bf_attacher a = {.capacity = 2 * graph->edge_count +
                               (has_lengths ? APPROACHES_A_NODE * graph->node_count : 1)};
  a.approaches = BF_NEW(arena, approach, a.capacity);
  a.last_at = BF_NEW(arena, int32_t, graph->node_count);
  a.heap = bf_heap_new(arena, a.capacity);
  for (int32_t node = 0; node < graph->node_count && !arena->failed; node++)
    a.last_at[node] = BF_NONE;
  return a;
}

/* They are settled by rising cost, so no rival costs more. */
static bool is_dominated(const bf_attacher *a, const approach *own) {
  int32_t seen = 0;
  for (int32_t i = a->last_at[own->node]; i != BF_NONE; i = a->approaches[i].rival) {
    const approach *rival = &a->approaches[i];
    bool is_as_good =
        rival->depth <= own->depth && rival->tail <= own->tail && rival->bought <= own->bought;
    if (is_as_good || ++seen == MOST_SETTLED_AT_NODE)
      return true;
  }
  return false;
}

static void extend(bf_attacher *a, const bf_visits *v, int32_t from, approach start) {
  const bf_graph *graph = v->graph, *inwards = bf_graph_inwards(graph);
  const bool *barred = v->limited->barred[v->demand];
  const double *nearness = v->limited->nearness[v->demand];
  for (int32_t i = inwards->first[start.node]; i < inwards->first[start.node + 1]; i++) {
    bf_neighbour before = inwards->neighbours[i];
    double weight = graph->weights[before.edge];
    approach longer = start;
    longer.node = before.node;
    longer.arc = bf_arc_from(graph, before.edge, before.node);
    longer.next = from;
    longer.depth += graph->delay_bound < INFINITY ? weight : 0;
    longer.tail += bf_has_reach(graph) ? weight : 0;
    if (a->count == a->capacity || (barred && barred[longer.arc]) ||
        !bf_within_reach(graph, longer.tail) ||
        !bf_within_delay(graph, nearness[before.node] + longer.depth) || is_dominated(a, &longer))
      continue;
    longer.cost += bf_visits_arc_cost(v, longer.arc);
    a->approaches[a->count] = longer;
    bf_heap_push(&a->heap, a->count++, longer.cost);
  }
  v->meter->spent += 10 * (inwards->first[start.node + 1] - inwards->first[start.node]);
}

static bool is_bought(const bf_visits *v, int32_t node) {
  return v->budget != BF_NONE && !v->limited->problem.installed[v->limited->problem.site_of[node]];
}

static double router_cost(const bf_attacher *a, const bf_visits *v, const approach *at) {
  double cost = bf_visits_router_cost(v, at->node, at->bought);
  return cost < INFINITY && is_bought(v, at->node) ? cost + a->reluctance : cost;
}

/* A router that is there for the taking always regenerates; it goes again if that was needless. */
static void go_back(bf_attacher *a, const bf_visits *v, int32_t from) {
  approach start = a->approaches[from];
  double cost = start.tail > 0 ? router_cost(a, v, &start) : INFINITY;
  start.regenerates = false;
  if (cost == INFINITY || is_bought(v, start.node))
    extend(a, v, from, start);
  if (cost == INFINITY)
    return;
  start.regenerates = true;
  start.bought += is_bought(v, start.node);
  start.cost += cost;
  start.tail = 0;
  extend(a, v, from, start);
}

/* At the orphan's own node, the two visits would become one router. */
static void try_feeder(const bf_attacher *a, const bf_visits *v, const bf_visit *orphan,
                       int32_t index, int32_t feeder, place *best) {
  const approach *at = &a->approaches[index];
  const bf_visit *from = &v->visits[feeder];
  int32_t circuits = from->children + (index == 0 ? orphan->children : 1);
  bool goes_on = index > 0 && !from->is_router && from->children == 0 &&
                 (v->graph->drop_and_continue || from->serves == BF_NONE) &&
                 bf_within_reach(v->graph, from->arrival + at->tail);
  bool needs_router = !goes_on && !from->is_router;
  bool has_own = index == 0 && orphan->is_router;
  double cost = at->cost + (needs_router && !has_own ? router_cost(a, v, at) : 0);
  if (cost >= best->cost || (feeder > 0 && circuits > v->graph->fan_out) ||
      !bf_within_delay(v->graph, from->way + at->depth))
    return;
  if (!a->random || feeder == 0 || bf_random_unit(a->random) >= BLINK_RATE)
    *best = (place){cost, index, feeder, needs_router};
}

static place find_place(bf_attacher *a, const bf_visits *v, const bf_visit *orphan) {
  place best = {.cost = INFINITY};
  a->approaches[0] = (approach){.node = orphan->node,
                                .arc = BF_NONE,
                                .next = BF_NONE,
                                .depth = v->graph->delay_bound < INFINITY ? orphan->depth : 0,
                                .tail = bf_has_reach(v->graph) ? orphan->tail : 0};
  a->count = 1;
  bf_heap_push(&a->heap, 0, 0);
  while (a->heap.count > 0 && a->heap.entries[0].key < best.cost) {
    int32_t index = bf_heap_pop(&a->heap);
    approach *at = &a->approaches[index];
    if (is_dominated(a, at))
      continue;
    at->rival = a->last_at[at->node];
    a->last_at[at->node] = index;
    for (int32_t i = v->first_at[at->node]; i != BF_NONE; i = v->visits[i].same_node)
      try_feeder(a, v, orphan, index, i, &best);
    if (at->cost < best.cost)
      go_back(a, v, index);
  }
  bf_heap_clear(&a->heap);
  v->meter->spent += 40 * a->count;
  for (int32_t i = 0; i < a->count; i++)
    a->last_at[a->approaches[i].node] = BF_NONE;
  return best;
}

static void merge_into(bf_visits *v, int32_t feeder, int32_t orphan) {
  for (int32_t i = orphan + 1; i < v->count; i++)
    if (v->visits[i].parent == orphan)
      v->visits[i].parent = feeder;
  v->visits[feeder].serves = BF_MAX(v->visits[feeder].serves, v->visits[orphan].serves);
  v->visits[feeder].is_kept |= v->visits[orphan].is_kept;
  v->visits[orphan].is_gone = true;
}

bool bf_attach(bf_attacher *a, bf_visits *v, int32_t orphan) {
  place best = find_place(a, v, &v->visits[orphan]);
  int32_t links = 0, parent = best.feeder;
  for (int32_t i = best.approach; i > 0; i = a->approaches[i].next)
    links++;
  if (best.cost == INFINITY || v->count + links > v->room)
    return false;
  v->visits[parent].is_router |= best.needs_router;
  if (best.approach == 0)
    merge_into(v, parent, orphan);
  for (const approach *at = &a->approaches[best.approach]; at->next != BF_NONE;
       at = &a->approaches[at->next]) {
    int32_t visit = at->next == 0 ? orphan : bf_visits_add(v, a->approaches[at->next].node);
    v->visits[visit].is_router |= at->regenerates;
    bf_visits_join(v, parent, visit, at->arc);
    parent = visit;
  }
  return true;
}
