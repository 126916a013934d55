/* Making and measuring variants; family_prune.c has the bounds. */
#include "joint/family.h"

#include <string.h>

#define MOST_STORED 8e6
#define MOST_INSTALLED 14

static bf_variant *add_variant(bf_lineage *lineage, bf_family *family) {
  const bf_atlas *atlas = lineage->planner->atlas;
  if (family->count == family->capacity) {
    bf_variant *variants = BF_NEW(lineage->arena, bf_variant, 2 * family->capacity + 1);
    if (!variants)
      return NULL;
    if (family->count > 0)
      memcpy(variants, family->variants, (size_t)family->count * sizeof *variants);
    family->variants = variants;
    family->capacity = 2 * family->capacity + 1;
  }
  bf_variant *variant = &family->variants[family->count];
  if (!variant->own) {
    lineage->stored +=
        2 * atlas->count + atlas->most_destinations + 3 * lineage->planner->width + 30;
    lineage->is_full |= lineage->stored > MOST_STORED;
    variant->backbone = bf_backbone_new(atlas, lineage->planner->width, lineage->arena);
    variant->own = BF_NEW(lineage->arena, bf_prospect, atlas->count);
  }
  if (lineage->is_full || lineage->arena->failed)
    return NULL;
  family->count++;
  return variant;
}

/* A Steiner tree costs at least half the perimeter of any three of its points, and at least
 * p / (2p − 2) of the spanning tree of its p points. */
static double floor_with(const bf_variant *variant, int32_t site, double trunk) {
  const bf_backbone *backbone = &variant->backbone;
  const double *from_source = backbone->chart->from_source, *between = backbone->atlas->between;
  int32_t stride = backbone->atlas->count;
  double perimeter = trunk * (backbone->count + 2) / (backbone->count + 1);
  for (int32_t i = 0; i < backbone->count; i++) {
    int32_t a = backbone->members[i].site;
    double to_a = between[site * stride + a];
    perimeter = bf_max(perimeter, to_a + from_source[a] + from_source[site]);
    for (int32_t j = 0; j < i; j++) {
      int32_t b = backbone->members[j].site;
      perimeter = bf_max(perimeter, to_a + between[a * stride + b] + between[site * stride + b]);
    }
  }
  return bf_max(variant->floor, perimeter / 2);
}

static bool add_child(bf_lineage *lineage, bf_family *family, bf_variant parent, int32_t site) {
  if (site != BF_NONE && parent.backbone.chart->from_source[site] == INFINITY)
    return true;
  bf_variant *child = add_variant(lineage, family);
  if (!child)
    return false;
  bf_backbone_extend(&child->backbone, &parent.backbone, site);
  child->floor = site == BF_NONE ? parent.floor : floor_with(&parent, site, child->backbone.trunk);
  child->prospects = parent.prospects;
  lineage->planner->meter->spent += 4 * bf_backbone_steps(&child->backbone);
  return true;
}

static bool start(bf_lineage *lineage, bf_family *family, int32_t left) {
  if (!family->sites)
    family->sites = BF_NEW(lineage->arena, bf_ranked, lineage->planner->atlas->count);
  family->left = left;
  family->count = family->site_count = family->next = 0;
  return family->sites != NULL;
}

bool bf_family_found(bf_lineage *lineage, bf_family *family, int32_t budget) {
  const bf_atlas *atlas = lineage->planner->atlas;
  lineage->is_full |= atlas->installed_count > MOST_INSTALLED;
  if (!start(lineage, family, budget))
    return false;
  for (int32_t site = atlas->installed_count; site < atlas->count && budget > 0; site++)
    family->sites[family->site_count++].item = site;
  for (int32_t chart = 0; chart < atlas->chart_count; chart++) {
    int32_t first = family->count;
    bf_variant *bare = add_variant(lineage, family);
    if (!bare)
      return false;
    bf_backbone_set(&bare->backbone, &atlas->charts[chart], NULL, 0, BF_NONE);
    bare->floor = 0;
    for (int32_t site = 0; site < atlas->installed_count; site++)
      for (int32_t i = first, end = family->count; i < end; i++)
        if (!add_child(lineage, family, family->variants[i], site))
          return false;
  }
  return true;
}

bool bf_family_descend(bf_lineage *lineage, bf_family *family, const bf_family *parent) {
  int32_t site = parent->sites[parent->next].item;
  /* A lone demand that leaves the site unused is met in the branches without that site. */
  bool is_optional = lineage->planner->atlas->chart_count > 1;
  if (!start(lineage, family, parent->left - 1))
    return false;
  family->site_count = parent->site_count - parent->next - 1;
  memcpy(family->sites, parent->sites + parent->next + 1,
         (size_t)family->site_count * sizeof(bf_ranked));
  for (int32_t i = 0; i < parent->count; i++)
    if ((is_optional && !add_child(lineage, family, parent->variants[i], BF_NONE)) ||
        !add_child(lineage, family, parent->variants[i], site))
      return false;
  return true;
}

static void measure_variant(bf_lineage *lineage, const bf_family *family, bf_variant *variant) {
  bf_backbone *backbone = &variant->backbone;
  double load = backbone->access + backbone->trunk;
  for (int32_t i = 0; i < family->site_count; i++) {
    int32_t site = family->sites[i].item;
    double gain = bf_backbone_gain(backbone, site), trunk = bf_backbone_trunk_with(backbone, site);
    double with = bf_min(backbone->access - gain + trunk, load);
    lineage->least[i] = bf_min(lineage->least[i], with);
    if (family->left > 1)
      variant->own[site] = (bf_prospect){gain, floor_with(variant, site, trunk)};
  }
  variant->prospects = variant->own;
  double pairs = family->left > 1 ? backbone->count * backbone->count : 0;
  lineage->planner->meter->spent += family->site_count * (bf_backbone_steps(backbone) + pairs);
}

void bf_family_measure(bf_lineage *lineage, bf_family *family) {
  bf_family_clear_keys(lineage, family);
  for (int32_t v = 0; v < family->count; v++) {
    measure_variant(lineage, family, &family->variants[v]);
    bf_family_add_least(lineage, family, v);
  }
}

void bf_family_realise(bf_lineage *lineage, bf_family *family, int32_t site, bf_plan *plan) {
  bf_planner *planner = lineage->planner;
  for (int32_t chart = 0; chart < planner->atlas->chart_count; chart++)
    plan->loads[chart] = INFINITY;
  for (int32_t v = 0; v < family->count; v++) {
    const bf_backbone *backbone = &family->variants[v].backbone;
    int32_t chart = (int32_t)(backbone->chart - planner->atlas->charts);
    for (int32_t i = 0; i < backbone->count; i++)
      planner->sites[i] = backbone->members[i].site;
    for (int32_t count = backbone->count; count <= backbone->count + (site != BF_NONE); count++) {
      if (count > backbone->count)
        planner->sites[count - 1] = site;
      double load =
          bf_backbone_set(&planner->backbone, backbone->chart, planner->sites, count, BF_NONE);
      if (bf_is_lower(load, plan->loads[chart])) {
        plan->loads[chart] = load;
        plan->use_counts[chart] = count;
        memcpy(bf_plan_uses(planner, plan, chart), planner->sites, (size_t)count * sizeof(int32_t));
      }
    }
  }
}
