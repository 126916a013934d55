#include "joint/backbone.h"

#include "support/order.h"

#include <string.h>

bf_backbone bf_backbone_new(const bf_atlas *atlas, int32_t most, bf_arena *arena) {
  bf_backbone backbone = {.atlas = atlas};
  backbone.members = BF_NEW(arena, bf_member, most);
  backbone.nearest = BF_NEW(arena, double, atlas->most_destinations);
  return backbone;
}

static void add_member(bf_backbone *backbone, int32_t site) {
  const double *row = backbone->chart->onwards + site * backbone->chart->count;
  for (int32_t t = 0; t < backbone->chart->count; t++)
    backbone->nearest[t] = BF_MIN(row[t], backbone->nearest[t]);
  backbone->members[backbone->count++].site = site;
}

/* Prim's algorithm, which leaves the members in the order in which they joined. */
static void span(bf_backbone *backbone) {
  bf_member *members = backbone->members;
  backbone->trunk = backbone->access = 0;
  for (int32_t i = 0; i < backbone->count; i++)
    members[i] =
        (bf_member){members[i].site, BF_NONE, backbone->chart->from_source[members[i].site], 0};
  for (int32_t joined = 0; joined < backbone->count; joined++) {
    int32_t nearest = joined;
    for (int32_t i = joined + 1; i < backbone->count; i++)
      nearest = members[i].feed < members[nearest].feed ? i : nearest;
    bf_member next = members[nearest];
    members[nearest] = members[joined];
    members[joined] = next;
    backbone->trunk += next.feed;
    const double *row = backbone->atlas->between + next.site * backbone->atlas->count;
    for (int32_t i = joined + 1; i < backbone->count; i++)
      if (row[members[i].site] < members[i].feed)
        members[i] = (bf_member){members[i].site, joined, row[members[i].site], 0};
  }
  for (int32_t t = 0; t < backbone->chart->count; t++)
    backbone->access += backbone->nearest[t];
}

double bf_backbone_set(bf_backbone *backbone, const bf_chart *chart, const int32_t *sites,
                       int32_t count, int32_t left_out) {
  backbone->chart = chart;
  backbone->count = 0;
  memcpy(backbone->nearest, chart->direct, (size_t)chart->count * sizeof(double));
  for (int32_t i = 0; i < count; i++)
    if (i != left_out)
      add_member(backbone, sites[i]);
  span(backbone);
  return backbone->trunk + backbone->access;
}

void bf_backbone_extend(bf_backbone *backbone, const bf_backbone *from, int32_t site) {
  backbone->chart = from->chart;
  backbone->count = from->count;
  memcpy(backbone->nearest, from->nearest, (size_t)from->chart->count * sizeof(double));
  memcpy(backbone->members, from->members, (size_t)from->count * sizeof(bf_member));
  if (site != BF_NONE)
    add_member(backbone, site);
  span(backbone);
}

double bf_backbone_gain(const bf_backbone *backbone, int32_t site) {
  enum { LANES = 4 };
  int32_t count = backbone->chart->count, t = 0;
  const double *row = backbone->chart->onwards + site * count, *nearest = backbone->nearest;
  /* Separate sums in a fixed order: they vectorise, and round alike everywhere. */
  double sums[LANES] = {0};
  for (; t + LANES <= count; t += LANES)
    for (int lane = 0; lane < LANES; lane++)
      sums[lane] += nearest[t + lane] - BF_MIN(row[t + lane], nearest[t + lane]);
  for (; t < count; t++)
    sums[0] += nearest[t] - BF_MIN(row[t], nearest[t]);
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* Chin and Houck's vertex insertion. From the leaves up, each member keeps the cheaper of its feed
 * and its way to the new site, and offers the dearer to its feeder as a way there. */
double bf_backbone_trunk_with(bf_backbone *backbone, int32_t site) {
  bf_member *members = backbone->members;
  const double *row = backbone->atlas->between + site * backbone->atlas->count;
  double trunk = 0, at_source = backbone->chart->from_source[site];
  for (int32_t i = 0; i < backbone->count; i++)
    members[i].spare = row[members[i].site];
  for (int32_t i = backbone->count - 1; i >= 0; i--) {
    double *above = members[i].feeder == BF_NONE ? &at_source : &members[members[i].feeder].spare;
    double dearer = bf_max(members[i].feed, members[i].spare);
    trunk += bf_min(members[i].feed, members[i].spare);
    *above = bf_min(*above, dearer);
  }
  return trunk + at_source;
}
