/* Whether sites can bring a demand within the reach at all. Drops do not matter here, as each
 * destination can have a circuit of its own. */
#ifndef BF_JOINT_REACH_H
#define BF_JOINT_REACH_H

#include "joint/joint.h"

/* Moves to the front the sites that the source can feed, by way of each other, and counts them. */
int32_t bf_sort_out_fed(const bf_joint *joint, int32_t demand, bf_nodes sites);

/* Whether the sites can serve every destination. It reorders them. */
bool bf_meets_reach(const bf_joint *joint, int32_t demand, bf_nodes sites);

/* Where joint->open does not meet the reach: adds to each site's score the share of the unserved
 * destinations that opening it would serve. */
void bf_score_repairs(const bf_joint *joint, int32_t demand, double *scores);

#endif
