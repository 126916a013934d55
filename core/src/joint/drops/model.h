/* Drop-and-continue: a circuit serves the destinations that it passes. A route is then a tree of
 * vehicle tours, each no longer than the reach. */
#ifndef BF_JOINT_DROPS_MODEL_H
#define BF_JOINT_DROPS_MODEL_H

#include "joint/joint.h"

extern const bf_circuit_model bf_drop_model;

#endif
