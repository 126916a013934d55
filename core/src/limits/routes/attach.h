/* Giving an orphan its cheapest place: a search by labels, backwards from it, for the first visit
 * that can feed it within the reach and the delay bound. */
#ifndef BF_LIMITS_ROUTES_ATTACH_H
#define BF_LIMITS_ROUTES_ATTACH_H

#include "limits/routes/visits.h"
#include "support/heap.h"
#include "support/random.h"

typedef struct bf_attacher {
  struct bf_approach *approaches;
  int32_t count, capacity;
  int32_t *last_at; /* For each node: the approach settled there last, or BF_NONE. */
  bf_heap heap;
  /* Added to the cost of a new router, so that the budget does not go on the first small gain. */
  double reluctance;
  bf_random *random; /* If set, a few places are passed over. */
} bf_attacher;

/* Check the arena. */
bf_attacher bf_attacher_new(const bf_graph *graph, bf_arena *arena);

/* For tidy visits. Returns false, and changes nothing, where it finds no place. */
bool bf_attach(bf_attacher *attacher, bf_visits *v, int32_t orphan);

#endif
