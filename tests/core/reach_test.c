/* Placement under a reach on trees too large for brute force, against a plain table. */
#include "solve/job.h"
#include "support/check.h"
#include "support/model_oracle.h"

enum { NODES = 60, BUDGET = 20 };

/* [vertex][the nearest above that diffuses][the most new routers]: the load of its subtree. */
static double table[NODES][NODES][BUDGET + 1];

static void add_children(const bf_vertex *at, int32_t feeder, double *sum) {
  memset(sum, 0, (BUDGET + 1) * sizeof *sum);
  for (int32_t child = at->first_child; child < at->first_child + at->child_count; child++)
    for (int32_t k = BUDGET; k >= 0; k--) {
      double least = INFINITY;
      for (int32_t own = 0; own <= k; own++)
        least = lesser(least, sum[k - own] + table[child][feeder][own]);
      sum[k] = least;
    }
}

static void fill_vertex(const bf_vertex *vertices, int32_t v, double reach) {
  const bf_vertex *at = &vertices[v];
  double diffusing[BUDGET + 1], passing[BUDGET + 1];
  add_children(at, v, diffusing);
  for (int32_t feeder = at->parent; feeder != BF_NONE; feeder = vertices[feeder].parent) {
    bool is_near = at->distance - vertices[feeder].distance <= reach * (1 + 1e-12);
    double circuit = at->depth - vertices[feeder].depth;
    add_children(at, feeder, passing);
    for (int32_t k = 0; k <= BUDGET; k++) {
      double load = passing[k] + at->destination * circuit;
      if (at->installed)
        load = diffusing[k] + circuit;
      else if (!at->forbidden && k > 0)
        load = lesser(load, diffusing[k - 1] + circuit);
      table[v][feeder][k] = is_near ? load : INFINITY;
    }
  }
}

static void find_loads(const bf_problem *problem, double *loads) {
  bf_job job;
  require(bf_job_start(problem, &job, nullptr) == BF_OK);
  require(bf_job_route(&job, BF_ROUTING_SHORTEST_PATH, 1, job.search) == BF_OK);
  for (int32_t v = job.trees->count - 1; v > 0; v--)
    fill_vertex(job.trees->vertices, v, problem->options.model.reach);
  add_children(job.trees->vertices, 0, loads);
  bf_arena_free(&job.arena);
}

TEST(the_curve_under_a_reach_is_that_of_the_table_by_nearest_router) {
  static test_case c;
  int solved = 0;
  for (uint64_t seed = 0; seed < 300; seed++) {
    case_start(&c, seed, NODES, 0);
    case_add_demand(&c, case_draw(&c, NODES / 4, NODES - 1), 1);
    case_draw_reach(&c, 12);
    c.problem.options.k = BUDGET;
    c.problem.options.metric = seed % 3 ? BF_METRIC_WEIGHT : BF_METRIC_HOPS;
    c.problem.options.model.drop_and_continue = seed % 5 == 0;
    double loads[BUDGET + 1];
    find_loads(&c.problem, loads);
    bf_result *result;
    assert_int_equal(bf_solve(&c.problem, &result, nullptr),
                     loads[BUDGET] < INFINITY ? BF_OK : BF_INFEASIBLE);
    if (!result)
      continue;
    check_model_circuits(&c.problem, result);
    for (int32_t k = 0; k <= BUDGET; k++) {
      assert_at_most(result->curve[k], loads[k]);
      assert_at_most(loads[k], result->curve[k]);
    }
    bf_result_free(result);
    solved++;
  }
  assert_true(solved > 150);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_curve_under_a_reach_is_that_of_the_table_by_nearest_router),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
