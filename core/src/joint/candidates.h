/* Choosing the sites that a table covers. */
#ifndef BF_JOINT_CANDIDATES_H
#define BF_JOINT_CANDIDATES_H

#include "plan/plan.h"

typedef struct bf_candidates {
  bf_nodes sites;   /* In node order. */
  bool fits;        /* The required nodes are not too many. */
  bool is_complete; /* Some optimal plan, for every budget, uses these sites alone. */
} bf_candidates;

/* Takes the nodes that are `required`, then as many useful ones as the effort pays for: first those
 * that are `central`, then the nearest to them. `goes_on` is as for bf_costs_build. */
bf_status bf_choose_candidates(const bf_traffic *traffic, const bool *required, bf_nodes central,
                               bool goes_on, double effort, bf_arena *arena,
                               bf_candidates *candidates);

#endif
