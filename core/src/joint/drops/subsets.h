/* Closing the gap of a lone demand by dynamic programming over sets of destinations, as Dreyfus and
 * Wagner do for Steiner trees. A subtree is a router with all that it feeds. It grows by a circuit
 * into its root, or by another subtree at the same root. Only those whose slack fits the gap are
 * kept, which leaves few of the 2^r sets. Ties, which defeat branching, cost it nothing. */
#ifndef BF_JOINT_DROPS_SUBSETS_H
#define BF_JOINT_DROPS_SUBSETS_H

#include "joint/joint.h"

/* As the `finish` of bf_site_methods. It tries ever larger gaps, and each that it gets through
 * raises the bound. It needs the relaxation over circuits, and at most 64 destinations. */
bf_status bf_finish_by_subsets(bf_subproblem *subproblem, double steps);

#endif
