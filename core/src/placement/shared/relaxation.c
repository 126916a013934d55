#include "placement/shared/relaxation.h"

#include "support/order.h"

#include <string.h>

constexpr double MOST_ENTRIES = 1e7;
constexpr double MOMENTUM = 0.7;
/* A tap's step, in typical prices, at a pace of 1. */
constexpr int STRIDE = 4;
/* Scales the band of worth over which the search opens a candidate in part. */
constexpr double SMOOTHING = 0.6;

typedef struct relaxation {
  bf_relaxation base;
  const bf_taps *taps;
  bf_meter *meter;
  double scale; /* A typical price. */
  /* For each tap. */
  double *prices, *speeds;
  int32_t *fed_from; /* The entry that holds for its children. */
  bool *taken;
  /* A tap's row has an entry for each router that could feed it: by level, the source first. */
  int32_t *row_start;
  double *distances, *below;
} relaxation;

/* The cost of a tap's subtree if it is taken, less the circuit that feeds it. */
static double cost_if_taken(const relaxation *r, int32_t t) {
  bf_decision decision = r->base.decisions[r->taps->taps[t].candidate];
  double price = decision == BF_UNDECIDED ? r->prices[t] : decision == BF_OPENED ? 0 : INFINITY;
  return price + r->below[r->row_start[t + 1] - 1];
}

static double cost_if_passed(const relaxation *r, int32_t t, int32_t entry) {
  int32_t at = r->row_start[t] + entry;
  return r->taps->taps[t].direct * r->distances[at] + r->below[at];
}

static double solve_demands(relaxation *r) {
  const bf_tap *taps = r->taps->taps;
  double total = 0;
  memset(r->below, 0, (size_t)r->row_start[r->taps->count] * sizeof *r->below);
  for (int32_t t = r->taps->count - 1; t >= 0; t--) {
    double *sums = taps[t].level > 0 ? r->below + r->row_start[taps[t].parent] : &total;
    double taken = cost_if_taken(r, t);
    for (int32_t i = 0; i < taps[t].farthest; i++)
      r->below[r->row_start[t] + i] = INFINITY;
    for (int32_t i = 0; i <= taps[t].level; i++) {
      double fed = taken + r->distances[r->row_start[t] + i], passed = cost_if_passed(r, t, i);
      sums[i] += BF_MIN(fed, passed);
    }
  }
  for (int32_t t = 0; t < r->taps->count; t++) {
    int32_t entry = taps[t].level > 0 ? r->fed_from[taps[t].parent] : 0;
    r->taken[t] =
        cost_if_taken(r, t) + r->distances[r->row_start[t] + entry] < cost_if_passed(r, t, entry);
    r->fed_from[t] = r->taken[t] ? taps[t].level + 1 : entry;
  }
  return total;
}

/* The taps of an opened candidate are free, so it is worth nothing more. */
static bool evaluate(bf_relaxation *base, double, bool) {
  relaxation *r = (relaxation *)base;
  const bf_taps *taps = r->taps;
  memset(base->worth, 0, (size_t)taps->candidate_count * sizeof *base->worth);
  for (int32_t t = 0; t < taps->count; t++)
    if (base->decisions[taps->taps[t].candidate] == BF_UNDECIDED)
      base->worth[taps->taps[t].candidate] += r->prices[t];
  base->base = taps->fixed_load + solve_demands(r);
  r->meter->spent += r->row_start[taps->count] + 3.0 * taps->count;
  return true;
}

static void ascend(bf_relaxation *base, const double *openings, double pace) {
  relaxation *r = (relaxation *)base;
  for (int32_t t = 0; t < r->taps->count; t++) {
    int32_t candidate = r->taps->taps[t].candidate;
    if (base->decisions[candidate] != BF_UNDECIDED)
      continue;
    r->speeds[t] += (1 - MOMENTUM) * (r->taken[t] - openings[candidate] - r->speeds[t]) + BF_TINY;
    r->prices[t] = bf_max(r->prices[t] + STRIDE * pace * r->scale * r->speeds[t], 0);
  }
  for (int32_t c = 0; c < r->taps->candidate_count; c++)
    bf_note_usage(&base->usage[c], openings[c]);
}

static const bf_relaxation_methods METHODS = {evaluate, ascend, nullptr, nullptr};

static void start_rows(relaxation *r) {
  for (int32_t t = 0; t < r->taps->count; t++) {
    bf_tap tap = r->taps->taps[t];
    r->row_start[t + 1] = r->row_start[t] + tap.level + 2;
    for (int32_t i = 0; i <= tap.level; i++)
      r->distances[r->row_start[t] + i] =
          tap.length + (tap.level > 0 ? r->distances[r->row_start[tap.parent] + i] : 0);
  }
}

static void start_prices(relaxation *r, double load) {
  const bf_taps *taps = r->taps;
  double total = 0;
  for (int32_t t = 0; t < taps->count; t++) {
    r->prices[t] = (taps->onwards[t] - 1) * taps->feeds[t];
    total += taps->onwards[t] * taps->feeds[t];
  }
  r->scale = (total > 0 ? total : load) / BF_MAX(taps->count, 1);
  r->base.load_scale = load;
  r->base.worth_scale =
      SMOOTHING * STRIDE * r->scale * sqrt((taps->count + 1.0) / (taps->candidate_count + 1));
}

bf_relaxation *bf_tap_relaxation_new(const bf_taps *taps, double load, bf_meter *meter,
                                     bf_arena *arena) {
  double entries = 0;
  for (int32_t t = 0; t < taps->count; t++)
    entries += taps->taps[t].level + 2;
  if (entries > MOST_ENTRIES)
    return nullptr;
  relaxation r = {.base.methods = &METHODS, .taps = taps, .meter = meter};
  r.base.worth = BF_NEW(arena, double, taps->candidate_count);
  r.base.usage = BF_NEW(arena, double, taps->candidate_count);
  r.prices = BF_NEW(arena, double, taps->count);
  r.speeds = BF_NEW(arena, double, taps->count);
  r.fed_from = BF_NEW(arena, int32_t, taps->count);
  r.taken = BF_NEW(arena, bool, taps->count);
  r.row_start = BF_NEW(arena, int32_t, taps->count + 1);
  r.distances = BF_NEW(arena, double, entries);
  r.below = BF_NEW(arena, double, entries);
  if (arena->failed)
    return nullptr;
  start_rows(&r);
  start_prices(&r, load);
  meter->spent += 2 * entries;
  return (bf_relaxation *)BF_COPY(arena, relaxation, &r, 1);
}
