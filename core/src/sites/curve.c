#include "sites/curve.h"

#include "support/assert.h"
#include "support/order.h"

/* Past this many stops in all, the plans between the fewest routers and the best are let go. */
constexpr double MOST_STOPS = 4e6;

typedef struct bf_entry {
  int32_t *sorted; /* The routers that the points list. */
  bf_plan plan;    /* Its load is INFINITY where there is none. */
  bf_arena store;
} entry;

bf_curve bf_curve_new(int32_t budget, double load_unit, bf_placements *points, bf_arena *arena) {
  bf_curve curve = {.budget = budget, .load_unit = load_unit, .points = points, .arena = arena};
  bf_placements none = {.bound_count = budget + 1};
  none.loads = BF_NEW(arena, double, budget + 1);
  none.bounds = BF_NEW(arena, double, budget + 1);
  none.routers = BF_NEW(arena, bf_nodes, budget + 1);
  curve.entries = BF_NEW(arena, entry, budget + 1);
  for (int32_t count = 0; count <= budget && !arena->failed; count++)
    none.loads[count] = curve.entries[count].plan.load = INFINITY;
  *points = none;
  return curve;
}

void bf_curve_free(bf_curve *curve) {
  for (int32_t count = 0; count <= curve->budget && curve->entries; count++)
    bf_arena_free(&curve->entries[count].store);
}

static void update_verdict(bf_curve *curve) {
  bf_placements *points = curve->points;
  points->last = points->routers[curve->budget].count;
  points->lower_bound = points->bounds[curve->budget];
  points->optimal = bf_curve_is_proved(curve, curve->budget);
}

/* null where they are unknown, or memory ran out. */
static int32_t *keep_sorted(bf_curve *curve, bf_nodes routers) {
  entry *kept = &curve->entries[routers.count];
  if (!routers.nodes && routers.count > 0)
    return nullptr;
  if (!kept->sorted)
    kept->sorted = BF_NEW(curve->arena, int32_t, routers.count);
  curve->failed |= !kept->sorted;
  if (!kept->sorted)
    return nullptr;
  for (int32_t i = 0; i < routers.count; i++)
    kept->sorted[i] = routers.nodes[i];
  bf_sort_integers(kept->sorted, routers.count);
  return kept->sorted;
}

void bf_curve_offer_load(bf_curve *curve, bf_nodes routers, double load) {
  bf_placements *points = curve->points;
  int32_t count = routers.count;
  if (count > curve->budget || !bf_is_lower(load, points->loads[count]))
    return;
  BF_ASSERT(bf_bound_holds(points->bounds[count], load));
  routers.nodes = keep_sorted(curve, routers);
  if (curve->failed)
    return;
  for (int32_t b = count; b <= curve->budget && !bf_is_lower(points->loads[b], load); b++) {
    if (routers.nodes || bf_is_lower(load, points->loads[b]))
      points->routers[b] = routers;
    points->loads[b] = fmin(load, points->loads[b]);
  }
  update_verdict(curve);
}

static double count_stops(const bf_plan *plan) {
  double stops = plan->routers.count;
  for (int32_t q = 0; q < plan->route_count; q++)
    stops += plan->routes[q].count;
  return stops;
}

static void forget_plan(bf_curve *curve, entry *kept) {
  curve->stop_count -= count_stops(&kept->plan);
  kept->plan = (bf_plan){.load = INFINITY};
  bf_arena_free(&kept->store);
}

static void forget_inner_plans(bf_curve *curve) {
  const bf_plan *best = bf_curve_plan(curve, curve->budget);
  int32_t fewest = 0;
  while (curve->entries[fewest].plan.load == INFINITY)
    fewest++;
  for (int32_t count = fewest + 1; count <= curve->budget; count++)
    if (&curve->entries[count].plan != best)
      forget_plan(curve, &curve->entries[count]);
}

void bf_curve_offer(bf_curve *curve, const bf_plan *plan) {
  if (plan->routers.count > curve->budget)
    return;
  entry *kept = &curve->entries[plan->routers.count];
  if (!(plan->load < kept->plan.load))
    return;
  bf_arena store = {};
  bf_plan copy = bf_plan_clone(plan, &store);
  curve->failed |= store.failed;
  if (curve->failed) {
    bf_arena_free(&store);
    return;
  }
  forget_plan(curve, kept);
  kept->plan = copy;
  kept->store = store;
  curve->stop_count += count_stops(&copy);
  bf_curve_offer_load(curve, copy.routers, copy.load);
  if (curve->stop_count > MOST_STOPS)
    forget_inner_plans(curve);
}

void bf_curve_prefer(bf_curve *curve, const bf_plan *plan) {
  int32_t count = plan->routers.count;
  if (bf_is_lower(curve->points->loads[count], plan->load))
    return;
  forget_plan(curve, &curve->entries[count]);
  bf_curve_offer(curve, plan);
  /* The points that list this many routers share them. */
  if (curve->points->routers[count].count == count)
    keep_sorted(curve, plan->routers);
}

const bf_plan *bf_curve_plan(const bf_curve *curve, int32_t budget) {
  const bf_plan *best = nullptr;
  for (int32_t count = 0; count <= BF_MIN(budget, curve->budget); count++)
    if (bf_is_lower(curve->entries[count].plan.load, best ? best->load : INFINITY))
      best = &curve->entries[count].plan;
  return best;
}

void bf_curve_mark_routers(const bf_curve *curve, bool *marks) {
  for (int32_t count = 0; count <= curve->budget; count++)
    bf_mark_routers(&curve->entries[count].plan, marks);
}

void bf_curve_raise_bound(bf_curve *curve, int32_t budget, double bound) {
  bf_placements *points = curve->points;
  bound = bf_round_to_unit(bound, curve->load_unit);
  BF_ASSERT(budget < 0 || bf_bound_holds(bound, points->loads[budget]));
  for (; budget >= 0 && bound > points->bounds[budget]; budget--)
    points->bounds[budget] = bound;
  update_verdict(curve);
}

bool bf_curve_is_all_proved(const bf_curve *curve) {
  for (int32_t budget = 0; budget <= curve->budget; budget++)
    if (!bf_curve_is_proved(curve, budget))
      return false;
  return true;
}
