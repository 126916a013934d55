#include "limits/limited.h"

#include "graph/granularity.h"
#include "support/heap.h"

#include <string.h>

double *bf_least_weights(const bf_graph *graph, const bool *barred, int32_t root, bool backwards,
                         bf_arena *arena) {
  const bf_graph *rows = backwards ? bf_graph_inwards(graph) : graph;
  bf_arena scratch = {};
  bf_heap heap = bf_heap_new(&scratch, graph->node_count);
  double *weights = BF_NEW(arena, double, graph->node_count);
  arena->failed |= scratch.failed;
  for (int32_t v = 0; v < graph->node_count && !arena->failed; v++)
    weights[v] = v == root ? 0 : INFINITY;
  if (!arena->failed)
    bf_heap_push(&heap, root, 0);
  while (heap.count > 0) {
    int32_t v = bf_heap_pop(&heap);
    for (int32_t i = rows->first[v]; i < rows->first[v + 1]; i++) {
      bf_neighbour next = rows->neighbours[i];
      double weight = weights[v] + graph->weights[next.edge];
      if (weight < weights[next.node] &&
          !(barred && barred[bf_arc_from(graph, next.edge, backwards ? next.node : v)]))
        bf_heap_push(&heap, next.node, weights[next.node] = weight);
    }
  }
  bf_arena_free(&scratch);
  return weights;
}

static void allow_routing(const bf_limited *l, int32_t q, bf_arena *arena, bool *barred) {
  const bf_graph *graph = l->traffic.graph;
  memset(barred, true, 2 * (size_t)graph->edge_count);
  for (int32_t v = 1; l->trees && v < l->trees[q].count; v++) {
    const bf_vertex *vertices = l->trees[q].vertices;
    int32_t from = vertices[vertices[v].parent].node;
    barred[bf_arc_from(graph, bf_graph_link(graph, from, vertices[v].node), from)] = false;
  }
  if (l->trees)
    return;
  bf_arena scratch = {};
  bf_graph own;
  arena->failed |= bf_traffic_graph(&l->traffic, q, &scratch, &own) != BF_OK;
  for (int32_t v = 0; v < graph->node_count && !arena->failed; v++)
    for (int32_t i = own.first[v]; i < own.first[v + 1]; i++)
      barred[bf_arc_from(graph, own.neighbours[i].edge, v)] = false;
  bf_arena_free(&scratch);
}

static const bool *bar_arcs(const bf_limited *l, int32_t q, bf_arena *arena) {
  const bf_graph *graph = l->traffic.graph;
  double bandwidth = l->traffic.requests[q].bandwidth;
  bool is_confined = l->trees || l->traffic.shortest_only, has_narrow = false;
  for (int32_t e = 0; e < graph->edge_count; e++)
    has_narrow |= bf_overload(graph, 2 * e, bandwidth) > 0;
  bool *barred = is_confined || has_narrow ? BF_NEW(arena, bool, 2 * graph->edge_count) : nullptr;
  if (barred && is_confined)
    allow_routing(l, q, arena, barred);
  for (int32_t arc = 0; barred && arc < 2 * graph->edge_count; arc++)
    barred[arc] |= bf_overload(graph, arc, bandwidth) > 0;
  return barred;
}

/* Some best plan has a simple path for each leg, and no router that neither copies nor regenerates.
 */
static double bound_load(const bf_limited *l) {
  const bf_graph *graph = l->traffic.graph;
  double leg = 0, full = graph->capacities ? 0 : INFINITY, load = 0;
  for (int32_t e = 0; e < graph->edge_count; e++) {
    leg += graph->edges[e].weight;
    if (graph->capacities)
      full += (graph->directed ? 1 : 2) * graph->capacities[e] * graph->edges[e].weight;
  }
  leg = graph->unit_costs ? graph->node_count : fmin(leg, fmin(graph->reach, graph->delay_bound));
  for (int32_t q = 0; q < l->traffic.count; q++) {
    double count = l->traffic.requests[q].destinations.count;
    double legs = count + (bf_has_reach(graph) ? graph->node_count : count);
    load += l->traffic.requests[q].bandwidth * legs * leg;
  }
  return 1.01 * fmin(load, full) + 2 * l->problem.load_unit + 1e-300;
}

static void choose_sites(bf_limited *l, bf_nodes given, bf_arena *arena) {
  const bf_graph *graph = l->traffic.graph;
  bf_site_problem *problem = &l->problem;
  int32_t *nodes = BF_NEW(arena, int32_t, graph->node_count);
  int32_t *site_of = BF_NEW(arena, int32_t, graph->node_count);
  problem->installed = BF_NEW(arena, bool, graph->node_count);
  if (arena->failed)
    return;
  for (int32_t i = 0; i < given.count; i++)
    site_of[given.nodes[i]] = true;
  for (int32_t q = 0; q < l->traffic.count; q++)
    for (int32_t v = 0; v < graph->node_count; v++)
      site_of[v] |= l->nearness[q][v] < INFINITY && v != l->traffic.requests[q].source;
  for (int32_t v = 0; v < graph->node_count; v++) {
    bf_router router = bf_graph_router(graph, v);
    site_of[v] = site_of[v] && router != BF_ROUTER_FORBIDDEN ? problem->site_count++ : BF_NONE;
    if (site_of[v] != BF_NONE) {
      nodes[site_of[v]] = v;
      problem->installed[site_of[v]] = router == BF_ROUTER_INSTALLED;
    }
  }
  problem->nodes = nodes;
  problem->site_of = site_of;
}

void bf_limited_start(const bf_traffic *traffic, const bf_tree *trees, bf_nodes given,
                      bf_meter *meter, bf_arena *arena, bf_limited *l) {
  const bf_graph *graph = traffic->graph;
  *l = (bf_limited){.problem = {.meter = meter,
                                .requests = traffic->requests,
                                .load_unit = bf_load_unit(graph, traffic->requests, traffic->count),
                                .is_complete = true},
                    .traffic = *traffic,
                    .trees = trees};
  l->barred = BF_NEW(arena, const bool *, traffic->count);
  l->nearness = BF_NEW(arena, const double *, traffic->count);
  l->is_open = BF_NEW(arena, bool, graph->node_count);
  l->usage = BF_NEW(arena, double, 2 * graph->edge_count);
  l->arc_prices = BF_NEW(arena, double, 2 * graph->edge_count);
  for (int32_t q = 0; q < traffic->count && !arena->failed; q++) {
    l->barred[q] = bar_arcs(l, q, arena);
    l->nearness[q] =
        bf_least_weights(graph, l->barred[q], traffic->requests[q].source, false, arena);
  }
  l->most_load = bound_load(l);
  choose_sites(l, given, arena);
}

void bf_limited_open(bf_limited *l, const bf_plan *plan) {
  const bf_site_problem *problem = &l->problem;
  int32_t arcs = l->traffic.graph->capacities ? 2 * l->traffic.graph->edge_count : 0;
  for (int32_t site = 0; site < problem->site_count; site++)
    l->is_open[problem->nodes[site]] = problem->installed[site];
  for (int32_t i = 0; i < plan->routers.count; i++)
    l->is_open[plan->routers.nodes[i]] = true;
  memset(l->usage, 0, (size_t)arcs * sizeof *l->usage);
  problem->meter->spent += 20 + problem->site_count + arcs;
}

int32_t bf_most_overloaded(const bf_limited *l) {
  const bf_graph *graph = l->traffic.graph;
  int32_t worst = BF_NONE, arcs = graph->capacities ? 2 * graph->edge_count : 0;
  double most = 0;
  for (int32_t arc = 0; arc < arcs; arc++) {
    double overload = bf_overload(graph, arc, l->usage[arc]);
    worst = overload > most ? arc : worst;
    most = bf_max(most, overload);
  }
  l->problem.meter->spent += 2 * arcs;
  return worst;
}
