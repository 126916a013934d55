/* Local search for a small hitting set, after Gao, Yao, Weise and Li's row weighting: swap one site
 * at a time, and let the cuts that stay missed grow heavier. Whenever the pool's cuts are all hit,
 * the separator either accepts the set or adds more. */
#ifndef BF_FEWEST_WEIGHTING_H
#define BF_FEWEST_WEIGHTING_H

#include "fewest/cuts.h"
#include "support/random.h"

typedef struct bf_weighting {
  bf_separator *separator;
  bf_cuts *pool;
  bf_nodes open; /* Sites. */
  bool *is_open;
  /* For each site: the weight that opening it would newly hit, or closing it would leave missed. */
  int64_t *scores;
  int64_t *changed_at, clock;
  struct bf_cut_state *states;
  int32_t known; /* The cuts of the pool that have a state. */
  bf_nodes missed;
} bf_weighting;

/* Check the arena. */
bf_weighting bf_weighting_new(bf_separator *separator, bf_cuts *pool, bf_arena *arena);

/* Replaces the routers, which meet the reach, by the fewest that it finds in the meter's round. It
 * stops at `enough`. */
void bf_shrink_by_weighting(bf_weighting *weighting, bf_random *random, int32_t enough,
                            bf_nodes *routers);

#endif
