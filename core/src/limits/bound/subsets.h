/* Finishing a subproblem of free routes under limits, by joining subtrees. */
#ifndef BF_LIMITS_BOUND_SUBSETS_H
#define BF_LIMITS_BOUND_SUBSETS_H

#include "limits/bound/relaxation.h"

/* As the `finish` of bf_site_methods: at any subproblem of a lone demand, and else where all sites
 * are decided, since each demand is then on its own. */
bf_status bf_finish_limited(bf_subproblem *subproblem, double steps);

#endif
