/* A validated simple graph in compressed rows. */
#ifndef BF_GRAPH_GRAPH_H
#define BF_GRAPH_GRAPH_H

#include "beamfork/problem.h"
#include "support/error.h"

#include <math.h>

constexpr int BF_NONE = -1;

typedef struct bf_neighbour {
  int32_t node, edge;
  double cost;
} bf_neighbour;

typedef struct bf_graph {
  int32_t node_count, edge_count;
  bf_link *edges; /* In input order; the weight is the cost under the metric. */
  int32_t *first; /* Node v's neighbours are first[v] up to first[v + 1], in edge order. */
  bf_neighbour *neighbours;
  int32_t *component; /* The lowest node that each node is connected to. */
  bool whole_costs;   /* Every cost is an integer, so bounds may be rounded up. */
  bool unit_costs;    /* Every cost is 1, so shortest paths need no heap. */
  const bf_router *routers;
  const char *const *labels;
  double *weights; /* Of each edge, whatever the metric. */
  /* Where it is directed, the rows list the arcs out, and components ignore directions. */
  bool directed;
  const struct bf_graph *reversed; /* Where it is directed: the same with every arc turned. */
  bool drop_and_continue;
  double reach, delay_bound; /* INFINITY where there is no limit. */
  int32_t fan_out;           /* BF_NO_BUDGET where there is no limit. */
  double *capacities;        /* Of each edge, or null. */
} bf_graph;

/* Drops self-loops and all but the cheapest of parallel links. O(n + m). */
bf_status bf_graph_build_for(const bf_network *network, bf_metric metric, bf_model model,
                             bf_arena *arena, bf_graph *graph, bf_warnings *warnings,
                             bf_error *error);

/* The same under the paper's model. */
static inline bf_status bf_graph_build(const bf_network *network, bf_metric metric, bf_arena *arena,
                                       bf_graph *graph, bf_warnings *warnings, bf_error *error) {
  return bf_graph_build_for(network, metric, (bf_model){}, arena, graph, warnings, error);
}

static inline bool bf_has_reach(const bf_graph *graph) {
  return graph->reach < INFINITY;
}

/* Rounding must not put 0.1 + 0.2 beyond a reach of 0.3. */
static inline double bf_reach_limit(const bf_graph *graph) {
  return graph->reach * (1 + 1e-12);
}

static inline bool bf_within_reach(const bf_graph *graph, double weight) {
  return weight <= bf_reach_limit(graph);
}

static inline double bf_delay_limit(const bf_graph *graph) {
  return graph->delay_bound * (1 + 1e-12);
}

static inline bool bf_within_delay(const bf_graph *graph, double weight) {
  return weight <= bf_delay_limit(graph);
}

/* Whether it has a fan-out, a delay bound or capacities. */
static inline bool bf_has_limits(const bf_graph *graph) {
  return graph->fan_out < BF_NO_BUDGET || graph->delay_bound < INFINITY || graph->capacities;
}

/* Whether a cheaper path can be the longer one, and that matters: in hops, under a reach. */
static inline bool bf_cost_differs_from_length(const bf_graph *graph) {
  return bf_has_reach(graph) && graph->unit_costs;
}

/* The same graph for paths that are shortest in weight, whatever the metric. Check the arena. */
bf_graph bf_graph_by_length(const bf_graph *graph, bf_arena *arena);

/* Whether it is simple, its costs are as its flags say, and its rows list just its edges, in order.
 * For assertions: O(n + m), and a search of each row for repeats where it is short. */
bool bf_graph_is_valid(const bf_graph *graph);

/* Sets `first` and `neighbours` from `edges`. */
void bf_graph_fill_rows(bf_graph *graph);

/* The edge between two nodes, or BF_NONE. O(degree of `from`). */
int32_t bf_graph_edge(const bf_graph *graph, int32_t from, int32_t to);

/* The same in a whole network, by the end that has fewer links. */
int32_t bf_graph_link(const bf_graph *graph, int32_t from, int32_t to);

/* Lists its nodes in `members`, which has room for all nodes, and returns their number. */
int32_t bf_graph_largest_component(const bf_graph *graph, int32_t *members);

/* A node's quoted label, for messages. */
bf_text bf_graph_label(const bf_graph *graph, int32_t node);

static inline bool bf_graph_has(const bf_graph *graph, int32_t node) {
  return node >= 0 && node < graph->node_count;
}

/* Fails, for a node that the graph does not have. */
bf_status bf_graph_refuse_node(const bf_graph *graph, int32_t node, const char *path,
                               bf_error *error);

static inline int32_t bf_graph_across(const bf_graph *graph, int32_t edge, int32_t node) {
  return graph->edges[edge].a ^ graph->edges[edge].b ^ node;
}

/* An edge is two arcs: the one from its a, and then the one from its b. */
static inline int32_t bf_arc_from(const bf_graph *graph, int32_t edge, int32_t from) {
  return 2 * edge + (from != graph->edges[edge].a);
}

static inline int32_t bf_arc_tail(const bf_graph *graph, int32_t arc) {
  return arc % 2 ? graph->edges[arc / 2].b : graph->edges[arc / 2].a;
}

static inline int32_t bf_arc_head(const bf_graph *graph, int32_t arc) {
  return bf_arc_tail(graph, arc ^ 1);
}

/* The graph whose rows list the arcs into each node. */
static inline const bf_graph *bf_graph_inwards(const bf_graph *graph) {
  return graph->directed ? graph->reversed : graph;
}

static inline int32_t bf_degree(const bf_graph *graph, int32_t node) {
  return graph->first[node + 1] - graph->first[node];
}

static inline bf_router bf_graph_router(const bf_graph *graph, int32_t node) {
  return graph->routers ? graph->routers[node] : BF_ROUTER_ALLOWED;
}

#endif
