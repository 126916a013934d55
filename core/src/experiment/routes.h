/* The very trees of bf_route_tree, several times faster under the hop metric: an experiment
 * builds them by the hundred thousand. Breadth-first search stands in for Dijkstra's heap, and
 * Borůvka's rounds for sorting the edges. */
#ifndef BF_EXPERIMENT_ROUTES_H
#define BF_EXPERIMENT_ROUTES_H

#include "graph/tree.h"

/* Every edge of the graph must cost 1. The arena also takes the scratch. */
bf_status bf_route_hops(const bf_graph *graph, const bf_request *request, bf_routing routing,
                        bf_arena *arena, bf_tree *tree);

#endif
