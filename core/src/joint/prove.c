#include "joint/prove.h"

#include "joint/family.h"

typedef struct prover {
  bf_improver *improver;
  bf_lineage lineage;
  bf_family *levels;
  int32_t budget;
} prover;

static double load_to_beat(const prover *p) {
  return p->lineage.planner->answer->curve.loads[p->budget];
}

/* The sites chosen on the way to this level, and one more unless it is BF_NONE. */
static void offer(prover *p, int32_t depth, int32_t site) {
  bf_planner *planner = p->lineage.planner;
  bf_plan *plan = &p->improver->current;
  plan->open_count = planner->atlas->installed_count;
  for (int32_t level = 0; level < depth; level++)
    plan->open[plan->open_count++] = p->levels[level].sites[p->levels[level].next].item;
  if (site != BF_NONE)
    plan->open[plan->open_count++] = site;
  bf_family_realise(&p->lineage, &p->levels[depth], site, plan);
  bf_plan_offer(planner, plan);
  if (bf_plan_load(planner, plan) < bf_plan_load(planner, &p->improver->best))
    bf_plan_copy(planner, &p->improver->best, plan);
}

/* Tries each site as the last to be added, and leaves those worth going on from, best first. */
static void expand(prover *p, int32_t depth) {
  bf_family *family = &p->levels[depth];
  if (depth > 0)
    bf_family_prune(&p->lineage, family, load_to_beat(p));
  if (family->site_count == 0)
    return;
  bf_family_measure(&p->lineage, family);
  for (int32_t i = 0; i < family->site_count; i++)
    if (bf_is_lower(family->sites[i].key, load_to_beat(p)))
      offer(p, depth, family->sites[i].item);
  if (family->left == 1) {
    family->site_count = 0;
    return;
  }
  bf_family_prune(&p->lineage, family, load_to_beat(p));
  bf_sort_ranked(family->sites, family->site_count);
  p->lineage.planner->meter->spent += 40 * family->site_count;
}

static bool search(prover *p) {
  bf_planner *planner = p->lineage.planner;
  if (!bf_family_found(&p->lineage, p->levels, p->budget))
    return false;
  offer(p, 0, BF_NONE);
  expand(p, 0);
  for (int32_t depth = 0;;) {
    bf_family *family = &p->levels[depth];
    /* The last site has none after it, and was tried alone already. */
    if (family->next + 1 >= family->site_count ||
        !bf_may_beat(family->sites[family->next].key, load_to_beat(p), planner->atlas->whole)) {
      if (depth == 0)
        return true;
      p->levels[--depth].next++;
    } else if (bf_meter_stops(planner->meter) ||
               !bf_family_descend(&p->lineage, family + 1, family)) {
      return false;
    } else {
      expand(p, ++depth);
    }
  }
}

bf_status bf_joint_prove(bf_improver *improver, int32_t budget, bool *proved) {
  bf_arena scratch = {0};
  prover p = {improver, {.planner = improver->planner, .arena = &scratch}, NULL, budget};
  p.levels = BF_NEW(&scratch, bf_family, budget + 1);
  p.lineage.least = BF_NEW(&scratch, double, improver->planner->atlas->count);
  p.lineage.top = BF_NEW(&scratch, double, budget);
  *proved = !scratch.failed && !bf_meter_stops(improver->planner->meter) && search(&p);
  return bf_arena_close(&scratch, BF_OK);
}
