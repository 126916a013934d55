#ifndef BEAMFORK_SOLVE_H
#define BEAMFORK_SOLVE_H

#include "beamfork/problem.h"

typedef struct bf_nodes {
  int32_t count;
  int32_t *nodes;
} bf_nodes;

typedef struct bf_arc {
  int32_t from, to;
  int32_t circuits;
} bf_arc;

typedef struct bf_circuit {
  int32_t from, to;
  double length;
  bf_nodes path;  /* Both ends included. Empty under a tree routing, where the arcs give it. */
  bf_nodes drops; /* The destinations that it serves in passing, in order. */
} bf_circuit;

/* Over all demands, whatever their bandwidth. */
typedef struct bf_link_use {
  int32_t from, to;
  int32_t circuits; /* In both directions together; 0 where no link is used. */
  int32_t reverse;  /* Those of them that run from `to` to `from`: at most half. */
} bf_link_use;

typedef struct bf_link_load {
  int32_t from, to;
  double bandwidth; /* Of all circuits, in both directions together. */
  double reverse;   /* The part that runs from `to` to `from`: at most half. */
} bf_link_load;

/* One circuit, or the circuits that lead from a source to a destination. */
typedef struct bf_stretch {
  int32_t demand, from, to;
  double length; /* Under the metric. */
  double weight;
} bf_stretch;

typedef struct bf_demand_result {
  double load; /* Not multiplied by the bandwidth. */
  double unicast_load;
  bf_nodes diffusing; /* The routers that this demand uses, installed ones included. */
  bf_nodes unreachable;
  int32_t arc_count;
  bf_arc *arcs; /* Under a tree routing, parents come first. */
  int32_t circuit_count;
  bf_circuit *circuits;
  double tree_cost;        /* Under a tree routing: each arc counted once. */
  double tree_lower_bound; /* Under BF_ROUTING_STEINER: no tree costs less. */
  bool tree_optimal;       /* Under BF_ROUTING_STEINER: the tree is proved cheapest. */
  double baseline_load;
} bf_demand_result;

/* The circuits of one demand that start at a router. */
typedef struct bf_fan_out {
  int32_t demand, node, circuits;
} bf_fan_out;

/* A load is INFINITY where no plan was found within the limits, and a bound where none exists. */
typedef struct bf_result {
  double load;         /* The sum over demands of bandwidth × load. */
  double unicast_load; /* The same with a circuit for each destination, whatever the reach. */
  double lower_bound;
  bool optimal; /* Proved. Under a tree routing, for these trees. */
  bool cancelled;
  bf_nodes diffusing; /* The new routers, in node order: the fewest that reach the load. */
  double *savings;    /* For each of them, how much the load rises without it. */
  int32_t curve_count;
  double *curve; /* The load for each budget 0..k. */
  double greedy_load;
  bf_nodes greedy; /* With options.greedy: the routers in the order chosen. */
  int32_t demand_count;
  bf_demand_result *demands;
  int32_t warning_count;
  char **warnings;
  double baseline_load; /* Unicast on shortest paths: the same under every routing. */
  double *curve_bounds; /* A lower bound for each point of the curve; equal to it where proved. */
  bf_nodes *curve_diffusing; /* With options.curve_diffusing: the routers of each point. */
  /* All four are set where there is any circuit. Under a reach or a delay bound the longest go by
   * weight. */
  bf_link_use busiest_link;
  bf_stretch longest_circuit, longest_way;
  bf_link_load most_loaded_link;
  bf_mentions *warning_mentions; /* For each warning. */
  bf_fan_out largest_fan_out;    /* Of no circuits where no router starts one. */
} bf_result;

/* Routes the demands and places the routers. On BF_OK the caller frees *result. Gives
 * BF_INFEASIBLE where it has no plan within the reach and the limits.
 *
 * One demand on a tree routing is solved exactly, in O(m log n) for the tree and in practice
 * O(nk) or less for the routers. Several demands, BF_ROUTING_STEINER and the routings that
 * build no trees search for a number of steps set by options.effort, and say what they proved.
 * The same problem gives the same result on every platform. */
BF_API bf_status bf_solve(const bf_problem *problem, bf_result **result, bf_error *error);

/* During an observer's call: the best result so far, which the caller frees. NULL where there is
 * none yet or memory ran out. The search goes on unchanged. */
BF_API bf_result *bf_progress_best(const bf_progress *progress);

/* Accepts NULL. */
BF_API void bf_result_free(bf_result *result);

#endif
