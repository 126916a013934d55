/* The branch and bound on sites, with each relaxation of a load, against brute force. */
#include "joint/direct/model.h"
#include "joint/drops/model.h"
#include "joint/drops/relaxation.h"
#include "joint/flow/relaxation.h"
#include "placement/shared/problem.h"
#include "sites/queue.h"
#include "support/check.h"
#include "support/joint_cases.h"
#include "support/model_oracle.h"

/* For the searches that may never end in a proof. */
constexpr double FEW_STEPS = 3e5;

static joint_case j;
static int splits;

// NOLINTBEGIN(bugprone-reserved-identifier)
void __real_bf_queue_push(bf_queue *queue, const bf_decision *decisions, double bound);

/* Every third case soon goes depth first. */
void __wrap_bf_queue_push(bf_queue *queue, const bf_decision *decisions, double bound) {
  queue->most_ranked = j.c.problem.options.seed % 3 == 1 ? 2 : queue->most_ranked;
  splits += queue->count > 0;
  __real_bf_queue_push(queue, decisions, bound);
}
// NOLINTEND(bugprone-reserved-identifier)

typedef struct tally {
  int cases, proved, fixed;
} tally;

static void check_known(double steps, tally *t) {
  splits = t->cases++ > 0 ? splits : 0;
  t->fixed += check_relaxation(&j.known);
  t->proved += check_branching(&j.known, steps);
}

/* The checks must have had something to check. */
static tally conclude(tally t) {
  joint_free(&j);
  assert_true(t.fixed > t.cases && splits > t.cases);
  return t;
}

/* With and without directions and a reach, in turn. */
static tally check_model(const bf_circuit_model *model, int cases, int32_t demands, double steps) {
  tally t = {};
  for (uint64_t seed = 0; t.cases < cases; seed++) {
    joint_draw(&j, seed, (int)(seed / 5 % 4) | (model->goes_on ? DROPS : 0), 8, demands);
    if (joint_pose(&j, model))
      check_known(steps, &t);
  }
  return conclude(t);
}

TEST(flows_prove_the_papers_model) {
  tally t = {};
  for (uint64_t seed = 0; seed < 70; seed++) {
    joint_draw(&j, seed, 0, 11, seed % 7 < 5 ? 1 : 2);
    if (joint_pose(&j, &bf_direct_model))
      check_known(AMPLE_STEPS, &t);
  }
  assert_int_equal(conclude(t).proved, t.cases);
}

TEST(flows_prove_direct_circuits_with_directions_and_a_reach) {
  assert_int_equal(check_model(&bf_direct_model, 100, 1, AMPLE_STEPS).proved, 100);
  assert_int_equal(check_model(&bf_direct_model, 30, 3, AMPLE_STEPS).proved, 30);
}

static bf_relaxation *relax_by_tolls(bf_site_search *search, int32_t turn, bf_arena *arena) {
  return turn == 0 ? bf_flow_relaxation_new(search, true, arena) : nullptr;
}

/* A lone demand's leaves stay unsolved, so its first plan is never bettered. */
TEST(tolls_bound_drops) {
  bf_circuit_model model = bf_drop_model;
  model.relax = relax_by_tolls;
  assert_true(check_model(&model, 60, 1, FEW_STEPS).proved < 60);
  check_model(&model, 15, 2, FEW_STEPS);
}

static bf_status leave_unsolved(bf_subproblem *, double) {
  return BF_OK;
}

TEST(circuits_alone_bound_drops) {
  bf_circuit_model model = bf_drop_model;
  model.finish = leave_unsolved;
  check_model(&model, 40, 1, FEW_STEPS);
  check_model(&model, 15, 2, FEW_STEPS);
}

TEST(circuits_and_subsets_prove_drops) {
  assert_true(check_model(&bf_drop_model, 80, 1, 10 * FEW_STEPS).proved > 75);
}

static bf_relaxation *relax_with_few_labels(bf_site_search *search, int32_t turn, bf_arena *arena) {
  bf_relaxation *relaxation = bf_drop_model.relax(search, turn, arena);
  bf_circuit_relaxation *circuits = relaxation ? bf_as_circuit_relaxation(relaxation) : nullptr;
  if (circuits)
    circuits->pricer.capacity = case_draw(&j.c, 4, 40);
  return relaxation;
}

TEST(pricing_that_runs_out_of_labels_gives_no_bound) {
  bf_circuit_model model = bf_drop_model;
  model.relax = relax_with_few_labels;
  assert_true(check_model(&model, 60, 1, FEW_STEPS).proved < 60);
}

static bf_relaxation *relax_with_short_memory(bf_site_search *search, int32_t turn,
                                              bf_arena *arena) {
  bf_relaxation *relaxation = bf_drop_model.relax(search, turn, arena);
  bf_circuit_relaxation *circuits = relaxation ? bf_as_circuit_relaxation(relaxation) : nullptr;
  if (circuits)
    circuits->pricer.memory = case_draw(&j.c, 1, 3);
  return relaxation;
}

TEST(pricing_that_forgets_drops_still_bounds_them) {
  bf_circuit_model model = bf_drop_model;
  model.relax = relax_with_short_memory;
  assert_true(check_model(&model, 120, 1, FEW_STEPS).proved > 60);
  check_model(&model, 10, 2, FEW_STEPS);
}

static bool pose_shared_trees(bf_sharing *sharing) {
  bf_job *job = &j.job;
  int32_t nodes = j.c.problem.network.node_count;
  j.c.problem.options.routing = BF_ROUTING_SHORTEST_PATH;
  joint_start(&j);
  tree_routing_loads(&j.c.problem, j.loads);
  if (least_of(j.loads, nodes, nodes) == INFINITY)
    return false;
  require(bf_job_route(job, BF_ROUTING_SHORTEST_PATH, j.traffic.count, job->search) == BF_OK);
  bf_forest forest = bf_job_forest(job, job->trees);
  require(bf_sharing_start(&forest, j.loads[0] == INFINITY, &j.meter, &job->arena, sharing) ==
          BF_OK);
  j.known = (known_problem){&sharing->problem, nodes, j.loads, j.c.random};
  return true;
}

TEST(taps_prove_shared_trees) {
  static bf_sharing sharing;
  tally t = {};
  for (uint64_t seed = 0; seed < 120; seed++) {
    joint_draw(&j, seed, (int)(seed / 5 % MODELS), 10, 4);
    if (pose_shared_trees(&sharing))
      check_known(AMPLE_STEPS, &t);
  }
  assert_int_equal(conclude(t).proved, t.cases);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(flows_prove_the_papers_model),
      cmocka_unit_test(flows_prove_direct_circuits_with_directions_and_a_reach),
      cmocka_unit_test(tolls_bound_drops),
      cmocka_unit_test(circuits_alone_bound_drops),
      cmocka_unit_test(circuits_and_subsets_prove_drops),
      cmocka_unit_test(pricing_that_runs_out_of_labels_gives_no_bound),
      cmocka_unit_test(taps_prove_shared_trees),
      cmocka_unit_test(pricing_that_forgets_drops_still_bounds_them),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
