/* Allocations that are freed together. A failure sticks, so a function allocates all that it
 * needs and checks `failed` once. */
#ifndef BF_SUPPORT_ARENA_H
#define BF_SUPPORT_ARENA_H

#include "beamfork/status.h"

#include <stddef.h>

/* Starts as {}. */
typedef struct bf_arena {
  union bf_block *blocks;
  bool failed;
} bf_arena;

/* Zeroed memory, or null with `failed` set. A count of 0 is fine. */
void *bf_arena_allocate(bf_arena *arena, size_t count, size_t size);
#define BF_NEW(arena, type, count) ((type *)bf_arena_allocate(arena, (size_t)(count), sizeof(type)))

void *bf_arena_copy(bf_arena *arena, const void *items, size_t count, size_t size);
#define BF_COPY(arena, type, items, count)                                                         \
  ((type *)bf_arena_copy(arena, (const void *)(items), (size_t)(count), sizeof(type)))

/* Takes over the other arena's allocations, and leaves it empty. */
void bf_arena_adopt(bf_arena *arena, bf_arena *other);

/* Frees everything; the arena can be used again. */
void bf_arena_free(bf_arena *arena);

/* Frees a function's scratch and gives its outcome: `status`, unless an allocation failed. */
static inline bf_status bf_arena_close(bf_arena *scratch, bf_status status) {
  status = scratch->failed ? BF_OUT_OF_MEMORY : status;
  bf_arena_free(scratch);
  return status;
}

/* A zeroed object with an arena of its own, for what the public API hands out. */
void *bf_owner_new(size_t size);
bf_arena *bf_owner_arena(void *owner);
void bf_owner_free(void *owner);

#endif
