/* What an integer program chooses among. For each demand, the stream may stop at a router or at a
 * destination's receiver, and a leg takes it from one stop to the next along a cheapest path that
 * the routing allows. With drops, a receiver may pass it on, so a circuit is a chain of legs. */
#ifndef BF_LP_CHOICES_H
#define BF_LP_CHOICES_H

#include "solve/job.h"

typedef enum bf_lp_role { BF_LP_SOURCE, BF_LP_ROUTER, BF_LP_RECEIVER } bf_lp_role;

typedef struct bf_lp_stop {
  int32_t demand, node;
  bf_lp_role role;
  int32_t first_in, first_out; /* Legs, or BF_NONE. */
} bf_lp_stop;

typedef struct bf_lp_leg {
  int32_t from, to;          /* Stops. */
  int32_t next_in, next_out; /* The next leg to the same stop, and from the same stop. */
  int32_t above; /* On trees: the last leg from the same stop to a router on its way, or BF_NONE. */
  double cost;
  double length;  /* In weight; 0 where there is no reach. */
  bool is_detour; /* A cheaper leg joins the same stops, but uses more of the reach. */
} bf_lp_leg;

typedef struct bf_lp_choices {
  bool on_trees;
  bool has_drops;       /* A receiver may pass the stream on. On trees none needs to. */
  bool carries_lengths; /* The legs of one circuit share the reach. */
  int32_t stop_count, leg_count;
  bf_lp_stop *stops;   /* A demand's are consecutive, its source first. */
  int32_t *first_stop; /* For each demand, and one more. */
  bf_lp_leg *legs;
} bf_lp_choices;

/* Builds the job's trees, if its routing has them, and lists the choices in its arena. Gives
 * BF_LIMIT_EXCEEDED as soon as it is clear that the program is too large. */
bf_status bf_lp_list_choices(bf_job *job, bf_lp_choices *choices);

#endif
