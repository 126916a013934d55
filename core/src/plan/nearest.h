#ifndef BF_PLAN_NEAREST_H
#define BF_PLAN_NEAREST_H

#include "plan/plan.h"

/* A route that needs no table of costs. The installed routers and those `placed`, by node, join
 * from the source in Prim's order, and each destination is fed by the nearest. Its load is INFINITY
 * only where no route with these routers meets the reach. One run of Dijkstra's algorithm is kept
 * up to date, so it is near O(m log n) in practice. */
bf_status bf_route_by_nearest(const bf_traffic *traffic, int32_t request, const bool *placed,
                              bf_arena *arena, bf_route *route);

#endif
