/* Large budgets on trees with many siblings, where tables are convolved instead of folded. */
#include "support/check.h"
#include "support/faults.h"
#include "support/oracle.h"

#include "../bench/nearest_above.h"
#include "solve/job.h"

enum { MOST_NODES = 1500, MOST_HUBS = 12 };

static struct {
  bf_problem problem;
  bf_random random;
  weights kind;
  bf_link links[MOST_NODES];
  bf_router routers[MOST_NODES];
  int32_t destinations[MOST_NODES];
  bf_demand demands[2];
} t;

static int32_t draw(int32_t below) {
  return bf_random_below(&t.random, below);
}

static int32_t add_node(int32_t parent, double scale) {
  double weight = t.kind == UNIT ? 1 : t.kind == SMALL_WITH_ZEROS ? draw(5) : 0.1 * (1 + draw(999));
  int32_t node = t.problem.network.node_count++;
  t.routers[node] = BF_ROUTER_ALLOWED;
  t.links[t.problem.network.link_count++] = (bf_link){parent, node, scale * weight};
  return node;
}

/* One router saves little here and two save much more than twice that. */
static void add_uneven_subtree(int32_t hub) {
  int32_t fork = add_node(add_node(add_node(hub, 1), 1), 1);
  for (int32_t side = 0; side < 2; side++)
    for (int32_t leaf = 0, top = add_node(fork, 1); leaf < 4; leaf++)
      add_node(top, 1);
}

static void add_random_subtree(int32_t hub, int32_t size) {
  int32_t top = add_node(hub, 1);
  for (int32_t i = 1; i < size; i++) {
    int32_t node = add_node(top + draw(i), t.kind == UNEQUAL && draw(3) == 0 ? 1000 : 1);
    t.routers[node] = draw(12) ? BF_ROUTER_ALLOWED : (bf_router)draw(3);
  }
}

/* A few hubs, joined by links so short that a router at one does little, carry small subtrees. */
static void draw_wide_tree(uint64_t seed, int32_t nodes) {
  t.random = bf_random_stream(seed, 3);
  t.kind = (weights)(seed % WEIGHT_KINDS);
  t.problem = (bf_problem){{1, 0, t.links, t.routers, nullptr}, 1, t.demands, bf_default_options()};
  t.problem.options.metric = BF_METRIC_WEIGHT;
  int32_t hubs = 1 + draw(MOST_HUBS), used = 1 + draw(hubs < 3 ? hubs : 3), largest = 3 + draw(30);
  for (int32_t hub = 1; hub < hubs; hub++) {
    add_node(hub - 1 - draw(hub < 2 ? 1 : 2), 1.0 / (1 << draw(12)));
    t.routers[hub] = draw(3) ? BF_ROUTER_ALLOWED : BF_ROUTER_FORBIDDEN;
  }
  for (int32_t mix = draw(3); t.problem.network.node_count < nodes;)
    if (draw(2) < mix)
      add_uneven_subtree(hubs - 1 - draw(used));
    else
      add_random_subtree(hubs - 1 - draw(used), 3 + draw(largest));
  int32_t count = 0, inner = draw(2);
  for (int32_t v = 1; v < t.problem.network.node_count; v++)
    if (inner || v == t.problem.network.link_count || t.links[v].a != v)
      t.destinations[count++] = v;
  t.demands[0] = bf_make_demand(0, t.destinations, count);
  t.problem.options.k = 64 + draw(nodes / 3);
}

static void check_curve(const bf_problem *problem, const bf_result *result) {
  static double loads[MOST_NODES];
  bf_job job;
  require(bf_job_start(problem, &job, nullptr) == BF_OK);
  require(bf_job_route(&job, BF_ROUTING_SHORTEST_PATH, 1, job.search) == BF_OK);
  require(job.budget >= 0 && job.budget < MOST_NODES);
  require(nearest_above_loads(job.trees, job.budget, loads));
  for (int32_t k = 0; k <= job.budget; k++)
    assert_close(result->curve[k], loads[k]);
  assert_close(result->load, loads[job.budget]);
  assert_true(result->diffusing.count <= job.budget);
  bf_arena_free(&job.arena);
}

TEST(the_nearest_router_table_agrees_on_trees_of_every_shape) {
  static test_case c;
  for (uint64_t seed = 0; seed < 300; seed++) {
    int32_t nodes = 1 + (int32_t)(seed * 13 % CASE_NODES);
    case_start(&c, seed, nodes, 0);
    case_add_demand(&c, case_draw(&c, nodes / 2, nodes - 1), 1);
    c.problem.options.k = case_draw(&c, 0, nodes / 2);
    bf_result *result = solve_or_fail(&c.problem);
    check_curve(&c.problem, result);
    bf_result_free(result);
  }
}

TEST(wide_trees_have_the_curve_of_the_nearest_router_table) {
  for (uint64_t seed = 0; seed < 400; seed++) {
    draw_wide_tree(seed, 300 + (int32_t)(seed * 37 % 1100));
    bf_result *result = solve_or_fail(&t.problem);
    check_curve(&t.problem, result);
    bf_result_free(result);
  }
}

/* The best routers are its fork and some of its arms, until there are enough for all the arms. So
 * the last of those saves more than the others, and on average each saves about 1 in any broom. */
static void add_broom(int32_t arms) {
  double stem = (arms - 1.0) / (arms * arms - arms + 1) * (1 + 1e-6 * draw(100));
  int32_t fork = add_node(0, stem);
  for (int32_t arm = 0; arm < arms; arm++)
    for (int32_t leaf = 0, top = add_node(fork, arms * stem); leaf < 2; leaf++)
      t.destinations[t.demands[0].destination_count++] = add_node(top, 1);
}

/* Making up a budget from brooms of two sizes is a knapsack, far from its greedy solution. */
TEST(subtrees_that_want_their_routers_in_lots_are_combined_exactly) {
  for (uint64_t seed = 0; seed < 20; seed++) {
    t.random = bf_random_stream(seed, 3);
    t.kind = UNIT;
    t.problem =
        (bf_problem){{1, 0, t.links, t.routers, nullptr}, 1, t.demands, bf_default_options()};
    t.problem.options.metric = BF_METRIC_WEIGHT;
    t.problem.options.k = 400;
    t.demands[0] = bf_make_demand(0, t.destinations, 0);
    for (int32_t arms = 3 + draw(5); t.problem.network.node_count < 1200;)
      add_broom(arms + draw(2));
    bf_result *result = solve_or_fail(&t.problem);
    check_curve(&t.problem, result);
    bf_result_free(result);
  }
}

TEST(greedy_takes_the_routers_that_evaluating_afresh_would) {
  static bool placed[MOST_NODES];
  static double gains[MOST_NODES];
  static bf_flow flows[MOST_NODES];
  for (uint64_t seed = 0; seed < 40; seed++) {
    draw_wide_tree(seed, 300);
    t.demands[1] = bf_make_demand(t.destinations[0], t.destinations + 1, 100);
    t.demands[1].bandwidth = 2.5;
    t.problem.demand_count = 1 + draw(2);
    bf_job job;
    require(bf_job_start(&t.problem, &job, nullptr) == BF_OK);
    require(bf_job_route(&job, BF_ROUTING_SHORTEST_PATH, t.problem.demand_count, job.search) ==
            BF_OK);
    bf_forest forest = bf_job_forest(&job, job.trees);
    bf_nodes order;
    double load;
    require(bf_place_greedily(&forest, job.budget, &job.arena, &order, &load, nullptr) == BF_OK);
    memset(placed, 0, sizeof placed);
    for (int32_t i = 0; i < job.budget; i++) {
      bf_evaluate_forest(&forest, placed, flows, gains);
      int32_t best = BF_NONE;
      for (int32_t v = 0; v < job.graph.node_count; v++)
        if (!placed[v] && gains[v] > (best == BF_NONE ? 0 : gains[best]))
          best = v;
      assert_int_equal(i < order.count ? order.nodes[i] : BF_NONE, best);
      if (best == BF_NONE)
        break;
      placed[best] = true;
    }
    assert_true(load == bf_evaluate_forest(&forest, placed, flows, gains));
    bf_arena_free(&job.arena);
  }
}

static bf_status solve(const void *problem) {
  bf_result *result;
  bf_status status = bf_solve(problem, &result, nullptr);
  bf_result_free(result);
  return status;
}

TEST(any_allocation_may_fail) {
  t.kind = UNIT;
  t.problem = (bf_problem){{1, 0, t.links, t.routers, nullptr}, 1, t.demands, bf_default_options()};
  int32_t site = add_node(0, 1), hub = add_node(site, 1);
  t.routers[hub] = BF_ROUTER_FORBIDDEN;
  for (int32_t i = 0; i < 70; i++)
    add_node(add_node(hub, 1), 1);
  for (int32_t v = 1; v < t.problem.network.node_count; v++)
    t.destinations[v - 1] = v;
  t.demands[0] = bf_make_demand(0, t.destinations, t.problem.network.link_count);
  t.problem.options.k = 70;
  assert_true(fail_each_allocation(solve, &t.problem) > 140);
  t.routers[hub] = BF_ROUTER_INSTALLED;
  assert_true(fail_each_allocation(solve, &t.problem) > 140);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_nearest_router_table_agrees_on_trees_of_every_shape),
      cmocka_unit_test(wide_trees_have_the_curve_of_the_nearest_router_table),
      cmocka_unit_test(greedy_takes_the_routers_that_evaluating_afresh_would),
      cmocka_unit_test(any_allocation_may_fail),
      cmocka_unit_test(subtrees_that_want_their_routers_in_lots_are_combined_exactly),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
