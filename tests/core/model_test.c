#include "support/check.h"
#include "support/faults.h"
#include "support/model_oracle.h"

static test_case c;

/* Near the heaviest link, where the reach binds and can most often be met. */
static double draw_reach() {
  static const double factors[] = {0.9, 1, 1, 1.25, 1.5, 2, 3};
  double heaviest = 1e-9;
  for (int32_t i = 0; i < c.problem.network.link_count; i++)
    heaviest = fmax(heaviest, c.links[i].weight);
  return heaviest * factors[case_draw(&c, 0, COUNT(factors) - 1)];
}

/* Most links get a twin of another weight that runs the other way. */
static void add_return_links() {
  int32_t count = c.problem.network.link_count;
  for (int32_t i = 0; i < count; i++)
    if (case_draw(&c, 0, 5))
      c.links[c.problem.network.link_count++] =
          (bf_link){c.links[i].b, c.links[i].a, c.links[case_draw(&c, 0, count - 1)].weight};
}

static void draw_case(uint64_t seed, int32_t nodes, int32_t demands) {
  static const bf_routing routings[] = {BF_ROUTING_SHORTEST_PATH, BF_ROUTING_TAKAHASHI_MATSUYAMA,
                                        BF_ROUTING_DISTANCE_NETWORK, BF_ROUTING_STEINER};
  static const double bandwidths[] = {1, 1, 1, 1, 2, 0.3, 0};
  bf_options *options = &c.problem.options;
  case_start(&c, seed, nodes, (int32_t)(seed / 4 % 4));
  for (int32_t q = 0; q < demands; q++)
    case_add_demand(&c, case_draw(&c, 1, nodes - 1),
                    bandwidths[case_draw(&c, 0, COUNT(bandwidths) - 1)]);
  options->model = (bf_model){.directed = case_draw(&c, 0, 2) == 0,
                              .drop_and_continue = case_draw(&c, 0, 1),
                              .reach = case_draw(&c, 0, 4) ? draw_reach() : 0};
  if (options->model.directed)
    add_return_links();
  options->skip_unreachable = options->model.directed;
  options->routing = routings[case_draw(&c, 0, options->model.directed ? 1 : 3)];
  options->metric = case_draw(&c, 0, 2) ? BF_METRIC_WEIGHT : BF_METRIC_HOPS;
  options->algorithm = case_draw(&c, 0, 3) ? BF_ALGORITHM_HULL : BF_ALGORITHM_TABLE;
  options->k = case_draw(&c, 0, nodes - 2);
  options->count_source = case_draw(&c, 0, 4) == 0;
  options->curve_diffusing = case_draw(&c, 0, 1);
  options->greedy = true;
}

static void place_at_random() {
  static int32_t placement[CASE_NODES];
  bf_options *options = &c.problem.options;
  options->evaluate = true;
  options->placement = placement;
  for (int32_t v = 0; v < c.problem.network.node_count; v++)
    if (c.routers[v] == BF_ROUTER_ALLOWED && case_draw(&c, 0, 2))
      placement[options->placement_count++] = v;
}

static void check_cases(int count, int32_t least_demands, int32_t most_demands, double effort) {
  int solved = 0;
  for (int seed = 0; seed < count; seed++) {
    draw_case((uint64_t)seed, 5 + seed % 7,
              least_demands + seed / 7 % (most_demands - least_demands + 1));
    c.problem.options.effort = effort;
    if (seed % 5 == 0)
      place_at_random();
    solved += check_model_against_brute_force(&c.problem, effort == 1) == BF_OK;
  }
  assert_in_range(solved, count / 3, count * 9 / 10);
}

TEST(one_demand_equals_brute_force_under_every_model) {
  check_cases(1500, 1, 1, 1);
}

TEST(several_demands_equal_brute_force_under_every_model) {
  check_cases(700, 2, 6, 1);
}

TEST(a_search_with_no_effort_claims_only_what_is_true) {
  check_cases(400, 2, 6, 0);
}

/* Most weights are 0, so that ways tie, and circuits turn back for free. */
TEST(the_extremes_hold_under_every_routing_where_weights_tie) {
  static const bf_routing routings[] = {BF_ROUTING_SHORTEST_PATH, BF_ROUTING_BEST_SHORTEST_PATH,
                                        BF_ROUTING_JOINT};
  int solved = 0;
  for (int seed = 0; seed < 900; seed++) {
    draw_case((uint64_t)seed, 4 + seed % 7, 1 + seed % 4);
    bf_options *options = &c.problem.options;
    for (int32_t i = 0; i < c.problem.network.link_count; i++)
      c.links[i].weight = case_draw(&c, 0, 2) ? 0 : case_draw(&c, 0, 2);
    options->model.reach = options->model.reach > 0 ? 3 : 0;
    options->routing = routings[seed % COUNT(routings)];
    options->effort = 1e-3;
    if (seed % 5 == 0)
      place_at_random();
    bf_result *result;
    if (bf_solve(&c.problem, &result, nullptr) == BF_OK) {
      check_extremes(&c.problem, result);
      solved++;
    }
    bf_result_free(result);
  }
  assert_true(solved > 600);
}

TEST(the_least_k_that_a_refusal_names_is_the_first_that_works) {
  int refused = 0;
  for (uint64_t seed = 0; seed < 40; seed++) {
    draw_case(seed, 60, 1 + (int32_t)seed % 6);
    bf_options *options = &c.problem.options;
    options->k = 0;
    options->effort = 1e-3;
    bf_result *result;
    bf_error error;
    if (bf_solve(&c.problem, &result, &error) != BF_OK && error.least_k != BF_NO_BUDGET) {
      refused++;
      options->k = error.least_k - 1;
      assert_int_equal(bf_solve(&c.problem, &result, nullptr), BF_INFEASIBLE);
      options->k++;
      result = solve_or_fail(&c.problem);
      check_model_circuits(&c.problem, result);
    }
    bf_result_free(result);
  }
  assert_true(refused > 10);
}

/* 0 – 1 – 2 – 3 – 4, and from 1 the branch 5 – 6 – 7. */
static void start_fork(double reach) {
  static const bf_link links[] = {{0, 1, 0.1}, {1, 2, 0.2},  {2, 3, 0.2}, {3, 4, 0.1},
                                  {1, 5, 0.2}, {5, 6, 0.25}, {6, 7, 0.04}};
  static const int32_t destinations[] = {4, 7};
  memset(c.routers, 0, sizeof c.routers);
  c.demands[0] = bf_make_demand(0, destinations, 2);
  c.problem = (bf_problem){
      {8, COUNT(links), links, c.routers, nullptr}, 1, c.demands, bf_default_options()};
  c.problem.options.model.reach = reach;
}

static void assert_refused(const char *path, const char *words, int32_t least_k) {
  bf_result *result;
  bf_error error;
  assert_int_equal(bf_solve(&c.problem, &result, &error), BF_INFEASIBLE);
  assert_string_equal(error.path, path);
  assert_contains(error.message, words);
  assert_int_equal(error.least_k, least_k);
}

TEST(a_refusal_names_what_is_out_of_reach) {
  start_fork(0.22);
  assert_refused("graph.links[5]", "from 5 to 6, on the way to 7, is 0.25 long", BF_NO_BUDGET);
  start_fork(0.3);
  assert_refused("demands[0].destinations[0]", "4 is out of reach. The least k that works is 2", 2);
  c.problem.options.k = 1;
  assert_refused("demands[0].destinations[0]", "unless another is left out", 2);
  c.routers[5] = BF_ROUTER_FORBIDDEN;
  assert_refused("demands[0].destinations[1]", "even with a router wherever", BF_NO_BUDGET);
}

static bf_status solve_case(const void *problem) {
  bf_result *result;
  bf_status status = bf_solve(problem, &result, nullptr);
  bf_result_free(result);
  return status == BF_INFEASIBLE ? BF_OK : status;
}

TEST(any_allocation_may_fail_under_a_model) {
  for (uint64_t seed = 0; seed < 24; seed++) {
    draw_case(seed, 16, 1 + (int32_t)seed % 3);
    c.problem.options.routing = BF_ROUTING_SHORTEST_PATH;
    c.problem.options.effort = 1e-4;
    if (seed % 5 == 0)
      place_at_random();
    assert_true(fail_each_allocation(solve_case, &c.problem) > 10);
  }
}

static bool check_and_cancel(void *calls_left, const bf_progress *progress, double done) {
  assert_true(done >= 0 && done <= 1);
  bf_result *best = bf_progress_best(progress);
  if (best)
    check_model_circuits(&c.problem, best);
  bf_result_free(best);
  return --*(int *)calls_left == 0;
}

TEST(a_cancelled_search_still_meets_the_reach) {
  int cancelled = 0;
  for (uint64_t seed = 0; seed < 24; seed++) {
    int calls_left = 1 + (int)seed % 3;
    draw_case(seed, 70, 6);
    c.problem.options.k = 50;
    c.problem.options.observer = (bf_observer){check_and_cancel, &calls_left};
    bf_result *result;
    if (bf_solve(&c.problem, &result, nullptr) == BF_OK) {
      check_model_circuits(&c.problem, result);
      cancelled += result->cancelled;
    }
    bf_result_free(result);
  }
  assert_true(cancelled > 5);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(one_demand_equals_brute_force_under_every_model),
      cmocka_unit_test(several_demands_equal_brute_force_under_every_model),
      cmocka_unit_test(a_search_with_no_effort_claims_only_what_is_true),
      cmocka_unit_test(the_extremes_hold_under_every_routing_where_weights_tie),
      cmocka_unit_test(the_least_k_that_a_refusal_names_is_the_first_that_works),
      cmocka_unit_test(a_refusal_names_what_is_out_of_reach),
      cmocka_unit_test(any_allocation_may_fail_under_a_model),
      cmocka_unit_test(a_cancelled_search_still_meets_the_reach),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
