/* A Lagrangian lower bound. Each demand opens its own taps, at a price for each; the network is
 * paid back the prices of the `budget` dearest candidates. Any prices give a bound, and the best
 * ones give that of the linear program. */
#ifndef BF_PLACEMENT_SHARED_RELAXATION_H
#define BF_PLACEMENT_SHARED_RELAXATION_H

#include "placement/shared/taps.h"
#include "support/heap.h"

typedef enum bf_decision { BF_UNDECIDED, BF_OPENED, BF_CLOSED } bf_decision;

typedef struct bf_relaxation {
  const bf_taps *taps;
  double steps;   /* Of one solve. */
  double *prices; /* For each tap. */
  double *direction;
  /* A tap's row has an entry for each router that could feed it: by level, the source first. */
  int32_t *row_start;
  double *distances, *below;
  int32_t *fed_from; /* The entry that holds for a tap's children. */
  bool *taken;
  /* As of the last solve: */
  double *worth;    /* For each undecided candidate, the sum of its taps' prices. */
  bf_heap dearest;  /* The undecided candidates that are paid back. */
  double runner_up; /* The worth of the dearest that is not. */
} bf_relaxation;

/* Leaves `prices` NULL where the trees are too deep for the rows to be kept. */
bf_status bf_relaxation_new(const bf_taps *taps, bf_arena *arena, bf_relaxation *relaxation);

/* Starts from what each tap saved in the taps' last evaluation. */
void bf_relaxation_restart(bf_relaxation *relaxation);

/* The bound for placements that follow the decisions and open `left` more candidates. */
double bf_relaxation_solve(bf_relaxation *relaxation, const bf_decision *decisions, int32_t left);

/* Moves the prices by a subgradient step that aims to raise the bound by `rise`. */
void bf_relaxation_step(bf_relaxation *relaxation, const bf_decision *decisions, double rise);

#endif
