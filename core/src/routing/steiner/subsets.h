/* The Dreyfus–Wagner recurrence, with a Dijkstra run for each set of terminals. */
#ifndef BF_ROUTING_STEINER_SUBSETS_H
#define BF_ROUTING_STEINER_SUBSETS_H

#include "routing/steiner/incumbent.h"

enum { BF_MOST_SUBSET_TERMINALS = 20 };

/* The steps that it takes even where all is pruned; INT64_MAX for too many terminals. */
int64_t bf_subsets_least_steps(int32_t terminal_count);

/* Offers the instance's cheapest tree, if that beats the best, and sets `lower` to INFINITY;
 * unless the steps reach `limit` or its table gets too large. It needs two or more terminals.
 * O(3^t n + 2^t m log n) at worst. */
bf_status bf_solve_subsets(const bf_instance *instance, bf_incumbent *best, bf_work *work,
                           int64_t limit, double *lower);

#endif
