/* The flow formulation, with flow conservation relaxed. Feeding a site v from u is worth
 * Σ max(0, w(v, t) − w(u, t)) − cost(u, v), and a site is worth its best feeder. The best
 * multipliers give the bound of the linear program.
 *
 * A drop is a row that is always fed, and takes a toll from each row that it feeds. No plan pays a
 * toll twice, so their sum comes off the bound. Lengths are not added up across drops. */
#ifndef BF_JOINT_FLOW_RELAXATION_H
#define BF_JOINT_FLOW_RELAXATION_H

#include "joint/joint.h"

/* As the `relax` of bf_site_methods. null where it would be too large. */
bf_relaxation *bf_flow_relaxation_new(bf_site_search *search, bool with_drops, bf_arena *arena);

#endif
