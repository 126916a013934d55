/* A cut is a set of sites of which every plan within the reach opens one. Routers meet the reach
 * exactly when they hit every cut. There are far too many to list, so a separator finds those that
 * given routers miss, and a pool keeps them. */
#ifndef BF_FEWEST_CUTS_H
#define BF_FEWEST_CUTS_H

#include "graph/request.h"
#include "support/meter.h"

typedef struct bf_cut {
  int32_t first, size; /* In the pool's `sites`. */
  uint64_t key;
  int32_t same_slot;
} bf_cut;

typedef struct bf_cut_list {
  int32_t count, capacity;
  int32_t *cuts;
} bf_cut_list;

typedef struct bf_cuts {
  bf_arena *arena;
  bf_cut *cuts;
  int32_t count;
  int32_t *sites;
  int32_t entry_count, entry_capacity;
  bf_cut_list *of_site;
  int32_t *slots; /* A hash table. */
} bf_cuts;

enum { BF_MOST_CUTS = 1 << 15 };

/* Check the arena after each. */
bf_cuts bf_cuts_new(int32_t site_count, bf_arena *arena);

/* Adds a cut unless it is known, or the pool is full. */
void bf_cuts_add(bf_cuts *pool, bf_nodes sites);

static inline bf_nodes bf_cut_sites(const bf_cuts *pool, int32_t cut) {
  return (bf_nodes){pool->cuts[cut].size, pool->sites + pool->cuts[cut].first};
}

/* A separator's own struct begins with this. Its sites are those that may get a new router. */
typedef struct bf_separator {
  /* Whether the open sites meet the reach. If not, and there is a pool, it adds cuts that they
   * miss.
   */
  bool (*separate)(struct bf_separator *separator, const bool *is_open, bf_cuts *pool);
  bf_meter *meter;
  int32_t site_count;
  int32_t *nodes;
  int32_t *site_of; /* For each of those nodes. */
  /* For each site: itself, or one that does all that it can. Then it is in no cut. May be null. */
  int32_t *substitutes;
} bf_separator;

#endif
