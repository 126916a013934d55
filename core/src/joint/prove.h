#ifndef BF_JOINT_PROVE_H
#define BF_JOINT_PROVE_H

#include "joint/improve.h"

/* Branch and bound over sets of at most `budget` sites, within the meter's round. What it finds
 * goes to the answer and to improver->best. The atlas must be complete. */
bf_status bf_joint_prove(bf_improver *improver, int32_t budget, bool *proved);

/* A lower bound for the budget, whose best known load is `load`. The atlas must be complete. */
bf_status bf_joint_bound(const bf_atlas *atlas, int32_t budget, double load, bf_meter *meter,
                         double *bound);

#endif
