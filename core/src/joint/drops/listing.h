/* The circuits of a lone demand that could be part of a plan within some gap of the bound. The
 * slack of a circuit is what it falls short of the amount that the bound sets aside for its end. No
 * plan's load is below the bound plus the slacks of its circuits. */
#ifndef BF_JOINT_DROPS_LISTING_H
#define BF_JOINT_DROPS_LISTING_H

#include "joint/drops/relaxation.h"

typedef struct bf_listed_circuit {
  int32_t start;      /* A site, or BF_NONE for the source. */
  int32_t end;        /* A site, or BF_NONE where it ends at a destination. */
  int32_t same_end;   /* The circuit listed before it with that end, or BF_NONE. */
  int32_t first_stop; /* Its drops and its router, from the end back. No feeder is set. */
  int32_t stop_count;
  uint64_t set;
  double cost;
  double charge; /* What the bound sets aside for its end. */
  double slack;
} bf_listed_circuit;

typedef struct bf_listing {
  bf_listed_circuit *circuits;
  int32_t count, capacity;
  bf_stop *stops;
  int32_t stop_count, stop_capacity;
  int32_t *last_with_end; /* For each site, and at BF_NONE for the destinations. */
  double *charges;        /* For each site. */
  /* While it is made. */
  const bf_circuit_relaxation *relaxation;
  double gap;
  bf_arena *arena;
} bf_listing;

/* After an evaluation that gave a bound. All amounts are for a bandwidth of 1. Returns false where
 * the list is not whole; check the arena too. */
bool bf_list_circuits(const bf_subproblem *subproblem, double gap, bf_arena *arena,
                      bf_listing *listing);

#endif
