/* Multi-start local search under perturbed costs. A pool of good trees is kept, and a few of them
 * at a time are recombined: the small instance that their nodes make is solved in its turn. */
#ifndef BF_ROUTING_STEINER_EVOLVE_H
#define BF_ROUTING_STEINER_EVOLVE_H

#include "routing/steiner/local_search.h"

enum { BF_POOL_SIZE = 10 };

typedef struct bf_elite {
  bool *in;
  double cost;
} bf_elite;

/* It points into itself, so it is never copied. */
typedef struct bf_evolution {
  bf_local_search local;
  bf_incumbent *best;
  double *lower;               /* On any cheaper tree. It may rise. */
  bf_elite pool[BF_POOL_SIZE]; /* The cheapest first. */
  int32_t pool_count;
  double *noise;
  bool anneals_well; /* Annealing has once done about as well as the pool's best. */
} bf_evolution;

/* Check the arena. */
void bf_evolution_start(bf_evolution *evolution, const bf_instance *instance, bf_incumbent *best,
                        double *lower, bf_work *work, bf_arena *arena);

/* Carries on until the steps reach `limit`, or the best tree meets the bound. */
bf_status bf_evolve(bf_evolution *evolution, int64_t limit);

/* The same with annealed trees. It does nothing while the pool is empty. */
bf_status bf_evolve_by_annealing(bf_evolution *evolution, int64_t limit);

#endif
