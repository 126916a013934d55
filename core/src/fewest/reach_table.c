#include "fewest/reach_table.h"

#include "graph/legs.h"
#include "support/bits.h"

#include <string.h>

/* A separation gives two cuts for each of at most this many destinations. */
enum { MOST_SEPARATED = 4 };
enum { OPEN, FRONTIER, MET, PASSABLE, DONE, BORDER, SET_COUNT };

static uint64_t *scratch_set(const bf_reach_table *t, int which) {
  return t->sets + which * t->words;
}

/* Sets `met` to the sites in `start`, and all that they lead to by way of passable ones. */
static void spread(const bf_reach_table *t, const uint64_t *next, const uint64_t *start,
                   const uint64_t *passable, uint64_t *met) {
  int32_t words = t->words, passed = 0;
  uint64_t *done = scratch_set(t, DONE);
  memcpy(met, start, (size_t)words * sizeof *met);
  memset(done, 0, (size_t)words * sizeof *done);
  for (int32_t w = 0, calm = 0; calm < words; w = (w + 1) % words, calm++)
    for (uint64_t fresh; (fresh = met[w] & passable[w] & ~done[w]) != 0; passed++) {
      int32_t site = 64 * w + bf_lowest_bit(fresh);
      bf_bits_add(done, site);
      for (int32_t i = 0; i < words; i++)
        met[i] |= next[site * words + i];
      calm = 0;
    }
  t->separator.meter->spent += (passed + 4) * (words + 8);
}

static bool intersect(const bf_reach_table *t, const uint64_t *a, const uint64_t *b,
                      const uint64_t *c) {
  uint64_t common = 0;
  for (int32_t w = 0; w < t->words; w++)
    common |= a[w] & b[w] & c[w];
  t->separator.meter->spent += t->words + 2;
  return common != 0;
}

/* The closed sites that one side meets are a cut. Only those matter that the other side meets too,
 * before any other of them. */
static void add_cut(const bf_reach_table *t, const uint64_t *one_side, const uint64_t *next,
                    const uint64_t *other_start, bf_cuts *pool) {
  uint64_t *passable = scratch_set(t, PASSABLE), *border = scratch_set(t, BORDER);
  for (int32_t w = 0; w < t->words; w++)
    passable[w] = ~one_side[w] | scratch_set(t, OPEN)[w];
  spread(t, next, other_start, passable, border);
  bf_nodes cut = {0, t->listed};
  for (int32_t w = 0; w < t->words; w++)
    for (uint64_t bits = border[w] & ~passable[w]; bits; bits &= bits - 1)
      cut.nodes[cut.count++] = 64 * w + bf_lowest_bit(bits);
  bf_cuts_add(pool, cut);
  t->separator.meter->spent += 20 * cut.count;
}

/* Returns how many more destinations may be separated. */
static int32_t separate_demand(bf_reach_table *t, const bf_reach_rows *rows, int32_t left,
                               bf_cuts *pool) {
  uint64_t *open = scratch_set(t, OPEN), *frontier = scratch_set(t, FRONTIER);
  spread(t, rows->onward, rows->from_source, open, frontier);
  for (int32_t i = 0; i < rows->far_count && left > 0; i++) {
    const uint64_t *servers = rows->servers + (i + t->turn) % rows->far_count * t->words;
    if (intersect(t, servers, frontier, open))
      continue;
    if (!pool)
      return 0;
    spread(t, rows->backward, servers, open, scratch_set(t, MET));
    add_cut(t, scratch_set(t, MET), rows->onward, rows->from_source, pool);
    add_cut(t, frontier, rows->backward, servers, pool);
    left--;
  }
  return left;
}

static bool separate(bf_separator *separator, const bool *is_open, bf_cuts *pool) {
  bf_reach_table *t = (bf_reach_table *)separator;
  memset(scratch_set(t, OPEN), 0, (size_t)t->words * sizeof *t->sets);
  for (int32_t site = 0; site < t->count; site++)
    if (site >= separator->site_count || is_open[site])
      bf_bits_add(scratch_set(t, OPEN), site);
  separator->meter->spent += t->count;
  /* Each call starts elsewhere, so that all destinations get their cuts. */
  t->turn = (t->turn + 7919) % 1000003;
  int32_t left = MOST_SEPARATED;
  for (int32_t d = 0; d < t->demand_count && left > 0; d++)
    left = separate_demand(t, &t->demands[(d + t->turn) % t->demand_count], left, pool);
  return left == MOST_SEPARATED;
}

typedef struct builder {
  const bf_traffic *traffic;
  bf_reach_table *table;
  bf_arena *arena;
  bf_graph graph; /* Of the demands in hand, by length. */
  bf_legs legs;
  bf_nodes *far; /* For each demand. */
} builder;

static bool is_near(const builder *b, int32_t node) {
  return b->legs.cheapest[node] != BF_NONE;
}

static void search_from(builder *b, int32_t node, uint64_t *sites) {
  const bf_reach_table *t = b->table;
  bf_legs_from(&b->legs, &b->graph, node, INFINITY);
  for (int32_t site = 0; site < t->count; site++)
    if (is_near(b, t->separator.nodes[site]))
      bf_bits_add(sites, site);
  t->separator.meter->spent += 2 * t->count + 60.0 * b->legs.count;
}

static void start_demand(builder *b, int32_t d, bf_arena *scratch) {
  const bf_request *request = &b->traffic->requests[d];
  bf_reach_rows *rows = &b->table->demands[d];
  rows->from_source = BF_NEW(b->arena, uint64_t, b->table->words);
  rows->servers = BF_NEW(b->arena, uint64_t, request->destinations.count * b->table->words);
  b->far[d].nodes = BF_NEW(scratch, int32_t, request->destinations.count);
  if (b->arena->failed || scratch->failed)
    return;
  search_from(b, request->source, rows->from_source);
  for (int32_t t = 0; t < request->destinations.count; t++)
    if (!is_near(b, request->destinations.nodes[t]))
      b->far[d].nodes[rows->far_count++] = request->destinations.nodes[t];
}

/* For demands that may use the same links. */
static bf_status fill_group(builder *b, int32_t first, int32_t end, bf_arena *scratch) {
  bf_reach_table *t = b->table;
  BF_TRY(bf_traffic_graph(b->traffic, first, scratch, &b->graph));
  b->graph = bf_graph_by_length(&b->graph, scratch);
  uint64_t *onward = BF_NEW(b->arena, uint64_t, t->count * t->words);
  uint64_t *backward = BF_NEW(b->arena, uint64_t, t->count * t->words);
  for (int32_t d = first; d < end; d++) {
    t->demands[d] = (bf_reach_rows){.onward = onward, .backward = backward};
    start_demand(b, d, scratch);
  }
  if (b->arena->failed || scratch->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t site = 0; site < t->count; site++) {
    search_from(b, t->separator.nodes[site], onward + site * t->words);
    for (int32_t to = 0; to < t->count; to++)
      if (bf_bits_has(onward + site * t->words, to))
        bf_bits_add(backward + to * t->words, site);
    for (int32_t d = first; d < end; d++)
      for (int32_t i = 0; i < t->demands[d].far_count; i++)
        if (is_near(b, b->far[d].nodes[i]))
          bf_bits_add(t->demands[d].servers + i * t->words, site);
    if (bf_meter_stops(t->separator.meter) && bf_search_cancelled(&t->separator.meter->search))
      break;
  }
  return BF_OK;
}

static void number_sites(const bf_graph *graph, bf_nodes sites, bf_separator *separator) {
  for (int32_t i = 0, last = sites.count; i < sites.count; i++) {
    bool is_installed = bf_graph_router(graph, sites.nodes[i]) == BF_ROUTER_INSTALLED;
    int32_t site = is_installed ? --last : separator->site_count++;
    separator->nodes[site] = sites.nodes[i];
    separator->site_of[sites.nodes[i]] = site;
  }
}

bf_status bf_reach_table_build(const bf_traffic *traffic, bf_nodes sites, bf_meter *meter,
                               bf_arena *arena, bf_reach_table *t) {
  int32_t node_count = traffic->graph->node_count;
  *t = (bf_reach_table){.separator = {.separate = separate, .meter = meter},
                        .count = sites.count,
                        .words = bf_words_for(sites.count),
                        .demand_count = traffic->count};
  t->separator.nodes = BF_NEW(arena, int32_t, sites.count);
  t->separator.site_of = BF_NEW(arena, int32_t, node_count);
  t->demands = BF_NEW(arena, bf_reach_rows, traffic->count);
  t->sets = BF_NEW(arena, uint64_t, SET_COUNT * t->words);
  t->listed = BF_NEW(arena, int32_t, sites.count);
  bf_arena scratch = {};
  builder b = {.traffic = traffic, .table = t, .arena = arena};
  b.legs = bf_legs_new(node_count, &scratch);
  b.far = BF_NEW(&scratch, bf_nodes, traffic->count);
  if (arena->failed || scratch.failed)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  number_sites(traffic->graph, sites, &t->separator);
  int32_t group = traffic->shortest_only ? 1 : traffic->count;
  bf_status status = BF_OK;
  for (int32_t d = 0; d < traffic->count && status == BF_OK && !bf_search_cancelled(&meter->search);
       d += group) {
    bf_arena own = {};
    status = bf_arena_close(&own, fill_group(&b, d, d + group, &own));
  }
  return bf_arena_close(&scratch, status);
}
