#include "limits/fewest.h"

#include "limits/degrees.h"
#include "sites/branching.h"
#include "support/order.h"

/* Any plan will do, so the search is interrupted to look for one after ever longer rounds. */
constexpr double FIRST_ROUND = 4e6;
constexpr int ROUND_GROWTH = 4;
/* Of the steps left: where the answer only adds a point to the curve, and where there is no plan
 * without it. */
constexpr double SMALLER_SHARE = 0.15;
constexpr double LARGER_SHARE = 0.6;

static bool has_found(const bf_site_search *search) {
  return search->best.load < ((const bf_limited *)search->problem)->most_load;
}

/* A stand-in that is heavier than any plan takes the place of the best so far. So a bound that
 * reaches its load proves that there is none. */
static bf_status seek_plan(bf_site_search *search, int32_t budget, const bf_plan *start,
                           bool *is_hopeless) {
  bf_limited *l = (bf_limited *)search->problem;
  bf_meter *meter = l->problem.meter;
  search->best.routers.count = 0;
  search->best.load = l->most_load;
  for (int32_t q = 0; q < search->best.route_count; q++)
    search->best.routes[q] = (bf_route){.load = INFINITY, .stops = search->best.routes[q].stops};
  bf_site_search_restart(search, budget, &search->best);
  if (start->load < INFINITY) {
    bf_plan_copy(&search->current, start);
    bf_site_search_shrink(search);
  }
  double bound = 0, steps = FIRST_ROUND;
  while (!has_found(search) && bf_is_lower(bound, l->most_load) && !bf_meter_stops(meter)) {
    double end = bf_meter_limit(meter, steps);
    bf_status status = bf_solve_budget(search, &bound);
    bf_meter_resume(meter, end);
    BF_TRY(status);
    steps *= ROUND_GROWTH;
  }
  *is_hopeless = !has_found(search) && !bf_is_lower(bound, l->most_load);
  return BF_OK;
}

/* On trees, more routers never do harm, and the routes are exact. */
static bf_status seek_first(bf_site_search *search, bf_plan *plan, bool *is_hopeless) {
  bf_limited *l = (bf_limited *)search->problem;
  bf_open_all_sites(&l->problem, plan);
  int32_t all = plan->routers.count;
  l->problem.methods->reroute(&l->problem, plan, BF_ALL_SITES);
  *is_hopeless = plan->load == INFINITY && l->trees;
  if (plan->load < INFINITY || l->trees)
    return BF_OK;
  BF_TRY(seek_plan(search, all, plan, is_hopeless));
  if (has_found(search))
    bf_plan_copy(plan, &search->best);
  return BF_OK;
}

static bf_status try_budget(bf_site_search *search, int32_t budget, double share, bf_curve *curve,
                            const bf_plan *start, bf_fewest *fewest) {
  bool is_hopeless;
  double end = bf_meter_share(search->problem->meter, share);
  BF_TRY(seek_plan(search, budget, start, &is_hopeless));
  bf_meter_resume(search->problem->meter, end);
  fewest->bound = is_hopeless ? budget + 1 : fewest->bound;
  if (has_found(search)) {
    bf_curve_offer(curve, &search->best);
    fewest->count = search->best.routers.count;
  }
  return BF_OK;
}

static bf_status descend(bf_site_search *search, bf_curve *curve, bf_plan *plan,
                         bf_fewest *fewest) {
  bool is_hopeless = false;
  if (plan->load == INFINITY)
    BF_TRY(seek_first(search, plan, &is_hopeless));
  fewest->bound = is_hopeless ? BF_NO_BUDGET : fewest->bound;
  for (bool has_plan = plan->load < INFINITY; has_plan;) {
    bf_curve_offer(curve, plan);
    /* Down as far as single routers can go, before any search. */
    bf_site_search_restart(search, plan->routers.count, plan);
    search->budget = fewest->bound;
    bf_site_search_shrink(search);
    if (search->current.load < INFINITY)
      bf_plan_copy(plan, &search->current);
    bf_curve_offer(curve, plan);
    fewest->count = plan->routers.count;
    if (fewest->count <= fewest->bound)
      break;
    double share = fewest->count <= curve->budget ? SMALLER_SHARE : LARGER_SHARE;
    BF_TRY(try_budget(search, fewest->count - 1, share, curve, plan, fewest));
    has_plan = has_found(search);
    if (has_plan)
      bf_plan_copy(plan, &search->best);
  }
  return BF_OK;
}

/* Where the last step down was neither made nor ruled out, smaller budgets may be easier to rule
 * out: the whole one, and then each from the least. */
static bf_status seek(bf_site_search *search, bf_curve *curve, bf_plan *plan, bf_fewest *fewest) {
  BF_TRY(bf_bound_by_degrees((bf_limited *)search->problem, &fewest->bound));
  if (fewest->bound < BF_NO_BUDGET)
    BF_TRY(descend(search, curve, plan, fewest));
  if (fewest->bound <= curve->budget && curve->budget < fewest->count - 1)
    BF_TRY(try_budget(search, curve->budget, LARGER_SHARE, curve, plan, fewest));
  for (int32_t budget = fewest->bound;
       budget == fewest->bound && budget < BF_MIN(fewest->count - 1, curve->budget); budget++)
    BF_TRY(try_budget(search, budget, SMALLER_SHARE, curve, plan, fewest));
  bf_curve_raise_bound(curve, BF_MIN(fewest->bound - 1, curve->budget), INFINITY);
  return curve->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

bf_status bf_seek_fewest(bf_limited *limited, bf_curve *curve, bf_plan *plan, bf_fewest *fewest) {
  bf_arena scratch = {};
  bf_site_search search = bf_site_search_new(&limited->problem, nullptr, &scratch);
  return bf_arena_close(&scratch,
                        scratch.failed ? BF_OUT_OF_MEMORY : seek(&search, curve, plan, fewest));
}

bf_status bf_seek_routes(bf_limited *limited, bf_plan *plan, bool *is_hopeless) {
  *is_hopeless = limited->trees != nullptr;
  if (limited->trees)
    return BF_OK;
  bf_arena scratch = {};
  bf_site_search search = bf_site_search_new(&limited->problem, nullptr, &scratch);
  bf_set_installed(&limited->problem, plan->routers, true);
  bf_status status = scratch.failed ? BF_OUT_OF_MEMORY : seek_plan(&search, 0, plan, is_hopeless);
  bf_set_installed(&limited->problem, plan->routers, false);
  if (status == BF_OK && has_found(&search)) {
    for (int32_t q = 0; q < plan->route_count; q++)
      bf_route_copy(&plan->routes[q], &search.best.routes[q]);
    plan->load = search.best.load;
  }
  return bf_arena_close(&scratch, status);
}
