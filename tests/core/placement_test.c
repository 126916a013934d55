#include "support/check.h"
#include "support/oracle.h"

static test_case c;

static void draw_tree(uint64_t seed, int32_t nodes, int32_t most_k) {
  case_start(&c, seed, nodes, 0);
  case_add_demand(&c, case_draw(&c, seed % 3 ? nodes / 2 : 0, nodes - 1), 1);
  c.problem.options.k = case_draw(&c, 0, most_k);
  c.problem.options.count_source = case_draw(&c, 0, 4) == 0;
}

TEST(degenerate_problems_have_no_load_and_no_router) {
  bf_demand lone = bf_make_demand(0, nullptr, 0);
  for (int32_t shape = 0; shape < 6; shape++) {
    bf_problem problem = {
        {.node_count = shape / 2 > 0}, shape / 2 == 2, &lone, bf_default_options()};
    problem.options.k = 3;
    problem.options.algorithm = (bf_algorithm)(shape % 2);
    bf_result *result = solve_or_fail(&problem);
    assert_true(result->load == 0 && result->curve[0] == 0 && result->optimal);
    assert_int_equal(result->diffusing.count, 0);
    check_result(&problem, result);
    bf_result_free(result);
  }
}

TEST(both_algorithms_equal_brute_force) {
  for (uint64_t seed = 0; seed < 6000; seed++) {
    draw_tree(seed, 1 + (int32_t)(seed % 11), 7);
    for (int algorithm = BF_ALGORITHM_HULL; algorithm <= BF_ALGORITHM_TABLE; algorithm++) {
      c.problem.options.algorithm = (bf_algorithm)algorithm;
      bf_result *result = solve_or_fail(&c.problem);
      assert_true(result->optimal);
      check_result(&c.problem, result);
      check_against_brute_force(&c.problem, result, true);
      bf_result_free(result);
    }
  }
}

TEST(both_algorithms_agree_on_larger_trees) {
  for (uint64_t seed = 0; seed < 1500; seed++) {
    draw_tree(seed, 15 + (int32_t)(seed * 7 % (seed % 10 ? 110 : 380)), seed % 7 ? 10 : 45);
    bf_result *hull = solve_or_fail(&c.problem);
    c.problem.options.algorithm = BF_ALGORITHM_TABLE;
    bf_result *table = solve_or_fail(&c.problem);
    check_result(&c.problem, hull);
    for (int32_t i = 0; i < hull->curve_count; i++)
      assert_close(hull->curve[i], table->curve[i]);
    if (seed % WEIGHT_KINDS != UNEQUAL)
      assert_int_equal(hull->diffusing.count, table->diffusing.count);
    bf_result_free(hull);
    bf_result_free(table);
  }
}

static double load_of(const int32_t *routers, int32_t count) {
  bf_problem problem = c.problem;
  problem.options.evaluate = true;
  problem.options.placement = routers;
  problem.options.placement_count = count;
  bf_result *result = solve_or_fail(&problem);
  check_result(&problem, result);
  check_against_brute_force(&problem, result, true);
  double load = result->load;
  bf_result_free(result);
  return load;
}

TEST(a_saving_is_what_taking_the_router_away_costs) {
  for (uint64_t seed = 0; seed < 400; seed++) {
    draw_tree(seed, 10, 4);
    bf_result *result = solve_or_fail(&c.problem);
    if (result->diffusing.count > 0)
      assert_close(load_of(result->diffusing.nodes + 1, result->diffusing.count - 1),
                   result->load + result->savings[0]);
    bf_result_free(result);
  }
}

TEST(greedy_takes_the_best_next_router_and_is_sometimes_wrong) {
  int wrong = 0;
  for (uint64_t seed = 0; seed < 300; seed++) {
    draw_tree(seed, 10, 3);
    c.problem.options.greedy = true;
    c.problem.options.count_source = false;
    bf_result *result = solve_or_fail(&c.problem);
    assert_close(result->greedy_load, load_of(result->greedy.nodes, result->greedy.count));
    if (result->greedy.count > 0)
      assert_close(load_of(result->greedy.nodes, 1), result->curve[1]);
    wrong += result->greedy_load > result->load * (1 + TOLERANCE);
    bf_result_free(result);
  }
  assert_true(wrong > 0);
}

/* With k routers, a chain of n destinations is best cut into k + 1 equal runs. */
TEST(a_chain_too_deep_to_recurse_on_has_the_known_optimum) {
  enum { RUN = 20000, K = 4, N = RUN * (K + 1) };
  static bf_link links[N];
  static int32_t destinations[N];
  for (int32_t v = 0; v < N; v++) {
    links[v] = (bf_link){v, v + 1, 1};
    destinations[v] = v + 1;
  }
  bf_demand demand = bf_make_demand(0, destinations, N);
  bf_problem problem = {{N + 1, N, links, nullptr, nullptr}, 1, &demand, bf_default_options()};
  problem.options.k = K;
  bf_result *result = solve_or_fail(&problem);
  assert_true(result->load == (K + 1.0) * RUN * (RUN + 1) / 2);
  bf_result_free(result);

  bf_error error;
  problem.options.algorithm = BF_ALGORITHM_TABLE;
  assert_int_equal(bf_solve(&problem, &result, &error), BF_LIMIT_EXCEEDED);
  assert_string_equal(error.path, "algorithm");
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(degenerate_problems_have_no_load_and_no_router),
      cmocka_unit_test(both_algorithms_equal_brute_force),
      cmocka_unit_test(both_algorithms_agree_on_larger_trees),
      cmocka_unit_test(a_saving_is_what_taking_the_router_away_costs),
      cmocka_unit_test(greedy_takes_the_best_next_router_and_is_sometimes_wrong),
      cmocka_unit_test(a_chain_too_deep_to_recurse_on_has_the_known_optimum),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
