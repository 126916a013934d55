/* Fixed trees under limits, as a problem for the site search. Its plans need no routes. */
#ifndef BF_LIMITS_TREES_PROBLEM_H
#define BF_LIMITS_TREES_PROBLEM_H

#include "limits/limited.h"

/* As bf_limited_start. Check the arena. */
bf_limited *bf_limited_trees_new(const bf_traffic *traffic, const bf_tree *trees, bf_nodes given,
                                 bf_meter *meter, bf_arena *arena);

/* Fills a demand's result, for the plan that was last routed. Check the arena. */
void bf_limited_trees_describe(const bf_limited *limited, int32_t demand, bf_arena *arena,
                               bf_demand_result *out);

#endif
