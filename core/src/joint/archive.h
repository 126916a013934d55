/* The good routes found so far for one demand. Where routes are inexact, a polished one would else
 * be lost with each move of a router, and every new set of routers would look worse than it is. */
#ifndef BF_JOINT_ARCHIVE_H
#define BF_JOINT_ARCHIVE_H

#include "joint/costs.h"

typedef struct bf_archive {
  const bf_costs *costs;
  bf_meter *meter;
  bf_arena *arena;
  struct bf_archived *entries;
  int32_t count, capacity;
  int64_t clock;
  bool *is_used; /* Scratch, for each site; all false between calls. */
} bf_archive;

/* Check the arena after each. */
bf_archive bf_archive_new(const bf_costs *costs, bf_meter *meter, bool *scratch, bf_arena *arena);

/* Keeps the route unless another is as light with some of its routers. Where there is no room, the
 * one longest out of use goes. */
void bf_archive_keep(bf_archive *archive, const bf_route *route);

/* Replaces the route by the lightest that uses only open sites, if that is lighter. */
void bf_archive_recall(bf_archive *archive, const bool *is_open, bf_route *route);

#endif
