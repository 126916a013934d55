/* The trees of all demands, cut down to what routers can change.
 *
 * A tap is a place on one demand's tree where a new router could merge circuits. A candidate is a
 * node with taps; a router there opens them all. The load is a constant plus, for each tap, its
 * length times the circuits that enter it.
 *
 * Where a reach binds, a tap is any place where a router could regenerate. A closed tap that is fed
 * from too far is a breach, and adds a penalty greater than any load. */
#ifndef BF_PLACEMENT_SHARED_TAPS_H
#define BF_PLACEMENT_SHARED_TAPS_H

#include "placement/evaluate.h"

typedef struct bf_tap {
  int32_t candidate;
  int32_t parent; /* The next tap up; BF_NONE where a source or an installed router comes first. */
  int32_t level;  /* How many taps are above. */
  int32_t direct; /* Circuits that pass it and no tap below. */
  double length;  /* To the parent, times the bandwidth. */
  /* Under a reach: the farthest router that can feed the circuits that pass it, as 1 + the level
   * of its tap or 0 for the router above all taps; and the nearest tap that is too far, or BF_NONE.
   */
  int32_t farthest, beyond;
} bf_tap;

typedef struct bf_taps {
  int32_t count, candidate_count;
  bf_tap *taps;          /* Parents first. */
  int32_t *nodes;        /* Of the candidates, in order. */
  int32_t *candidate_of; /* For each of those nodes. */
  double fixed_load;
  double penalty; /* 0 where no reach binds. */
  /* As of the last evaluation: */
  int32_t *onwards;
  double *feeds;
  int32_t *feeders;  /* As in `farthest`. */
  int32_t *mendable; /* The breaches that opening the tap would mend. */
  double *gains;     /* For each candidate, what its router saves or would save. */
} bf_taps;

/* With `regenerates`, routers wherever they are allowed must meet the reach. */
bf_status bf_taps_build(const bf_forest *forest, bool regenerates, bf_arena *arena, bf_taps *taps);

/* The load with routers at the candidates that are open. O(taps + candidates). */
double bf_taps_evaluate(bf_taps *taps, const bool *open);

#endif
