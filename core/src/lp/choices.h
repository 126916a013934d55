/* What an integer program chooses among. For each demand, the stream may stop at a router or at a
 * destination's receiver, and a leg takes it from one stop to the next along a cheapest path that
 * the routing allows. With drops, a receiver may pass it on, so a circuit is a chain of legs.
 * Capacities also need the arcs that the legs cross. */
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
  int32_t above; /* With stops_at_routers: the last leg from there to a router on its way. */
  double cost;
  double length;  /* In weight; 0 where there is no reach and no delay bound. */
  bool is_detour; /* A cheaper leg joins the same stops, but is longer. */
} bf_lp_leg;

/* A node, and one direction of a link, that a demand may use. */
typedef struct bf_lp_vertex {
  int32_t node;
  int32_t stops[2];            /* The source or router, and the receiver; or BF_NONE. */
  int32_t first_in, first_out; /* Arcs, or BF_NONE. */
} bf_lp_vertex;

typedef struct bf_lp_arc {
  int32_t demand, edge;
  int32_t from, to;          /* Vertices. */
  int32_t next_in, next_out; /* The next arc to the same vertex, and from the same vertex. */
  int32_t next_demand;       /* The same arc of an earlier demand, or BF_NONE. */
  bool is_last_demand;
} bf_lp_arc;

typedef struct bf_lp_choices {
  bool on_trees;
  bool has_drops;       /* A receiver may pass the stream on. On trees none needs to. */
  bool carries_lengths; /* The legs of one circuit share the reach. */
  bool adds_delays;     /* The legs of one way share the delay bound. On trees a way is fixed. */
  /* On trees with no fan-out: no leg passes a router that its start feeds, and that could start it.
   */
  bool stops_at_routers;
  /* With free routes and capacities: a leg may take any path, and its length is only the least. */
  bool picks_paths;
  int32_t stop_count, leg_count;
  bf_lp_stop *stops;   /* A demand's are consecutive, its source first. */
  int32_t *first_stop; /* For each demand, and one more. */
  bf_lp_leg *legs;
  /* Only with capacities: */
  int32_t vertex_count, arc_count;
  bf_lp_vertex *vertices;
  bf_lp_arc *arcs;
  int32_t *first_vertex, *first_arc; /* As first_stop. */
} bf_lp_choices;

/* Builds the job's trees, if its routing has them, and lists the choices in its arena. Gives
 * BF_LIMIT_EXCEEDED as soon as it is clear that the program is too large. */
bf_status bf_lp_list_choices(bf_job *job, bf_lp_choices *choices);

#endif
