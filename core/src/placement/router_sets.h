/* Sets of routers that share structure, so that every line can carry its own in four bytes and no
 * table need be kept for a walk back down. A set is empty (0), one vertex (negative), or the
 * union of two sets (the index of a pair). */
#ifndef BF_PLACEMENT_ROUTER_SETS_H
#define BF_PLACEMENT_ROUTER_SETS_H

#include "graph/tree.h"
#include "placement/line.h"

constexpr int BF_SET_BLOCK = 1024;

typedef struct bf_set_pair {
  int32_t left, right;
} bf_set_pair;

/* Starts as {.arena = …}. With no arena, every set is empty: for when only loads are wanted. */
typedef struct bf_router_sets {
  bf_arena *arena;
  bf_set_pair **blocks;
  int32_t block_capacity;
  uint32_t count;
} bf_router_sets;

static inline int32_t bf_set_of(int32_t vertex) {
  return -vertex - 1;
}

bool bf_router_sets_grow(bf_router_sets *sets);

/* Running out of memory shows in the arena. */
static inline int32_t bf_set_union(bf_router_sets *sets, int32_t left, int32_t right) {
  if (!left || !right)
    return left + right;
  if (sets->count % BF_SET_BLOCK == 0 && !bf_router_sets_grow(sets))
    return 0;
  sets->blocks[sets->count / BF_SET_BLOCK][sets->count % BF_SET_BLOCK] = (bf_set_pair){left, right};
  return (int32_t)++sets->count;
}

/* Of the pairs made since `sets->count` was `first`, keeps only those in the lines' sets, which it
 * renumbers. Returns false if memory ran out. */
bool bf_router_sets_compact(bf_router_sets *sets, uint32_t first, bf_line *lines, int32_t count);

/* Lists a set of up to `size` vertices as nodes of the graph, in order. */
bf_nodes bf_set_nodes(const bf_router_sets *sets, int32_t set, int32_t size, const bf_tree *tree,
                      bf_arena *arena);

#endif
