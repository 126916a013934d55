/* The paper's model, in which a circuit runs straight from a router to one router or destination. A
 * route follows from the routers that it uses. Directions and a reach change only the costs. */
#ifndef BF_JOINT_DIRECT_MODEL_H
#define BF_JOINT_DIRECT_MODEL_H

#include "joint/joint.h"

extern const bf_circuit_model bf_direct_model;

#endif
