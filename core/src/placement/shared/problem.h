/* Fixed trees as a problem for the site search. Its sites are the candidates of the taps, and its
 * plans need no routes. */
#ifndef BF_PLACEMENT_SHARED_PROBLEM_H
#define BF_PLACEMENT_SHARED_PROBLEM_H

#include "placement/shared/taps.h"
#include "sites/problem.h"

typedef struct bf_sharing {
  bf_site_problem problem;
  bf_taps taps;
  bool *open; /* As of the last evaluation of the taps. */
} bf_sharing;

/* `regenerates` is as for bf_taps_build. */
bf_status bf_sharing_start(const bf_forest *forest, bool regenerates, bf_meter *meter,
                           bf_arena *arena, bf_sharing *sharing);

/* Evaluates the taps with these routers. INFINITY where they break the reach. */
double bf_sharing_evaluate(bf_sharing *sharing, bf_nodes routers);

#endif
