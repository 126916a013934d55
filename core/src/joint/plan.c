#include "joint/plan.h"

#include <string.h>

bf_planner bf_planner_new(const bf_atlas *atlas, int32_t most_new, bf_meter *meter,
                          bf_answer *answer, bf_arena *arena) {
  int32_t width = atlas->installed_count + most_new;
  bf_planner planner = {.atlas = atlas, .width = width, .meter = meter, .answer = answer};
  planner.backbone = bf_backbone_new(atlas, width, arena);
  planner.sites = BF_NEW(arena, int32_t, width);
  planner.marks = BF_NEW(arena, bool, atlas->count);
  return planner;
}

bf_plan bf_plan_new(const bf_planner *planner, bf_arena *arena) {
  bf_plan plan = {0};
  plan.open = BF_NEW(arena, int32_t, planner->width);
  plan.use_counts = BF_NEW(arena, int32_t, planner->atlas->chart_count);
  plan.uses = BF_NEW(arena, int32_t, planner->atlas->chart_count * planner->width);
  plan.loads = BF_NEW(arena, double, planner->atlas->chart_count);
  for (; plan.open && plan.open_count < planner->atlas->installed_count; plan.open_count++)
    plan.open[plan.open_count] = plan.open_count;
  return plan;
}

void bf_plan_copy(const bf_planner *planner, bf_plan *plan, const bf_plan *from) {
  size_t charts = (size_t)planner->atlas->chart_count, width = (size_t)planner->width;
  plan->open_count = from->open_count;
  memcpy(plan->open, from->open, width * sizeof *plan->open);
  memcpy(plan->use_counts, from->use_counts, charts * sizeof *plan->use_counts);
  memcpy(plan->uses, from->uses, charts * width * sizeof *plan->uses);
  memcpy(plan->loads, from->loads, charts * sizeof *plan->loads);
}

double bf_plan_load(const bf_planner *planner, const bf_plan *plan) {
  double load = planner->atlas->fixed_load;
  for (int32_t chart = 0; chart < planner->atlas->chart_count; chart++)
    load += planner->atlas->charts[chart].bandwidth * plan->loads[chart];
  return load;
}

static void mark(const bf_planner *planner, const int32_t *sites, int32_t count, bool value) {
  for (int32_t i = 0; i < count; i++)
    planner->marks[sites[i]] = value;
}

static double measure(bf_planner *planner, int32_t chart, const int32_t *sites, int32_t count,
                      int32_t left_out) {
  double load =
      bf_backbone_set(&planner->backbone, &planner->atlas->charts[chart], sites, count, left_out);
  planner->meter->spent += (count + 2) * bf_backbone_steps(&planner->backbone);
  return load;
}

void bf_plan_follow(bf_planner *planner, bf_plan *plan, const bf_forest *forest, bf_nodes routers) {
  const bf_atlas *atlas = planner->atlas;
  plan->open_count = atlas->installed_count;
  for (int32_t i = 0; i < routers.count; i++)
    plan->open[plan->open_count++] = atlas->site_of[routers.nodes[i]];
  mark(planner, plan->open, plan->open_count, true);
  for (int32_t chart = 0; chart < atlas->chart_count; chart++) {
    const bf_tree *tree = &forest->trees[atlas->charts[chart].demand];
    int32_t *uses = bf_plan_uses(planner, plan, chart), count = 0;
    for (int32_t v = 1; v < tree->count; v++) {
      int32_t site = atlas->site_of[tree->vertices[v].node];
      if (site != BF_NONE && planner->marks[site])
        uses[count++] = site;
    }
    plan->use_counts[chart] = count;
    plan->loads[chart] = measure(planner, chart, uses, count, BF_NONE);
  }
  mark(planner, plan->open, plan->open_count, false);
}

/* The open site, of those not marked, that brings the backbone's load lowest and below `load`. */
static int32_t best_addition(bf_planner *planner, const bf_plan *plan, double load) {
  int32_t best = BF_NONE;
  for (int32_t i = 0; i < plan->open_count; i++) {
    if (planner->marks[plan->open[i]])
      continue;
    double with = bf_backbone_load_with(&planner->backbone, plan->open[i]);
    planner->meter->spent += bf_backbone_steps(&planner->backbone);
    if (with < load * (1 - BF_LEAST_STEP)) {
      load = with;
      best = plan->open[i];
    }
  }
  return best;
}

/* Makes the first change that helps. A router that saves nothing goes. */
static bool change_uses(bf_planner *planner, bf_plan *plan, int32_t chart) {
  int32_t *uses = bf_plan_uses(planner, plan, chart), *count = &plan->use_counts[chart];
  double load = plan->loads[chart] = measure(planner, chart, uses, *count, BF_NONE);
  mark(planner, uses, *count, true);
  int32_t added = best_addition(planner, plan, load), dropped = BF_NONE;
  for (int32_t i = 0;
       i < *count && added == BF_NONE && dropped == BF_NONE && bf_meter_has_steps(planner->meter);
       i++) {
    bool is_idle = !bf_is_lower(load, measure(planner, chart, uses, *count, i));
    added = is_idle ? BF_NONE : best_addition(planner, plan, load);
    dropped = is_idle || added != BF_NONE ? i : BF_NONE;
  }
  mark(planner, uses, *count, false);
  if (dropped != BF_NONE)
    uses[dropped] = uses[--*count];
  if (added != BF_NONE)
    uses[(*count)++] = added;
  return added != BF_NONE || dropped != BF_NONE;
}

void bf_plan_settle(bf_planner *planner, bf_plan *plan, int32_t chart) {
  /* The cap is for rounding, which could otherwise let two changes undo each other for ever. */
  for (int32_t left = 2 * plan->open_count + 8; left > 0 && bf_meter_has_steps(planner->meter);
       left--)
    if (!change_uses(planner, plan, chart))
      return;
  plan->loads[chart] =
      measure(planner, chart, bf_plan_uses(planner, plan, chart), plan->use_counts[chart], BF_NONE);
}

void bf_plan_settle_exactly(bf_planner *planner, bf_plan *plan, int32_t chart) {
  enum { MOST_FOR_SUBSETS = 12 };
  uint32_t sets = plan->open_count <= MOST_FOR_SUBSETS ? 1U << plan->open_count : 0;
  for (uint32_t set = 0; set < sets && bf_meter_has_steps(planner->meter); set++) {
    int32_t count = 0;
    for (int32_t i = 0; i < plan->open_count; i++)
      if (set >> i & 1)
        planner->sites[count++] = plan->open[i];
    double load = measure(planner, chart, planner->sites, count, BF_NONE);
    if (bf_is_lower(load, plan->loads[chart])) {
      memcpy(bf_plan_uses(planner, plan, chart), planner->sites, (size_t)count * sizeof(int32_t));
      plan->use_counts[chart] = count;
      plan->loads[chart] = load;
    }
  }
  bf_plan_settle(planner, plan, chart);
}

void bf_plan_close(bf_planner *planner, bf_plan *plan, int32_t index) {
  int32_t site = plan->open[index];
  plan->open[index] = plan->open[--plan->open_count];
  for (int32_t chart = 0; chart < planner->atlas->chart_count; chart++) {
    int32_t *uses = bf_plan_uses(planner, plan, chart);
    for (int32_t i = 0; i < plan->use_counts[chart]; i++)
      if (uses[i] == site) {
        uses[i] = uses[--plan->use_counts[chart]];
        bf_plan_settle(planner, plan, chart);
        break;
      }
  }
}

void bf_plan_offer(bf_planner *planner, bf_plan *plan) {
  const bf_atlas *atlas = planner->atlas;
  for (int32_t chart = 0; chart < atlas->chart_count; chart++)
    mark(planner, bf_plan_uses(planner, plan, chart), plan->use_counts[chart], true);
  for (int32_t i = plan->open_count - 1; i >= atlas->installed_count; i--)
    if (!planner->marks[plan->open[i]])
      plan->open[i] = plan->open[--plan->open_count];
  mark(planner, plan->open, plan->open_count, false);
  if (bf_answer_offer(planner->answer, plan->open_count - atlas->installed_count,
                      bf_plan_load(planner, plan)))
    bf_plan_write_uses(planner, plan, planner->answer);
}

void bf_plan_write_uses(const bf_planner *planner, const bf_plan *plan, bf_answer *answer) {
  const bf_atlas *atlas = planner->atlas;
  for (int32_t chart = 0; chart < atlas->chart_count; chart++) {
    bf_nodes *uses = bf_answer_uses(answer, atlas->charts[chart].demand, plan->use_counts[chart]);
    for (; uses && uses->count < plan->use_counts[chart]; uses->count++)
      uses->nodes[uses->count] = atlas->nodes[bf_plan_uses(planner, plan, chart)[uses->count]];
  }
}
