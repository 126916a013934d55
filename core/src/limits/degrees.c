#include "limits/degrees.h"

#include "support/order.h"

/* The circuits of one demand that can leave a node. */
static double count_exits(const bf_limited *l, int32_t q, int32_t node) {
  const bf_graph *graph = l->traffic.graph;
  double exits = 0;
  for (int32_t i = graph->first[node]; i < graph->first[node + 1]; i++) {
    int32_t edge = graph->neighbours[i].edge;
    if (!l->barred[q] || !l->barred[q][bf_arc_from(graph, edge, node)])
      exits += floor(graph->capacities[edge] / l->traffic.requests[q].bandwidth * (1 + 1e-9));
  }
  return exits;
}

/* Without drops each destination ends a circuit, and a router adds fewer than can leave it. */
static int32_t count_routers(const bf_limited *l, int32_t q, bool *is_wanted, bf_ranked *gains) {
  const bf_request *request = &l->traffic.requests[q];
  double missing = request->destinations.count - count_exits(l, q, request->source);
  int32_t count = 0, needed = 0;
  for (int32_t t = 0; t < request->destinations.count; t++)
    is_wanted[request->destinations.nodes[t]] = true;
  for (int32_t site = 0; site < l->problem.site_count && missing > 0; site++) {
    int32_t node = l->problem.nodes[site];
    double gain = fmin(count_exits(l, q, node), l->traffic.graph->fan_out) + is_wanted[node] - 1;
    if (gain > 0 && l->problem.installed[site])
      missing -= gain;
    else if (gain > 0)
      gains[count++] = (bf_ranked){-gain, site};
  }
  for (int32_t t = 0; t < request->destinations.count; t++)
    is_wanted[request->destinations.nodes[t]] = false;
  bf_sort_ranked(gains, count);
  while (missing > 0 && needed < count)
    missing += gains[needed++].key;
  return missing > 0 ? BF_NO_BUDGET : needed;
}

/* Every stream must leave its source, and enter each destination. */
static bool has_room_at_terminals(const bf_limited *l, double *out, double *in) {
  const bf_graph *graph = l->traffic.graph;
  for (int32_t arc = 0; arc < 2 * graph->edge_count; arc += 1 + graph->directed) {
    out[bf_arc_tail(graph, arc)] += graph->capacities[arc / 2] * (1 + 1e-9);
    in[bf_arc_head(graph, arc)] += graph->capacities[arc / 2] * (1 + 1e-9);
  }
  bool has_room = true;
  for (const bf_request *r = l->traffic.requests; r < l->traffic.requests + l->traffic.count; r++) {
    out[r->source] -= r->destinations.count > 0 ? r->bandwidth : 0;
    has_room &= out[r->source] >= 0;
    for (int32_t t = 0; t < r->destinations.count; t++) {
      in[r->destinations.nodes[t]] -= r->bandwidth;
      has_room &= in[r->destinations.nodes[t]] >= 0;
    }
  }
  return has_room;
}

bf_status bf_bound_by_degrees(const bf_limited *l, int32_t *bound) {
  const bf_graph *graph = l->traffic.graph;
  if (!graph->capacities)
    return BF_OK;
  bf_arena scratch = {};
  bool *is_wanted = BF_NEW(&scratch, bool, graph->node_count);
  bf_ranked *gains = BF_NEW(&scratch, bf_ranked, graph->node_count);
  double *room = BF_NEW(&scratch, double, 2 * graph->node_count);
  if (!scratch.failed && !has_room_at_terminals(l, room, room + graph->node_count))
    *bound = BF_NO_BUDGET;
  for (int32_t q = 0; q < l->traffic.count && !scratch.failed && !graph->drop_and_continue; q++) {
    int32_t needed =
        l->traffic.requests[q].bandwidth > 0 ? count_routers(l, q, is_wanted, gains) : 0;
    *bound = BF_MAX(*bound, needed);
  }
  return bf_arena_close(&scratch, BF_OK);
}
