#include "sites/subproblem.h"

#include "support/assert.h"
#include "support/top.h"

bf_subproblem bf_subproblem_new(bf_site_search *search, bf_relaxation *relaxation,
                                bf_arena *arena) {
  const bf_site_problem *problem = search->problem;
  int32_t sites = problem->site_count;
  bf_subproblem s = {.search = search,
                     .relaxation = relaxation,
                     .first_step = problem->meter->spent,
                     .bound = search->curve ? search->curve->points->bounds[search->budget] : 0,
                     .others_bound = INFINITY,
                     .is_root = true,
                     .is_unrestricted = true};
  s.decisions = BF_NEW(arena, bf_decision, sites);
  s.rivals = BF_NEW(arena, bf_ranked, sites);
  s.top = bf_heap_new(arena, sites);
  s.openings = BF_NEW(arena, double, sites);
  for (int32_t site = 0; site < sites && !arena->failed; site++)
    if (problem->installed[site] && !problem->uses_all_opened)
      s.decisions[site] = BF_OPENED;
  relaxation->decisions = s.decisions;
  return s;
}

void bf_subproblem_count(bf_subproblem *s) {
  const bf_site_problem *problem = s->search->problem;
  bf_decision *decisions = s->decisions;
  s->left = s->search->budget;
  s->undecided = s->undecided_new = 0;
  for (int32_t site = 0; site < problem->site_count; site++) {
    s->left -= decisions[site] == BF_OPENED && !problem->installed[site];
    s->undecided += decisions[site] == BF_UNDECIDED;
    s->undecided_new += decisions[site] == BF_UNDECIDED && !problem->installed[site];
  }
  BF_ASSERT(s->left >= 0);
  bool all_fit = !problem->uses_all_opened && !problem->prices && s->undecided <= s->left;
  if (s->undecided_new == 0 || (s->left > 0 && !all_fit))
    return;
  for (int32_t site = 0; site < problem->site_count; site++)
    if (decisions[site] == BF_UNDECIDED && !problem->installed[site])
      decisions[site] = all_fit ? BF_OPENED : BF_CLOSED;
  s->undecided -= s->undecided_new;
  s->undecided_new = 0;
  s->is_unrestricted = false;
}

double bf_subproblem_cutoff(const bf_subproblem *s) {
  return bf_cutoff(bf_site_search_load(s->search), s->search->problem->load_unit);
}

double bf_subproblem_overall_bound(const bf_subproblem *s) {
  double bound = fmin(s->bound, s->others_bound);
  return bound < bf_subproblem_cutoff(s) ? bound : bf_site_search_load(s->search);
}

static bool can_publish(const bf_subproblem *s) {
  return s->search->curve && s->search->problem->is_complete;
}

void bf_subproblem_publish_bound(const bf_subproblem *s) {
  if (can_publish(s))
    bf_curve_raise_bound(s->search->curve, s->search->budget, bf_subproblem_overall_bound(s));
}

/* Until a site is decided, the same multipliers bound every budget. */
static void publish_all_bounds(bf_subproblem *s) {
  bf_curve *curve = s->search->curve;
  double bound = s->base_left;
  bf_sort_ranked(s->rivals, s->rival_count);
  for (int32_t budget = 0; budget <= curve->budget; budget++) {
    bf_curve_raise_bound(curve, budget, bound);
    bound += budget < s->rival_count ? s->rivals[budget].key : 0;
  }
  s->search->problem->meter->spent += 40 * s->rival_count + 10 * curve->budget;
}

static double net_worth(const bf_subproblem *s, int32_t site) {
  return s->relaxation->worth[site] - bf_site_price(s->search->problem, site);
}

/* The relaxation's base, less the worth of the best sites that the decisions and the budget allow.
 */
static double pay_sites(bf_subproblem *s) {
  const bf_site_problem *problem = s->search->problem;
  s->base_left = s->relaxation->base;
  s->rival_count = 0;
  bf_heap_clear(&s->top);
  for (int32_t site = 0; site < problem->site_count; site++) {
    bf_decision decision = s->decisions[site];
    double worth = net_worth(s, site);
    if (decision == BF_CLOSED || (decision == BF_UNDECIDED && worth <= 0))
      continue;
    if (decision == BF_OPENED || problem->installed[site]) {
      s->base_left -= worth;
    } else {
      s->rivals[s->rival_count++] = (bf_ranked){-worth, site};
      bf_top_offer(&s->top, s->left + 1, site, worth);
    }
  }
  s->runner_up = s->top.count > s->left ? net_worth(s, bf_heap_pop(&s->top)) : 0;
  s->last_paid = s->left > 0 && s->top.count == s->left ? s->top.entries[0].key : 0;
  problem->meter->spent += 4 * problem->site_count + 10 * s->rival_count + 40 * s->top.count;
  return s->base_left - bf_top_sum(&s->top);
}

bool bf_subproblem_evaluate(bf_subproblem *s, double pace, bool must_bound, double *value) {
  bool is_bound = s->relaxation->methods->evaluate(s->relaxation, pace, must_bound);
  *value = pay_sites(s);
  BF_ASSERT(!isnan(*value));
  if (!is_bound || *value <= s->bound)
    return is_bound;
  if (s->is_unrestricted && can_publish(s))
    publish_all_bounds(s);
  s->bound = bf_round_to_unit(*value, s->search->problem->load_unit);
  bf_subproblem_publish_bound(s);
  return true;
}

double bf_subproblem_charge(const bf_subproblem *s, int32_t site) {
  double worth = s->relaxation->worth[site];
  if (s->decisions[site] == BF_OPENED)
    return worth;
  const bf_site_problem *problem = s->search->problem;
  return fmax(worth, problem->installed[site] ? 0 : s->last_paid + bf_site_price(problem, site));
}

void bf_subproblem_fix_sites(bf_subproblem *s, double value) {
  const bf_site_problem *problem = s->search->problem;
  double room = bf_subproblem_cutoff(s) - value;
  bool has_fixed = false;
  BF_ASSERT(room > 0);
  for (int32_t site = 0; site < problem->site_count; site++) {
    if (s->decisions[site] != BF_UNDECIDED)
      continue;
    double worth = net_worth(s, site);
    double if_opened = (problem->installed[site] ? 0 : s->last_paid) - worth;
    double if_closed = worth - (problem->installed[site] ? 0 : s->runner_up);
    if (if_opened >= room || if_closed >= room) {
      s->decisions[site] = if_opened >= room ? BF_CLOSED : BF_OPENED;
      has_fixed = true;
    }
  }
  if (has_fixed) {
    s->is_unrestricted = false;
    bf_subproblem_count(s);
  }
}

bf_plan *bf_subproblem_open_sites(bf_subproblem *s) {
  const bf_site_problem *problem = s->search->problem;
  bf_plan *plan = &s->search->current;
  bf_plan_copy(plan, &s->search->best);
  plan->routers.count = 0;
  for (int32_t site = 0; site < problem->site_count; site++)
    if (s->decisions[site] == BF_OPENED && !problem->installed[site])
      plan->routers.nodes[plan->routers.count++] = problem->nodes[site];
  return plan;
}

bf_status bf_subproblem_solve_leaf(bf_subproblem *s) {
  bf_site_problem *problem = s->search->problem;
  bf_plan *plan = bf_subproblem_open_sites(s);
  BF_ASSERT(s->undecided == 0);
  problem->methods->reroute(problem, plan, BF_ALL_SITES);
  double bound = plan->load;
  if (problem->methods->settle && plan->load < INFINITY)
    BF_TRY(problem->methods->settle(problem, plan, &bound));
  bf_site_search_keep(s->search);
  s->bound = fmax(s->bound, bound);
  return BF_OK;
}
