#include "support/check.h"
#include "support/oracle.h"

static test_case c;

static void draw(uint64_t seed, int32_t nodes, int32_t demands) {
  static const double bandwidths[] = {1, 1, 3, 0.7, 0};
  case_start(&c, seed, nodes, (int32_t)(seed % 3) * nodes / 2);
  for (int32_t q = 0; q < demands; q++) {
    double bandwidth = demands > 1 ? bandwidths[case_draw(&c, 0, COUNT(bandwidths) - 1)] : 1;
    case_add_demand(&c, case_draw(&c, seed % 5 ? nodes / 2 : 0, nodes - 1), bandwidth);
  }
  c.problem.options.k = case_draw(&c, 0, 6);
  c.problem.options.count_source = seed % 7 == 0;
  c.problem.options.routing = BF_ROUTING_JOINT;
}

static bool solve_and_check(bool exact) {
  bf_result *result = solve_or_fail(&c.problem);
  check_result(&c.problem, result);
  check_against_brute_force(&c.problem, result, exact);
  bool optimal = result->optimal;
  bf_result_free(result);
  return optimal;
}

TEST(small_cases_are_proved_and_equal_brute_force) {
  for (uint64_t seed = 0; seed < 1500; seed++) {
    draw(seed, 1 + (int32_t)(seed % 11), seed % 13 < 7 ? 1 : 2 + (int32_t)(seed / 13 % 3));
    assert_true(solve_and_check(true));
  }
}

/* Local search gets almost no steps, so the proof has to find the optimum itself. */
TEST(bounds_and_proofs_hold_however_early_the_search_ends) {
  static const double efforts[] = {0, 1e-6, 1e-5, 1e-4, 1e-3};
  int unproved = 0;
  for (uint64_t seed = 0; seed < 800; seed++) {
    draw(seed, 11, 1 + (int32_t)(seed / 5 % 3));
    c.problem.options.effort = efforts[seed % COUNT(efforts)];
    unproved += !solve_and_check(false);
  }
  assert_true(unproved > 50 && unproved < 600);
}

TEST(a_given_placement_is_used_as_well_as_it_can_be) {
  for (uint64_t seed = 0; seed < 300; seed++) {
    int32_t routers[ORACLE_NODES];
    draw(seed, 9, 1 + (int32_t)(seed / 4 % 2));
    c.problem.options.evaluate = true;
    c.problem.options.placement = routers;
    for (int32_t v = 0; v < 9; v++)
      if (c.routers[v] == BF_ROUTER_ALLOWED && case_draw(&c, 0, 2) == 0)
        routers[c.problem.options.placement_count++] = v;
    solve_and_check(true);
  }
}

TEST(it_is_never_worse_than_a_tree_routing_at_any_budget) {
  static const bf_routing trees[] = {BF_ROUTING_SHORTEST_PATH, BF_ROUTING_TAKAHASHI_MATSUYAMA,
                                     BF_ROUTING_DISTANCE_NETWORK, BF_ROUTING_STEINER};
  for (uint64_t seed = 0; seed < 30; seed++) {
    draw(seed, 90, 1 + (int32_t)(seed / 4 % 2));
    c.problem.options.k = 3 * case_draw(&c, 0, 12);
    c.problem.options.effort = seed % 5 ? 0.01 : 0;
    c.problem.options.greedy = true;
    bf_result *joint = solve_or_fail(&c.problem);
    check_result(&c.problem, joint);
    assert_at_most(joint->lower_bound, joint->greedy_load);
    for (int i = 0; i < COUNT(trees); i++) {
      c.problem.options.routing = trees[i];
      bf_result *tree = solve_or_fail(&c.problem);
      for (int32_t budget = 0; budget < tree->curve_count; budget++)
        assert_at_most(joint->curve[budget], tree->curve[budget]);
      bf_result_free(tree);
    }
    bf_result_free(joint);
  }
}

TEST(fifty_nodes_and_four_routers_are_proved_at_the_default_effort) {
  for (uint64_t seed = 0; seed < 12; seed++) {
    draw(seed, 50, 1);
    c.problem.options.k = 4;
    bf_result *result = solve_or_fail(&c.problem);
    assert_true(result->optimal);
    check_result(&c.problem, result);
    bf_result_free(result);
  }
}

TEST(with_no_router_shortest_paths_are_proved_at_any_effort) {
  draw(1, 90, 2);
  c.problem.network.routers = NULL;
  c.problem.options.k = 0;
  c.problem.options.effort = 0;
  bf_result *result = solve_or_fail(&c.problem);
  assert_true(result->optimal);
  assert_close(result->load, result->unicast_load);
  bf_result_free(result);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(small_cases_are_proved_and_equal_brute_force),
      cmocka_unit_test(bounds_and_proofs_hold_however_early_the_search_ends),
      cmocka_unit_test(a_given_placement_is_used_as_well_as_it_can_be),
      cmocka_unit_test(it_is_never_worse_than_a_tree_routing_at_any_budget),
      cmocka_unit_test(fifty_nodes_and_four_routers_are_proved_at_the_default_effort),
      cmocka_unit_test(with_no_router_shortest_paths_are_proved_at_any_effort),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
