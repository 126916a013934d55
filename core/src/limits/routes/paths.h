/* Between a route that goes link by link and the circuits of a result. */
#ifndef BF_LIMITS_ROUTES_PATHS_H
#define BF_LIMITS_ROUTES_PATHS_H

#include "plan/plan.h"

/* Makes the route a hint that follows the circuits, as far as this many stops go. */
bf_status bf_route_of_circuits(const bf_graph *graph, const bf_request *request,
                               const bf_demand_result *circuits, int32_t room, bf_route *route);

/* Fills the load, routers, arcs and circuits of a demand's result. */
bf_status bf_circuits_of_route(const bf_graph *graph, const bf_request *request,
                               const bf_route *route, bf_arena *arena, bf_demand_result *out);

#endif
