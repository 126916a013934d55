#include "routing/steiner/steiner.h"

bf_status bf_route_steiner(const bf_graph *graph, const bf_request *request,
                           const bf_search *search, bf_steiner *best) {
  (void)graph;
  (void)request;
  (void)search;
  (void)best;
  return BF_OK;
}
