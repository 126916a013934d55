#ifndef BF_JOINT_CIRCUITS_H
#define BF_JOINT_CIRCUITS_H

#include "graph/request.h"

/* Lays one demand's circuits through the network, given the routers that it may use: a minimum
 * spanning tree of them and the source, and each destination on the nearest. Routers that would
 * copy nothing are left out. Fills the load, routers, arcs and circuits. O(m log n).
 *
 * Adds to merged[node], times the bandwidth, what each router saves over its feeder's sending
 * separate circuits the same way. */
bf_status bf_lay_circuits(const bf_graph *graph, const bf_request *request, bf_nodes routers,
                          bf_arena *arena, bf_demand_result *out, double *merged);

#endif
