/* Seeded Steiner instances, and their optima by brute force. */
#ifndef TESTS_SUPPORT_STEINER_CASES_H
#define TESTS_SUPPORT_STEINER_CASES_H

#include "routing/steiner/incumbent.h"
#include "support/cases.h"

/* It points into itself, so it is never copied. It starts as {}, and can be drawn again. */
typedef struct steiner_case {
  test_case c;
  bf_instance whole; /* May have nodes that the terminals cannot reach. */
  bf_instance *derived;
  bf_search search;
  bf_work work;
  bool chosen[CASE_LINKS];
  bf_incumbent best; /* With no tree yet. */
} steiner_case;

/* Up to 20 nodes, of which at most 10 are plain. */
void steiner_draw_small(steiner_case *s, uint64_t seed);

void steiner_draw_sparse(steiner_case *s, uint64_t seed, int32_t terminals, int32_t nodes);

/* Dense, with no edge between terminals, which is what defeats bounds and reductions. */
void steiner_draw_hard(steiner_case *s, uint64_t seed, int32_t terminals, int32_t plain);

/* The whole, less what degrees alone remove. It is freed with the case. */
bf_instance *steiner_derive(steiner_case *s);

void steiner_free(steiner_case *s);

/* Of the minimum spanning tree of these nodes; INFINITY where they are not connected. */
double spanning_cost(const bf_graph *graph, const bool *in);

/* The least of those over all sets that hold the terminals, plus the edges taken. */
double steiner_optimum(const bf_instance *instance);

/* Fails unless the edges are a tree that holds the terminals, with no other leaves. */
double checked_tree_cost(const bf_instance *instance, const bool *chosen);

#endif
