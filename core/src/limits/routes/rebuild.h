/* Ruin and recreate on the network itself: cut the circuits around a node, and attach each loose
 * part again by its cheapest path. */
#ifndef BF_LIMITS_ROUTES_REBUILD_H
#define BF_LIMITS_ROUTES_REBUILD_H

#include "limits/routes/attach.h"

typedef struct bf_rebuilder {
  bf_visits visits;
  bf_attacher attacher;
  bf_random random;
  double link_cost; /* A typical one. */
  /* Scratch, for each node. */
  bf_nodes around;
  bool *is_around;
} bf_rebuilder;

/* What one move starts from. Each may be BF_NONE: a random node, no arc and no router. */
typedef struct bf_move {
  int32_t centre;
  int32_t arc;    /* Some circuit leaves it. */
  int32_t router; /* A node that is tried as one. */
} bf_move;

#define BF_ANY_MOVE ((bf_move){BF_NONE, BF_NONE, BF_NONE})

/* Check the arena. */
bf_rebuilder bf_rebuilder_new(bf_limited *limited, bf_arena *arena);

/* Gives every orphan of the visits a place, and returns whether it could. */
bool bf_mend_visits(bf_rebuilder *r);

/* On whole visits that are saved: makes a move, and keeps and saves it if it raises their value by
 * less than `tolerance`. Returns the change, or INFINITY where it is taken back. */
double bf_try_move(bf_rebuilder *r, bf_move move, double tolerance);

#endif
