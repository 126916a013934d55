#ifndef BF_PLAN_LAYOUT_H
#define BF_PLAN_LAYOUT_H

#include "plan/plan.h"

/* Lays a request's route through the network, and fills the load, routers, arcs and circuits of its
 * result. The load is never above the route's. Each leg takes a search as far as its own cost. */
bf_status bf_lay_route(const bf_traffic *traffic, int32_t request, const bf_route *route,
                       bf_arena *arena, bf_demand_result *out);

#endif
