/* Key-path exchange and key-vertex elimination, all tried in one O(m log n) pass, after Uchoa and
 * Werneck. A key node is a plain node with three or more tree edges; key paths run between key
 * nodes and terminals. */
#ifndef BF_ROUTING_STEINER_KEY_MOVES_H
#define BF_ROUTING_STEINER_KEY_MOVES_H

#include "routing/steiner/regions.h"

typedef struct bf_key_moves {
  bf_sketch *sketch;
  bf_regions regions;
  /* The move in hand takes out the places from `top` up to `end`, but for the subtrees of
   * `lower`. That saves `saving`, and leaves parts: 0 holds the root, i + 1 is lower[i]. */
  int32_t top, end, *lower, lower_count;
  double saving;
  int32_t *freed, freed_count; /* The nodes whose base is taken out. */
  bool *is_freed;
  bf_region_entry *detours; /* Their new ways, with a part for a base. */
  bf_bridge *links;         /* Between parts, which `left` and `right` name. */
  int32_t link_count;
  int32_t *sets, *used;
} bf_key_moves;

/* Check the arena. */
bf_key_moves bf_key_moves_new(bf_sketch *sketch, bf_arena *arena);

/* Changes the nodes of a spanned sketch, and returns whether it did. */
bool bf_key_moves_pass(bf_key_moves *moves);

#endif
