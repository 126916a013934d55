#include "joint/family.h"

static bool ends_chart(const bf_family *family, int32_t v) {
  return v + 1 == family->count ||
         family->variants[v + 1].backbone.chart != family->variants[v].backbone.chart;
}

void bf_family_clear_keys(bf_lineage *lineage, bf_family *family) {
  for (int32_t i = 0; i < family->site_count; i++) {
    family->sites[i].key = lineage->planner->atlas->fixed_load;
    lineage->least[i] = INFINITY;
  }
}

void bf_family_add_least(bf_lineage *lineage, bf_family *family, int32_t variant) {
  if (!ends_chart(family, variant))
    return;
  double bandwidth = family->variants[variant].backbone.chart->bandwidth;
  for (int32_t i = 0; i < family->site_count; i++) {
    family->sites[i].key += bandwidth * lineage->least[i];
    lineage->least[i] = INFINITY;
  }
}

static void sum_best_gains(const bf_family *family, bf_variant *variant, double *top) {
  int32_t last = family->left - 1;
  for (int32_t i = 0; i <= last; i++)
    top[i] = 0;
  for (int32_t i = 0; i < family->site_count; i++) {
    double gain = variant->prospects[family->sites[i].item].gain;
    if (gain <= top[last])
      continue;
    int32_t at = last;
    for (; at > 0 && top[at - 1] < gain; at--)
      top[at] = top[at - 1];
    top[at] = gain;
  }
  variant->fewer_gains = 0;
  for (int32_t i = 0; i < last; i++)
    variant->fewer_gains += top[i];
  variant->all_gains = variant->fewer_gains + top[last];
}

static double bound_of(const bf_variant *variant) {
  return variant->backbone.access + variant->floor - variant->all_gains;
}

/* Over the variants of the chart that starts at `first`: the least bound, and the least load. */
typedef struct standing {
  int32_t end;
  double bound, load;
} standing;

static standing chart_standing(const bf_family *family, int32_t first) {
  standing least = {first, INFINITY, INFINITY};
  do {
    const bf_variant *variant = &family->variants[least.end];
    least.bound = bf_min(least.bound, bound_of(variant));
    least.load = bf_min(least.load, variant->backbone.access + variant->backbone.trunk);
  } while (!ends_chart(family, least.end++));
  return least;
}

static void prune_variants(bf_family *family, double bound, double load, bool whole) {
  int32_t kept = 0;
  for (int32_t v = 0; v < family->count;)
    for (standing least = chart_standing(family, v); v < least.end; v++) {
      bf_variant variant = family->variants[v];
      double excess = bound_of(&variant) - least.bound;
      if (excess > 0 &&
          (bf_is_lower(least.load, bound_of(&variant)) ||
           !bf_may_beat(bound + variant.backbone.chart->bandwidth * excess, load, whole)))
        continue;
      /* A swap, because each variant owns memory. */
      family->variants[v] = family->variants[kept];
      family->variants[kept++] = variant;
    }
  family->count = kept;
}

static void bound_sites(bf_lineage *lineage, bf_family *family) {
  bool is_optional = lineage->planner->atlas->chart_count > 1;
  bf_family_clear_keys(lineage, family);
  for (int32_t v = 0; v < family->count; v++) {
    const bf_variant *variant = &family->variants[v];
    double access = variant->backbone.access;
    double trunk = family->left == 1 ? variant->backbone.trunk : variant->floor;
    double unused = is_optional ? access + trunk - variant->fewer_gains : INFINITY;
    for (int32_t i = 0; i < family->site_count; i++) {
      bf_prospect prospect = variant->prospects[family->sites[i].item];
      double gains = bf_min(prospect.gain + variant->fewer_gains, variant->all_gains);
      double used = access + bf_max(prospect.floor, variant->floor) - gains;
      lineage->least[i] = bf_min(lineage->least[i], bf_min(used, unused));
    }
    bf_family_add_least(lineage, family, v);
  }
}

void bf_family_prune(bf_lineage *lineage, bf_family *family, double load) {
  const bf_atlas *atlas = lineage->planner->atlas;
  lineage->planner->meter->spent += (4.0 * family->count + 2) * (family->site_count + 4);
  for (int32_t v = 0; v < family->count; v++)
    sum_best_gains(family, &family->variants[v], lineage->top);
  double bound = atlas->fixed_load;
  for (int32_t v = 0; v < family->count;) {
    standing least = chart_standing(family, v);
    bound += family->variants[v].backbone.chart->bandwidth * least.bound;
    v = least.end;
  }
  if (family->count == 0 || !bf_may_beat(bound, load, atlas->whole)) {
    family->site_count = 0;
    return;
  }
  if (family->count > atlas->chart_count)
    prune_variants(family, bound, load, atlas->whole);
  bound_sites(lineage, family);
  double cutoff = bf_cutoff(load, atlas->whole);
  int32_t kept = 0;
  for (int32_t i = 0; i < family->site_count; i++) {
    family->sites[kept] = family->sites[i];
    kept += family->sites[i].key < cutoff;
  }
  family->site_count = kept;
}
