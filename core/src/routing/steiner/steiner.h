/* The cheapest tree that we can find for a request, and how far from the best it can be. */
#ifndef BF_ROUTING_STEINER_STEINER_H
#define BF_ROUTING_STEINER_STEINER_H

#include "graph/request.h"
#include "support/search.h"

typedef struct bf_steiner {
  bool *chosen; /* One entry an edge. */
  double lower_bound;
  bool optimal;
} bf_steiner;

/* `best` comes in with the Takahashi–Matsuyama tree and a bound of 0. Whenever progress is
 * reported, and on return, it holds the best tree and bound so far. */
bf_status bf_route_steiner(const bf_graph *graph, const bf_request *request,
                           const bf_search *search, bf_steiner *best);

#endif
