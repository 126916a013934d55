#include "support/check.h"
#include "support/oracle.h"

static test_case c;

/* The paper's equation (2), from the children's cells that the trace names. */
static void check_cell(const bf_trace *trace, const bf_trace_node *node,
                       const bf_trace_cell *cell) {
  bool is_source = node == &trace->nodes[trace->node_count - 1];
  bool is_free = is_source || c.routers[node->node] == BF_ROUTER_INSTALLED;
  int32_t paths = node->destination, routers = cell->diffuses && !is_free;
  double load = 0;
  for (int32_t i = 0; i < node->child_count; i++) {
    const bf_trace_node *child = &trace->nodes[node->children[i]];
    require(child < node && cell->from[i] < child->cell_count);
    paths += child->cells[cell->from[i]].paths;
    routers += child->cells[cell->from[i]].routers;
    load += child->cells[cell->from[i]].load;
  }
  assert_int_equal(cell->paths, cell->diffuses ? !is_source : paths);
  assert_int_equal(cell->routers, routers);
  assert_close(cell->load, load + cell->paths * node->cost);
}

/* Wherever the nearest router above stands, a kept cell is as good as any. */
static void check_kept(const bf_trace_node *node, const bf_trace_cell *cell, double above) {
  double best = INFINITY;
  for (int32_t i = 0; i < node->cell_count; i++)
    if (node->cells[i].kept && node->cells[i].routers == cell->routers)
      best = fmin(best, node->cells[i].load + node->cells[i].paths * above);
  assert_at_most(best, cell->load + cell->paths * above);
}

TEST(every_cell_follows_from_its_children_and_the_chosen_one_is_the_optimum) {
  int pruned = 0;
  for (uint64_t seed = 0; seed < 300; seed++) {
    int32_t nodes = 1 + (int32_t)(seed % 25);
    case_start(&c, seed, nodes, nodes / 3);
    case_add_demand(&c, case_draw(&c, 0, nodes - 1), 1);
    c.problem.options.k = case_draw(&c, 0, 4);
    if (seed % 3 == 0)
      c.problem.network.routers = memset(c.routers, 0, sizeof c.routers);
    bf_trace *trace;
    assert_int_equal(bf_explain(&c.problem, &trace, nullptr), BF_OK);
    bf_result *result = solve_or_fail(&c.problem);
    assert_close(trace->load, result->load);
    for (const bf_trace_node *node = trace->nodes; node < trace->nodes + trace->node_count;
         node++) {
      require(node->chosen < node->cell_count);
      for (const bf_trace_cell *cell = node->cells; cell < node->cells + node->cell_count; cell++) {
        check_cell(trace, node, cell);
        pruned += !cell->kept;
        for (int step = 0; seed % 3 == 0 && seed % WEIGHT_KINDS != UNEQUAL && step <= 4; step++)
          check_kept(node, cell, (node->depth - node->cost) * step / 4);
      }
    }
    bf_result_free(result);
    bf_trace_free(trace);
  }
  assert_true(pruned > 0);
}

TEST(a_trace_too_large_to_read_is_refused) {
  case_start(&c, 0, CASE_NODES, 0);
  for (int32_t v = 1; v < CASE_NODES; v++) {
    c.links[v - 1].a = v - 1;
    c.routers[v] = BF_ROUTER_ALLOWED;
  }
  case_add_demand(&c, CASE_NODES - 1, 1);
  c.problem.options.k = 50;
  bf_trace *trace;
  bf_error error;
  assert_int_equal(bf_explain(&c.problem, &trace, &error), BF_LIMIT_EXCEEDED);
  assert_contains(error.message, "too many to explain");
  assert_null(trace);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_cell_follows_from_its_children_and_the_chosen_one_is_the_optimum),
      cmocka_unit_test(a_trace_too_large_to_read_is_refused),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
