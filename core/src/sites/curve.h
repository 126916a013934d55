/* What is known so far, for each budget: the least load, a bound on it, and a plan. */
#ifndef BF_SITES_CURVE_H
#define BF_SITES_CURVE_H

#include "graph/granularity.h"
#include "plan/plan.h"

/* The best loads found for the budgets 0..last, which never rise, and routers that reach them. A
 * load is INFINITY where no plan was found within the reach, and a bound where none exists. */
typedef struct bf_placements {
  int32_t last; /* The first budget that reaches the least load. */
  double *loads;
  bf_nodes *routers;  /* Nodes of the graph, in order; see bf_wanted. */
  double lower_bound; /* On the load with the whole budget. */
  bool optimal;       /* The whole budget's load is proved least. */
  double *bounds;     /* On the loads of the first budgets. null where all loads are exact. */
  int32_t bound_count;
  /* The fewest routers with a plan, even beyond the budget, and a bound on that; or BF_NO_BUDGET.
   */
  int32_t least, least_bound;
  int32_t *fewest; /* Where several trees needed a search for them: those routers. */
} bf_placements;

static inline double bf_placements_load(const bf_placements *placements, int32_t budget) {
  return placements->loads[budget < placements->last ? budget : placements->last];
}

typedef struct bf_curve {
  int32_t budget;
  double load_unit;
  bf_placements *points;
  bf_arena *arena;          /* Of the points. */
  struct bf_entry *entries; /* For each number of routers. */
  double stop_count;        /* In all their plans. */
  bool failed;              /* Memory ran out. */
} bf_curve;

/* Starts `points` with no plan and no bound. Check the arena, and call bf_curve_free. */
bf_curve bf_curve_new(int32_t budget, double load_unit, bf_placements *points, bf_arena *arena);

/* Frees the plans. The points stay. */
void bf_curve_free(bf_curve *curve);

/* Notes a plan for every budget that it fits. Of equal loads, the fewer routers win. */
void bf_curve_offer(bf_curve *curve, const bf_plan *plan);

/* Makes a plan that is as light as the best of its budget the one that is listed. */
void bf_curve_prefer(bf_curve *curve, const bf_plan *plan);

/* As bf_curve_offer, for a load whose routes are not at hand, nor its routers if `nodes` is
 * null. */
void bf_curve_offer_load(bf_curve *curve, bf_nodes routers, double load);

/* The best plan offered that fits the budget, or null. It lasts until the next offer. */
const bf_plan *bf_curve_plan(const bf_curve *curve, int32_t budget);

/* bf_mark_routers for all its plans. */
void bf_curve_mark_routers(const bf_curve *curve, bool *marks);

/* Notes that no plan within a budget, or a smaller one, has a lower load. */
void bf_curve_raise_bound(bf_curve *curve, int32_t budget, double bound);

static inline bool bf_curve_is_proved(const bf_curve *curve, int32_t budget) {
  return !bf_is_lower(curve->points->bounds[budget], curve->points->loads[budget]);
}

bool bf_curve_is_all_proved(const bf_curve *curve);

#endif
