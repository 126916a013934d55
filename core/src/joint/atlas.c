#include "joint/atlas.h"

#include "graph/paths.h"
#include "support/order.h"

/* At effort 1, in nodes and links scanned: for the sites that are needed, and for all. */
#define NEEDED_STEPS 1e8
#define OPTIONAL_STEPS 1.5e7
#define MOST_DISTANCES 2e7
#define MOST_SITES 4000

static void add_site(bf_atlas *atlas, int32_t node) {
  if (atlas->site_of[node] != BF_NONE)
    return;
  atlas->site_of[node] = atlas->count;
  atlas->nodes[atlas->count++] = node;
}

static void add_sites(bf_atlas *atlas, bf_nodes nodes) {
  for (int32_t i = 0; i < nodes.count; i++)
    add_site(atlas, nodes.nodes[i]);
}

/* Along a run of nodes with two links each, the load is concave in a router's position, so one
 * of the run's ends is as good. */
static void mark_useful(const bf_forest *forest, bool *useful) {
  const bf_graph *graph = forest->graph;
  for (int32_t q = 0; q < forest->count; q++) {
    useful[forest->requests[q].source] = true;
    for (int32_t i = 0; i < forest->requests[q].destinations.count; i++)
      useful[forest->requests[q].destinations.nodes[i]] = true;
  }
  for (int32_t v = 0; v < graph->node_count; v++) {
    int32_t degree = bf_degree(graph, v);
    useful[v] = degree > 2 || (degree == 2 && useful[v]);
    for (int32_t i = graph->first[v]; i < graph->first[v + 1]; i++)
      useful[v] |= bf_graph_router(graph, graph->neighbours[i].node) == BF_ROUTER_FORBIDDEN;
    useful[v] &= bf_graph_router(graph, v) == BF_ROUTER_ALLOWED;
  }
}

/* Breadth first from the trees, so that a partial atlas has the nodes nearest to them. */
static void add_useful(const bf_seed *seeds, int32_t seed_count, int32_t most, bf_arena *scratch,
                       bf_atlas *atlas) {
  const bf_graph *graph = seeds->forest.graph;
  bool *useful = BF_NEW(scratch, bool, graph->node_count);
  bool *seen = BF_NEW(scratch, bool, graph->node_count);
  int32_t *queue = BF_NEW(scratch, int32_t, graph->node_count), queued = 0;
  if (scratch->failed)
    return;
  mark_useful(&seeds->forest, useful);
  for (const bf_seed *seed = seeds; seed < seeds + seed_count; seed++)
    for (int32_t q = 0; q < seed->forest.count; q++)
      for (int32_t v = 0; v < seed->forest.trees[q].count; v++) {
        int32_t node = seed->forest.trees[q].vertices[v].node;
        if (!seen[node])
          seen[queue[queued++] = node] = true;
      }
  for (int32_t at = 0; at < queued; at++) {
    int32_t node = queue[at];
    if (useful[node] && atlas->site_of[node] == BF_NONE && atlas->count >= most)
      return;
    if (useful[node])
      add_site(atlas, node);
    for (int32_t i = graph->first[node]; i < graph->first[node + 1]; i++)
      if (!seen[graph->neighbours[i].node])
        seen[queue[queued++] = graph->neighbours[i].node] = true;
  }
  atlas->complete = true;
}

static void choose_sites(const bf_seed *seeds, int32_t seed_count, bf_nodes required, double effort,
                         bf_arena *scratch, bf_atlas *atlas) {
  const bf_graph *graph = seeds->forest.graph;
  for (int32_t v = 0; v < graph->node_count; v++) {
    atlas->site_of[v] = BF_NONE;
    if (bf_graph_router(graph, v) == BF_ROUTER_INSTALLED)
      add_site(atlas, v);
  }
  atlas->installed_count = atlas->count;
  add_sites(atlas, required);
  for (const bf_seed *seed = seeds; seed < seeds + seed_count; seed++)
    for (int32_t budget = 0; budget <= seed->placements.last; budget++)
      add_sites(atlas, seed->placements.routers[budget]);
  double destinations = 1, run = 1.0 + graph->node_count + 2.0 * graph->edge_count;
  for (int32_t i = 0; i < atlas->chart_count; i++)
    destinations += atlas->charts[i].count + 1;
  double room = fmin(MOST_SITES, MOST_DISTANCES / destinations);
  effort = fmax(effort, 0.1);
  if (atlas->count > fmin(room, NEEDED_STEPS * effort / run))
    atlas->count = 0;
  else
    add_useful(seeds, seed_count, (int32_t)fmin(room, OPTIONAL_STEPS * effort / run), scratch,
               atlas);
}

static void list_charts(const bf_forest *shortest, bf_atlas *atlas) {
  for (int32_t q = 0; q < shortest->count; q++) {
    const bf_request *request = &shortest->requests[q];
    if (bf_request_can_gain(request)) {
      atlas->charts[atlas->chart_count++] = (bf_chart){
          .demand = q, .count = request->destinations.count, .bandwidth = request->bandwidth};
      atlas->most_destinations = BF_MAX(atlas->most_destinations, request->destinations.count);
    } else {
      atlas->fixed_load += request->bandwidth * bf_tree_unicast_load(&shortest->trees[q]);
    }
  }
}

static void read_distances(const bf_paths *paths, const int32_t *nodes, int32_t count,
                           double *out) {
  for (int32_t i = 0; i < count; i++)
    out[i] = paths->distance[nodes[i]];
}

static void measure(const bf_request *requests, bf_paths *paths, bf_meter *meter, bf_atlas *atlas) {
  bf_chart *end = atlas->charts + atlas->chart_count;
  for (bf_chart *chart = atlas->charts; chart < end; chart++) {
    bf_paths_from(paths, requests[chart->demand].source);
    read_distances(paths, requests[chart->demand].destinations.nodes, chart->count, chart->direct);
    read_distances(paths, atlas->nodes, atlas->count, chart->from_source);
  }
  for (int32_t site = 0; site < atlas->count; site++) {
    bf_paths_from(paths, atlas->nodes[site]);
    read_distances(paths, atlas->nodes, atlas->count, atlas->between + site * atlas->count);
    for (bf_chart *chart = atlas->charts; chart < end; chart++)
      read_distances(paths, requests[chart->demand].destinations.nodes, chart->count,
                     chart->onwards + site * chart->count);
    meter->spent += paths->graph->node_count + 2.0 * paths->graph->edge_count;
    if (bf_meter_stops(meter) && bf_search_cancelled(&meter->search))
      atlas->count = 0;
  }
}

bf_status bf_atlas_build(const bf_seed *seeds, int32_t seed_count, bf_nodes required,
                         bf_meter *meter, bf_arena *arena, bf_atlas *atlas) {
  const bf_forest *forest = &seeds->forest;
  *atlas = (bf_atlas){.whole = bf_loads_are_whole(forest->graph, forest->requests, forest->count)};
  atlas->nodes = BF_NEW(arena, int32_t, forest->graph->node_count);
  atlas->site_of = BF_NEW(arena, int32_t, forest->graph->node_count);
  atlas->charts = BF_NEW(arena, bf_chart, forest->count);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  bf_arena scratch = {0};
  list_charts(forest, atlas);
  choose_sites(seeds, seed_count, required, meter->search.effort, &scratch, atlas);
  bf_paths paths = bf_paths_new(forest->graph, &scratch);
  atlas->between = BF_NEW(arena, double, atlas->count * atlas->count);
  for (bf_chart *chart = atlas->charts; chart < atlas->charts + atlas->chart_count; chart++) {
    chart->direct = BF_NEW(arena, double, chart->count);
    chart->from_source = BF_NEW(arena, double, atlas->count);
    chart->onwards = BF_NEW(arena, double, atlas->count * chart->count);
  }
  if (!scratch.failed && !arena->failed && atlas->count > 0)
    measure(forest->requests, &paths, meter, atlas);
  return bf_arena_close(&scratch, arena->failed ? BF_OUT_OF_MEMORY : BF_OK);
}
