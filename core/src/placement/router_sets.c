#include "placement/router_sets.h"

#include "support/order.h"

bool bf_router_sets_grow(bf_router_sets *sets) {
  /* Keeps the count from overflowing; the solver refuses sooner where it can foresee it. */
  enum { MOST_PAIRS = 1 << 29 };
  if (!sets->arena || sets->arena->failed)
    return false;
  int32_t block = (int32_t)(sets->count / BF_SET_BLOCK);
  if (block == sets->block_capacity) {
    bf_set_pair **blocks = BF_NEW(sets->arena, bf_set_pair *, 4 * block + 4);
    if (!blocks)
      return false;
    for (int32_t i = 0; i < block; i++)
      blocks[i] = sets->blocks[i];
    sets->blocks = blocks;
    sets->block_capacity = 4 * block + 4;
  }
  sets->blocks[block] = BF_NEW(sets->arena, bf_set_pair, BF_SET_BLOCK);
  sets->arena->failed |= sets->count >= MOST_PAIRS;
  return !sets->arena->failed;
}

bf_nodes bf_set_nodes(const bf_router_sets *sets, int32_t set, int32_t size, const bf_tree *tree,
                      bf_arena *arena) {
  bf_nodes list = {0, BF_NEW(arena, int32_t, size)};
  if (!list.nodes || !set)
    return list;
  /* The list is its own work queue: each pair is replaced by its two halves. */
  list.nodes[list.count++] = set;
  for (int32_t i = 0; i < list.count; i++) {
    while (list.nodes[i] > 0) {
      int32_t index = list.nodes[i] - 1;
      bf_set_pair pair = sets->blocks[index / BF_SET_BLOCK][index % BF_SET_BLOCK];
      list.nodes[i] = pair.left;
      list.nodes[list.count++] = pair.right;
    }
    list.nodes[i] = tree->vertices[-list.nodes[i] - 1].node;
  }
  bf_sort_integers(list.nodes, list.count);
  return list;
}
