#include "placement/shared/taps.h"

/* The nearest tap at or above a vertex, and how far that is. */
typedef struct anchor {
  int32_t tap;
  double distance;
} anchor;

static void add_tree(const bf_tree *tree, const bf_flow *flows, double bandwidth, bool regenerates,
                     anchor *anchors, bf_taps *out) {
  anchors[0] = (anchor){BF_NONE, 0};
  for (int32_t v = 1; v < tree->count; v++) {
    const bf_vertex *at = &tree->vertices[v];
    anchor above = anchors[at->parent];
    above.distance += at->cost;
    anchors[v] = at->installed ? (anchor){BF_NONE, 0} : above;
    if (!bf_vertex_is_free(at) || (regenerates ? at->child_count == 0 : flows[v].onwards < 2)) {
      out->fixed_load += at->installed || at->destination ? bandwidth * above.distance : 0;
      continue;
    }
    bf_tap tap = {at->node, above.tap, 0, flows[v].onwards, bandwidth * above.distance, 0, BF_NONE};
    if (above.tap != BF_NONE) {
      tap.level = out->taps[above.tap].level + 1;
      out->taps[above.tap].direct -= tap.direct;
    }
    anchors[v] = (anchor){out->count, 0};
    out->taps[out->count++] = tap;
  }
}

/* Where a tap is, in weight from its source. */
typedef struct position {
  double top; /* Of the source or installed router above all its taps. */
  double here;
  double end;   /* Of the farthest vertex that it leads to before any other tap. */
  int32_t jump; /* A tap above, by Myers's rule, so that any is found in O(log n) jumps. */
} position;

static void find_farthest(const bf_graph *graph, const position *positions, int32_t t,
                          bf_tap *taps) {
  double end = positions[t].end;
  if (bf_within_reach(graph, end - positions[t].top))
    return;
  int32_t at = t;
  while (taps[at].level > 0 && bf_within_reach(graph, end - positions[taps[at].parent].here))
    at = bf_within_reach(graph, end - positions[positions[at].jump].here) ? positions[at].jump
                                                                          : taps[at].parent;
  taps[t].farthest = taps[at].level + 1;
  taps[t].beyond = taps[at].parent;
}

/* For the tree last added, whose taps start at `first`. */
static void limit_feeders(const bf_graph *graph, const bf_tree *tree, const bf_flow *flows,
                          const anchor *anchors, int32_t first, position *positions, bf_taps *out) {
  const bf_tap *taps = out->taps;
  for (int32_t v = 1; v < tree->count; v++) {
    double here = tree->vertices[v].distance;
    int32_t t = anchors[v].tap, above = anchors[tree->vertices[v].parent].tap, jump = t;
    if (above != BF_NONE)
      positions[above].end = fmax(positions[above].end, here);
    if (t == above || t == BF_NONE)
      continue;
    if (above != BF_NONE) {
      int32_t once = positions[above].jump, twice = positions[once].jump;
      jump = taps[above].level + taps[twice].level == 2 * taps[once].level ? twice : above;
    }
    positions[t] = (position){tree->vertices[flows[v].feeder].distance, here, here, jump};
  }
  for (int32_t t = first; t < out->count; t++)
    find_farthest(graph, positions, t, out->taps);
}

/* The taps come with nodes where their candidates belong. */
static void number_candidates(int32_t node_count, bf_taps *out) {
  int32_t *index = out->candidate_of;
  for (int32_t t = 0; t < out->count; t++)
    index[out->taps[t].candidate] = 1;
  for (int32_t node = 0; node < node_count; node++)
    if (index[node]) {
      index[node] = out->candidate_count;
      out->nodes[out->candidate_count++] = node;
    }
  for (int32_t t = 0; t < out->count; t++)
    out->taps[t].candidate = index[out->taps[t].candidate];
}

bf_status bf_taps_build(const bf_forest *forest, bool regenerates, bf_arena *arena, bf_taps *taps) {
  int32_t node_count = forest->graph->node_count;
  size_t most = 0;
  for (int32_t q = 0; q < forest->count; q++)
    most += (size_t)forest->trees[q].count;
  *taps = (bf_taps){};
  taps->taps = BF_NEW(arena, bf_tap, most);
  taps->nodes = BF_NEW(arena, int32_t, node_count);
  taps->candidate_of = BF_NEW(arena, int32_t, node_count);
  bf_arena scratch = {};
  bool *none_placed = BF_NEW(&scratch, bool, node_count);
  anchor *anchors = BF_NEW(&scratch, anchor, node_count);
  bf_flow *flows = bf_forest_flows(forest, &scratch);
  position *positions = regenerates ? BF_NEW(&scratch, position, most) : nullptr;
  if (scratch.failed || arena->failed)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  double most_load = 0;
  for (int32_t q = 0; q < forest->count; q++)
    if (forest->requests[q].bandwidth > 0 || regenerates) {
      int32_t first = taps->count;
      most_load +=
          forest->requests[q].bandwidth * bf_evaluate(&forest->trees[q], none_placed, flows);
      add_tree(&forest->trees[q], flows, forest->requests[q].bandwidth, regenerates, anchors, taps);
      if (regenerates)
        limit_feeders(forest->graph, &forest->trees[q], flows, anchors, first, positions, taps);
    }
  if (regenerates) {
    taps->penalty = most_load > 0 ? 2 * most_load : 1;
    taps->feeders = BF_NEW(arena, int32_t, taps->count);
    taps->mendable = BF_NEW(arena, int32_t, taps->count);
  }
  number_candidates(node_count, taps);
  taps->onwards = BF_NEW(arena, int32_t, taps->count);
  taps->feeds = BF_NEW(arena, double, taps->count);
  taps->gains = BF_NEW(arena, double, taps->candidate_count);
  return bf_arena_close(&scratch, arena->failed ? BF_OUT_OF_MEMORY : BF_OK);
}

static int32_t count_breaches(bf_taps *taps, const bool *open) {
  const bf_tap *all = taps->taps;
  int32_t count = 0;
  for (int32_t t = 0; t < taps->count; t++) {
    int32_t parent = all[t].parent;
    bool is_fed = parent == BF_NONE || open[all[parent].candidate];
    taps->feeders[t] = is_fed ? all[t].level : taps->feeders[parent];
    bool is_breach = !open[all[t].candidate] && taps->feeders[t] < all[t].farthest;
    count += taps->mendable[t] = is_breach;
    if (is_breach && all[t].beyond != BF_NONE)
      taps->mendable[all[t].beyond]--;
  }
  for (int32_t t = taps->count - 1; t >= 0 && count > 0; t--) {
    taps->gains[all[t].candidate] += taps->penalty * taps->mendable[t];
    if (all[t].parent != BF_NONE)
      taps->mendable[all[t].parent] += taps->mendable[t];
  }
  return count;
}

double bf_taps_evaluate(bf_taps *taps, const bool *open) {
  const bf_tap *all = taps->taps;
  for (int32_t c = 0; c < taps->candidate_count; c++)
    taps->gains[c] = 0;
  for (int32_t t = 0; t < taps->count; t++) {
    int32_t parent = all[t].parent;
    bool is_fed = parent == BF_NONE || open[all[parent].candidate];
    taps->feeds[t] = all[t].length + (is_fed ? 0 : taps->feeds[parent]);
    taps->onwards[t] = all[t].direct;
  }
  double load = taps->fixed_load;
  for (int32_t t = taps->count - 1; t >= 0; t--) {
    int32_t circuits = open[all[t].candidate] ? 1 : taps->onwards[t];
    load += circuits * all[t].length;
    taps->gains[all[t].candidate] += (taps->onwards[t] - 1) * taps->feeds[t];
    if (all[t].parent != BF_NONE)
      taps->onwards[all[t].parent] += circuits;
  }
  return taps->penalty > 0 ? load + taps->penalty * count_breaches(taps, open) : load;
}
