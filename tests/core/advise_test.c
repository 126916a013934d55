/* Advice against the load of every set of routers, under every routing and switch. */
#include "support/check.h"
#include "support/faults.h"
#include "support/model_oracle.h"
#include "support/routes_oracle.h"

typedef enum pricing { NO_PRICES, ONE_PRICE, SITE_PRICES, PRICINGS = 4 } pricing;

static test_case c;
static bf_advice_options asked;
static double site_prices[CASE_NODES], loads[1 << ORACLE_NODES], joint_loads[1 << ORACLE_NODES];

static bool has_prices() {
  return !isnan(asked.prices.router);
}

static double cost_of(unsigned set, double load) {
  double cost = load < INFINITY ? load * asked.prices.load : INFINITY;
  for (int32_t v = 0; v < c.problem.network.node_count; v++)
    if (set >> v & 1)
      cost += asked.prices.sites && !isnan(site_prices[v]) ? site_prices[v] : asked.prices.router;
  return cost;
}

/* Prices are of the size of a link's load, so that some routers pay and some do not. */
static double draw_price() {
  static const double factors[] = {0, 0.25, 0.5, 1, 1, 2, 3.7, 1000};
  bf_link link = c.links[case_draw(&c, 0, c.problem.network.link_count - 1)];
  double cost = c.problem.options.metric == BF_METRIC_HOPS ? 1 : link.weight;
  return cost * factors[case_draw(&c, 0, COUNT(factors) - 1)];
}

static void draw_prices(pricing kind) {
  static const double load_prices[] = {1, 1, 1, 2, 0.3, 0};
  asked = bf_default_advice_options();
  if (kind == NO_PRICES)
    return;
  asked.prices.load = load_prices[case_draw(&c, 0, COUNT(load_prices) - 1)];
  asked.prices.router = draw_price();
  asked.prices.sites = kind >= SITE_PRICES ? site_prices : nullptr;
  for (int32_t v = 0; v < c.problem.network.node_count; v++)
    site_prices[v] = case_draw(&c, 0, 3) ? draw_price() : NAN;
}

static void draw(uint64_t seed, int32_t nodes, int model, bf_routing routing) {
  static const double bandwidths[] = {1, 1, 1, 3, 0.7, 0};
  bf_options *options = &c.problem.options;
  case_start(&c, seed, nodes, (int32_t)(seed % 3) * nodes / 2);
  for (int32_t q = case_draw(&c, 0, 1) ? 1 : case_draw(&c, 2, 3); q > 0; q--)
    case_add_demand(&c, case_draw(&c, 2, nodes > ROUTES_NODES ? nodes - 1 : 5),
                    bandwidths[case_draw(&c, 0, COUNT(bandwidths) - 1)]);
  options->k = case_draw(&c, 0, 3);
  options->metric = case_draw(&c, 0, 2) ? BF_METRIC_WEIGHT : BF_METRIC_HOPS;
  options->count_source = case_draw(&c, 0, 5) == 0;
  bool needs_both_ways = routing == BF_ROUTING_STEINER || routing == BF_ROUTING_DISTANCE_NETWORK;
  options->routing = needs_both_ways && model & DIRECTED ? BF_ROUTING_SHORTEST_PATH : routing;
  case_set_model(&c, model);
  draw_prices((pricing)case_draw(&c, 0, PRICINGS - 1));
}

static double least_load(const double *all, int32_t budget) {
  return least_of(all, c.problem.network.node_count, budget);
}

static double least_cost(const double *all) {
  double least = INFINITY;
  for (unsigned set = 0; set < 1U << c.problem.network.node_count; set++)
    least = lesser(least, cost_of(set, all[set]));
  return least;
}

static int32_t fewest_within(const double *all, double most) {
  int32_t budget = 0;
  while (budget <= ORACLE_NODES && least_load(all, budget) * (1 - TOLERANCE) > most)
    budget++;
  return budget;
}

static void check_staging(const bf_budget_row *row, bool exact) {
  unsigned kept = set_of(row[-1].diffusing);
  assert_int_equal(set_of(row->removed), kept & ~set_of(row->diffusing));
  assert_true(row->removed.count > 0 || isnan(row->staged_load));
  if (row->removed.count == 0 || row->diffusing.count != row[-1].diffusing.count + 1)
    return;
  double least = loads[kept];
  for (int32_t v = 0; v < c.problem.network.node_count; v++)
    least = lesser(least, loads[kept | 1U << v]);
  if (exact)
    assert_close(row->staged_load, least);
  else if (!isnan(row->staged_load))
    assert_at_most(least, row->staged_load);
}

static void check_rows(const bf_purchase_advice *advice, bool exact) {
  for (int32_t k = 0; k < advice->row_count; k++) {
    const bf_budget_row *row = &advice->rows[k];
    int32_t budget = k - (k > 0 && c.problem.options.count_source);
    assert_at_most(row->bound, least_load(loads, budget));
    assert_true(row->diffusing.count <= budget);
    assert_at_most(row->load < INFINITY ? loads[set_of(row->diffusing)] : 0, row->load);
    assert_true(!exact || row->bound == row->load);
    if (k > 0)
      check_staging(row, exact);
  }
  if (exact)
    assert_close(advice->rows[advice->row_count - 1].load, least_load(loads, ORACLE_NODES));
  assert_false(advice->cut_short);
}

static void check_purchase(const bf_purchase *purchase, const double *all) {
  unsigned set = set_of(purchase->diffusing);
  int32_t count = purchase->diffusing.count;
  assert_at_most(all[set], purchase->load);
  assert_int_equal(purchase->k, count + (count > 0 && c.problem.options.count_source));
  if (has_prices())
    assert_close(purchase->cost, cost_of(set, purchase->load));
}

/* `enough` is the load to reach where there are no prices. */
static void check_recommendation(const bf_recommendation *made, const double *all, double enough,
                                 bool exact) {
  const bf_purchase *purchase = &made->purchase;
  check_purchase(purchase, all);
  assert_true(made->optimal || !exact);
  if (has_prices()) {
    assert_at_most(made->cost_bound, least_cost(all) * (1 + TOLERANCE));
    assert_true(!made->optimal || made->cost_bound == purchase->cost);
  } else if (made->optimal) {
    assert_int_equal(purchase->diffusing.count, fewest_within(all, enough));
    assert_close(purchase->load, least_load(all, purchase->diffusing.count));
  } else {
    assert_at_most(made->load_bound, least_load(all, purchase->diffusing.count));
  }
  if (made->result) {
    assert_int_equal(set_of(made->result->diffusing), set_of(purchase->diffusing));
    assert_true(made->result->load == purchase->load);
  }
}

static double enough_by_rule(const bf_purchase_advice *advice) {
  int32_t least = fewest_within(loads, 1e300);
  double first = least_load(loads, least), last = least_load(loads, ORACLE_NODES);
  if (least == 0 && last < advice->baseline_load * (1 - TOLERANCE))
    first = lesser(first, advice->baseline_load);
  return 0.1 * first + 0.9 * last;
}

static void check_free_routes(const bf_purchase_advice *advice, bool exact) {
  bf_problem joint = c.problem;
  const bf_recommendation *made = &advice->with_free_routes;
  const bf_purchase *own = &advice->recommended.purchase;
  joint.options.routing = BF_ROUTING_JOINT;
  routes_loads(&joint, joint_loads);
  check_recommendation(made, joint_loads, own->load, exact);
  assert_at_most(has_prices() ? made->purchase.cost : made->purchase.load,
                 has_prices() ? own->cost : own->load);
  assert_true(has_prices() || made->purchase.k <= own->k);
  if (made->result)
    check_routes(&joint, made->result);
}

static void check_advice(const bf_purchase_advice *advice, bool exact) {
  check_rows(advice, exact);
  check_recommendation(&advice->recommended, loads, enough_by_rule(advice), exact);
  check_purchase(&advice->least_purchase, loads);
  if (exact)
    assert_int_equal(advice->least_purchase.diffusing.count, fewest_within(loads, 1e300));
  if (advice->has_free_routes)
    check_free_routes(advice, exact);
}

/* Returns whether the purchase has a router, and is not the best set of its size. */
static bool advise_and_check(bool exact) {
  bool on_trees = bf_routing_builds_trees(c.problem.options.routing);
  bf_purchase_advice *advice;
  bf_error error;
  asked.free_routes &= c.problem.network.node_count <= ROUTES_NODES;
  (on_trees ? tree_routing_loads : routes_loads)(&c.problem, loads);
  bf_status status = bf_advise(&c.problem, &asked, &advice, &error);
  if (least_load(loads, ORACLE_NODES) == INFINITY) {
    assert_int_equal(status, BF_INFEASIBLE);
    return false;
  }
  require(status == BF_OK);
  check_advice(advice, exact);
  assert_int_equal(advice->has_free_routes,
                   asked.free_routes && c.problem.options.routing != BF_ROUTING_JOINT);
  const bf_purchase *best = &advice->recommended.purchase;
  require(advice->recommended.result);
  (on_trees ? check_model_circuits : check_routes)(&c.problem, advice->recommended.result);
  bool is_off_row = best->load > least_load(loads, best->diffusing.count) * (1 + TOLERANCE);
  bf_purchase_advice_free(advice);
  return is_off_row;
}

static const bf_routing TREES[] = {BF_ROUTING_SHORTEST_PATH, BF_ROUTING_TAKAHASHI_MATSUYAMA,
                                   BF_ROUTING_DISTANCE_NETWORK, BF_ROUTING_STEINER};

TEST(on_trees_it_equals_brute_force) {
  int off_row = 0;
  for (uint64_t seed = 0; seed < 500; seed++) {
    draw(seed, seed % 5 ? 11 : 7, (int)(seed / 5 % MODELS), TREES[seed / 40 % COUNT(TREES)]);
    off_row += advise_and_check(true);
  }
  assert_true(off_row > 20);
}

TEST(with_free_routes_it_equals_brute_force) {
  int off_row = 0;
  /* Few cases have their best purchase off the rows, so it goes on until enough have. */
  for (uint64_t seed = 0; seed < 300 || (off_row <= 10 && seed < 1000); seed++) {
    draw(seed, 6 + (int32_t)(seed % 3), (int)(seed / 3 % MODELS),
         seed % 5 ? BF_ROUTING_JOINT : BF_ROUTING_BEST_SHORTEST_PATH);
    asked.free_routes = seed % 10 == 0;
    off_row += advise_and_check(true);
  }
  assert_true(off_row > 10);
}

TEST(with_little_effort_it_claims_no_more_than_holds) {
  static const double efforts[] = {0, 1e-6, 1e-5, 1e-4};
  for (uint64_t seed = 1000; seed < 1120; seed++) {
    draw(seed, 8, (int)(seed % MODELS), seed % 3 ? BF_ROUTING_JOINT : BF_ROUTING_SHORTEST_PATH);
    c.problem.options.effort = efforts[seed / 8 % COUNT(efforts)];
    advise_and_check(false);
  }
}

typedef struct watcher {
  int calls_left, glimpses;
  double done;
} watcher;

static bool watch(void *user, const bf_progress *progress, double done) {
  watcher *w = user;
  assert_true(w->calls_left > 0 && done >= w->done - TOLERANCE && done <= 1);
  w->done = done;
  bf_purchase_advice *advice = bf_progress_advice(progress);
  if (advice)
    check_advice(advice, false);
  w->glimpses += advice != nullptr;
  bf_purchase_advice_free(advice);
  return --w->calls_left == 0;
}

TEST(it_holds_under_way_and_when_cancelled) {
  int cancelled = 0, glimpses = 0;
  for (uint64_t seed = 0; seed < 60; seed++) {
    draw(seed, 7, (int)(seed % MODELS), seed % 3 ? BF_ROUTING_JOINT : BF_ROUTING_SHORTEST_PATH);
    (seed % 3 ? routes_loads : tree_routing_loads)(&c.problem, loads);
    watcher w = {.calls_left = 1 + (int)(seed / 8 % 6)};
    c.problem.options.observer = (bf_observer){watch, &w};
    bf_purchase_advice *advice;
    if (bf_advise(&c.problem, &asked, &advice, nullptr) != BF_OK)
      continue;
    check_advice(advice, false);
    assert_int_equal(advice->cancelled, w.calls_left == 0);
    cancelled += advice->cancelled;
    glimpses += w.glimpses;
    bf_purchase_advice_free(advice);
  }
  assert_true(cancelled > 10 && glimpses > 20);
}

static bf_status advise(const void *input) {
  bf_purchase_advice *advice;
  bf_status status = bf_advise(input, &asked, &advice, nullptr);
  bf_purchase_advice_free(advice);
  return status;
}

TEST(any_allocation_may_fail) {
  for (uint64_t seed = 0; seed < 4; seed++) {
    draw(4 * seed + 2, 7, 0, seed < 2 ? BF_ROUTING_JOINT : BF_ROUTING_SHORTEST_PATH);
    c.problem.demand_count = 0;
    for (uint64_t q = 0; q <= seed % 2; q++)
      case_add_demand(&c, 5, 1);
    draw_prices(seed == 0 ? NO_PRICES : SITE_PRICES);
    assert_true(fail_each_allocation(advise, &c.problem) > 50);
  }
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(on_trees_it_equals_brute_force),
      cmocka_unit_test(with_free_routes_it_equals_brute_force),
      cmocka_unit_test(with_little_effort_it_claims_no_more_than_holds),
      cmocka_unit_test(it_holds_under_way_and_when_cancelled),
      cmocka_unit_test(any_allocation_may_fail),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
