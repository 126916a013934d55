/* Fan-out, delay bound and capacities against the load of every set of routers. */
#include "solve/limits.h"
#include "support/check.h"
#include "support/faults.h"
#include "support/limits_oracle.h"
#include "support/model_oracle.h"

enum { FAN_OUT = 1, DELAY = 2, CAPACITY = 4, LIMITS = 8 };

typedef struct tally {
  int cases, refused, bound, unproved;
} tally;

static test_case c;
static double capacities[CASE_LINKS], prices[CASE_NODES], loads[1 << ORACLE_NODES], free_load;
static int32_t placement[ORACLE_NODES];

static bool on_trees() {
  return bf_routing_builds_trees(c.problem.options.routing);
}

static void draw_limits(int limits, const bf_result *plain) {
  static const double shares[] = {1.3, 1, 1, 0.95, 0.85, 0.7};
  bf_model *model = &c.problem.options.model;
  model->fan_out = limits & FAN_OUT ? case_draw(&c, 1, 2) : 0;
  double way =
      plain->longest_way.weight * shares[case_draw(&c, 0, on_trees() ? 2 : COUNT(shares) - 1)];
  model->delay_bound = !(limits & DELAY) ? 0 : way > 0 ? way : 1;
  model->capacity = limits & CAPACITY ? case_draw(&c, 1, 2 + c.problem.demand_count) : 0;
  model->link_capacities = case_draw(&c, 0, 2) ? nullptr : capacities;
  for (int32_t i = 0; i < c.problem.network.link_count; i++)
    capacities[i] = case_draw(&c, 0, 2) ? NAN : 0.7 * case_draw(&c, 1, 6);
}

/* Returns false where the oracle gives up. */
static bool draw(uint64_t seed, bf_routing routing) {
  static const double bandwidths[] = {1, 1, 1, 1, 2, 0.7, 0};
  bf_options *options = &c.problem.options;
  bool is_free = !bf_routing_builds_trees(routing);
  int32_t nodes = (is_free ? 6 : 8) + (int32_t)(seed % 3);
  case_start(&c, seed, nodes, 1 + (int32_t)(seed / 3 % 4));
  int32_t demands = case_draw(&c, 0, 1) ? 1 : case_draw(&c, 2, is_free ? 2 : 3);
  for (int32_t q = 0; q < demands; q++)
    case_add_demand(&c,
                    case_draw(&c, demands > 1 ? 1 : 3, (is_free ? 6 : 8) - 2 * (demands > 1) - 1),
                    bandwidths[case_draw(&c, 0, COUNT(bandwidths) - 1)]);
  options->k = case_draw(&c, 0, 4);
  options->metric = case_draw(&c, 0, 2) ? BF_METRIC_WEIGHT : BF_METRIC_HOPS;
  options->count_source = case_draw(&c, 0, 5) == 0;
  int model = case_draw(&c, 0, 1) ? 0 : case_draw(&c, 1, MODELS - 1);
  case_set_model(&c, model);
  options->routing =
      routing == BF_ROUTING_STEINER && model & DIRECTED ? BF_ROUTING_SHORTEST_PATH : routing;
  bf_problem unlimited = c.problem;
  unlimited.options.model.reach = 0;
  bf_result *plain = solve_or_fail(&unlimited);
  free_load = plain->load;
  draw_limits(case_draw(&c, 1, LIMITS - 1), plain);
  bool is_known = limited_loads(&c.problem, plain, loads);
  bf_result_free(plain);
  options->greedy = case_draw(&c, 0, 3) == 0;
  options->curve_diffusing = case_draw(&c, 0, 1);
  options->evaluate = case_draw(&c, 0, 5) == 0;
  options->placement = placement;
  options->placement_count = 0;
  for (int32_t v = 0; v < nodes && options->evaluate; v++)
    if (c.routers[v] == BF_ROUTER_ALLOWED && case_draw(&c, 0, 2) == 0)
      placement[options->placement_count++] = v;
  return is_known;
}

static double least_load(int32_t k) {
  return least_of(loads, c.problem.network.node_count,
                  k - (k > 0 && c.problem.options.count_source));
}

static double asked_load() {
  const bf_options *options = &c.problem.options;
  return options->evaluate ? loads[set_of((bf_nodes){options->placement_count, placement})]
                           : least_load(options->k);
}

static void assert_same_load(double actual, double expected) {
  assert_at_most(actual, expected);
  assert_at_most(expected, actual);
}

static void check_least_limit(const bf_error *error) {
  bf_problem eased = c.problem;
  bf_model *model = &eased.options.model;
  bf_result *result;
  bf_error next;
  double *limit = strcmp(error->limit, "capacity") == 0 ? &model->capacity : &model->delay_bound;
  assert_true(error->least_limit > *limit);
  *limit = error->least_limit;
  if (bf_solve(&eased, &result, &next) != BF_OK)
    assert_string_not_equal(next.limit, error->limit);
  bf_result_free(result);
  *limit *= 1 - 1e-6;
  assert_int_equal(bf_solve(&eased, &result, nullptr), BF_INFEASIBLE);
}

/* Returns whether all of it is proved. */
static bool check_refusal(const bf_error *error, bool exact) {
  int32_t least = BF_NO_BUDGET;
  for (int32_t k = ORACLE_NODES; k >= 0 && least_load(k) < INFINITY; k--)
    least = k;
  assert_int_equal(error->status, BF_INFEASIBLE);
  assert_true(error->least_k_bound <= least && least <= error->least_k);
  assert_contains(error->message, error->proved ? "No plan exists" : "No plan was found");
  assert_true(asked_load() == INFINITY || !(error->proved || exact));
  assert_true(!exact || error->least_k == least || c.problem.options.evaluate);
  require(error->limit && error->path[0]);
  if (error->least_limit > 0)
    check_least_limit(error);
  return error->proved && error->least_k == error->least_k_bound;
}

static bool check_plan(const bf_result *result, bool exact) {
  const bf_options *options = &c.problem.options;
  unsigned placed = set_of(result->diffusing);
  bool is_proved = true, has_estimates = false;
  assert_at_most(loads[placed], result->load);
  assert_at_most(result->lower_bound, least_load(options->k));
  if (exact || result->optimal)
    assert_same_load(result->load, asked_load());
  for (int32_t i = 0; i < result->warning_count; i++)
    has_estimates |= strstr(result->warnings[i], "estimates") != nullptr;
  for (int32_t i = 0; i < result->diffusing.count && !has_estimates; i++)
    assert_same_load(result->load + result->savings[i],
                     loads[placed & ~(1U << result->diffusing.nodes[i])]);
  for (int32_t k = 0; k <= options->k; k++) {
    assert_at_most(least_load(k), result->curve[k]);
    assert_at_most(result->curve_bounds[k], least_load(k));
    is_proved &= result->curve_bounds[k] == result->curve[k];
    if (options->curve_diffusing && result->curve[k] < INFINITY)
      assert_at_most(loads[set_of(result->curve_diffusing[k])], result->curve[k]);
  }
  if (options->greedy && result->greedy_load < INFINITY)
    assert_at_most(loads[set_of(result->greedy)], result->greedy_load);
  check_extremes(&c.problem, result);
  return is_proved;
}

static void solve_and_check(bool exact, tally *seen) {
  bf_result *result;
  bf_error error;
  bf_solve(&c.problem, &result, &error);
  seen->cases++;
  seen->refused += !result;
  seen->bound +=
      result && !c.problem.options.evaluate && result->load > free_load * (1 + TOLERANCE);
  seen->unproved += !(result ? check_plan(result, exact) : check_refusal(&error, exact));
  bf_result_free(result);
}

static const bf_routing TREES[] = {BF_ROUTING_SHORTEST_PATH, BF_ROUTING_TAKAHASHI_MATSUYAMA,
                                   BF_ROUTING_STEINER};

static bf_routing free_routing(uint64_t seed) {
  return seed % 5 ? BF_ROUTING_JOINT : BF_ROUTING_BEST_SHORTEST_PATH;
}

TEST(on_trees_it_equals_brute_force) {
  tally seen = {};
  for (uint64_t seed = 0; seed < 600; seed++)
    if (draw(seed, TREES[seed / 12 % COUNT(TREES)]))
      solve_and_check(true, &seen);
  assert_true(seen.cases > 500 && seen.refused > 60 && seen.bound > 25);
  assert_int_equal(seen.unproved, 0);
}

TEST(with_free_routes_it_equals_brute_force) {
  tally seen = {};
  for (uint64_t seed = 0; seed < 200; seed++)
    if (draw(seed, free_routing(seed))) {
      c.problem.options.effort = 0.1;
      solve_and_check(true, &seen);
    }
  assert_true(seen.cases > 160 && seen.refused > 20 && seen.bound > 10);
  assert_true(seen.unproved < seen.cases / 10);
}

static bool cancel_soon(void *user, const bf_progress *progress, double) {
  bf_result *best = bf_progress_best(progress);
  if (best)
    check_plan(best, false);
  bf_result_free(best);
  return --*(int *)user <= 0;
}

TEST(when_cut_short_it_claims_no_more_than_holds) {
  tally seen = {};
  for (uint64_t seed = 1000; seed < 1060; seed++) {
    int calls_left = (int)(seed / 2 % 5);
    if (!draw(seed, seed % 3 ? BF_ROUTING_JOINT : BF_ROUTING_SHORTEST_PATH))
      continue;
    c.problem.options.effort = seed % 2 ? 0.01 : (double)(seed % 4) * 1e-6;
    c.problem.options.observer = (bf_observer){seed % 2 ? cancel_soon : nullptr, &calls_left};
    solve_and_check(false, &seen);
  }
  assert_true(seen.unproved > 0);
}

static bool finds_no_start;

// NOLINTBEGIN(bugprone-reserved-identifier)
bf_status __real_bf_limited_start_from_relaxed(bf_limited_job *, bf_limited *, bf_search,
                                               bf_plan *);
bf_status __real_bf_seek_fewest(bf_limited *, bf_curve *, bf_plan *, bf_fewest *);

bf_status __wrap_bf_limited_start_from_relaxed(bf_limited_job *limited, bf_limited *problem,
                                               bf_search search, bf_plan *fewest) {
  bf_status status = __real_bf_limited_start_from_relaxed(limited, problem, search, fewest);
  if (finds_no_start) {
    bf_curve_free(&limited->curve);
    limited->curve = bf_curve_new(limited->curve.budget, problem->problem.load_unit,
                                  &limited->points, &limited->job->arena);
    fewest->load = INFINITY;
  }
  return status;
}

bf_status __wrap_bf_seek_fewest(bf_limited *limited, bf_curve *curve, bf_plan *plan,
                                bf_fewest *fewest) {
  return finds_no_start && plan->load == INFINITY
             ? BF_OK
             : __real_bf_seek_fewest(limited, curve, plan, fewest);
}
// NOLINTEND(bugprone-reserved-identifier)

TEST(a_plan_that_only_the_last_try_finds_is_not_refused) {
  tally seen = {};
  finds_no_start = true;
  for (uint64_t seed = 3000; seed < 3040; seed++)
    if (draw(seed, BF_ROUTING_JOINT) && !c.problem.options.evaluate) {
      c.problem.options.effort = 0.01;
      solve_and_check(false, &seen);
    }
  finds_no_start = false;
  assert_true(seen.refused > 0 && seen.refused < seen.cases / 2);
}

static double cost_of(unsigned set) {
  double cost = loads[set];
  for (int32_t v = 0; v < c.problem.network.node_count; v++)
    cost += set >> v & 1 ? prices[v] : 0;
  return cost;
}

static void advise_and_check() {
  bf_advice_options asked = bf_default_advice_options();
  bf_purchase_advice *advice;
  double cheapest = INFINITY, unit = fmax(free_load, 1e-3) / 20;
  for (int32_t v = 0; v < c.problem.network.node_count; v++)
    prices[v] = unit * case_draw(&c, 0, 6);
  for (unsigned set = 0; set < 1U << c.problem.network.node_count; set++)
    cheapest = lesser(cheapest, cost_of(set));
  asked.prices.sites = case_draw(&c, 0, 2) ? prices : nullptr;
  asked.prices.router = asked.prices.sites ? 1 : NAN;
  asked.free_routes = case_draw(&c, 0, 5) == 0;
  c.problem.options.effort = 0.1;
  assert_int_equal(bf_advise(&c.problem, &asked, &advice, nullptr),
                   cheapest < INFINITY ? BF_OK : BF_INFEASIBLE);
  for (int32_t k = 0; advice && k < advice->row_count; k++) {
    assert_same_load(advice->rows[k].load, least_load(k));
    assert_at_most(advice->rows[k].bound, least_load(k));
  }
  if (advice)
    assert_same_load(advice->recommended.purchase.load,
                     loads[set_of(advice->recommended.purchase.diffusing)]);
  if (advice && asked.prices.sites) {
    assert_same_load(advice->recommended.purchase.cost, cheapest);
    assert_at_most(advice->recommended.cost_bound, cheapest);
  }
  bf_purchase_advice_free(advice);
}

TEST(advice_equals_brute_force) {
  for (uint64_t seed = 2000; seed < 2150; seed++)
    if (draw(seed, seed % 4 ? BF_ROUTING_SHORTEST_PATH : free_routing(seed)))
      advise_and_check();
}

static bf_status solve(const void *input) {
  bf_result *result;
  bf_status status = bf_solve(input, &result, nullptr);
  bf_result_free(result);
  return status;
}

TEST(any_allocation_may_fail) {
  for (uint64_t seed = 0; seed < 4; seed++) {
    case_start(&c, 4 * seed + 2, 6, 3);
    for (uint64_t q = 0; q <= seed % 2; q++)
      case_add_demand(&c, 4, 1);
    c.problem.options.k = 2;
    c.problem.options.effort = 1e-4;
    c.problem.options.routing = seed < 2 ? BF_ROUTING_JOINT : BF_ROUTING_SHORTEST_PATH;
    c.problem.options.model = (bf_model){.fan_out = 2, .delay_bound = 1e20, .capacity = 5};
    assert_true(fail_each_allocation(solve, &c.problem) > 10);
  }
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(on_trees_it_equals_brute_force),
      cmocka_unit_test(with_free_routes_it_equals_brute_force),
      cmocka_unit_test(when_cut_short_it_claims_no_more_than_holds),
      cmocka_unit_test(a_plan_that_only_the_last_try_finds_is_not_refused),
      cmocka_unit_test(advice_equals_brute_force),
      cmocka_unit_test(any_allocation_may_fail),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
