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
  if (!sets->blocks[block])
    sets->blocks[block] = BF_NEW(sets->arena, bf_set_pair, BF_SET_BLOCK);
  sets->arena->failed |= sets->count >= MOST_PAIRS;
  return !sets->arena->failed;
}

static bf_set_pair *pair_of(const bf_router_sets *sets, int32_t set) {
  return &sets->blocks[(set - 1) / BF_SET_BLOCK][(set - 1) % BF_SET_BLOCK];
}

/* A set's entry among those of the new pairs; all older sets share entry 0. */
static int32_t entry_of(int32_t set, int32_t first) {
  return set > first ? set - first : 0;
}

static int32_t renumbered(const int32_t *numbers, int32_t set, int32_t first) {
  return set > first ? numbers[set - first] : set;
}

bool bf_router_sets_compact(bf_router_sets *sets, uint32_t first, bf_line *lines, int32_t count) {
  int32_t old = (int32_t)first, last = (int32_t)sets->count;
  bf_arena scratch = {};
  int32_t *numbers = BF_NEW(&scratch, int32_t, last - old + 1);
  if (!numbers)
    return false;
  for (int32_t i = 0; i < count; i++)
    numbers[entry_of(lines[i].set, old)] = 1;
  /* A pair is younger than its halves. */
  for (int32_t set = last; set > old; set--)
    if (numbers[set - old]) {
      numbers[entry_of(pair_of(sets, set)->left, old)] = 1;
      numbers[entry_of(pair_of(sets, set)->right, old)] = 1;
    }
  sets->count = first;
  for (int32_t set = old + 1; set <= last; set++)
    if (numbers[set - old]) {
      bf_set_pair pair = *pair_of(sets, set);
      numbers[set - old] = (int32_t)++sets->count;
      *pair_of(sets, numbers[set - old]) =
          (bf_set_pair){renumbered(numbers, pair.left, old), renumbered(numbers, pair.right, old)};
    }
  for (int32_t i = 0; i < count; i++)
    lines[i].set = renumbered(numbers, lines[i].set, old);
  bf_arena_free(&scratch);
  return true;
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
      bf_set_pair pair = *pair_of(sets, list.nodes[i]);
      list.nodes[i] = pair.left;
      list.nodes[list.count++] = pair.right;
    }
    list.nodes[i] = tree->vertices[-list.nodes[i] - 1].node;
  }
  bf_sort_integers(list.nodes, list.count);
  return list;
}
