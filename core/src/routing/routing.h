/* Tree builders. Each marks its edges in `chosen`, which has one entry an edge and starts all
 * false; bf_tree_build then makes the tree. */
#ifndef BF_ROUTING_ROUTING_H
#define BF_ROUTING_ROUTING_H

#include "graph/tree.h"

/* The union of shortest paths from the source. O(m log n). */
bf_status bf_route_shortest_paths(const bf_graph *graph, const bf_request *request, bool *chosen);

/* Joins the destination nearest to the tree, again and again. One Dijkstra run is kept up to
 * date, so it is near O(m log n) in practice, though O(rm log n) at worst. */
bf_status bf_route_takahashi_matsuyama(const bf_graph *graph, const bf_request *request,
                                       bool *chosen);

/* A minimum spanning tree of the terminals under shortest-path distances. O(m log n). */
bf_status bf_route_distance_network(const bf_graph *graph, const bf_request *request, bool *chosen);

/* The tree of one of the three routings above. */
bf_status bf_route_tree(const bf_graph *graph, const bf_request *request, bf_routing routing,
                        bf_arena *arena, bf_tree *tree);

/* Validates the tree of the problem's demand `index`. With options.skip_unreachable, an arc with
 * no link counts as cut, and the destinations beyond it move to request->unreachable. */
bf_status bf_route_given(const bf_problem *problem, int32_t index, const bf_graph *graph,
                         bf_request *request, bf_arena *arena, bf_tree *tree, bf_warnings *warnings,
                         bf_error *error);

#endif
