#include "support/check.h"
#include "support/oracle.h"

static test_case c;

static bf_result *route(uint64_t seed, bf_routing routing) {
  int32_t nodes = 1 + (int32_t)(seed % 31);
  case_start(&c, seed, nodes, (int32_t)(seed % 3) * nodes);
  case_add_demand(&c, case_draw(&c, 0, nodes - 1), 1);
  c.problem.options.routing = routing;
  c.problem.options.metric = seed % 5 ? BF_METRIC_WEIGHT : BF_METRIC_HOPS;
  c.problem.options.k = 2;
  bf_result *result = solve_or_fail(&c.problem);
  check_result(&c.problem, result);
  return result;
}

/* Prim's algorithm on distances. With `through_paths`, a joined path's nodes count as reached,
 * which is Takahashi and Matsuyama's; that needs shortest paths to be unique. */
static double grown_cost(const double *d, bool through_paths) {
  const bf_demand *demand = c.demands;
  int32_t n = c.problem.network.node_count;
  bool reached[CASE_NODES] = {};
  reached[demand->source] = true;
  for (double cost = 0;;) {
    int32_t from = -1, to = -1;
    for (int32_t v = 0; v < n; v++)
      for (int32_t i = 0; i < demand->destination_count; i++) {
        int32_t t = demand->destinations[i];
        if (reached[v] && !reached[t] && (to < 0 || d[v * n + t] < d[from * n + to])) {
          from = v;
          to = t;
        }
      }
    if (to < 0)
      return cost;
    cost += d[from * n + to];
    for (int32_t v = 0; v < n; v++)
      reached[v] |=
          v == to || (through_paths && d[from * n + v] + d[v * n + to] < d[from * n + to] + 1e-12);
  }
}

TEST(the_shortest_path_tree_reaches_each_destination_by_a_shortest_path) {
  for (uint64_t seed = 0; seed < 600; seed++) {
    bf_result *result = route(seed, BF_ROUTING_SHORTEST_PATH);
    double *d = all_distances(&c.problem), sum = 0;
    for (int32_t i = 0; i < c.demands->destination_count; i++)
      sum += d[c.demands->source * c.problem.network.node_count + c.demands->destinations[i]];
    assert_close(result->unicast_load, sum);
    free(d);
    bf_result_free(result);
  }
}

TEST(the_steiner_heuristics_meet_their_definitions) {
  for (uint64_t seed = 0; seed < 600; seed++) {
    bf_result *grown = route(seed, BF_ROUTING_TAKAHASHI_MATSUYAMA);
    bf_result *spanned = route(seed, BF_ROUTING_DISTANCE_NETWORK);
    double *d = all_distances(&c.problem), spanning = grown_cost(d, false);
    assert_at_most(spanned->demands->tree_cost, spanning);
    assert_at_most(grown->demands->tree_cost, spanning);
    if (c.demands->destination_count == c.problem.network.node_count - 1)
      assert_close(spanned->demands->tree_cost, spanning);
    if (seed % WEIGHT_KINDS == FRACTIONAL && seed % 5)
      assert_close(grown->demands->tree_cost, grown_cost(d, true));
    free(d);
    bf_result_free(grown);
    bf_result_free(spanned);
  }
}

TEST(a_given_tree_is_kept_whatever_the_order_of_its_arcs) {
  for (uint64_t seed = 0; seed < 200; seed++) {
    bf_result *built = route(seed, BF_ROUTING_DISTANCE_NETWORK);
    bf_tree_arc arcs[CASE_NODES];
    int32_t count = built->demands->arc_count;
    for (int32_t i = 0; i < count; i++)
      arcs[count - 1 - i] = (bf_tree_arc){built->demands->arcs[i].from, built->demands->arcs[i].to};
    c.demands->tree = arcs;
    c.demands->tree_arc_count = count;
    c.problem.options.routing = BF_ROUTING_GIVEN;
    bf_result *given = solve_or_fail(&c.problem);
    assert_int_equal(given->demands->arc_count, count);
    assert_memory_equal(given->demands->arcs, built->demands->arcs, (size_t)count * sizeof(bf_arc));
    bf_result_free(built);
    bf_result_free(given);
  }
}

TEST(ties_go_to_the_node_that_comes_first) {
  const bf_link square[] = {{0, 2, 1}, {2, 3, 1}, {0, 1, 1}, {1, 3, 1}};
  bf_demand demand = bf_make_demand(0, (const int32_t[]){3}, 1);
  bf_problem problem = {{4, 4, square, nullptr, nullptr}, 1, &demand, bf_default_options()};
  bf_result *result = solve_or_fail(&problem);
  assert_int_equal(result->demands->arcs[0].to, 1);
  bf_result_free(result);
}

TEST(a_node_number_out_of_range_is_refused) {
  bf_demand demand = bf_make_demand(0, (const int32_t[]){1, 2}, 2);
  bf_problem problem = {
      {2, 1, &(bf_link){0, 1, 1}, nullptr, nullptr}, 1, &demand, bf_default_options()};
  bf_result *result;
  bf_error error;
  assert_int_equal(bf_solve(&problem, &result, &error), BF_UNKNOWN_NODE);
  assert_string_equal(error.path, "demands[0].destinations[1]");
  assert_null(result);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_shortest_path_tree_reaches_each_destination_by_a_shortest_path),
      cmocka_unit_test(the_steiner_heuristics_meet_their_definitions),
      cmocka_unit_test(a_given_tree_is_kept_whatever_the_order_of_its_arcs),
      cmocka_unit_test(ties_go_to_the_node_that_comes_first),
      cmocka_unit_test(a_node_number_out_of_range_is_refused),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
