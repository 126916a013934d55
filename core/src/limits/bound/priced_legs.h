/* The legs into each node at the links' prices: for each start, those that no other beats in both
 * cost and weight. */
#ifndef BF_LIMITS_BOUND_PRICED_LEGS_H
#define BF_LIMITS_BOUND_PRICED_LEGS_H

#include "limits/limited.h"
#include "support/heap.h"

typedef struct bf_priced_leg {
  int32_t from;
  int32_t arc, rest; /* Its first link, and the leg from there on. BF_NONE where it has none. */
  double cost, weight;
} bf_priced_leg;

/* Starts as {.barred = …}. */
typedef struct bf_priced_legs {
  const bool *barred;
  bf_priced_leg *legs;
  int32_t count, capacity;
  int32_t *first; /* The legs into v are first[v] up to first[v + 1], the cheapest first. */
} bf_priced_legs;

/* Scratch for any table. */
typedef struct bf_leg_finder {
  bf_priced_leg *open;
  int32_t capacity;
  double *lightest; /* For each node. */
  bf_heap heap;
} bf_leg_finder;

/* Check the arena. */
bf_leg_finder bf_leg_finder_new(const bf_graph *graph, bf_arena *arena);

/* Fills the table for the nodes that `nearness` reaches, or all if that is null, with
 * prices[arc] added to each cost. Returns false where it would have more than `most` legs, or
 * memory ran out. */
bool bf_find_priced_legs(bf_leg_finder *finder, const bf_limited *limited, const double *prices,
                         const double *nearness, double most, bf_arena *arena,
                         bf_priced_legs *table);

#endif
