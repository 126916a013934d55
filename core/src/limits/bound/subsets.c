#include "limits/bound/subsets.h"

#include "limits/bound/subtrees.h"
#include "sites/subproblem.h"

/* The first gap tried is this share of the demand's bound, and each is this many times the last. */
constexpr double FIRST_GAP = 0.004;
constexpr double GAP_GROWTH = 1.7;
/* It may take this many times the steps of the ascent, and some more. */
constexpr int STEP_RATIO = 1;
constexpr double LEAST_STEPS = 1e6;
/* It knows nothing of capacities, so under them it seldom closes a wider gap, and gets fewer. */
constexpr double NEAR_GAP = 0.02;
constexpr double FAR_STEP_RATIO = 0.1;

typedef struct finisher {
  bf_subproblem *s;
  const bf_limited_relaxation *r;
  double bound; /* With what the demands so far have added. */
  bool has_routes;
  /* For each site. */
  double *charges, *prices;
  bool *is_new;
} finisher;

/* Sets the charges, and returns the demand's part of the bound, for a unit of bandwidth. */
static double charge_sites(finisher *f, const bf_commodities *c) {
  const bf_site_problem *problem = f->s->search->problem;
  double bandwidth = c->request->bandwidth,
         part = problem->uses_all_opened ? (f->bound + f->r->credit) / bandwidth : c->base;
  for (int32_t site = 0; site < problem->site_count; site++) {
    bf_decision decision = f->s->decisions[site];
    f->is_new[site] = decision == BF_UNDECIDED && !problem->installed[site];
    f->prices[site] = bf_site_price(problem, site) / bandwidth;
    f->charges[site] = problem->uses_all_opened ? bf_subproblem_charge(f->s, site) / bandwidth
                                                : bf_max(c->feeds[site].worth, 0);
    if (decision == BF_OPENED)
      part -= problem->uses_all_opened ? f->prices[site] : f->charges[site];
  }
  return part;
}

/* Raises the bound by what the demand's best route costs above its part. */
static bf_status finish_demand(finisher *f, const bf_commodities *c, bf_route *route) {
  double bandwidth = c->request->bandwidth, part = charge_sites(f, c), start = f->bound;
  bf_subtree_query query = {c,         f->charges, f->prices,
                            f->is_new, f->s->left, FIRST_GAP * c->scale * c->width};
  /* A little beyond the cutoff, so that rounding cannot hide a plan just below it. */
  double whole = (bf_subproblem_cutoff(f->s) * (1 + BF_LEAST_GAIN) - start) / bandwidth;
  for (bool is_done = true, is_last = false; is_done && !is_last; query.gap *= GAP_GROWTH) {
    double cost;
    query.gap = query.gap * 1.3 < whole && query.gap > 0 ? query.gap : whole;
    BF_TRY(bf_join_subtrees(&query, route, &cost, &is_done));
    f->has_routes |= cost < INFINITY;
    is_last = query.gap >= whole || cost <= part + query.gap;
    whole = fmin(whole, (cost - part) * (1 + BF_PRECISION));
    if (is_done)
      f->bound = start + bandwidth * fmax(fmin(cost - part, query.gap), 0);
  }
  return BF_OK;
}

static bf_status finish_demands(finisher *f) {
  bf_subproblem *s = f->s;
  bf_site_problem *problem = s->search->problem;
  bf_plan *plan = bf_subproblem_open_sites(s);
  for (int32_t d = 0; d < f->r->count && f->bound < bf_subproblem_cutoff(s); d++) {
    const bf_commodities *c = &f->r->demands[d];
    double end = bf_meter_share(problem->meter, fmin(3.0 / (f->r->count - d), 1));
    if (c->width <= BF_MOST_JOINED)
      BF_TRY(finish_demand(f, c, &plan->routes[c->request - problem->requests]));
    bf_meter_resume(problem->meter, end);
  }
  for (int32_t i = 0; i < plan->routes->count && problem->uses_all_opened && f->has_routes; i++) {
    const bf_stop *stop = &plan->routes->stops[i];
    if (bf_stop_is_router(stop) && f->is_new[problem->site_of[stop->node]]) {
      f->is_new[problem->site_of[stop->node]] = false;
      plan->routers.nodes[plan->routers.count++] = stop->node;
    }
  }
  if (f->has_routes) {
    problem->methods->reroute(problem, plan, BF_NONE);
    bf_site_search_keep(s->search);
  }
  s->bound = fmax(s->bound, bf_round_to_unit(f->bound, problem->load_unit));
  return BF_OK;
}

bf_status bf_finish_limited(bf_subproblem *s, double steps) {
  const bf_site_problem *problem = s->search->problem;
  finisher f = {.s = s, .r = (bf_limited_relaxation *)s->relaxation};
  if (steps == 0 || (!problem->uses_all_opened && s->undecided > 0) ||
      !bf_subproblem_evaluate(s, 0, true, &f.bound) || !bf_subproblem_may_beat(s))
    return BF_OK;
  bf_arena scratch = {};
  f.charges = BF_NEW(&scratch, double, problem->site_count);
  f.prices = BF_NEW(&scratch, double, problem->site_count);
  f.is_new = BF_NEW(&scratch, bool, problem->site_count);
  /* Where no site is left to branch on, nothing else can use the steps. */
  bool is_near = !f.r->limited->traffic.graph->capacities ||
                 f.bound > (1 - NEAR_GAP) * bf_subproblem_cutoff(s);
  double end = s->undecided == 0 && is_near
                   ? bf_meter_share(problem->meter, 0.3)
                   : bf_meter_limit(problem->meter,
                                    (is_near ? STEP_RATIO : FAR_STEP_RATIO) * steps + LEAST_STEPS);
  bf_status status = scratch.failed ? BF_OUT_OF_MEMORY : finish_demands(&f);
  bf_meter_resume(problem->meter, end);
  return bf_arena_close(&scratch, status);
}
