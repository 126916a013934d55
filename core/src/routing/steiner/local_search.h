#ifndef BF_ROUTING_STEINER_LOCAL_SEARCH_H
#define BF_ROUTING_STEINER_LOCAL_SEARCH_H

#include "routing/steiner/key_moves.h"
#include "routing/steiner/live_tree.h"

/* It points into itself, so it is never copied. */
typedef struct bf_local_search {
  bf_sketch sketch;
  bf_key_moves key_moves;
  bf_live_tree live;
} bf_local_search;

/* Check the arena. */
void bf_local_search_start(bf_local_search *local, const bf_instance *instance, bf_work *work,
                           bf_arena *arena);

/* Spans the sketch's nodes, then makes moves until none pays, for at most `rounds` passes of each
 * kind and while the steps are below `limit`. */
void bf_local_search_run(bf_local_search *local, int32_t rounds, int64_t limit);

#endif
