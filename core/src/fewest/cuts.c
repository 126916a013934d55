#include "fewest/cuts.h"

#include "support/growth.h"
#include "support/random.h"

enum { MOST_ENTRIES = 3000000, SLOTS = BF_MOST_CUTS / 4 };

bf_cuts bf_cuts_new(int32_t site_count, bf_arena *arena) {
  bf_cuts pool = {.arena = arena};
  pool.cuts = BF_NEW(arena, bf_cut, BF_MOST_CUTS);
  pool.of_site = BF_NEW(arena, bf_cut_list, site_count);
  pool.slots = BF_NEW(arena, int32_t, SLOTS);
  if (pool.slots)
    memset(pool.slots, 0xFF, SLOTS * sizeof *pool.slots);
  return pool;
}

static bool add_entry(bf_cuts *pool, int32_t site) {
  bf_cut_list *list = &pool->of_site[site];
  int32_t *sites = bf_make_room(pool->arena, pool->sites, pool->entry_count, &pool->entry_capacity,
                                sizeof *sites);
  int32_t *cuts = bf_make_room(pool->arena, list->cuts, list->count, &list->capacity, sizeof *cuts);
  if (pool->arena->failed)
    return false;
  pool->sites = sites;
  list->cuts = cuts;
  sites[pool->entry_count++] = site;
  cuts[list->count++] = pool->count;
  return true;
}

void bf_cuts_add(bf_cuts *pool, bf_nodes sites) {
  if (pool->count == BF_MOST_CUTS || pool->entry_count > MOST_ENTRIES || pool->arena->failed)
    return;
  /* Two cuts that share a key by chance only leave one of them out. */
  uint64_t key = 0;
  for (int32_t i = 0; i < sites.count; i++)
    key += bf_random_next(&(bf_random){(uint64_t)sites.nodes[i]});
  int32_t *slot = &pool->slots[key % SLOTS];
  for (int32_t cut = *slot; cut != BF_NONE; cut = pool->cuts[cut].same_slot)
    if (pool->cuts[cut].key == key)
      return;
  bf_cut cut = {pool->entry_count, sites.count, key, *slot};
  for (int32_t i = 0; i < sites.count; i++)
    if (!add_entry(pool, sites.nodes[i]))
      return;
  *slot = pool->count;
  pool->cuts[pool->count++] = cut;
}
