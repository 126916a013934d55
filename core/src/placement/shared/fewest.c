#include "placement/shared/fewest.h"

#include "fewest/hitting_set.h"
#include "placement/reach/cover.h"

/* At effort 1. */
constexpr double FEWEST_STEPS = 4e8;

typedef struct tree_separator {
  bf_separator separator;
  const bf_forest *forest;
  double *starts; /* For each vertex: the distance at which the circuits that leave it began. */
  int32_t *listed;
} tree_separator;

/* The sites above a vertex that could feed it. */
static void add_cut(const tree_separator *s, const bf_tree *tree, int32_t v, bf_cuts *pool) {
  const bf_vertex *vertices = tree->vertices;
  bf_nodes cut = {0, s->listed};
  for (const bf_vertex *above = &vertices[vertices[v].parent];
       bf_within_reach(s->forest->graph, vertices[v].distance - above->distance);
       above = &vertices[above->parent])
    if (bf_vertex_is_free(above))
      cut.nodes[cut.count++] = s->separator.site_of[above->node];
  bf_cuts_add(pool, cut);
  s->separator.meter->spent += 20 + 20 * cut.count;
}

static bool separate_tree(const tree_separator *s, const bf_tree *tree, const bool *is_open,
                          bf_cuts *pool) {
  bool meets_reach = true;
  s->starts[0] = 0;
  for (int32_t v = 1; v < tree->count && (meets_reach || pool); v++) {
    const bf_vertex *at = &tree->vertices[v];
    bool is_too_far = !bf_within_reach(s->forest->graph, at->distance - s->starts[at->parent]);
    bool is_site = bf_vertex_is_free(at) && at->child_count > 0;
    bool diffuses = at->installed || (is_site && is_open[s->separator.site_of[at->node]]);
    if (is_too_far && pool)
      add_cut(s, tree, v, pool);
    meets_reach &= !is_too_far;
    /* After a cut, the search goes on as if it had been hit. */
    s->starts[v] = diffuses || is_too_far ? at->distance : s->starts[at->parent];
  }
  s->separator.meter->spent += 4 * tree->count;
  return meets_reach;
}

static bool separate(bf_separator *separator, const bool *is_open, bf_cuts *pool) {
  const tree_separator *s = (tree_separator *)separator;
  bool meets_reach = true;
  for (int32_t q = 0; q < s->forest->count && (meets_reach || pool); q++)
    meets_reach &= separate_tree(s, &s->forest->trees[q], is_open, pool);
  return meets_reach;
}

bf_status bf_share_fewest(const bf_forest *forest, const bf_taps *taps, bf_search search,
                          bf_nodes *routers, int32_t *bound) {
  BF_TRY(bf_cover_forest(forest, routers));
  bf_arena scratch = {};
  bf_meter meter = {.search = search, .planned = FEWEST_STEPS};
  tree_separator s = {
      {separate, &meter, taps->candidate_count, taps->nodes, taps->candidate_of, nullptr},
      forest,
      BF_NEW(&scratch, double, forest->graph->node_count),
      nullptr};
  s.listed = BF_NEW(&scratch, int32_t, taps->candidate_count);
  bf_meter_ensure(&meter, FEWEST_STEPS);
  return bf_arena_close(&scratch, scratch.failed
                                      ? BF_OUT_OF_MEMORY
                                      : bf_shrink_hitting_set(&s.separator, routers, bound));
}
