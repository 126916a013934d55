#include "joint/improve.h"

#include "support/order.h"

#include <string.h>

/* At effort 1, the search ends after this many kicks in a row that gain nothing. */
#define PATIENCE 16

bf_improver bf_improver_new(bf_planner *planner, const bf_seed *seeds, bf_arena *arena) {
  const bf_atlas *atlas = planner->atlas;
  bf_improver m = {.planner = planner, .random = bf_random_stream(planner->meter->search.seed, 2)};
  m.best = bf_plan_new(planner, arena);
  m.current = bf_plan_new(planner, arena);
  m.saved = bf_plan_new(planner, arena);
  m.measured = bf_plan_new(planner, arena);
  m.loads_with = BF_NEW(arena, double, atlas->chart_count * atlas->count);
  m.gains = BF_NEW(arena, double, atlas->count);
  if (arena->failed)
    return m;
  for (int32_t chart = 0; chart < atlas->chart_count; chart++)
    m.measured.use_counts[chart] = BF_NONE;
  bf_plan_follow(planner, &m.best, &seeds->forest, (bf_nodes){0});
  return m;
}

static const double *loads_with(bf_improver *m, int32_t chart) {
  bf_planner *planner = m->planner;
  const bf_atlas *atlas = planner->atlas;
  double *loads = m->loads_with + chart * atlas->count;
  int32_t count = m->current.use_counts[chart], *uses = bf_plan_uses(planner, &m->current, chart);
  int32_t *known = bf_plan_uses(planner, &m->measured, chart);
  if (count == m->measured.use_counts[chart] &&
      memcmp(uses, known, (size_t)count * sizeof *uses) == 0)
    return loads;
  m->measured.use_counts[chart] = count;
  memcpy(known, uses, (size_t)count * sizeof *uses);
  bf_backbone_set(&planner->backbone, &atlas->charts[chart], uses, count, BF_NONE);
  for (int32_t site = 0; site < atlas->count; site++)
    loads[site] = bf_backbone_load_with(&planner->backbone, site);
  planner->meter->spent += (atlas->count + count) * bf_backbone_steps(&planner->backbone);
  return loads;
}

/* What each closed site would save. */
static void find_gains(bf_improver *m) {
  const bf_atlas *atlas = m->planner->atlas;
  memset(m->gains, 0, (size_t)atlas->count * sizeof *m->gains);
  for (int32_t chart = 0; chart < atlas->chart_count; chart++) {
    const double *with = loads_with(m, chart);
    double load = m->current.loads[chart] * (1 - BF_LEAST_STEP),
           bandwidth = atlas->charts[chart].bandwidth;
    for (int32_t site = 0; site < atlas->count; site++)
      m->gains[site] += bandwidth * (load - BF_MIN(with[site], load));
  }
  for (int32_t i = 0; i < m->current.open_count; i++)
    m->gains[m->current.open[i]] = 0;
  m->planner->meter->spent += (atlas->chart_count + 2.0) * atlas->count;
}

/* Right after find_gains. */
static void open_site(bf_improver *m, int32_t site) {
  bf_plan *plan = &m->current;
  plan->open[plan->open_count++] = site;
  for (int32_t chart = 0; chart < m->planner->atlas->chart_count; chart++)
    /* A tie counts: the site may then replace a router that the demand uses. */
    if (!bf_is_lower(plan->loads[chart], loads_with(m, chart)[site])) {
      bf_plan_uses(m->planner, plan, chart)[plan->use_counts[chart]++] = site;
      bf_plan_settle(m->planner, plan, chart);
    }
}

/* The site that saves most, each gain first scaled by up to 1 + noise; BF_NONE if none saves. */
static int32_t pick_site(bf_improver *m, int32_t barred, double noise) {
  int32_t best = BF_NONE;
  double most = 0;
  find_gains(m);
  for (int32_t site = 0; site < m->planner->atlas->count; site++) {
    double gain = site == barred ? 0 : m->gains[site];
    gain *= gain > 0 && noise > 0 ? 1 + noise * bf_random_unit(&m->random) : 1;
    if (gain > most) {
      most = gain;
      best = site;
    }
  }
  return best;
}

static void fill(bf_improver *m, int32_t budget, double noise) {
  bf_planner *planner = m->planner;
  while (m->current.open_count < planner->atlas->installed_count + budget &&
         !bf_meter_stops(planner->meter)) {
    int32_t site = pick_site(m, BF_NONE, noise);
    if (site == BF_NONE)
      return;
    open_site(m, site);
  }
}

static bool move_router(bf_improver *m, int32_t index) {
  bf_planner *planner = m->planner;
  int32_t from = m->current.open[index];
  double load = bf_plan_load(planner, &m->current);
  bf_plan_copy(planner, &m->saved, &m->current);
  bf_plan_close(planner, &m->current, index);
  int32_t site = pick_site(m, from, 0);
  if (site != BF_NONE)
    open_site(m, site);
  if (bf_plan_load(planner, &m->current) < load * (1 - BF_LEAST_STEP))
    return true;
  bf_plan_copy(planner, &m->current, &m->saved);
  return false;
}

/* Returns whether it beat the best. Ties replace the best too, to cross plateaus. */
static bool descend(bf_improver *m, int32_t budget) {
  bf_planner *planner = m->planner;
  int32_t first = planner->atlas->installed_count;
  bf_plan_offer(planner, &m->current);
  fill(m, budget, 0);
  for (int32_t turn = 0, calm = 0; calm < m->current.open_count - first; turn++, calm++) {
    if (bf_meter_stops(planner->meter))
      break;
    if (move_router(m, first + turn % (m->current.open_count - first))) {
      bf_plan_offer(planner, &m->current);
      fill(m, budget, 0);
      calm = -1;
    }
  }
  bf_plan_offer(planner, &m->current);
  double load = bf_plan_load(planner, &m->current), best = bf_plan_load(planner, &m->best);
  if (load <= best)
    bf_plan_copy(planner, &m->best, &m->current);
  return bf_is_lower(load, best);
}

static void settle_all(bf_improver *m) {
  for (int32_t chart = 0; chart < m->planner->atlas->chart_count; chart++)
    if (!bf_meter_stops(m->planner->meter))
      bf_plan_settle(m->planner, &m->current, chart);
}

static void kick(bf_improver *m, int32_t budget) {
  bf_plan *plan = &m->current;
  int32_t first = m->planner->atlas->installed_count;
  bf_plan_copy(m->planner, plan, &m->best);
  for (int32_t left = 2 + bf_random_below(&m->random, 3); left > 0 && plan->open_count > first;
       left--)
    bf_plan_close(m->planner, plan, first + bf_random_below(&m->random, plan->open_count - first));
  fill(m, budget, 2);
}

void bf_improve(bf_improver *m, const bf_seed *seeds, int32_t seed_count, int32_t budget) {
  bf_planner *planner = m->planner;
  /* The most promising start goes first, in case the round ends early. */
  bf_ranked starts[BF_MOST_SEEDS + 1];
  starts[seed_count] = (bf_ranked){bf_plan_load(planner, &m->best), seed_count};
  for (int32_t i = 0; i < seed_count; i++)
    starts[i] = (bf_ranked){bf_placements_load(&seeds[i].placements, BF_MAX(budget - 1, 0)), i};
  bf_sort_ranked(starts, seed_count + 1);
  for (int32_t i = 0; i <= seed_count && !bf_meter_stops(planner->meter); i++) {
    const bf_seed *seed = seeds + starts[i].item;
    if (starts[i].item == seed_count)
      bf_plan_copy(planner, &m->current, &m->best);
    else
      bf_plan_follow(planner, &m->current, &seed->forest,
                     seed->placements.routers[BF_MIN(budget, seed->placements.last)]);
    settle_all(m);
    descend(m, budget);
  }
  double patience = budget > 1 ? PATIENCE * planner->meter->search.effort : 0;
  for (int32_t calm = 0; calm < patience && !bf_meter_stops(planner->meter); calm++) {
    kick(m, budget);
    calm = descend(m, budget) ? -1 : calm;
  }
}

const bf_plan *bf_improver_greedy(bf_improver *m, int32_t budget) {
  bf_plan_copy(m->planner, &m->current, &m->best);
  settle_all(m);
  fill(m, budget, 0);
  return &m->current;
}
