#ifndef BF_JOINT_SETTLE_H
#define BF_JOINT_SETTLE_H

#include "joint/joint.h"

/* The `settle` of bf_site_methods. Choosing a demand's best route through the open sites is a joint
 * problem itself, with one demand and every site installed, so the same search solves it. */
bf_status bf_settle_routes(bf_site_problem *problem, bf_plan *plan, double *bound);

#endif
