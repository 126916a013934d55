#include "fewest/dominance.h"

#include "support/bits.h"

/* Narrows the rivals of a site to those in a set, if that has the site. */
static void narrow(const bf_reach_table *t, const uint64_t *set, int32_t site, uint64_t *rivals) {
  for (int32_t w = 0; w < t->words && bf_bits_has(set, site); w++)
    rivals[w] &= set[w];
  t->separator.meter->spent += 2 + t->words / 4.0;
}

/* Demands that share their links follow one another. */
static bool has_own_links(const bf_reach_table *t, int32_t demand) {
  return demand == 0 || t->demands[demand].onward != t->demands[demand - 1].onward;
}

/* A site that is kept and in every set that this one is in, or this one. */
static int32_t find_substitute(const bf_reach_table *t, const uint64_t *kept, int32_t site,
                               uint64_t *rivals) {
  for (int32_t w = 0; w < t->words; w++)
    rivals[w] = kept[w];
  for (int32_t d = 0; d < t->demand_count; d++) {
    const bf_reach_rows *rows = &t->demands[d];
    narrow(t, rows->from_source, site, rivals);
    for (int32_t i = 0; i < rows->far_count; i++)
      narrow(t, rows->servers + i * t->words, site, rivals);
    for (int32_t other = 0; other < t->count && has_own_links(t, d); other++)
      if (other != site && bf_bits_has(kept, other)) {
        narrow(t, rows->onward + other * t->words, site, rivals);
        narrow(t, rows->backward + other * t->words, site, rivals);
      }
  }
  for (int32_t rival = 0; rival < t->separator.site_count; rival++)
    if (rival != site && bf_bits_has(rivals, rival))
      return rival;
  return site;
}

static void keep_only(const bf_reach_table *t, const uint64_t *kept, uint64_t *sets,
                      int32_t count) {
  for (int32_t i = 0; i < count * t->words; i++)
    sets[i] &= kept[i % t->words];
}

static void move_routers(const bf_separator *separator, bf_nodes *routers) {
  int32_t count = routers->count;
  routers->count = 0;
  for (int32_t i = 0; i < count; i++) {
    int32_t site = separator->site_of[routers->nodes[i]], at = 0;
    while (separator->substitutes[site] != site)
      site = separator->substitutes[site];
    while (at < routers->count && routers->nodes[at] != separator->nodes[site])
      at++;
    routers->nodes[at] = separator->nodes[site];
    routers->count += at == routers->count;
  }
}

void bf_remove_dominated_sites(bf_reach_table *t, bf_arena *arena, bf_nodes *routers) {
  bf_separator *separator = &t->separator;
  uint64_t *kept = BF_NEW(arena, uint64_t, t->words), *rivals = BF_NEW(arena, uint64_t, t->words);
  separator->substitutes = BF_NEW(arena, int32_t, separator->site_count);
  if (arena->failed)
    return;
  for (int32_t site = 0; site < t->count; site++)
    bf_bits_add(kept, site);
  for (int32_t site = 0; site < separator->site_count; site++)
    separator->substitutes[site] = site;
  /* A site that goes no longer sets others apart. */
  for (bool has_removed = true; has_removed;) {
    has_removed = false;
    for (int32_t site = 0; site < separator->site_count && bf_meter_has_steps(separator->meter);
         site++) {
      if (!bf_bits_has(kept, site))
        continue;
      separator->substitutes[site] = find_substitute(t, kept, site, rivals);
      if (separator->substitutes[site] != site) {
        bf_bits_remove(kept, site);
        has_removed = true;
      }
    }
  }
  for (int32_t d = 0; d < t->demand_count; d++) {
    const bf_reach_rows *rows = &t->demands[d];
    keep_only(t, kept, rows->from_source, 1);
    keep_only(t, kept, rows->servers, rows->far_count);
    keep_only(t, kept, rows->onward, has_own_links(t, d) ? t->count : 0);
    keep_only(t, kept, rows->backward, has_own_links(t, d) ? t->count : 0);
  }
  move_routers(separator, routers);
}
