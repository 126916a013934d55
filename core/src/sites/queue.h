/* The subproblems of a branch and bound that wait for their turn. */
#ifndef BF_SITES_QUEUE_H
#define BF_SITES_QUEUE_H

#include "sites/relaxation.h"

typedef struct bf_queue {
  bf_arena *arena;
  int32_t site_count;
  int32_t most_ranked; /* Past this many it goes depth first, which bounds its memory. */
  struct bf_waiting *waiting;
  int32_t count, capacity;
} bf_queue;

/* Check the arena. */
void bf_queue_push(bf_queue *queue, const bf_decision *decisions, double bound);

/* Takes out the lowest bound, and of those the latest. Returns the bound. O(count). */
double bf_queue_pop(bf_queue *queue, bf_decision *decisions);

/* INFINITY where it is empty. O(count). */
double bf_queue_least_bound(const bf_queue *queue);

#endif
