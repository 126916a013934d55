#include "placement/reach/cover.h"

#include "support/order.h"

typedef struct coverer {
  const bf_graph *graph;
  bool *placed;  /* For each node. */
  double *sites; /* For each vertex, the distance of the nearest above that may diffuse. */
  double *ends; /* For each vertex, the distance of the farthest end of a circuit that leaves it. */
} coverer;

static coverer new_coverer(const bf_graph *graph, bf_arena *arena) {
  return (coverer){graph, BF_NEW(arena, bool, graph->node_count),
                   BF_NEW(arena, double, graph->node_count),
                   BF_NEW(arena, double, graph->node_count)};
}

/* From the leaves up, a router goes where the next site above would be too far. */
static int32_t cover_tree(const coverer *c, const bf_tree *tree) {
  const bf_vertex *vertices = tree->vertices;
  for (int32_t v = 1; v < tree->count; v++) {
    const bf_vertex *parent = &vertices[vertices[v].parent];
    c->sites[v] = parent->forbidden ? c->sites[vertices[v].parent] : parent->distance;
    c->ends[v] = vertices[v].distance;
    if (!bf_within_reach(c->graph, c->ends[v] - c->sites[v]))
      return BF_NO_BUDGET;
  }
  int32_t added = 0;
  for (int32_t v = tree->count - 1; v > 0; v--) {
    const bf_vertex *at = &vertices[v];
    if (bf_vertex_is_free(at) && !c->placed[at->node] &&
        !bf_within_reach(c->graph, c->ends[v] - c->sites[v])) {
      c->placed[at->node] = true;
      added++;
    }
    bool diffuses = at->installed || c->placed[at->node];
    c->ends[at->parent] = fmax(c->ends[at->parent], diffuses ? at->distance : c->ends[v]);
  }
  return added;
}

bf_status bf_count_needed(const bf_forest *forest, int32_t *needed) {
  bf_arena scratch = {};
  coverer c = new_coverer(forest->graph, &scratch);
  for (int32_t q = 0; q < forest->count && !scratch.failed; q++) {
    const bf_tree *tree = &forest->trees[q];
    needed[q] = cover_tree(&c, tree);
    for (int32_t v = 1; v < tree->count; v++)
      c.placed[tree->vertices[v].node] = false;
  }
  return bf_arena_close(&scratch, BF_OK);
}

bf_status bf_cover_forest(const bf_forest *forest, bf_nodes *routers) {
  bf_arena scratch = {};
  coverer c = new_coverer(forest->graph, &scratch);
  routers->count = 0;
  for (int32_t q = 0; q < forest->count && !scratch.failed; q++)
    if (cover_tree(&c, &forest->trees[q]) == BF_NO_BUDGET) {
      routers->count = BF_NO_BUDGET;
      return bf_arena_close(&scratch, BF_OK);
    }
  for (int32_t node = 0; node < forest->graph->node_count && !scratch.failed; node++)
    if (c.placed[node])
      routers->nodes[routers->count++] = node;
  return bf_arena_close(&scratch, BF_OK);
}

void bf_mark_indispensable(const bf_forest *forest, const bool *placed, bf_flow *flows,
                           double *ends, double *gains) {
  for (const bf_tree *tree = forest->trees; tree < forest->trees + forest->count; tree++) {
    const bf_vertex *vertices = tree->vertices;
    bf_evaluate(tree, placed, flows);
    for (int32_t v = 0; v < tree->count; v++)
      ends[v] = vertices[v].distance;
    for (int32_t v = tree->count - 1; v > 0; v--) {
      const bf_vertex *at = &vertices[v];
      if (!bf_within_reach(forest->graph, ends[v] - vertices[flows[v].feeder].distance))
        gains[at->node] = INFINITY;
      ends[at->parent] = fmax(ends[at->parent], flows[v].diffuses ? at->distance : ends[v]);
    }
  }
}

/* The way from the source to a vertex, with each new router as late as it can be. */
typedef struct way {
  int32_t routers;
  int32_t long_link;   /* The vertex below one that is longer than the reach; 0 if none is. */
  double feeder, site; /* The distances of the last that diffuses, and of the last that may. */
} way;

static way extend(const bf_graph *graph, const bf_tree *tree, int32_t v, bool diffuses,
                  way so_far) {
  const bf_vertex *at = &tree->vertices[v];
  if (!bf_within_reach(graph, at->distance - tree->vertices[at->parent].distance))
    so_far.long_link = v;
  if (!bf_within_reach(graph, at->distance - so_far.site)) {
    so_far.routers = BF_NO_BUDGET;
  } else if (!bf_within_reach(graph, at->distance - so_far.feeder)) {
    so_far.routers += so_far.routers < BF_NO_BUDGET;
    so_far.feeder = so_far.site;
  }
  so_far.site = at->forbidden ? so_far.site : at->distance;
  so_far.feeder = diffuses ? at->distance : so_far.feeder;
  return so_far;
}

bf_status bf_find_hardest(const bf_forest *forest, const bf_nodes *given, bf_hardest *hardest) {
  bf_arena scratch = {};
  bool *placed = BF_NEW(&scratch, bool, forest->graph->node_count);
  way *ways = BF_NEW(&scratch, way, forest->graph->node_count);
  for (int32_t i = 0; given && i < given->count && placed; i++)
    placed[given->nodes[i]] = true;
  *hardest = (bf_hardest){};
  double farthest = 0;
  for (int32_t q = 0; q < forest->count && !scratch.failed; q++) {
    const bf_vertex *vertices = forest->trees[q].vertices;
    for (int32_t v = 1; v < forest->trees[q].count; v++) {
      const bf_vertex *at = &vertices[v];
      way here = ways[v] = extend(forest->graph, &forest->trees[q], v,
                                  at->installed || placed[at->node], ways[at->parent]);
      double distance = here.long_link ? INFINITY : at->distance;
      if (!(at->destination || at->drop) || here.routers < hardest->routers ||
          (here.routers == hardest->routers && distance <= farthest))
        continue;
      const bf_vertex *below = &vertices[here.long_link];
      *hardest = (bf_hardest){q, at->node, here.routers,
                              here.long_link ? vertices[below->parent].node : BF_NONE,
                              here.long_link ? below->node : BF_NONE};
      farthest = distance;
    }
  }
  return bf_arena_close(&scratch, BF_OK);
}
