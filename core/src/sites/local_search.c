#include "sites/local_search.h"

#include "support/assert.h"
#include "support/order.h"

/* Where gains are estimates or only scores, this many sites are tried for one place. */
enum { MOST_TRIES = 4 };
/* How far a plan may go over the budget to meet the reach. */
enum { MOST_EXCESS = 3 };
/* A kick scales each gain by up to 1 + this. */
constexpr int KICK_NOISE = 2;

bf_site_search bf_site_search_new(bf_site_problem *problem, bf_curve *curve, bf_arena *arena) {
  bf_site_search s = {.problem = problem,
                      .curve = curve,
                      .arena = arena,
                      .random = bf_random_stream(problem->meter->search.seed, 2)};
  s.best = bf_site_plan_new(problem, arena);
  s.current = bf_site_plan_new(problem, arena);
  s.saved = bf_site_plan_new(problem, arena);
  s.gains = BF_NEW(arena, double, problem->site_count);
  s.losses = bf_heap_new(arena, problem->site_count);
  s.is_used = BF_NEW(arena, bool, problem->site_count);
  return s;
}

void bf_site_search_restart(bf_site_search *s, int32_t budget, const bf_plan *plan) {
  BF_ASSERT(plan->routers.count <= budget && plan->load < INFINITY);
  s->budget = budget;
  if (plan != &s->best)
    bf_plan_copy(&s->best, plan);
  bf_plan_copy(&s->current, &s->best);
}

double bf_site_search_load(const bf_site_search *s) {
  return s->curve ? fmin(s->best.load, s->curve->points->loads[s->budget]) : s->best.load;
}

static bool stops(bf_site_search *s) {
  return bf_meter_stops(s->problem->meter);
}

static void close_unused(bf_site_search *s) {
  bf_plan *plan = &s->current;
  const int32_t *site_of = s->problem->site_of;
  for (int32_t i = 0; i < plan->routers.count; i++)
    s->is_used[site_of[plan->routers.nodes[i]]] = false;
  for (const bf_route *route = plan->routes; route < plan->routes + plan->route_count; route++)
    for (const bf_stop *stop = route->stops; stop < route->stops + route->count; stop++)
      if (bf_stop_is_router(stop))
        s->is_used[site_of[stop->node]] = true;
  int32_t count = plan->routers.count;
  for (int32_t i = count - 1; i >= 0; i--)
    if (!s->is_used[site_of[plan->routers.nodes[i]]])
      bf_plan_remove_router(plan, i);
  if (s->problem->prices && plan->routers.count < count)
    s->problem->methods->reroute(s->problem, plan, BF_NONE);
}

bool bf_site_search_keep(bf_site_search *s) {
  bf_plan *plan = &s->current;
  if (plan->load == INFINITY)
    return false;
  if (plan->route_count > 0)
    close_unused(s);
  if (s->curve)
    bf_curve_offer(s->curve, plan);
  /* A tie replaces the best too, to cross plateaus. */
  if (plan->routers.count > s->budget || plan->load > s->best.load)
    return false;
  bool is_better = bf_is_lower(plan->load, s->best.load);
  bf_plan_copy(&s->best, plan);
  return is_better;
}

static void find_gains(bf_site_search *s) {
  bf_site_problem *problem = s->problem;
  problem->methods->find_gains(problem, &s->current, s->gains);
  /* Scores for mending a plan are no loads. */
  for (int32_t site = 0;
       problem->prices && s->current.load < INFINITY && site < problem->site_count; site++)
    s->gains[site] -= bf_site_price(problem, site);
  for (int32_t i = 0; i < s->current.routers.count; i++)
    s->gains[problem->site_of[s->current.routers.nodes[i]]] = 0;
}

/* Takes out of the gains the site that saves most, each gain first scaled by up to 1 + noise.
 * BF_NONE if none saves anything. */
static int32_t take_site(bf_site_search *s, double noise) {
  int32_t best = BF_NONE;
  double most = 0;
  for (int32_t site = 0; site < s->problem->site_count; site++) {
    double gain = s->problem->installed[site] ? 0 : s->gains[site];
    if (gain > 0 && noise > 0)
      gain *= 1 + noise * bf_random_unit(&s->random);
    if (gain > most) {
      most = gain;
      best = site;
    }
  }
  s->problem->meter->spent += 2 * s->problem->site_count;
  if (best != BF_NONE)
    s->gains[best] = 0;
  return best;
}

static void open_site(bf_site_search *s, int32_t site) {
  bf_plan *plan = &s->current;
  plan->routers.nodes[plan->routers.count++] = s->problem->nodes[site];
  s->problem->methods->reroute(s->problem, plan, site);
}

static void close_router(bf_site_search *s, int32_t index) {
  bf_plan_remove_router(&s->current, index);
  s->problem->methods->reroute(s->problem, &s->current, BF_NONE);
}

static int32_t count_tries(const bf_site_search *s) {
  return s->problem->polish_steps > 0 || s->current.load == INFINITY ? MOST_TRIES : 1;
}

/* Returns whether a router was added that lowers the load, or brings a plan nearer. */
static bool add_router(bf_site_search *s, double noise) {
  double load = s->current.load;
  if (!s->problem->methods->find_gains)
    return false;
  find_gains(s);
  for (int32_t tries = count_tries(s); tries > 0; tries--) {
    int32_t site = take_site(s, noise);
    if (site == BF_NONE)
      break;
    open_site(s, site);
    if (load == INFINITY || s->current.load < load)
      return true;
    close_router(s, s->current.routers.count - 1);
  }
  return false;
}

/* An addition can leave another router idle, which frees its place. */
static bool fill_with_noise(bf_site_search *s, double noise) {
  bf_plan *plan = &s->current;
  while (plan->load == INFINITY)
    if (plan->routers.count >= s->budget + MOST_EXCESS || stops(s) || !add_router(s, noise))
      return false;
  bool is_better = bf_site_search_shrink(s);
  while (plan->routers.count < s->budget && !stops(s) && add_router(s, noise))
    is_better |= bf_site_search_keep(s);
  return is_better;
}

bool bf_site_search_fill(bf_site_search *s) {
  return fill_with_noise(s, 0);
}

static int32_t index_of(const bf_plan *plan, int32_t node) {
  for (int32_t i = 0; i < plan->routers.count; i++)
    if (plan->routers.nodes[i] == node)
      return i;
  return BF_NONE;
}

/* A router is mostly missed more once another has gone. So each waits by its last loss, and only
 * the first is measured again. */
bool bf_site_search_shrink(bf_site_search *s) {
  bf_plan *plan = &s->current;
  bf_heap *losses = &s->losses;
  bool is_better = bf_site_search_keep(s);
  if (plan->routers.count <= s->budget)
    return is_better;
  bf_heap_clear(losses);
  for (int32_t i = 0; i < plan->routers.count; i++)
    bf_heap_push(losses, s->problem->site_of[plan->routers.nodes[i]], -INFINITY);
  bf_plan_copy(&s->saved, plan);
  while (plan->routers.count > s->budget && losses->count > 0 && !stops(s)) {
    double last_loss = losses->entries[0].key;
    int32_t site = bf_heap_pop(losses), index = index_of(plan, s->problem->nodes[site]);
    if (index == BF_NONE)
      continue;
    close_router(s, index);
    double loss = plan->load - s->saved.load;
    if (loss < INFINITY &&
        (losses->count == 0 || loss <= fmax(last_loss, losses->entries[0].key))) {
      is_better |= bf_site_search_keep(s);
      bf_plan_copy(&s->saved, plan);
      continue;
    }
    bf_plan_copy(plan, &s->saved);
    if (loss < INFINITY)
      bf_heap_push(losses, site, loss);
  }
  return is_better;
}

static bool move_router(bf_site_search *s, int32_t index) {
  bf_plan *plan = &s->current;
  int32_t from = s->problem->site_of[plan->routers.nodes[index]];
  bf_plan_copy(&s->saved, plan);
  close_router(s, index);
  if (s->problem->prices && bf_is_gain(plan->load, s->saved.load))
    return true;
  find_gains(s);
  s->gains[from] = 0;
  for (int32_t tries = count_tries(s), site; tries > 0 && (site = take_site(s, 0)) != BF_NONE;
       tries--) {
    /* Inexact routes fare better if the new site takes over straight from the old. */
    if (count_tries(s) > 1 || plan->routers.count == s->saved.routers.count) {
      bf_plan_copy(plan, &s->saved);
      bf_plan_remove_router(plan, index);
    }
    open_site(s, site);
    if (bf_is_gain(plan->load, s->saved.load))
      return true;
  }
  bf_plan_copy(plan, &s->saved);
  return false;
}

static bool fits(const bf_site_search *s) {
  return s->current.load < INFINITY && s->current.routers.count <= s->budget;
}

bool bf_site_search_descend(bf_site_search *s) {
  bf_nodes *routers = &s->current.routers;
  bool is_better = false;
  if (!s->problem->methods->find_gains)
    return false;
  for (int32_t turn = 0, calm = 0; calm < routers->count && fits(s) && !stops(s); turn++) {
    bool has_moved = move_router(s, turn % routers->count);
    calm = has_moved ? 0 : calm + 1;
    is_better |= has_moved && bf_site_search_fill(s);
  }
  return is_better;
}

bool bf_site_search_polish(bf_site_search *s, double times) {
  bf_site_problem *problem = s->problem;
  if (!problem->methods->polish || problem->polish_steps == 0 || !fits(s) || stops(s))
    return false;
  problem->methods->polish(s, fmin(times * problem->polish_steps, bf_meter_left(problem->meter)));
  return bf_site_search_fill(s);
}

bool bf_site_search_kick(bf_site_search *s) {
  bf_plan *plan = &s->current;
  bf_plan_copy(plan, &s->best);
  for (int32_t left = 2 + bf_random_below(&s->random, 3); left > 0 && plan->routers.count > 0;
       left--)
    bf_plan_remove_router(plan, bf_random_below(&s->random, plan->routers.count));
  s->problem->methods->reroute(s->problem, plan, BF_NONE);
  bool is_better = fill_with_noise(s, KICK_NOISE);
  if (!fits(s))
    bf_plan_copy(plan, &s->best);
  is_better |= bf_site_search_polish(s, 1);
  return bf_site_search_descend(s) || is_better;
}
