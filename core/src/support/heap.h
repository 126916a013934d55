/* An indexed four-way min-heap of items 0..capacity-1. Equal keys leave in item order. */
#ifndef BF_SUPPORT_HEAP_H
#define BF_SUPPORT_HEAP_H

#include "support/arena.h"
#include "support/assert.h"
#include "support/order.h"

#include <stdint.h>

typedef struct bf_heap {
  int32_t count;
  bf_ranked *entries;
  int32_t *slot; /* An item's index in `entries` plus 1, or 0 where it is absent. */
} bf_heap;

static inline bf_heap bf_heap_new(bf_arena *arena, int32_t capacity) {
  bf_heap heap = {};
  heap.entries = BF_NEW(arena, bf_ranked, capacity);
  heap.slot = BF_NEW(arena, int32_t, capacity);
  return heap;
}

static inline void bf_heap_put(bf_heap *heap, int32_t index, bf_ranked entry) {
  heap->entries[index] = entry;
  heap->slot[entry.item] = index + 1;
}

/* Adds the item, or lowers its key. */
static inline void bf_heap_push(bf_heap *heap, int32_t item, double key) {
  bf_ranked entry = {key, item};
  BF_ASSERT(!heap->slot[item] || key <= heap->entries[heap->slot[item] - 1].key);
  int32_t index = heap->slot[item] ? heap->slot[item] - 1 : heap->count++;
  while (index > 0 && bf_ranks_before(entry, heap->entries[(index - 1) / 4])) {
    bf_heap_put(heap, index, heap->entries[(index - 1) / 4]);
    index = (index - 1) / 4;
  }
  bf_heap_put(heap, index, entry);
}

static inline int32_t bf_heap_pop(bf_heap *heap) {
  BF_ASSERT(heap->count > 0);
  int32_t top = heap->entries[0].item;
  bf_ranked last = heap->entries[--heap->count];
  int32_t index = 0;
  for (int32_t first = 1; first < heap->count; first = 4 * index + 1) {
    int32_t end = first + 4 < heap->count ? first + 4 : heap->count;
    int32_t least = first;
    for (int32_t child = first + 1; child < end; child++)
      least = bf_ranks_before(heap->entries[child], heap->entries[least]) ? child : least;
    if (!bf_ranks_before(heap->entries[least], last))
      break;
    bf_heap_put(heap, index, heap->entries[least]);
    index = least;
  }
  bf_heap_put(heap, index, last);
  heap->slot[top] = 0;
  return top;
}

static inline void bf_heap_clear(bf_heap *heap) {
  while (heap->count > 0)
    heap->slot[heap->entries[--heap->count].item] = 0;
}

#endif
