#ifndef BF_JOINT_SEARCH_H
#define BF_JOINT_SEARCH_H

#include "joint/plan.h"

/* The steps that the atlas and the search plan to take at effort 1. */
double bf_joint_planned_steps(int32_t demand_count);

/* For each budget in turn: local search from the seeds, then a proof while the steps last. Raises
 * the answer's lower bound, and sets `optimal`. */
bf_status bf_joint_search(bf_planner *planner, const bf_seed *seeds, int32_t seed_count);

#endif
