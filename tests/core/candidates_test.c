/* A table that lacks a site proves nothing, and a result with no table is still true. */
#include "joint/candidates.h"
#include "support/check.h"
#include "support/joint_cases.h"
#include "support/routes_oracle.h"

static joint_case j;
static bool nothing_fits;

// NOLINTBEGIN(bugprone-reserved-identifier)
bf_status __real_bf_choose_candidates(const bf_traffic *traffic, const bool *required,
                                      bf_nodes central, bool goes_on, double effort,
                                      bf_arena *arena, bf_candidates *candidates);

/* No network that an oracle can take runs out of room, so here only the required sites fit. */
bf_status __wrap_bf_choose_candidates(const bf_traffic *traffic, const bool *required,
                                      bf_nodes central, bool goes_on, double effort,
                                      bf_arena *arena, bf_candidates *candidates) {
  BF_TRY(
      __real_bf_choose_candidates(traffic, required, central, goes_on, effort, arena, candidates));
  bf_nodes *sites = &candidates->sites;
  int32_t kept = 0;
  for (int32_t i = 0; i < sites->count; i++)
    if (required[sites->nodes[i]])
      sites->nodes[kept++] = sites->nodes[i];
  candidates->is_complete &= kept == sites->count;
  sites->count = kept;
  if (nothing_fits)
    *candidates = (bf_candidates){.fits = false};
  return BF_OK;
}

enum { RING = 1200 };

/* On a ring under a reach, every node is useful. */
static int32_t count_chosen(const bf_traffic *ring, bool goes_on, double effort) {
  static const bool required[RING] = {[RING / 2] = true};
  bf_arena arena = {};
  bf_candidates found;
  require(__real_bf_choose_candidates(ring, required, ring->requests->destinations, goes_on, effort,
                                      &arena, &found) == BF_OK);
  bool has_required = false;
  for (int32_t i = 0; i < found.sites.count; i++)
    has_required |= required[found.sites.nodes[i]];
  assert_true(found.fits && has_required);
  assert_int_equal(found.is_complete, found.sites.count == RING);
  bf_arena_free(&arena);
  return found.sites.count;
}
// NOLINTEND(bugprone-reserved-identifier)

TEST(a_list_that_lacks_even_one_site_is_not_complete) {
  static bf_link links[RING];
  for (int32_t v = 0; v < RING; v++)
    links[v] = (bf_link){v, (v + 1) % RING, 1};
  bf_arena arena = {};
  bf_graph graph;
  require(bf_graph_build_for(&(bf_network){RING, RING, links, nullptr, nullptr}, BF_METRIC_WEIGHT,
                             (bf_model){.reach = 9}, &arena, &graph, nullptr, nullptr) == BF_OK);
  bf_request request = {.destinations = {2, (int32_t[]){5, 9}}, .bandwidth = 1};
  bf_traffic ring = {.graph = &graph, .count = 1, .requests = &request};
  for (int goes_on = 0; goes_on < 2; goes_on++) {
    double low = 0, high = 10;
    for (int halving = 0; halving < 30; halving++)
      *(count_chosen(&ring, goes_on, (low + high) / 2) < RING ? &low : &high) = (low + high) / 2;
    assert_in_range(count_chosen(&ring, goes_on, low), RING - (goes_on ? 4 : 1), RING - 1);
  }
  bf_arena_free(&arena);
}

/* Returns whether the cut list cost it the optimum. */
static bool check_budget(int32_t k, int32_t fewest) {
  int32_t nodes = j.c.problem.network.node_count;
  double optimum = least_of(j.loads, nodes, k);
  bf_result *result;
  bf_error error;
  j.c.problem.options.k = k;
  if (bf_solve(&j.c.problem, &result, &error) != BF_OK) {
    assert_int_equal(error.status, BF_INFEASIBLE);
    assert_true(error.least_k_bound <= fewest && (!error.proved || optimum == INFINITY));
    return error.least_k > fewest;
  }
  for (int32_t budget = 0; budget <= k; budget++)
    assert_at_most(result->curve_bounds[budget], least_of(j.loads, nodes, budget));
  bool has_missed = result->load > optimum * (1 + TOLERANCE);
  assert_false(has_missed && result->optimal);
  bf_result_free(result);
  return has_missed;
}

TEST(what_is_best_on_a_cut_list_is_not_called_optimal) {
  int missed = 0;
  for (uint64_t seed = 0; seed < 60; seed++) {
    joint_draw(&j, seed, 0, 11, 2);
    j.c.problem.options.effort = 0.002;
    plain_routes_loads(&j.c.problem, j.loads);
    missed += check_budget(1, 0) + check_budget(2, 0);
  }
  assert_true(missed >= 5);
}

TEST(the_fewest_on_a_cut_list_are_not_called_the_least) {
  int missed = 0;
  for (uint64_t seed = 0; seed < 80; seed++) {
    joint_draw(&j, 6 * seed + 2, seed % 2 ? DIRECTED : 0, 8, 3);
    case_draw_reach(&j.c, 2);
    j.c.problem.options.effort = 0.002;
    routes_loads(&j.c.problem, j.loads);
    int32_t fewest = 0;
    while (fewest < 8 && least_of(j.loads, 8, fewest) == INFINITY)
      fewest++;
    if (fewest > 0 && fewest < 8)
      missed += check_budget(fewest - 1, fewest) + check_budget(fewest, fewest);
  }
  assert_true(missed >= 3);
}

/* A saving may be overstated, as the plan without the router need not be the best one. */
static int check_without_table() {
  const bf_problem *problem = &j.c.problem;
  int32_t nodes = problem->network.node_count;
  bf_result *result;
  bf_error error;
  nothing_fits = true;
  bf_status status = bf_solve(problem, &result, &error);
  nothing_fits = false;
  if (status != BF_OK) {
    assert_true(status == BF_INFEASIBLE && problem->options.model.reach > 0);
    return 0;
  }
  check_routes(problem, result);
  for (int32_t budget = 0; budget < result->curve_count; budget++) {
    assert_at_most(result->curve_bounds[budget], least_of(j.loads, nodes, budget));
    assert_at_most(least_of(j.loads, nodes, budget), result->curve[budget]);
  }
  unsigned placed = set_of(result->diffusing);
  int32_t count = result->diffusing.count;
  assert_at_most(j.loads[placed], result->load);
  for (int32_t i = 0; i < count; i++) {
    assert_at_most(j.loads[placed ^ 1U << result->diffusing.nodes[i]],
                   result->load + result->savings[i]);
    assert_true(problem->options.evaluate || result->savings[i] > 0);
  }
  bf_result_free(result);
  return count;
}

TEST(with_no_table_each_saving_rests_on_a_real_plan) {
  int savings = 0;
  /* In the last two, laying lightens a route. */
  for (uint64_t i = 0; i < 402; i++) {
    uint64_t seed = i < 400 ? i : i == 400 ? 1390 : 7490;
    bf_options *options = &j.c.problem.options;
    joint_draw(&j, seed, (int)(seed / 5 % MODELS), 8, 1 + (seed % 7 > 4));
    routes_loads(&j.c.problem, j.loads);
    options->effort = 0.002;
    for (options->k = 1; options->k < 4; options->k++)
      savings += check_without_table();
    int32_t routers[ROUTES_NODES];
    options->evaluate = true;
    options->placement = routers;
    for (int32_t v = 0; v < 8; v++)
      if (j.c.routers[v] == BF_ROUTER_ALLOWED && case_draw(&j.c, 0, 1))
        routers[options->placement_count++] = v;
    savings += check_without_table();
  }
  assert_true(savings > 500);
}

/* A stem of drops leads to long branches, so the best way to do without the router where they part
 * is to send another circuit down the whole stem. */
TEST(with_no_table_a_saving_covers_the_whole_of_a_circuit_with_drops) {
  enum { NODES = 7 };
  int savings = 0;
  for (uint64_t seed = 0; seed < 20; seed++) {
    case_start(&j.c, seed, NODES, 0);
    int32_t stem = case_draw(&j.c, 1, NODES - 3);
    for (int32_t v = 1; v < NODES; v++) {
      j.c.links[v - 1] = v <= stem ? (bf_link){v - 1, v, case_draw(&j.c, 1, 3)}
                                   : (bf_link){stem, v, case_draw(&j.c, 5, 20)};
      j.c.destinations[0][v - 1] = v;
    }
    j.c.demands[j.c.problem.demand_count++] = bf_make_demand(0, j.c.destinations[0], NODES - 1);
    j.c.problem.options.routing = BF_ROUTING_JOINT;
    j.c.problem.options.k = 1;
    case_set_model(&j.c, DROPS);
    routes_loads(&j.c.problem, j.loads);
    savings += check_without_table();
  }
  assert_true(savings > 10);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_list_that_lacks_even_one_site_is_not_complete),
      cmocka_unit_test(what_is_best_on_a_cut_list_is_not_called_optimal),
      cmocka_unit_test(the_fewest_on_a_cut_list_are_not_called_the_least),
      cmocka_unit_test(with_no_table_each_saving_rests_on_a_real_plan),
      cmocka_unit_test(with_no_table_a_saving_covers_the_whole_of_a_circuit_with_drops),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
