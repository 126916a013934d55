/* A Lagrangian bound. It relaxes the trunk to each router's distance from its nearest possible
 * feeder, which leaves a median problem; each destination then bids for being served. */
#include "joint/bounds.h"

#include "support/order.h"
#include "support/top.h"

#include <string.h>

typedef struct auction {
  const bf_atlas *atlas;
  int32_t budget, bid_count;
  double *bids, *direction; /* For each chart's destinations in turn. */
  double *nearest_site;     /* For each site. */
  double *values, *worth;   /* As in bf_appraisal. */
  bf_heap dearest;
} auction;

/* What a demand's bids leave once the site has served them and been fed. */
static double surplus(const auction *a, const bf_chart *chart, const double *bids, int32_t site) {
  const double *row = chart->onwards + site * chart->count;
  double sum = -BF_MIN(chart->from_source[site], a->nearest_site[site]);
  for (int32_t t = 0; t < chart->count; t++)
    sum += bids[t] - BF_MIN(row[t], bids[t]);
  return BF_MAX(sum, 0);
}

static double solve(auction *a) {
  const bf_atlas *atlas = a->atlas;
  double bound = atlas->fixed_load;
  const double *bids = a->bids;
  double *values = a->values;
  memset(a->worth, 0, (size_t)atlas->count * sizeof *a->worth);
  for (const bf_chart *chart = atlas->charts; chart < atlas->charts + atlas->chart_count; chart++) {
    for (int32_t site = 0; site < atlas->count; site++)
      a->worth[site] += chart->bandwidth * (*values++ = surplus(a, chart, bids, site));
    for (int32_t t = 0; t < chart->count; t++)
      bound += chart->bandwidth * *bids++;
  }
  bf_heap_clear(&a->dearest);
  for (int32_t site = 0; site < atlas->count; site++)
    if (site < atlas->installed_count)
      bound -= a->worth[site];
    else
      bf_top_offer(&a->dearest, a->budget, site, a->worth[site]);
  return bound - bf_top_sum(&a->dearest);
}

/* A bid rises while no site serves it, and falls while several do. Returns the squared length. */
static double aim(auction *a, const bf_chart *chart, int32_t first) {
  double *direction = a->direction + first, *bids = a->bids + first, norm = 0;
  for (int32_t t = 0; t < chart->count; t++)
    direction[t] = 1 + 0.7 * direction[t];
  for (int32_t site = 0; site < a->atlas->count; site++)
    if ((site < a->atlas->installed_count || bf_top_has(&a->dearest, site)) &&
        surplus(a, chart, bids, site) > 0)
      for (int32_t t = 0; t < chart->count; t++)
        direction[t] -= chart->onwards[site * chart->count + t] < bids[t];
  for (int32_t t = 0; t < chart->count; t++) {
    direction[t] = direction[t] > 0 && bids[t] == chart->direct[t] ? 0 : direction[t];
    norm += chart->bandwidth * direction[t] * direction[t];
  }
  return norm;
}

static bool step(auction *a, double rise) {
  const bf_chart *charts = a->atlas->charts;
  double norm = 0;
  for (int32_t chart = 0, at = 0; chart < a->atlas->chart_count; at += charts[chart++].count)
    norm += aim(a, &charts[chart], at);
  for (int32_t chart = 0, at = 0; chart < a->atlas->chart_count && norm > 0; chart++)
    for (int32_t t = 0; t < charts[chart].count; t++, at++)
      a->bids[at] =
          fmax(0, fmin(a->bids[at] + rise / norm * a->direction[at], charts[chart].direct[t]));
  return norm > 0;
}

static void open_bidding(auction *a) {
  const bf_atlas *atlas = a->atlas;
  for (int32_t site = 0; site < atlas->count; site++) {
    a->nearest_site[site] = INFINITY;
    for (int32_t other = 0; other < atlas->count; other++)
      if (other != site)
        a->nearest_site[site] =
            fmin(a->nearest_site[site], atlas->between[site * atlas->count + other]);
  }
  for (int32_t chart = 0, at = 0; chart < atlas->chart_count; chart++)
    for (int32_t t = 0; t < atlas->charts[chart].count; t++)
      a->bids[at++] = atlas->charts[chart].direct[t] / 2;
}

static double ascend(auction *a, double load, bf_meter *meter) {
  enum { PATIENCE = 10, ROUNDS = 400 };
  double best = 0, pace = 1;
  open_bidding(a);
  for (int round = 0, stalled = 0; round < ROUNDS && pace > 1e-3 && !bf_meter_stops(meter);
       round++) {
    double bound = solve(a);
    meter->spent += (double)a->atlas->count * (a->bid_count + 8 * a->atlas->chart_count);
    stalled = bound > best ? 0 : stalled + 1;
    pace /= stalled % PATIENCE == PATIENCE - 1 ? 2 : 1;
    best = fmax(best, bound);
    if (!bf_may_beat(best, load, a->atlas->whole) || !step(a, pace * (load - bound)))
      break;
  }
  return best;
}

bf_status bf_bound_by_auction(const bf_atlas *atlas, int32_t budget, double load, bf_meter *meter,
                              bf_arena *arena, bf_appraisal *appraisal, double *bound) {
  bf_arena scratch = {0};
  auction a = {.atlas = atlas, .budget = budget};
  for (int32_t chart = 0; chart < atlas->chart_count; chart++)
    a.bid_count += atlas->charts[chart].count;
  a.bids = BF_NEW(&scratch, double, a.bid_count);
  a.direction = BF_NEW(&scratch, double, a.bid_count);
  a.nearest_site = BF_NEW(&scratch, double, atlas->count);
  a.values = BF_NEW(arena, double, atlas->chart_count * atlas->count);
  a.worth = BF_NEW(arena, double, atlas->count);
  a.dearest = bf_heap_new(&scratch, atlas->count);
  if (scratch.failed || arena->failed)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  *bound = ascend(&a, load, meter);
  *appraisal = (bf_appraisal){a.values, a.worth, a.dearest.count ? a.dearest.entries[0].key : 0};
  return bf_arena_close(&scratch, BF_OK);
}
