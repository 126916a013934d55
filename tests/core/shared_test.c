#include "support/check.h"
#include "support/oracle.h"

static test_case c;

static void draw(uint64_t seed, int32_t nodes) {
  static const double bandwidths[] = {1, 1, 2, 5, 0.3, 0};
  case_start(&c, seed, nodes, nodes / 3);
  for (int32_t count = case_draw(&c, 2, 6); count > 0; count--) {
    double bandwidth = bandwidths[case_draw(&c, 0, COUNT(bandwidths) - 1)];
    case_add_demand(&c, case_draw(&c, 0, nodes - 1), bandwidth);
  }
  c.problem.options.k = case_draw(&c, 0, 8);
  c.problem.options.count_source = seed % 7 == 0;
  c.problem.options.routing = (bf_routing)(seed % 3);
}

TEST(small_cases_are_proved_and_equal_brute_force) {
  for (uint64_t seed = 0; seed < 2000; seed++) {
    draw(seed, 2 + (int32_t)(seed % 11));
    bf_result *result = solve_or_fail(&c.problem);
    assert_true(result->optimal);
    check_result(&c.problem, result);
    check_against_brute_force(&c.problem, result, true);
    bf_result_free(result);
  }
}

TEST(bounds_hold_however_early_the_search_ends) {
  int unproved = 0;
  for (uint64_t seed = 0; seed < 1000; seed++) {
    draw(seed, 12);
    c.problem.options.effort = (double)(seed % 5) * 1e-5;
    bf_result *result = solve_or_fail(&c.problem);
    check_result(&c.problem, result);
    check_against_brute_force(&c.problem, result, false);
    unproved += !result->optimal;
    bf_result_free(result);
  }
  assert_true(unproved > 50);
}

TEST(copies_of_one_demand_cost_that_many_times_its_optimum) {
  for (uint64_t seed = 0; seed < 40; seed++) {
    case_start(&c, seed, 80, 30);
    case_add_demand(&c, 30, 1);
    c.problem.options.k = 5;
    bf_result *one = solve_or_fail(&c.problem);
    c.demands[2] = c.demands[1] = c.demands[0];
    c.problem.demand_count = 3;
    bf_result *three = solve_or_fail(&c.problem);
    assert_true(three->optimal);
    for (int32_t i = 0; i < one->curve_count; i++)
      assert_close(three->curve[i], 3 * one->curve[i]);
    bf_result_free(one);
    bf_result_free(three);
  }
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(small_cases_are_proved_and_equal_brute_force),
      cmocka_unit_test(bounds_hold_however_early_the_search_ends),
      cmocka_unit_test(copies_of_one_demand_cost_that_many_times_its_optimum),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
