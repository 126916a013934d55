#ifndef BF_JOINT_FLOW_START_H
#define BF_JOINT_FLOW_START_H

#include "joint/flow/multipliers.h"

/* Sets the scale, prices, strides and extras from what each destination pays in a good route. Check
 * the arena. */
void bf_start_multipliers(const bf_joint *joint, const bf_route *route, bf_arena *arena,
                          bf_multipliers *multipliers);

#endif
