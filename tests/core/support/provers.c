#include "support/provers.h"

#include "sites/branching.h"
#include "support/check.h"

static int32_t size_of(unsigned set) {
  return __builtin_popcount(set);
}

unsigned new_sites(const bf_site_problem *problem) {
  unsigned set = 0;
  for (int32_t site = 0; site < problem->site_count; site++)
    set |= (unsigned)!problem->installed[site] << problem->nodes[site];
  return set;
}

bf_plan plan_with(const known_problem *known, unsigned routers, bf_arena *arena) {
  bf_site_problem *problem = known->problem;
  bf_plan plan = bf_site_plan_new(problem, arena);
  require(!arena->failed);
  for (int32_t v = 0; v < known->node_count; v++)
    if (routers >> v & 1)
      plan.routers.nodes[plan.routers.count++] = v;
  for (int32_t d = 0; d < plan.route_count; d++)
    plan.routes[d].load = INFINITY;
  bf_meter_allow(problem->meter, 0);
  problem->methods->reroute(problem, &plan, BF_NONE);
  assert_int_equal(plan.load < INFINITY, known->loads[routers] < INFINITY);
  assert_at_most(known->loads[routers], plan.load);
  return plan;
}

static double optimum_of(const known_problem *known, int32_t budget) {
  return least_of(known->loads, known->node_count, budget);
}

/* One at which there is a plan, and mostly a choice; or BF_NONE. */
static int32_t draw_budget(known_problem *known) {
  int32_t budget = 0;
  if (optimum_of(known, known->node_count) == INFINITY)
    return BF_NONE;
  while (optimum_of(known, budget) == INFINITY)
    budget++;
  return budget + (1 + bf_random_below(&known->random, 8)) / 2;
}

static unsigned worst_routers(const known_problem *known, int32_t budget) {
  unsigned sites = new_sites(known->problem), worst = 0;
  double most = -1;
  for (unsigned set = 0; set <= sites; set++)
    if (!(set & ~sites) && size_of(set) <= budget && known->loads[set] < INFINITY &&
        known->loads[set] > most) {
      most = known->loads[set];
      worst = set;
    }
  require(most >= 0);
  return worst;
}

static double just_above(const known_problem *known, double load) {
  return load + fmax(known->problem->load_unit, 10 * TOLERANCE * load);
}

/* The methods that the hobbled ones stand in for. */
static const bf_site_methods *real;
static const bf_relaxation_methods *real_relaxation;
static bool is_finishing;
static unsigned ascents;

/* Only the plans of finished subproblems count. */
static void hobbled_reroute(bf_site_problem *problem, bf_plan *plan, int32_t added) {
  if (is_finishing)
    real->reroute(problem, plan, added);
  else
    plan->load = INFINITY;
}

static bf_status hobbled_finish(bf_subproblem *subproblem, double steps) {
  is_finishing = true;
  bf_status status = real->finish(subproblem, steps);
  is_finishing = false;
  return status;
}

/* Small cases have hardly a gap, so it takes weak multipliers to make the search branch. */
static void hobbled_ascend(bf_relaxation *relaxation, const double *openings, double pace) {
  if (++ascents % 32 == 0)
    real_relaxation->ascend(relaxation, openings, pace);
}

typedef struct trial {
  int32_t budget;
  unsigned first;
  bool is_close; /* The first plan claims a load just above the optimum. Otherwise there is a curve.
                  */
  bool is_weak;
  double steps;
} trial;

static double branch_hobbled(bf_site_search *search, trial t, bf_arena *arena) {
  bf_site_problem *problem = search->problem, before = *problem;
  real = problem->methods;
  bf_site_methods methods = {
      .reroute = hobbled_reroute, .finish = hobbled_finish, .settle = real->settle};
  bf_relaxation *relaxation = real->relax(search, 0, arena);
  require(relaxation && !arena->failed);
  real_relaxation = relaxation->methods;
  bf_relaxation_methods weak = *real_relaxation;
  weak.ascend = hobbled_ascend;
  ascents = 0;
  relaxation->methods = t.is_weak ? &weak : real_relaxation;
  problem->methods = &methods;
  problem->most_enumerated =
      t.is_weak ? problem->most_enumerated : fmin(problem->most_enumerated, 1);
  double bound = 0;
  bf_meter_allow(problem->meter, t.steps);
  assert_int_equal(bf_branch_on_sites(search, relaxation, &bound), BF_OK);
  relaxation->methods = real_relaxation;
  *problem = before;
  return bound;
}

/* Returns whether the optimum was proved. */
static bool run_trial(const known_problem *known, trial t) {
  bf_arena arena = {};
  bf_placements points;
  double optimum = optimum_of(known, t.budget);
  bf_curve curve = bf_curve_new(t.budget, known->problem->load_unit, &points, &arena);
  bf_site_search search = bf_site_search_new(known->problem, t.is_close ? nullptr : &curve, &arena);
  bf_plan first = plan_with(known, t.first, &arena);
  bf_curve_offer(&curve, &first);
  first.load = t.is_close ? fmin(first.load, just_above(known, optimum)) : first.load;
  bf_site_search_restart(&search, t.budget, &first);
  double bound = branch_hobbled(&search, t, &arena);
  assert_at_most(bound, optimum);
  assert_true(search.best.routers.count <= t.budget);
  if (search.best.load < first.load)
    assert_at_most(known->loads[set_of(search.best.routers)], search.best.load);
  for (int32_t budget = 0; budget <= t.budget && !t.is_close; budget++)
    assert_at_most(points.bounds[budget], optimum_of(known, budget));
  bool is_proved = !bf_is_lower(bound, search.best.load);
  bf_curve_free(&curve);
  bf_arena_free(&arena);
  return is_proved;
}

bool check_branching(known_problem *known, double steps) {
  enum { CUTS = 3 };
  const bf_meter *meter = known->problem->meter;
  int32_t budget = draw_budget(known);
  bool is_proved = true;
  for (int kind = 0; kind < 3 && budget != BF_NONE; kind++) {
    trial t = {budget, worst_routers(known, budget), kind > 0, kind == 2, steps};
    double start = meter->spent;
    is_proved &= run_trial(known, t) || (t.is_weak && steps < AMPLE_STEPS);
    t.steps = meter->spent - start;
    for (int cut = 0; cut < CUTS; cut++) {
      t.steps *= bf_random_unit(&known->random);
      run_trial(known, t);
    }
  }
  return is_proved;
}

static unsigned decided(const bf_subproblem *s, bf_decision decision) {
  const bf_site_problem *problem = s->search->problem;
  unsigned set = 0;
  for (int32_t site = 0; site < problem->site_count; site++)
    set |= (unsigned)(s->decisions[site] == decision) << problem->nodes[site];
  return set & new_sites(problem);
}

/* The sets that follow the decisions, and whose best plan surely uses each router that it must.
 * Any other is no better than one of these, or belongs to another subproblem. */
static int list_plans(const known_problem *known, const bf_subproblem *s, unsigned *sets) {
  unsigned opened = decided(s, BF_OPENED), open = opened | decided(s, BF_UNDECIDED);
  unsigned may_idle = known->problem->uses_all_opened ? 0 : opened;
  int count = 0;
  for (unsigned set = opened; set <= open; set++) {
    bool is_listed = !(set & ~open) && !(opened & ~set) && known->loads[set] < INFINITY;
    for (int32_t v = 0; v < known->node_count && is_listed; v++)
      if ((set & ~may_idle) >> v & 1)
        is_listed = known->loads[set] * (1 + TOLERANCE) < known->loads[set ^ 1U << v];
    if (is_listed)
      sets[count++] = set;
  }
  return count;
}

static void check_inequality(const known_problem *known, const bf_subproblem *s, double value,
                             unsigned set) {
  const bf_site_problem *problem = known->problem;
  const bf_relaxation *relaxation = s->relaxation;
  double bound = relaxation->base, rounding = BF_TOLERANCE * fabs(bound);
  for (int32_t site = 0; site < problem->site_count; site++)
    if (problem->installed[site])
      bound -= fmax(relaxation->worth[site], 0);
    else if (set >> problem->nodes[site] & 1)
      bound -= relaxation->worth[site];
  assert_at_most(bound - rounding, known->loads[set]);
  if (size_of(set) <= s->search->budget)
    assert_at_most(value - rounding, known->loads[set]);
}

/* Returns whether any site was fixed, and takes that back. */
static bool check_fixing(const known_problem *known, bf_subproblem *s, double value,
                         const unsigned *sets, int count) {
  bf_decision before[ORACLE_NODES];
  size_t size = (size_t)known->problem->site_count * sizeof *before;
  memcpy(before, s->decisions, size);
  bf_subproblem_fix_sites(s, value);
  unsigned opened = decided(s, BF_OPENED), closed = decided(s, BF_CLOSED);
  for (const unsigned *set = sets; set < sets + count; set++)
    if (size_of(*set) <= s->search->budget &&
        known->loads[*set] * (1 + BF_TOLERANCE) < bf_subproblem_cutoff(s)) {
      assert_false(*set & closed);
      assert_true(known->problem->uses_all_opened ? !(opened & ~*set)
                                                  : size_of(*set | opened) <= s->search->budget);
    }
  bool has_fixed = memcmp(before, s->decisions, size) != 0;
  memcpy(s->decisions, before, size);
  bf_subproblem_count(s);
  return has_fixed;
}

static void decide_at_random(known_problem *known, bf_subproblem *s) {
  int32_t left = s->search->budget;
  for (int32_t site = 0; site < known->problem->site_count; site++) {
    int32_t roll = bf_random_below(&known->random, 7);
    if (!known->problem->installed[site])
      s->decisions[site] = roll == 0                 ? BF_CLOSED
                           : roll == 1 && left-- > 0 ? BF_OPENED
                                                     : BF_UNDECIDED;
  }
}

/* At each step the cutoff is just above another of the plans. */
static int check_ascent(known_problem *known, bf_subproblem *s) {
  enum { STEPS = 40 };
  static unsigned sets[1 << ORACLE_NODES];
  const bf_relaxation_methods *methods = s->relaxation->methods;
  bf_subproblem_count(s);
  int count = list_plans(known, s, sets), fixed = 0;
  if (methods->resume)
    methods->resume(s->relaxation);
  for (int step = 0; step < STEPS && count > 0; step++) {
    double value, pace = 0.1 / (1 + 0.2 * step);
    s->search->best.load =
        just_above(known, known->loads[sets[bf_random_below(&known->random, count)]]);
    bool is_bound = bf_subproblem_evaluate(s, pace, step % 3 > 0, &value);
    for (int i = 0; i < count && is_bound; i++)
      check_inequality(known, s, value, sets[i]);
    if (value == INFINITY)
      break;
    if (is_bound && value < bf_subproblem_cutoff(s))
      fixed += check_fixing(known, s, value, sets, count);
    for (int32_t site = 0; site < known->problem->site_count; site++)
      s->openings[site] =
          s->decisions[site] != BF_UNDECIDED
              ? s->decisions[site] == BF_OPENED
              : known->problem->installed[site] || s->relaxation->worth[site] >= s->last_paid;
    methods->ascend(s->relaxation, s->openings, pace);
  }
  return fixed;
}

int check_relaxation(known_problem *known) {
  enum { SUBPROBLEMS = 3 };
  int32_t budget = draw_budget(known);
  if (budget == BF_NONE)
    return 0;
  bf_arena arena = {};
  bf_site_search search = bf_site_search_new(known->problem, nullptr, &arena);
  bf_plan first = plan_with(known, worst_routers(known, budget), &arena);
  bf_site_search_restart(&search, budget, &first);
  bf_relaxation *relaxation = known->problem->methods->relax(&search, 0, &arena);
  bf_subproblem s = bf_subproblem_new(&search, relaxation, &arena);
  bf_meter_allow(known->problem->meter, AMPLE_STEPS);
  int fixed = 0;
  for (int i = 0; i < SUBPROBLEMS; i++) {
    fixed += check_ascent(known, &s);
    decide_at_random(known, &s);
  }
  bf_arena_free(&arena);
  return fixed;
}
