/* A tree that heuristics work on. Its set of nodes says all: the tree is their minimum spanning
 * tree, less the branches without a terminal. Costs are the neighbours', distorted or not. */
#ifndef BF_ROUTING_STEINER_SKETCH_H
#define BF_ROUTING_STEINER_SKETCH_H

#include "graph/paths.h"
#include "routing/steiner/bound.h"
#include "routing/steiner/incumbent.h"

typedef struct bf_sketch {
  const bf_instance *instance;
  const bf_graph *graph;
  bf_work *work;
  int32_t root; /* A terminal. */
  bool *in;
  /* These follow from `in` by bf_sketch_span. */
  double cost;
  int32_t *order, count; /* Parents first. */
  bf_neighbour *above;   /* Each tree node's parent; BF_NONE at the root. */
  int32_t *children;     /* How many. */
  bf_paths paths;        /* Scratch. */
} bf_sketch;

/* For an instance with two or more terminals. Check the arena. */
bf_sketch bf_sketch_new(const bf_instance *instance, bf_work *work, bf_arena *arena);

/* Makes the tree of `in`, which must connect the terminals, and drops the nodes left over. */
void bf_sketch_span(bf_sketch *sketch);

/* Sets `in` to the nodes of the Takahashi–Matsuyama tree from the root. */
void bf_sketch_grow(bf_sketch *sketch);

/* Ascend and prune: grows from the bound's root, and favours the arcs that the ascent has paid
 * for, which hold a good tree. Leaves the true costs. */
void bf_sketch_follow(bf_sketch *sketch, const bf_bound *bound);

/* Puts the true costs back. */
void bf_sketch_restore_costs(bf_sketch *sketch);

/* After a span under the true costs. */
bf_status bf_sketch_offer(const bf_sketch *sketch, bf_incumbent *best);

#endif
