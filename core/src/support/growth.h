/* Arrays that grow within an arena. */
#ifndef BF_SUPPORT_GROWTH_H
#define BF_SUPPORT_GROWTH_H

#include "support/arena.h"

#include <stdint.h>
#include <string.h>

/* The array, moved if need be to have room for one more item; null if memory ran out. */
static inline void *bf_make_room(bf_arena *arena, void *items, int32_t count, int32_t *capacity,
                                 size_t size) {
  if (count < *capacity)
    return items;
  *capacity = count < INT32_MAX / 4 ? 2 * count + 16 : -1;
  void *moved = bf_arena_allocate(arena, (size_t)*capacity, size);
  return moved && count > 0 ? memcpy(moved, items, (size_t)count * size) : moved;
}

#endif
