#include "support/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

union bf_block {
  union bf_block *next;
  max_align_t alignment;
};

typedef union owner_header {
  bf_arena arena;
  max_align_t alignment;
} owner_header;

void *bf_arena_allocate(bf_arena *arena, size_t count, size_t size) {
  bool fits = count <= (SIZE_MAX / 2) / size;
  union bf_block *block = fits ? calloc(1, sizeof *block + count * size) : nullptr;
  if (!block) {
    arena->failed = true;
    return nullptr;
  }
  block->next = arena->blocks;
  arena->blocks = block;
  return block + 1;
}

void *bf_arena_copy(bf_arena *arena, const void *items, size_t count, size_t size) {
  void *copy = bf_arena_allocate(arena, count, size);
  if (copy && count > 0)
    memcpy(copy, items, count * size);
  return copy;
}

void bf_arena_free(bf_arena *arena) {
  while (arena->blocks) {
    union bf_block *next = arena->blocks->next;
    free(arena->blocks);
    arena->blocks = next;
  }
  arena->failed = false;
}

void *bf_owner_new(size_t size) {
  owner_header *header = calloc(1, sizeof *header + size);
  return header ? header + 1 : nullptr;
}

bf_arena *bf_owner_arena(void *owner) {
  return &((owner_header *)owner - 1)->arena;
}

void bf_owner_free(void *owner) {
  if (!owner)
    return;
  bf_arena_free(bf_owner_arena(owner));
  free((owner_header *)owner - 1);
}

void bf_arena_adopt(bf_arena *arena, bf_arena *other) {
  while (other->blocks) {
    union bf_block *block = other->blocks;
    other->blocks = block->next;
    block->next = arena->blocks;
    arena->blocks = block;
  }
}
