/* The load of given routers, straight from its definition. */
#ifndef BF_PLACEMENT_EVALUATE_H
#define BF_PLACEMENT_EVALUATE_H

#include "graph/tree.h"

/* What happens at one vertex. */
typedef struct bf_flow {
  bool diffuses;
  int32_t feeder;  /* The nearest vertex above that diffuses. */
  double feed;     /* The cost from there. */
  int32_t onwards; /* Circuits to this vertex's own receiver and to its children. */
} bf_flow;

/* On the arc above the vertex. */
static inline int32_t bf_flow_circuits(bf_flow flow) {
  return flow.diffuses ? 1 : flow.onwards;
}

/* What a router at the vertex saves, or would save. */
static inline double bf_flow_gain(bf_flow flow) {
  return (flow.onwards - 1) * flow.feed;
}

/* `placed` says for each node of the graph whether it has a new router. Fills one flow for each
 * vertex and returns the load. O(n). */
double bf_evaluate(const bf_tree *tree, const bool *placed, bf_flow *flows);

/* Every demand with its tree. */
typedef struct bf_forest {
  const bf_graph *graph;
  int32_t count;
  const bf_request *requests;
  const bf_tree *trees;
} bf_forest;

/* Scratch for any of its trees. */
bf_flow *bf_forest_flows(const bf_forest *forest, bf_arena *arena);

/* The load over all demands. gains[node] becomes what a router there saves, or would save. */
double bf_evaluate_forest(const bf_forest *forest, const bool *placed, bf_flow *flows,
                          double *gains);

#endif
