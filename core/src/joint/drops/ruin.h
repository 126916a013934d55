/* Ruin and recreate, after Christiaens and Vanden Berghe's string removals: take out some stops
 * near one another, routers among them, and put each back in its cheapest place. */
#ifndef BF_JOINT_DROPS_RUIN_H
#define BF_JOINT_DROPS_RUIN_H

#include "joint/drops/draft.h"
#include "support/heap.h"

typedef struct bf_ruiner {
  bf_joint *joint;
  bf_draft draft;
  bf_random random;
  int32_t budget;   /* Of new routers, at any sites; BF_NONE to keep to the open ones. */
  bf_nodes missing; /* The drops that are to be put back. */
  int32_t *orphans;
  bf_ranked *nearby;
} bf_ruiner;

/* Check the arena. */
bf_ruiner bf_ruiner_new(bf_joint *joint, bf_arena *arena);

/* As the `improve` of bf_circuit_model. */
void bf_mend_and_improve(bf_ruiner *ruiner, int32_t demand, bf_route *route, int32_t added);

/* Simulated annealing for about this many steps. The route never gets worse. */
void bf_anneal_route(bf_ruiner *ruiner, int32_t demand, bf_route *route, int32_t budget,
                     double steps);

#endif
