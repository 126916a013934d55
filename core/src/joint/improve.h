/* Local search for joint routing: add routers, move them one at a time, kick, and start again. */
#ifndef BF_JOINT_IMPROVE_H
#define BF_JOINT_IMPROVE_H

#include "joint/plan.h"
#include "support/random.h"

typedef struct bf_improver {
  bf_planner *planner;
  bf_random random;
  bf_plan best; /* For the last budget worked on. */
  bf_plan current, saved;
  double *loads_with; /* [chart * sites + site]: the chart's load were it to use that site too. */
  bf_plan measured;   /* The uses for which those hold. */
  double *gains;      /* For each site, over all charts. */
} bf_improver;

/* Check the arena. `best` starts as the first seed's plan with no new router. */
bf_improver bf_improver_new(bf_planner *planner, const bf_seed *seeds, bf_arena *arena);

/* Improves on `best`, and on each seed, within the meter's round. Budgets must not fall. */
void bf_improve(bf_improver *m, const bf_seed *seeds, int32_t seed_count, int32_t budget);

/* Only adds the router that saves most, again and again. They are open in that order. */
const bf_plan *bf_improver_greedy(bf_improver *m, int32_t budget);

#endif
