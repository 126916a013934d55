#include "sites/queue.h"

#include "support/assert.h"
#include "support/growth.h"
#include "support/order.h"

typedef struct bf_waiting {
  double bound;
  bf_decision *decisions; /* Kept for the next one in this place. */
} waiting;

void bf_queue_push(bf_queue *q, const bf_decision *decisions, double bound) {
  waiting *all = bf_make_room(q->arena, q->waiting, q->count, &q->capacity, sizeof *all);
  if (q->arena->failed)
    return;
  q->waiting = all;
  waiting *slot = &all[q->count];
  if (!slot->decisions)
    slot->decisions = BF_NEW(q->arena, bf_decision, q->site_count);
  if (!slot->decisions)
    return;
  memcpy(slot->decisions, decisions, (size_t)q->site_count * sizeof *decisions);
  slot->bound = bound;
  q->count++;
}

double bf_queue_pop(bf_queue *q, bf_decision *decisions) {
  BF_ASSERT(q->count > 0);
  int32_t last = --q->count, chosen = last;
  for (int32_t i = last - 1; i >= 0 && last < q->most_ranked; i--)
    chosen = q->waiting[i].bound < q->waiting[chosen].bound ? i : chosen;
  waiting next = q->waiting[chosen];
  memmove(q->waiting + chosen, q->waiting + chosen + 1, (size_t)(last - chosen) * sizeof next);
  q->waiting[last] = next;
  memcpy(decisions, next.decisions, (size_t)q->site_count * sizeof *decisions);
  return next.bound;
}

double bf_queue_least_bound(const bf_queue *q) {
  double least = INFINITY;
  for (int32_t i = 0; i < q->count; i++)
    least = bf_min(least, q->waiting[i].bound);
  return least;
}
