/* What proves one demand's route: pricing circuits, and settling routes for given routers. */
#include "joint/direct/model.h"
#include "joint/drops/model.h"
#include "joint/drops/relaxation.h"
#include "joint/settle.h"
#include "support/check.h"
#include "support/joint_cases.h"
#include "support/routes_oracle.h"

enum { ENDS = ROUTES_NODES + ROUTES_DESTINATIONS };

static joint_case j;
static bf_circuit_relaxation *circuits;
static bf_decision decisions[ROUTES_NODES];
/* All walks, and for each site those that end as soon as they get there. */
static circuit_table all_walks, walks_until[ROUTES_NODES];

static void draw_multipliers() {
  bf_multipliers *m = circuits->flows.demands;
  const bf_demand_costs *demand = m->demand;
  double height = 3 * bf_random_unit(&j.c.random) * m->scale;
  for (int32_t t = 0; t < demand->destination_count; t++)
    m->prices[t] = fmin(height * case_draw(&j.c, 0, 4) / 2, demand->direct[t]);
  for (int32_t i = 0; i < demand->row_count * demand->width; i++)
    m->extras[i] = case_draw(&j.c, 0, 1) ? 0 : height * bf_random_unit(&j.c.random);
  for (int32_t site = 0; site < j.costs.site_count; site++)
    decisions[site] = case_draw(&j.c, 0, 2) ? BF_UNDECIDED : BF_CLOSED;
  bf_refresh_potentials(&circuits->flows.relaxation);
}

/* What the destinations pay for a circuit that serves a set of them. */
static double earnings(int32_t start, int32_t end, int served) {
  const bf_multipliers *m = circuits->flows.demands;
  const double *from = bf_potentials_at(m, start);
  const double *to = end < j.costs.site_count ? bf_potentials_at(m, end) : from;
  double sum = 0;
  for (int32_t t = 0; t < m->demand->destination_count; t++)
    sum += served >> t & 1 ? m->prices[t] - from[t] : bf_max(to[t] - from[t], 0);
  return sum;
}

static double best_walk(circuit_table walks, int32_t end) {
  const bf_request *request = j.job.requests;
  bf_nodes destinations = request->destinations;
  int32_t sites = j.costs.site_count;
  int32_t to = end < sites ? j.costs.nodes[end] : destinations.nodes[end - sites];
  double best = -INFINITY;
  for (int32_t start = BF_NONE; start < sites; start++) {
    if (start != BF_NONE && (start == end || decisions[start] == BF_CLOSED))
      continue;
    int32_t from = start == BF_NONE ? request->source : j.costs.nodes[start];
    for (int served = 0; served < 1 << destinations.count; served++)
      if (walks[from][to][served] < INFINITY)
        best = bf_max(best, earnings(start, end, served) - walks[from][to][served]);
  }
  return best;
}

static void note_best(void *user, const bf_pricer *, int32_t, int32_t end, double worth) {
  double *best = user;
  best[end] = bf_max(best[end], worth);
}

static bool is_open_end(int32_t end) {
  return end >= j.costs.site_count || decisions[end] != BF_CLOSED;
}

static double rounding_of(double worth) {
  double sum = fabs(worth);
  for (int32_t t = 0; t < j.job.requests->destinations.count; t++)
    sum += circuits->flows.demands->prices[t];
  return TOLERANCE * sum;
}

static void check_no_walk_beats(double worth, int32_t end) {
  double best = best_walk(end < j.costs.site_count ? walks_until[end] : all_walks, end);
  assert_true(worth >= best - rounding_of(best));
}

/* Returns whether the pricing was whole. */
static bool check_pricing(bf_pricer *pricer) {
  int32_t sites = j.costs.site_count, count = j.job.requests->destinations.count;
  double best[ENDS];
  for (int32_t end = 0; end < ENDS; end++)
    best[end] = -INFINITY;
  pricer->take = note_best;
  pricer->user = best;
  bool is_whole = bf_price_circuits(pricer, 0);
  for (int32_t end = 0; end < sites + count; end++) {
    if (!is_open_end(end))
      continue;
    double most = best_walk(all_walks, end);
    assert_true(best[end] == -INFINITY || best[end] <= most + rounding_of(most));
    if (is_whole && pricer->is_exact)
      check_no_walk_beats(best[end], end);
  }
  return is_whole;
}

/* Returns false where the case has nothing to price. */
static bool pose_pricing(uint64_t seed) {
  joint_draw(&j, seed, DROPS | (int)(seed / 5 % 4), 8, 1);
  j.c.problem.options.routing = BF_ROUTING_JOINT;
  /* Only in hops can a dearer walk be the shorter. */
  if (j.c.problem.options.model.reach > 0 && seed % 7 > 1)
    j.c.problem.options.metric = BF_METRIC_HOPS;
  if (!joint_pose(&j, &bf_drop_model))
    return false;
  bf_arena *arena = &j.job.arena;
  bf_site_search search = bf_site_search_new(j.known.problem, nullptr, arena);
  search.best = plan_with(&j.known, new_sites(j.known.problem), arena);
  if (search.best.load == INFINITY)
    return false;
  routes_circuits(&j.c.problem, 0, BF_NONE, all_walks);
  for (int32_t site = 0; site < j.costs.site_count; site++)
    routes_circuits(&j.c.problem, 0, j.costs.nodes[site], walks_until[site]);
  circuits = bf_as_circuit_relaxation(bf_circuit_relaxation_new(&search, arena));
  require(circuits);
  circuits->flows.relaxation.decisions = decisions;
  circuits->pricer.graph = circuits->graphs;
  return true;
}

TEST(pricing_finds_the_best_walk_to_each_end_or_says_that_it_was_cut_short) {
  int whole = 0, cut_short = 0;
  for (uint64_t seed = 0; seed < 300; seed++) {
    if (!pose_pricing(seed))
      continue;
    bf_pricer pricer = circuits->pricer;
    for (int32_t round = 0, capacity = pricer.capacity; round < 24; round++) {
      draw_multipliers();
      pricer.is_exact = round % 8 > 0;
      pricer.capacity = round % 8 == 1 ? case_draw(&j.c, 1, 20) : capacity;
      bf_meter_allow(&j.meter, round % 8 == 2 ? case_draw(&j.c, 0, 3000) : AMPLE_STEPS);
      bool is_whole = check_pricing(&pricer);
      assert_true(is_whole || round % 8 == 1 || round % 8 == 2);
      whole += is_whole;
      cut_short += !is_whole;
    }
  }
  joint_free(&j);
  assert_true(whole > 1000 && cut_short > 100);
}

TEST(with_a_short_memory_no_walk_is_worth_more_than_the_best_of_its_pool) {
  int bounds = 0;
  for (uint64_t seed = 0; seed < 400; seed++) {
    if (!pose_pricing(seed) || j.job.requests->bandwidth == 0)
      continue;
    bf_relaxation *relaxation = &circuits->flows.relaxation;
    /* A walk that forgets can earn for ever on a cycle, and then all labels are soon spent. */
    circuits->pricer.capacity = 300;
    for (int32_t round = 0; round < 24; round++) {
      draw_multipliers();
      circuits->pricer.memory = 1 + round % 3;
      bf_meter_allow(&j.meter, AMPLE_STEPS);
      if (!relaxation->methods->evaluate(relaxation, 0.01, true))
        continue;
      bounds++;
      for (int32_t end = 0; end < j.costs.site_count + j.job.requests->destinations.count; end++)
        if (is_open_end(end))
          check_no_walk_beats(circuits->pools[end].best, end);
    }
  }
  joint_free(&j);
  assert_true(bounds > 1000);
}

static const bf_circuit_model *real;

/* Any route that meets the reach will do. */
static void only_mend(bf_joint *joint, int32_t demand, bf_route *route, int32_t added) {
  double end = bf_meter_limit(joint->problem.meter, 0);
  if (route->load == INFINITY)
    real->improve(joint, demand, route, added);
  bf_meter_resume(joint->problem.meter, end);
}

static void never_polish(bf_site_search *search, double steps) {
  search->problem->meter->spent += steps;
}

/* Returns the steps that it took. Counts the plans that it proved, having bettered them. */
static double check_settling(unsigned routers, double steps, int *bettered) {
  bf_plan plan = plan_with(&j.known, routers, &j.job.arena);
  double first = plan.load, start = j.meter.spent, bound;
  bf_meter_allow(&j.meter, steps);
  assert_int_equal(bf_settle_routes(j.known.problem, &plan, &bound), BF_OK);
  assert_at_most(bound, j.loads[routers]);
  assert_at_most(j.loads[routers], plan.load);
  assert_at_most(plan.load, first);
  bool is_best = true;
  for (int32_t d = 0; d < plan.route_count; d++) {
    assert_true(bf_route_is_valid(&j.job.graph, &j.job.requests[d], &plan.routes[d]));
    is_best &= plan.routes[d].is_best;
  }
  assert_true(is_best || steps < AMPLE_STEPS);
  if (is_best)
    assert_close(bound, plan.load);
  *bettered += is_best && bf_is_lower(plan.load, first);
  return j.meter.spent - start;
}

TEST(settled_routes_are_the_best_and_bounds_hold_when_cut_short) {
  static bf_circuit_model model;
  int bettered = 0;
  for (uint64_t seed = 0; seed < 120; seed++) {
    int switches = (int)(seed / 5 % MODELS);
    model = *(real = switches & DROPS ? &bf_drop_model : &bf_direct_model);
    model.improve = only_mend;
    model.polish = never_polish;
    joint_draw(&j, seed, switches, 8, 1 + (seed % 7 > 4));
    if (!joint_pose(&j, &model))
      continue;
    for (int round = 0; round < 3; round++) {
      unsigned routers = new_sites(j.known.problem) & (round ? bf_random_next(&j.c.random) : ~0U);
      double steps = AMPLE_STEPS;
      for (int cut = 0; cut < 4 && j.loads[routers] < INFINITY; cut++)
        steps = fmin(steps, check_settling(routers, steps, &bettered)) * case_draw(&j.c, 1, 9) / 10;
    }
  }
  joint_free(&j);
  assert_true(bettered > 50);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(pricing_finds_the_best_walk_to_each_end_or_says_that_it_was_cut_short),
      cmocka_unit_test(settled_routes_are_the_best_and_bounds_hold_when_cut_short),
      cmocka_unit_test(with_a_short_memory_no_walk_is_worth_more_than_the_best_of_its_pool),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
