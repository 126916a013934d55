/* The best that joint routing has found: a load for each budget, and for the least of them the
 * routers that each demand uses. */
#ifndef BF_JOINT_ANSWER_H
#define BF_JOINT_ANSWER_H

#include "placement/evaluate.h"
#include "placement/placement.h"

typedef struct bf_answer {
  int32_t budget, demand_count;
  bf_placements curve; /* With no `routers`. */
  bf_nodes *uses;      /* For each demand: nodes, installed ones included. */
  bf_arena use_store;
  bool failed; /* Memory ran out. */
} bf_answer;

/* Check the arena. The caller frees `use_store` too. */
bf_answer bf_answer_new(int32_t budget, int32_t demand_count, bf_arena *arena);

/* Notes a load that `count` new routers reach. Where it is the best yet, or as good with fewer
 * routers, this empties every demand's uses and returns true: the caller then sets them. */
bool bf_answer_offer(bf_answer *answer, int32_t count, double load);

/* Room for a demand's uses, which the caller counts up; NULL if memory ran out. */
bf_nodes *bf_answer_uses(bf_answer *answer, int32_t demand, int32_t most);

#define BF_MOST_SEEDS 5

/* A tree routing with its placements. Joint routing starts from these, and never does worse. */
typedef struct bf_seed {
  bf_forest forest;
  bf_placements placements;
} bf_seed;

void bf_answer_offer_seed(bf_answer *answer, const bf_seed *seed, bool *none_placed);

#endif
