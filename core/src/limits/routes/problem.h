/* Free routes under limits, as a problem for the site search. Its routes are heuristic, so a load
 * of INFINITY only means that no plan was found; bound/subsets.h makes them exact. */
#ifndef BF_LIMITS_ROUTES_PROBLEM_H
#define BF_LIMITS_ROUTES_PROBLEM_H

#include "limits/limited.h"

/* As bf_limited_start. Check the arena. */
bf_limited *bf_limited_routes_new(const bf_traffic *traffic, bf_nodes given, bf_meter *meter,
                                  bf_arena *arena);

#endif
