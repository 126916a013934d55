#include "support/check.h"
#include "support/model_oracle.h"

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

/* Under either routing that is free to choose its routes. */
static void draw_small(uint64_t seed, int32_t nodes, int32_t demands) {
  draw(seed, nodes, demands);
  c.problem.options.greedy = true;
  if (case_draw(&c, 0, 2) == 0)
    c.problem.options.routing = BF_ROUTING_BEST_SHORTEST_PATH;
}

static bool solve_and_check(bool exact) {
  bf_result *result = solve_or_fail(&c.problem);
  check_result(&c.problem, result);
  check_extremes(&c.problem, result);
  check_against_brute_force(&c.problem, result, exact);
  bool optimal = result->optimal;
  bf_result_free(result);
  return optimal;
}

TEST(small_cases_are_proved_and_equal_brute_force) {
  for (uint64_t seed = 0; seed < 1500; seed++) {
    draw_small(seed, 1 + (int32_t)(seed % 11), seed % 13 < 7 ? 1 : 2 + (int32_t)(seed / 13 % 3));
    assert_true(solve_and_check(true));
  }
}

/* Local search gets almost no steps, so the proof has to find the optimum itself. */
TEST(bounds_and_proofs_hold_however_early_the_search_ends) {
  static const double efforts[] = {0, 1e-6, 1e-5, 1e-4, 1e-3};
  int unproved = 0;
  for (uint64_t seed = 0; seed < 800; seed++) {
    draw_small(seed, 11, 1 + (int32_t)(seed / 5 % 3));
    c.problem.options.effort = efforts[seed % COUNT(efforts)];
    unproved += !solve_and_check(false);
  }
  assert_true(unproved > 50 && unproved < 600);
}

TEST(a_given_placement_is_used_as_well_as_it_can_be) {
  for (uint64_t seed = 0; seed < 300; seed++) {
    int32_t routers[ORACLE_NODES];
    draw_small(seed, 9, 1 + (int32_t)(seed / 4 % 2));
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
    check_extremes(&c.problem, joint);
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
  c.problem.network.routers = nullptr;
  c.problem.options.k = 0;
  c.problem.options.effort = 0;
  bf_result *result = solve_or_fail(&c.problem);
  assert_true(result->optimal);
  assert_close(result->load, result->unicast_load);
  bf_result_free(result);
}

static void clear_roles() {
  memset(c.routers, 0, sizeof c.routers);
}

TEST(many_installed_routers_do_not_stop_a_proof) {
  for (uint64_t seed = 0; seed < 6; seed++) {
    draw(4 * seed + seed % 3, 50, 1 + (int32_t)(seed % 2));
    clear_roles();
    for (int32_t v = 0; v < 50; v += 2)
      c.routers[v] = BF_ROUTER_INSTALLED;
    c.problem.options.k = 4;
    bf_result *result = solve_or_fail(&c.problem);
    assert_true(result->optimal);
    check_result(&c.problem, result);
    bf_result_free(result);
  }
}

/* Whole costs have many ties, which the proof passes over only because bounds round up. */
TEST(costs_and_bandwidths_in_another_unit_are_proved_alike) {
  for (uint64_t seed = 0; seed < 4; seed++) {
    draw(12 * seed + 8, 70, 1);
    c.problem.options.k = 12;
    bf_result *whole = solve_or_fail(&c.problem);
    for (int32_t i = 0; i < c.problem.network.link_count; i++)
      c.links[i].weight *= 0.1;
    c.demands[0].bandwidth = 1.0 / 3;
    c.problem.options.effort = 0.05;
    bf_result *scaled = solve_or_fail(&c.problem);
    assert_true(whole->optimal && scaled->optimal);
    assert_close(30 * scaled->load, whole->load);
    bf_result_free(whole);
    bf_result_free(scaled);
  }
}

TEST(the_best_shortest_paths_do_not_depend_on_the_order_of_the_input) {
  int broke_a_tie = 0;
  for (uint64_t seed = 0; seed < 24; seed++) {
    draw(12 * seed + 5 + 3 * (seed % 2), 60, 1);
    clear_roles();
    c.problem.options.routing = BF_ROUTING_SHORTEST_PATH;
    bf_result *tree = solve_or_fail(&c.problem);
    c.problem.options.routing = BF_ROUTING_BEST_SHORTEST_PATH;
    bf_result *first = solve_or_fail(&c.problem);
    for (int32_t i = 0; i < c.problem.network.link_count; i++)
      c.links[i] = (bf_link){59 - c.links[i].a, 59 - c.links[i].b, c.links[i].weight};
    for (int32_t i = 0; i <= c.demands[0].destination_count; i++)
      c.destinations[0][i] = 59 - c.destinations[0][i];
    c.demands[0].source = c.destinations[0][0];
    bf_result *second = solve_or_fail(&c.problem);
    check_result(&c.problem, second);
    assert_true(first->optimal && second->optimal && first->load == second->load);
    assert_true(first->load <= tree->load);
    broke_a_tie += first->load < tree->load;
    bf_result_free(tree);
    bf_result_free(first);
    bf_result_free(second);
  }
  assert_true(broke_a_tie > 5);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(small_cases_are_proved_and_equal_brute_force),
      cmocka_unit_test(bounds_and_proofs_hold_however_early_the_search_ends),
      cmocka_unit_test(a_given_placement_is_used_as_well_as_it_can_be),
      cmocka_unit_test(it_is_never_worse_than_a_tree_routing_at_any_budget),
      cmocka_unit_test(fifty_nodes_and_four_routers_are_proved_at_the_default_effort),
      cmocka_unit_test(with_no_router_shortest_paths_are_proved_at_any_effort),
      cmocka_unit_test(many_installed_routers_do_not_stop_a_proof),
      cmocka_unit_test(costs_and_bandwidths_in_another_unit_are_proved_alike),
      cmocka_unit_test(the_best_shortest_paths_do_not_depend_on_the_order_of_the_input),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
