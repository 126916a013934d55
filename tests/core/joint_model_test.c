#include "support/check.h"
#include "support/faults.h"
#include "support/routes_oracle.h"

static test_case c;
static double loads[1 << ROUTES_NODES];

static void draw(uint64_t seed, int model, int32_t nodes, int32_t demands,
                 int32_t most_destinations) {
  static const double bandwidths[] = {1, 1, 3, 0.7, 0};
  bf_options *options = &c.problem.options;
  case_start(&c, seed, nodes, (int32_t)(seed % 3) * nodes / 2);
  for (int32_t q = 0; q < demands; q++)
    case_add_demand(&c, case_draw(&c, seed % 5 ? most_destinations / 2 : 0, most_destinations),
                    bandwidths[case_draw(&c, 0, COUNT(bandwidths) - 1)]);
  options->k = case_draw(&c, 0, 4);
  options->metric = case_draw(&c, 0, 2) ? BF_METRIC_WEIGHT : BF_METRIC_HOPS;
  options->routing = case_draw(&c, 0, 3) ? BF_ROUTING_JOINT : BF_ROUTING_BEST_SHORTEST_PATH;
  options->greedy = options->curve_diffusing = true;
  case_set_model(&c, model);
}

static void draw_small(uint64_t seed) {
  int32_t nodes = 2 + (int32_t)(seed % 11 + 3) / 2;
  draw(seed, 1 + (int)(seed % (MODELS - 1)), nodes,
       seed % 13 < 7 ? 1 : 2 + (int32_t)(seed / 13 % 2), nodes > 5 ? 5 : nodes - 1);
}

static double least_load(int32_t budget) {
  return least_of(loads, c.problem.network.node_count, budget);
}

static void assert_same(double actual, double expected) {
  if (expected == INFINITY)
    assert_true(actual == INFINITY);
  else
    assert_close(actual, expected);
}

static void check_curve(const bf_result *result, bool exact) {
  for (int32_t k = 0; k < result->curve_count; k++) {
    assert_at_most(least_load(k), result->curve[k]);
    assert_at_most(result->curve_bounds[k], least_load(k));
    assert_true(!exact || result->curve_bounds[k] == result->curve[k]);
    if (result->curve[k] < INFINITY) {
      assert_true(result->curve_diffusing[k].count <= k);
      assert_at_most(loads[set_of(result->curve_diffusing[k])], result->curve[k]);
    }
  }
}

static void check_savings(const bf_result *result) {
  unsigned placed = set_of(result->diffusing);
  assert_close(result->load, loads[placed]);
  for (int32_t i = 0; i < result->diffusing.count; i++) {
    assert_same(result->load + result->savings[i],
                loads[placed ^ 1U << result->diffusing.nodes[i]]);
    assert_true(c.problem.options.evaluate || result->savings[i] > 0);
  }
}

/* Once there is a plan, each step is the best one. */
static void check_greedy(const bf_result *result) {
  unsigned routers = 0;
  for (int32_t i = 0; i < result->greedy.count; i++) {
    unsigned next = routers | 1U << result->greedy.nodes[i];
    for (int32_t v = 0; v < c.problem.network.node_count && loads[routers] < INFINITY; v++)
      assert_at_most(loads[next], loads[routers | 1U << v]);
    routers = next;
  }
  assert_same(result->greedy_load, loads[routers]);
  assert_int_equal(result->greedy_load < INFINITY, result->curve[c.problem.options.k] < INFINITY);
  assert_true(result->greedy.count <= c.problem.options.k);
}

static void check_shortfall(const bf_error *error, double wanted, bool exact) {
  int32_t least = 0;
  while (least < ROUTES_NODES && least_load(least) == INFINITY)
    least++;
  least = least_load(least) < INFINITY ? least : BF_NO_BUDGET;
  assert_true(error->least_k_bound <= least && least <= error->least_k);
  assert_true(!error->proved || wanted == INFINITY);
  assert_true(!exact || (error->proved && error->least_k_bound == error->least_k));
}

/* Returns whether there was a plan. */
static bool solve_and_check(bool exact) {
  const bf_options *options = &c.problem.options;
  bf_result *result;
  bf_error error;
  routes_loads(&c.problem, loads);
  bf_status status = bf_solve(&c.problem, &result, &error);
  double wanted =
      options->evaluate
          ? loads[set_of((bf_nodes){options->placement_count, (int32_t *)options->placement})]
          : least_load(options->k);
  if (status != BF_OK) {
    assert_int_equal(status, BF_INFEASIBLE);
    check_shortfall(&error, wanted, exact);
    return false;
  }
  check_routes(&c.problem, result);
  check_curve(result, exact);
  assert_at_most(loads[set_of(result->diffusing)], result->load);
  assert_true(options->evaluate || result->diffusing.count <= options->k);
  if (exact || result->optimal)
    assert_close(result->load, wanted);
  if (exact) {
    check_savings(result);
    check_greedy(result);
  }
  bf_result_free(result);
  return true;
}

TEST(small_cases_are_proved_and_equal_brute_force) {
  int without_plan = 0;
  for (uint64_t seed = 0; seed < 500; seed++) {
    draw_small(seed);
    without_plan += !solve_and_check(true);
  }
  assert_true(without_plan > 10);
}

TEST(bounds_and_proofs_hold_however_early_the_search_ends) {
  static const double efforts[] = {0, 1e-6, 1e-5, 3e-5, 1e-4, 1e-3};
  for (uint64_t seed = 0; seed < 140; seed++) {
    draw(seed, 1 + (int)(seed % (MODELS - 1)), 8, 1 + (int32_t)(seed / 7 % 2), 5);
    c.problem.options.effort = efforts[case_draw(&c, 0, COUNT(efforts) - 1)];
    solve_and_check(false);
  }
}

TEST(a_given_placement_is_used_as_well_as_it_can_be) {
  for (uint64_t seed = 0; seed < 100; seed++) {
    int32_t routers[ROUTES_NODES];
    draw_small(seed);
    c.problem.options.evaluate = true;
    c.problem.options.placement = routers;
    for (int32_t v = 0; v < c.problem.network.node_count; v++)
      if (c.routers[v] == BF_ROUTER_ALLOWED && case_draw(&c, 0, 1) == 0)
        routers[c.problem.options.placement_count++] = v;
    solve_and_check(true);
  }
}

/* Too many destinations for the subsets, so that orders and their bound do the work. */
TEST(larger_plans_are_sound_and_each_switch_moves_the_load_its_own_way) {
  for (uint64_t seed = 0; seed < 8; seed++) {
    draw(seed, (int)(seed % 3 == 0) * DIRECTED, 30, 1 + (int32_t)(seed / 6), 24);
    c.problem.options.routing = BF_ROUTING_JOINT;
    c.problem.options.k = 12;
    c.problem.options.effort = 0.002;
    bf_result *results[2][2] = {{nullptr}};
    for (int reach = 0; reach < 2; reach++) {
      for (int drops = 0; drops < 2; drops++) {
        c.problem.options.model.drop_and_continue = drops;
        if (bf_solve(&c.problem, &results[reach][drops], nullptr) == BF_OK)
          check_routes(&c.problem, results[reach][drops]);
      }
      case_draw_reach(&c, 6);
    }
    require(results[0][0] && results[0][1] && !results[1][0] == !results[1][1]);
    for (int i = 0; i < 2 && results[1][0]; i++) {
      assert_at_most(results[i][1]->lower_bound, results[i][0]->load);
      assert_at_most(results[0][i]->lower_bound, results[1][i]->load);
    }
    for (int i = 0; i < 4; i++)
      bf_result_free(results[i / 2][i % 2]);
  }
}

/* Along a line of light links, a shortcut saves hops and adds length, so which way one leg takes
 * depends on what the other legs of its circuit leave of the reach. */
TEST(circuits_that_trade_hops_for_length_stay_within_the_reach) {
  enum { NODES = 16 };
  for (uint64_t seed = 0; seed < 40; seed++) {
    case_start(&c, seed, NODES, 0);
    case_add_demand(&c, 5, 1);
    memset(c.routers, 0, sizeof c.routers);
    for (int32_t v = 1; v < NODES; v++) {
      c.links[v - 1] = (bf_link){v - 1, v, 1};
      if (v > 1)
        c.links[c.problem.network.link_count++] = (bf_link){v - 2, v, case_draw(&c, 3, 5)};
    }
    bf_options *options = &c.problem.options;
    options->model = (bf_model){.drop_and_continue = true, .reach = case_draw(&c, 8, NODES)};
    options->metric = BF_METRIC_HOPS;
    options->routing = BF_ROUTING_JOINT;
    options->k = 1;
    options->effort = 1e-4;
    bf_result *result = solve_or_fail(&c.problem);
    check_routes(&c.problem, result);
    bf_result_free(result);
  }
}

static bool glimpse_and_cancel(void *user, const bf_progress *progress, double done) {
  bf_result *result = bf_progress_best(progress);
  if (result)
    check_routes(&c.problem, result);
  bf_result_free(result);
  return done >= 0 && --*(int *)user < 0;
}

TEST(a_search_can_be_glimpsed_and_cancelled_at_any_time) {
  int cancelled = 0;
  for (uint64_t seed = 0; seed < 21; seed++) {
    int reports = (int)(seed / 7 * (seed / 7));
    bf_result *result;
    draw(seed, 1 + (int)(seed % (MODELS - 1)), 24, 2, 10);
    c.problem.options.k = 8;
    c.problem.options.effort = 0.003;
    c.problem.options.observer = (bf_observer){glimpse_and_cancel, &reports};
    bf_status status = bf_solve(&c.problem, &result, nullptr);
    assert_int_equal(status, result ? BF_OK : BF_INFEASIBLE);
    if (result)
      check_routes(&c.problem, result);
    cancelled += result && result->cancelled;
    bf_result_free(result);
  }
  assert_true(cancelled > 3);
}

static bf_status solve_and_free(const void *problem) {
  bf_result *result;
  bf_status status = bf_solve(problem, &result, nullptr);
  bf_result_free(result);
  return status == BF_INFEASIBLE ? BF_OK : status;
}

TEST(each_allocation_may_fail) {
  for (uint64_t seed = 0; seed < 8; seed++) {
    draw(seed + 1, 1 + (int)(seed % (MODELS - 1)), 6, 1 + (int32_t)(seed % 4 == 3), 3);
    c.problem.options.k = (int32_t)(seed % 3);
    assert_true(fail_each_allocation(solve_and_free, &c.problem) > 20);
  }
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(small_cases_are_proved_and_equal_brute_force),
      cmocka_unit_test(bounds_and_proofs_hold_however_early_the_search_ends),
      cmocka_unit_test(a_given_placement_is_used_as_well_as_it_can_be),
      cmocka_unit_test(larger_plans_are_sound_and_each_switch_moves_the_load_its_own_way),
      cmocka_unit_test(a_search_can_be_glimpsed_and_cancelled_at_any_time),
      cmocka_unit_test(each_allocation_may_fail),
      cmocka_unit_test(circuits_that_trade_hops_for_length_stay_within_the_reach),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
