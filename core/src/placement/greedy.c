/* A new router changes the flows only up to the next router above and down to the next ones below.
 * Gains never rise, so a node waits in a heap under a gain that it once had. */
#include "placement/greedy.h"

#include "graph/granularity.h"
#include "placement/reach/cover.h"
#include "support/assert.h"
#include "support/heap.h"

#include <math.h>

constexpr double MOST_STEPS = 1e9;

/* A free vertex of one demand's tree. */
typedef struct place {
  int32_t demand, vertex;
} place;

typedef struct greedy {
  const bf_forest *forest;
  bf_flow **flows; /* For each demand. Their `feeder` is not kept up. */
  size_t *first;   /* A node's places are first[node] up to first[node + 1], by demand. */
  place *places;
  int32_t *stack;
  bf_heap heap;
} greedy;

/* A vertex that one circuit leaves never saves anything. */
static bool can_gain(const greedy *g, int32_t q, int32_t v) {
  return bf_vertex_is_free(&g->forest->trees[q].vertices[v]) && !g->flows[q][v].diffuses &&
         g->flows[q][v].onwards > 1;
}

static void list_places(greedy *g, bf_arena *arena) {
  const bf_forest *forest = g->forest;
  int32_t node_count = forest->graph->node_count;
  for (int32_t q = 0; q < forest->count; q++)
    for (int32_t v = 1; v < forest->trees[q].count; v++)
      g->first[forest->trees[q].vertices[v].node] += can_gain(g, q, v);
  for (int32_t node = 0; node < node_count; node++)
    g->first[node + 1] += g->first[node];
  g->places = BF_NEW(arena, place, g->first[node_count]);
  for (int32_t q = forest->count - 1; q >= 0 && g->places; q--)
    for (int32_t v = 1; v < forest->trees[q].count; v++)
      if (can_gain(g, q, v))
        g->places[--g->first[forest->trees[q].vertices[v].node]] = (place){q, v};
}

static bool start(greedy *g, bf_nodes routers, bf_arena *arena) {
  const bf_forest *forest = g->forest;
  int32_t node_count = forest->graph->node_count;
  bool *placed = BF_NEW(arena, bool, node_count);
  for (int32_t i = 0; i < routers.count && placed; i++)
    placed[routers.nodes[i]] = true;
  g->flows = BF_NEW(arena, bf_flow *, forest->count);
  g->first = BF_NEW(arena, size_t, node_count + 1);
  g->stack = BF_NEW(arena, int32_t, node_count);
  g->heap = bf_heap_new(arena, node_count);
  for (int32_t q = 0; q < forest->count && !arena->failed; q++) {
    g->flows[q] = BF_NEW(arena, bf_flow, forest->trees[q].count);
    if (g->flows[q])
      bf_evaluate(&forest->trees[q], placed, g->flows[q]);
  }
  if (!arena->failed)
    list_places(g, arena);
  return !arena->failed;
}

static double gain_of(const greedy *g, int32_t node) {
  double gain = 0;
  for (size_t i = g->first[node]; i < g->first[node + 1]; i++) {
    place at = g->places[i];
    gain += g->forest->requests[at.demand].bandwidth * bf_flow_gain(g->flows[at.demand][at.vertex]);
  }
  return gain;
}

static void diffuse(const bf_vertex *vertices, bf_flow *flows, int32_t router, int32_t *stack) {
  int32_t merged = flows[router].onwards - 1, count = 0;
  for (int32_t v = vertices[router].parent; !flows[v].diffuses; v = vertices[v].parent)
    flows[v].onwards -= merged;
  flows[router].diffuses = true;
  for (stack[count++] = router; count > 0;) {
    int32_t v = stack[--count];
    double feed = v == router ? 0 : flows[v].feed;
    for (int32_t i = 0, child = vertices[v].first_child; i < vertices[v].child_count;
         i++, child++) {
      flows[child].feed = feed + vertices[child].cost;
      if (!flows[child].diffuses && flows[child].onwards > 1)
        stack[count++] = child;
    }
  }
}

static void queue(greedy *g, int32_t node, double gain) {
  if (gain > 0)
    bf_heap_push(&g->heap, node, -gain);
}

bf_status bf_greedy_order(const bf_forest *forest, int32_t budget, bf_nodes *routers,
                          double *gains) {
  bf_arena scratch = {};
  greedy g = {.forest = forest};
  if (!start(&g, *routers, &scratch))
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  for (int32_t node = 0; node < forest->graph->node_count; node++)
    queue(&g, node, gain_of(&g, node));
  while (routers->count < budget && g.heap.count > 0) {
    double promised = -g.heap.entries[0].key;
    int32_t node = bf_heap_pop(&g.heap);
    double gain = gain_of(&g, node);
    BF_ASSERT(bf_bound_holds(gain, promised));
    if (gain < promised) {
      queue(&g, node, gain);
      continue;
    }
    for (size_t i = g.first[node]; i < g.first[node + 1]; i++) {
      place at = g.places[i];
      diffuse(forest->trees[at.demand].vertices, g.flows[at.demand], at.vertex, g.stack);
    }
    gains[routers->count] = gain;
    routers->nodes[routers->count++] = node;
  }
  return bf_arena_close(&scratch, BF_OK);
}

/* A vertex is met once for each router above it, and walks up once if it gets a router itself. */
double bf_greedy_steps(const bf_forest *forest, int32_t budget) {
  double steps = 0;
  for (int32_t q = 0; q < forest->count; q++) {
    const bf_tree *tree = &forest->trees[q];
    double levels = 0;
    /* In breadth-first order, a level starts with the first child of the level before. */
    for (int32_t v = 1, level = 0, level_start = 0; v < tree->count; v++) {
      if (tree->vertices[v].parent >= level_start) {
        level++;
        level_start = v;
      }
      levels += level;
    }
    steps += fmin(2 * levels, (double)budget * tree->count);
  }
  return steps;
}

bf_status bf_place_greedily(const bf_forest *forest, int32_t budget, bf_arena *arena,
                            bf_nodes *routers, double *load, bf_error *error) {
  int32_t node_count = forest->graph->node_count;
  budget = BF_MIN(budget, node_count);
  double steps = bf_greedy_steps(forest, budget);
  if (steps > MOST_STEPS)
    return BF_FAIL(error, BF_LIMIT_EXCEEDED, "greedy",
                   "Placing %d routers greedily could take %.2g steps; the limit is %g.", budget,
                   steps, MOST_STEPS);
  bf_arena scratch = {};
  bool *placed = BF_NEW(&scratch, bool, node_count);
  double *gains = BF_NEW(&scratch, double, node_count);
  bf_flow *flows = bf_forest_flows(forest, &scratch);
  bool has_reach = bf_has_reach(forest->graph);
  *routers = (bf_nodes){0, BF_NEW(arena, int32_t, has_reach ? node_count : budget)};
  if (scratch.failed || arena->failed || (has_reach && bf_cover_forest(forest, routers) != BF_OK))
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  if (routers->count > budget) {
    routers->count = 0;
    *load = INFINITY;
    return bf_arena_close(&scratch, BF_OK);
  }
  if (bf_greedy_order(forest, budget, routers, gains) != BF_OK)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  for (int32_t i = 0; i < routers->count; i++)
    placed[routers->nodes[i]] = true;
  *load = bf_evaluate_forest(forest, placed, flows, gains);
  return bf_arena_close(&scratch, BF_OK);
}
