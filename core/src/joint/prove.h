#ifndef BF_JOINT_PROVE_H
#define BF_JOINT_PROVE_H

#include "joint/improve.h"

/* Branch and bound over sets of at most `budget` sites, within the meter's round. What it finds
 * goes to the answer and to improver->best. The atlas must be complete. */
bf_status bf_joint_prove(bf_improver *improver, int32_t budget, bool *proved);

#endif
