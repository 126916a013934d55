#include "fewest/subsets.h"

#include "support/assert.h"
#include "support/bits.h"
#include "support/order.h"

#include <string.h>

enum { MOST_DESTINATIONS = 18, MOST_ENTRIES = 1 << 24, LANES = 16 };
/* Twice this still fits a count. */
enum { NO_TREE = 16000 };

/* A column is a site or, after them, the source. */
typedef struct program {
  const bf_reach_table *table;
  const bf_reach_rows *rows;
  int32_t width;
  int16_t
      *counts;    /* [set * width + column]: the new routers below one there that serves the set. */
  int16_t *nexts; /* The same: the one site that it feeds, or BF_NONE. */
  uint64_t *reached;
  bool *has_spread;
} program;

static int32_t cost_of(const program *p, int32_t site) {
  return site < p->table->separator.site_count;
}

/* The parts that lack the set's lowest destination, one after another; then 0. */
static int32_t next_part(int32_t set, int32_t part) {
  return (part - 1) & set & (set - 1);
}

static void add_up(const int16_t *restrict one, const int16_t *restrict other, int32_t width,
                   int16_t *restrict counts) {
  for (int32_t v = 0; v < width; v++) {
    int16_t sum = (int16_t)(one[v] + other[v]);
    counts[v] = BF_MIN(sum, counts[v]);
  }
}

static void offer(const program *p, int32_t entry, int32_t count, int32_t next) {
  if (count < p->counts[entry]) {
    p->counts[entry] = (int16_t)count;
    p->nexts[entry] = (int16_t)next;
  }
}

/* Offers a site to all that can feed it, but for those that a site as cheap has reached. */
static void spread_from(const program *p, int32_t row, int32_t site, int32_t count) {
  const uint64_t *feeders = p->rows->backward + site * p->table->words;
  for (int32_t w = 0; w < p->table->words; w++) {
    for (uint64_t fresh = feeders[w] & ~p->reached[w]; fresh; fresh &= fresh - 1)
      offer(p, row + 64 * w + bf_lowest_bit(fresh), count, site);
    p->reached[w] |= feeders[w];
  }
  if (bf_bits_has(p->rows->from_source, site))
    offer(p, row + p->table->count, count, site);
  p->has_spread[site] = true;
}

/* Dijkstra's algorithm, a whole count at a time. */
static void spread(const program *p, int32_t row) {
  const bf_reach_table *t = p->table;
  memset(p->reached, 0, (size_t)t->words * sizeof *p->reached);
  memset(p->has_spread, 0, (size_t)t->count);
  for (;;) {
    int32_t least = NO_TREE;
    for (int32_t site = 0; site < t->count; site++)
      least =
          BF_MIN(least, p->has_spread[site] ? NO_TREE : p->counts[row + site] + cost_of(p, site));
    t->separator.meter->spent += 3 * t->count;
    if (least >= NO_TREE)
      return;
    for (int32_t site = 0; site < t->count; site++)
      if (!p->has_spread[site] && p->counts[row + site] + cost_of(p, site) == least)
        spread_from(p, row, site, least);
  }
}

static void fill_set(const program *p, int32_t set) {
  const bf_reach_table *t = p->table;
  int32_t row = set * p->width;
  const uint64_t *servers = p->rows->servers + bf_lowest_bit((uint64_t)set) * t->words;
  bool is_single = (set & (set - 1)) == 0;
  for (int32_t v = 0; v < p->width; v++) {
    p->counts[row + v] = is_single && v < t->count && bf_bits_has(servers, v) ? 0 : NO_TREE;
    p->nexts[row + v] = BF_NONE;
  }
  for (int32_t part = next_part(set, 0); part > 0; part = next_part(set, part)) {
    add_up(p->counts + part * p->width, p->counts + (set ^ part) * p->width, p->width,
           p->counts + row);
    t->separator.meter->spent += 4 + p->width / 8.0;
  }
  spread(p, row);
  t->separator.meter->spent += t->count * (t->words + 8);
}

static int32_t find_part(const program *p, int32_t set, int32_t column) {
  const int16_t *counts = p->counts + column;
  int32_t part = next_part(set, 0);
  while (counts[part * p->width] + counts[(set ^ part) * p->width] != counts[set * p->width])
    part = next_part(set, part);
  return part;
}

static void list_routers(const program *p, int32_t all, bf_nodes *routers) {
  struct {
    int32_t set, column;
  } stack[MOST_DESTINATIONS] = {{all, p->table->count}};
  routers->count = 0;
  for (int32_t height = 1; height > 0;) {
    int32_t set = stack[height - 1].set, column = stack[height - 1].column;
    int32_t next = p->nexts[set * p->width + column];
    if (next != BF_NONE) {
      stack[height - 1].column = next;
      if (cost_of(p, next) > 0)
        routers->nodes[routers->count++] = p->table->separator.nodes[next];
    } else if ((set & (set - 1)) == 0) {
      height--;
    } else {
      stack[height].column = column;
      stack[height].set = find_part(p, set, column);
      stack[height - 1].set ^= stack[height].set;
      height++;
    }
  }
}

static int32_t width_of(const bf_reach_table *t) {
  return (t->count + LANES) / LANES * LANES;
}

double bf_fewest_subsets_steps(const bf_reach_table *t) {
  int32_t destinations = t->demands->far_count;
  if (t->demand_count > 1 || destinations > MOST_DESTINATIONS || t->count >= NO_TREE ||
      width_of(t) > MOST_ENTRIES >> destinations)
    return INFINITY;
  double sets = 1 << destinations, splits = 0.5;
  for (int32_t i = 0; i < destinations; i++)
    splits *= 3;
  return splits * (4 + width_of(t) / 8.0) + sets * t->count * (t->words + 30);
}

bf_status bf_fewest_by_subsets(const bf_reach_table *t, bf_nodes *routers) {
  bf_meter *meter = t->separator.meter;
  bf_arena scratch = {};
  program p = {.table = t, .rows = t->demands, .width = width_of(t)};
  int32_t sets = 1 << p.rows->far_count;
  p.counts = BF_NEW(&scratch, int16_t, sets * p.width);
  p.nexts = BF_NEW(&scratch, int16_t, sets * p.width);
  p.reached = BF_NEW(&scratch, uint64_t, t->words);
  p.has_spread = BF_NEW(&scratch, bool, t->count);
  for (int32_t set = 1; set < sets && !scratch.failed; set++) {
    if (bf_meter_stops(meter) && bf_search_cancelled(&meter->search))
      return bf_arena_close(&scratch, BF_OK);
    fill_set(&p, set);
  }
  if (!scratch.failed) {
    BF_ASSERT(sets > 1 && p.counts[(sets - 1) * p.width + t->count] <= routers->count);
    list_routers(&p, sets - 1, routers);
  }
  return bf_arena_close(&scratch, BF_OK);
}
