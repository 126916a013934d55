#include "fewest/relaxation.h"

#include "support/order.h"
#include "support/random.h"

/* For each step of the ascent; and those steps between two searches for cuts. */
enum { ITERATIONS = 4, STEPS_PER_ROUND = 9 };
/* In a round: the roundings that are separated, and the most cuts that become active. */
enum { ROUNDINGS = 3, MOST_ACTIVATED = 100 };
/* How far shares move for each move of the prices. */
constexpr double PRIMAL_WEIGHT = 2.0;

/* An active cut, less its closed sites. */
typedef struct row {
  int32_t cut;
  int32_t first, size; /* In `entries`. */
} row;

typedef struct relaxation {
  bf_relaxation base;
  bf_separator *separator;
  bf_cuts *pool;
  bf_random random;
  int32_t steps;
  double *prices; /* For each cut of the pool. Only active ones are above 0. */
  row *rows;
  int32_t row_count;
  int32_t *entries, entry_count, most_entries;
  /* For each site. */
  double *shares, *ahead, *slopes, *strides;
  bool *is_open;
  bf_ranked *violated;
} relaxation;

static double share_of(const relaxation *r, int32_t site) {
  bf_decision decision = r->base.decisions[site];
  return decision == BF_UNDECIDED ? r->shares[site] : decision == BF_OPENED;
}

static void separate_roundings(relaxation *r) {
  for (int rounding = 0; rounding < ROUNDINGS; rounding++) {
    double height = bf_random_unit(&r->random);
    for (int32_t site = 0; site < r->separator->site_count; site++)
      r->is_open[site] = share_of(r, site) > 0.01 + height * height * bf_random_unit(&r->random);
    r->separator->separate(r->separator, r->is_open, r->pool);
    r->separator->meter->spent += 6 * r->separator->site_count;
  }
}

static void activate(relaxation *r, int32_t cut) {
  bf_nodes sites = bf_cut_sites(r->pool, cut);
  if (r->entry_count + sites.count > r->most_entries) {
    r->prices[cut] = 0;
    return;
  }
  row *next = &r->rows[r->row_count++];
  *next = (row){cut, r->entry_count, 0};
  for (int32_t i = 0; i < sites.count; i++)
    if (r->base.decisions[sites.nodes[i]] != BF_CLOSED) {
      r->entries[r->entry_count++] = sites.nodes[i];
      r->strides[sites.nodes[i]]++;
      next->size++;
    }
}

static double coverage_of(const relaxation *r, int32_t cut) {
  bf_nodes sites = bf_cut_sites(r->pool, cut);
  double coverage = 0;
  int32_t i = 0;
  for (; i < sites.count && coverage < 1; i++)
    coverage += r->ahead[sites.nodes[i]];
  r->separator->meter->spent += 4 + i;
  return coverage;
}

/* Keeps the cuts that have a price, and adds the most violated of the pool. */
static void choose_rows(relaxation *r) {
  int32_t violated = 0;
  r->row_count = r->entry_count = 0;
  for (int32_t site = 0; site < r->separator->site_count; site++) {
    r->ahead[site] = share_of(r, site);
    r->strides[site] = 0;
  }
  for (int32_t cut = 0; cut < r->pool->count; cut++) {
    double coverage = r->prices[cut] > 0 ? 1 : coverage_of(r, cut);
    if (r->prices[cut] > 0)
      activate(r, cut);
    /* Of equally violated cuts, the smaller say more. */
    if (coverage < 0.999)
      r->violated[violated++] = (bf_ranked){coverage + 1e-4 * r->pool->cuts[cut].size, cut};
  }
  bf_sort_ranked(r->violated, violated);
  for (int32_t i = 0; i < BF_MIN(violated, MOST_ACTIVATED); i++)
    activate(r, r->violated[i].item);
  for (int32_t site = 0; site < r->separator->site_count; site++)
    r->strides[site] = PRIMAL_WEIGHT / bf_max(r->strides[site], 1);
  r->separator->meter->spent += 3 * r->entry_count + 40 * violated;
}

/* Sets what each site is worth, and returns the sum of the prices. */
static double appraise(const relaxation *r, double *worth) {
  double total = 0;
  for (int32_t site = 0; site < r->separator->site_count; site++)
    worth[site] = -1;
  for (const row *at = r->rows; at < r->rows + r->row_count; at++) {
    double price = r->prices[at->cut];
    total += price;
    for (int32_t i = at->first; i < at->first + at->size && price > 0; i++)
      worth[r->entries[i]] += price;
  }
  r->separator->meter->spent += r->entry_count + 4 * r->row_count + r->separator->site_count;
  return total;
}

static bool evaluate(bf_relaxation *base, double, bool) {
  base->base = appraise((relaxation *)base, base->worth);
  return true;
}

static void iterate(relaxation *r) {
  appraise(r, r->slopes);
  for (int32_t site = 0; site < r->separator->site_count; site++) {
    double before = share_of(r, site);
    r->shares[site] = bf_min(bf_max(before + r->strides[site] * r->slopes[site], 0), 1);
    r->ahead[site] = 2 * share_of(r, site) - before;
  }
  for (const row *at = r->rows; at < r->rows + r->row_count; at++) {
    double lack = 1;
    for (int32_t i = at->first; i < at->first + at->size; i++)
      lack -= r->ahead[r->entries[i]];
    double *price = &r->prices[at->cut];
    *price = bf_max(*price + lack / (PRIMAL_WEIGHT * BF_MAX(at->size, 1)), 0);
  }
  r->separator->meter->spent += r->entry_count + 8 * r->row_count + 4 * r->separator->site_count;
}

static void ascend(bf_relaxation *base, const double *, double) {
  relaxation *r = (relaxation *)base;
  if (++r->steps % STEPS_PER_ROUND == 0) {
    separate_roundings(r);
    choose_rows(r);
  }
  for (int i = 0; i < ITERATIONS; i++)
    iterate(r);
  for (int32_t site = 0; site < r->separator->site_count; site++)
    bf_note_usage(&base->usage[site], share_of(r, site));
}

static void resume(bf_relaxation *base) {
  choose_rows((relaxation *)base);
}

static const bf_relaxation_methods METHODS = {evaluate, ascend, resume, nullptr};

bf_relaxation *bf_cut_relaxation_new(bf_separator *separator, bf_cuts *pool, bf_arena *arena) {
  enum { ENTRIES_PER_SITE = 1000, MOST_ENTRIES = 2000000 };
  int32_t sites = separator->site_count;
  relaxation r = {
      .base = {.methods = &METHODS, .load_scale = 1, .worth_scale = 1, .tempo = BF_TEMPO_OWN},
      .separator = separator,
      .pool = pool,
      .random = bf_random_stream(separator->meter->search.seed, 4),
      .most_entries = BF_MIN(sites, MOST_ENTRIES / ENTRIES_PER_SITE) * ENTRIES_PER_SITE};
  r.base.worth = BF_NEW(arena, double, sites);
  r.slopes = BF_NEW(arena, double, sites);
  r.base.usage = BF_NEW(arena, double, sites);
  r.prices = BF_NEW(arena, double, BF_MOST_CUTS);
  r.rows = BF_NEW(arena, row, BF_MOST_CUTS);
  r.violated = BF_NEW(arena, bf_ranked, BF_MOST_CUTS);
  r.entries = BF_NEW(arena, int32_t, r.most_entries);
  r.shares = BF_NEW(arena, double, sites);
  r.ahead = BF_NEW(arena, double, sites);
  r.strides = BF_NEW(arena, double, sites);
  r.is_open = BF_NEW(arena, bool, sites);
  return (bf_relaxation *)BF_COPY(arena, relaxation, &r, 1);
}
