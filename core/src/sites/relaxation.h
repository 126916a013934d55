/* A Lagrangian relaxation, as the site search sees it. Any multipliers give each site a worth, and
 *
 *     load ≥ base − the worth of the plan's routers,
 *
 * so the sites that are worth most give a bound for every budget. The search takes any price off a
 * site's worth. A model's own struct begins with a bf_relaxation. */
#ifndef BF_SITES_RELAXATION_H
#define BF_SITES_RELAXATION_H

#include "sites/problem.h"

enum { BF_UNDECIDED, BF_OPENED, BF_CLOSED };
typedef uint8_t bf_decision;

/* A multiplier moves by about `pace` times its typical size in one step. */
typedef struct bf_relaxation_methods {
  /* Sets `base` and `worth`. Unless it `must_bound`, it may settle for an estimate, and then
   * returns false. */
  bool (*evaluate)(bf_relaxation *relaxation, double pace, bool must_bound);
  /* After an evaluation: one step of gradient ascent, with each site opened by a share of 0 to 1.
   */
  void (*ascend)(bf_relaxation *relaxation, const double *openings, double pace);
  /* Optional: the decisions are now another subproblem's. */
  void (*resume)(bf_relaxation *relaxation);
  /* Optional: turns the routes of a plan into hints that follow the relaxation's solution. */
  void (*suggest_routes)(bf_relaxation *relaxation, bf_plan *plan);
} bf_relaxation_methods;

typedef enum bf_tempo {
  BF_TEMPO_BRISK,
  BF_TEMPO_SLOW, /* The multipliers have far to go, so the pace falls slowly. */
  BF_TEMPO_OWN   /* It sizes its own steps, and gains more from branching than from many of them. */
} bf_tempo;

struct bf_relaxation {
  const bf_relaxation_methods *methods;
  const bf_decision *decisions; /* For each site; set by the search. */
  double load_scale;            /* The part of the load that choices can change. */
  double worth_scale;           /* How far a worth moves in a step at a pace of 1. */
  double extra_noise;           /* Steps lower the bound by about pace × load_scale × (1 + this). */
  bf_tempo tempo;
  double base;
  double *worth;   /* For each site that is not closed. */
  double *usage;   /* For each site: how much the relaxation has used it lately, from 0 to 1. */
  bool has_failed; /* It can give no more bounds. */
};

/* Keeps what decays from becoming subnormal, which processors are slow at. */
constexpr double BF_TINY = 1e-30;

/* Moves a running mean of usage towards the latest value. */
static inline void bf_note_usage(double *usage, double latest) {
  *usage += 0.15 * (latest - *usage) + BF_TINY;
}

#endif
