/* A validated demand: its destinations are distinct, reachable, and not the source. */
#ifndef BF_GRAPH_REQUEST_H
#define BF_GRAPH_REQUEST_H

#include "beamfork/solve.h"
#include "graph/graph.h"

typedef struct bf_request {
  int32_t source;
  bf_nodes destinations;
  double bandwidth;
  bf_nodes unreachable;
} bf_request;

/* Whether any router could lower the load that it brings. */
static inline bool bf_request_can_gain(const bf_request *request) {
  return request->bandwidth > 0 && request->destinations.count > 1;
}

/* One request for each of the problem's demands. */
bf_status bf_requests_build(const bf_problem *problem, const bf_graph *graph, bf_arena *arena,
                            bf_request **requests, bf_warnings *warnings, bf_error *error);

#endif
