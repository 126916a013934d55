/* The largest few of many values, found without sorting them all. */
#ifndef BF_SUPPORT_TOP_H
#define BF_SUPPORT_TOP_H

#include "support/assert.h"
#include "support/heap.h"

/* Keeps the `most` largest keys offered. The heap's first entry is the least of them. */
static inline void bf_top_offer(bf_heap *top, int32_t most, int32_t item, double key) {
  BF_ASSERT(top->count <= most && !top->slot[item]);
  if (top->count == most) {
    if (most == 0 || key <= top->entries[0].key)
      return;
    bf_heap_pop(top);
  }
  bf_heap_push(top, item, key);
}

static inline double bf_top_sum(const bf_heap *top) {
  double sum = 0;
  for (int32_t i = 0; i < top->count; i++)
    sum += top->entries[i].key;
  return sum;
}

#endif
