#include "joint/candidates.h"

#include "graph/shortest_path_dag.h"
#include "joint/costs.h"
#include "support/disjoint_sets.h"
#include "support/order.h"

#include <math.h>

/* At effort 1, in arcs scanned, with four for a node: for the sites that are required, and for all.
 */
constexpr double REQUIRED_STEPS = 1.6e8;
constexpr double OPTIONAL_STEPS = 4.8e7;
/* Entries of the table: from sites to destinations, and between places. */
constexpr double MOST_ACCESS = 2e7;
constexpr double MOST_BETWEEN = 1.6e7;

/* Along a run of nodes with two links each, the load is concave in a router's position, so one of
 * the run's ends is as good. That fails on one-way links, where routers regenerate, and where
 * their prices differ. */
static void mark_useful(const bf_traffic *traffic, bool *useful) {
  const bf_graph *graph = traffic->graph;
  for (int32_t q = 0; q < traffic->count; q++) {
    useful[traffic->requests[q].source] = true;
    for (int32_t i = 0; i < traffic->requests[q].destinations.count; i++)
      useful[traffic->requests[q].destinations.nodes[i]] = true;
  }
  bool are_all = graph->directed || bf_has_reach(graph) || traffic->prices_differ;
  for (int32_t v = 0; v < graph->node_count; v++) {
    int32_t degree = bf_degree(graph, v);
    useful[v] = are_all || degree > 2 || (degree == 2 && useful[v]);
    for (int32_t i = graph->first[v]; i < graph->first[v + 1]; i++)
      useful[v] |= bf_graph_router(graph, graph->neighbours[i].node) == BF_ROUTER_FORBIDDEN;
    if (bf_graph_router(graph, v) != BF_ROUTER_ALLOWED)
      useful[v] = bf_graph_router(graph, v) == BF_ROUTER_INSTALLED;
  }
}

/* Of nodes that are no distance apart, one is as good as all: an installed one if there is any. */
static void unmark_twins(const bf_graph *graph, const bool *required, bf_arena *arena,
                         bool *useful) {
  int32_t *sets = BF_NEW(arena, int32_t, graph->node_count);
  bool *taken = BF_NEW(arena, bool, graph->node_count);
  if (arena->failed)
    return;
  bf_sets_reset(sets, graph->node_count);
  for (int32_t e = 0; e < graph->edge_count; e++)
    if (graph->edges[e].weight == 0)
      bf_sets_join(sets, graph->edges[e].a, graph->edges[e].b);
  for (int pass = 0; pass < 4; pass++)
    for (int32_t v = 0; v < graph->node_count; v++)
      if (useful[v] &&
          pass == 2 * (bf_graph_router(graph, v) != BF_ROUTER_INSTALLED) + !required[v]) {
        useful[v] = !taken[bf_sets_find(sets, v)];
        taken[bf_sets_find(sets, v)] = true;
      }
}

static bf_status mark_on_shortest_paths(const bf_traffic *traffic, bool *usable) {
  for (int32_t q = 0; q < traffic->count; q++) {
    bf_arena scratch = {};
    bf_dag dag;
    bf_status status = bf_dag_build(traffic->graph, &traffic->requests[q], &scratch, &dag);
    for (int32_t v = 0; v < traffic->graph->node_count && status == BF_OK; v++)
      usable[v] |= dag.depth[v] < INFINITY;
    BF_TRY(bf_arena_close(&scratch, status));
  }
  return BF_OK;
}

/* Breadth first, so only the central nodes' components are listed. */
static bf_nodes list_outwards(const bf_graph *graph, bf_nodes central, bf_arena *arena) {
  bool *seen = BF_NEW(arena, bool, graph->node_count);
  bf_nodes queue = {0, BF_NEW(arena, int32_t, graph->node_count)};
  for (; queue.count < central.count && !arena->failed; queue.count++) {
    queue.nodes[queue.count] = central.nodes[queue.count];
    seen[central.nodes[queue.count]] = true;
  }
  for (int32_t at = 0; at < queue.count; at++)
    for (int32_t i = graph->first[queue.nodes[at]]; i < graph->first[queue.nodes[at] + 1]; i++) {
      int32_t next = graph->neighbours[i].node;
      if (!seen[next])
        queue.nodes[queue.count++] = next;
      seen[next] = true;
    }
  return queue;
}

static double most_sites(const bf_traffic *traffic, bool goes_on, double steps) {
  const bf_graph *graph = traffic->graph;
  double entries = 1, terminals = 0, tables = traffic->shortest_only ? traffic->count : 1;
  for (int32_t q = 0; q < traffic->count; q++) {
    double own = traffic->requests[q].destinations.count + 1.0;
    entries += own + BF_LANES;
    terminals = traffic->shortest_only ? fmax(terminals, own) : terminals + own;
  }
  /* A search on shortest paths alone costs little more than its start. */
  double search = traffic->shortest_only
                      ? 1 + tables * graph->node_count / 5
                      : 1 + 4.0 * graph->node_count + graph->first[graph->node_count];
  double pairs = MOST_BETWEEN / tables / (goes_on && bf_cost_differs_from_length(graph) ? 6 : 1);
  double places = fmin(sqrt(pairs), steps / search);
  return fmin(MOST_ACCESS / entries,
              goes_on && places < graph->node_count ? places - terminals : places);
}

/* Marks useful nodes as chosen until there is no more room. */
static bf_status add_useful(const bf_traffic *traffic, bf_nodes central, double room,
                            bf_arena *scratch, bool *chosen, bool *is_complete) {
  const bf_graph *graph = traffic->graph;
  bool *useful = BF_NEW(scratch, bool, graph->node_count);
  bool *usable = BF_NEW(scratch, bool, graph->node_count);
  bf_nodes order = list_outwards(graph, central, scratch);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  mark_useful(traffic, useful);
  if (!graph->directed && !traffic->prices_differ)
    unmark_twins(graph, chosen, scratch, useful);
  if (traffic->shortest_only)
    BF_TRY(mark_on_shortest_paths(traffic, usable));
  *is_complete = true;
  for (int32_t i = 0; i < order.count && *is_complete; i++) {
    int32_t node = order.nodes[i];
    if (chosen[node] || !useful[node] || (traffic->shortest_only && !usable[node]))
      continue;
    *is_complete = chosen[node] = room > 0;
    room--;
  }
  return BF_OK;
}

bf_status bf_choose_candidates(const bf_traffic *traffic, const bool *required, bf_nodes central,
                               bool goes_on, double effort, bf_arena *arena,
                               bf_candidates *candidates) {
  int32_t node_count = traffic->graph->node_count, count = 0;
  for (int32_t v = 0; v < node_count; v++)
    count += required[v];
  /* A hurried search still gets the table of an ordinary network. */
  effort = fmax(effort, 0.1);
  *candidates =
      (bf_candidates){.fits = count <= most_sites(traffic, goes_on, REQUIRED_STEPS * effort)};
  if (!candidates->fits)
    return BF_OK;
  bf_arena scratch = {};
  bool *chosen = BF_COPY(&scratch, bool, required, node_count);
  bf_nodes *sites = &candidates->sites;
  sites->nodes = BF_NEW(arena, int32_t, node_count);
  double room = most_sites(traffic, goes_on, OPTIONAL_STEPS * effort) - count;
  bf_status status = scratch.failed || arena->failed ? BF_OUT_OF_MEMORY
                                                     : add_useful(traffic, central, room, &scratch,
                                                                  chosen, &candidates->is_complete);
  for (int32_t v = 0; v < node_count && status == BF_OK; v++)
    if (chosen[v])
      sites->nodes[sites->count++] = v;
  return bf_arena_close(&scratch, status);
}
