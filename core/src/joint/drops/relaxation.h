/* The flow relaxation over whole circuits, each with its drops and within the reach. A site is
 * worth the best circuit that ends there. At most one circuit ends at each destination, so what the
 * best of those is worth, its excess, comes off the bound.
 *
 * The ascent works on pools of the circuits found so far, which give only an estimate. Pricing adds
 * to the pools, and where it is exact, it gives a bound. */
#ifndef BF_JOINT_DROPS_RELAXATION_H
#define BF_JOINT_DROPS_RELAXATION_H

#include "joint/drops/pool.h"

typedef struct bf_circuit_relaxation {
  bf_priced_flows flows;
  bf_arena *arena;
  bf_pricer pricer;
  bf_graph *graphs; /* For each demand. */
  bf_pool *pools;   /* For each demand and end, as bf_circuit_taker numbers them. */
  int32_t end_count;
  double priced_at, pricing_steps; /* When pricing last ended, and what a quick one takes. */
  /* Scratch, for each end. */
  int32_t *stop_of;
  bf_stop *stops;
} bf_circuit_relaxation;

/* Whether its memory would fit. */
bool bf_circuits_fit(const bf_joint *joint);

/* As the `relax` of bf_site_methods. */
bf_relaxation *bf_circuit_relaxation_new(bf_site_search *search, bf_arena *arena);

/* null for a relaxation of another kind. */
bf_circuit_relaxation *bf_as_circuit_relaxation(bf_relaxation *base);

/* Of the first demand, as of the last evaluation. */
double bf_circuit_excess(const bf_circuit_relaxation *relaxation, int32_t destination);

#endif
