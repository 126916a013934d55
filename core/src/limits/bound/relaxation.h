/* The flow relaxation under limits: each demand's commodities, and the prices of the arcs. */
#ifndef BF_LIMITS_BOUND_RELAXATION_H
#define BF_LIMITS_BOUND_RELAXATION_H

#include "limits/bound/commodities.h"

typedef struct bf_limited_relaxation {
  bf_relaxation relaxation;
  bf_limited *limited;
  bf_arena *arena;
  bf_commodities *demands; /* Those that bring any load. */
  int32_t count;
  bf_priced_legs *tables;
  int32_t table_count;
  bf_leg_finder finder;
  /* For each arc: the prices at which the tables stand, and the flows since then. */
  double *prices, *speeds, *flows;
  double credit; /* All the capacity at those prices. */
  double ascents, paces, priced_at, pricing_steps;
} bf_limited_relaxation;

/* As the `relax` of bf_site_methods, for a bf_limited. null where it would be too large. */
bf_relaxation *bf_limited_relax(bf_site_search *search, int32_t turn, bf_arena *arena);

#endif
