#include "routing/routing.h"
#include "routing/steiner/evolve.h"
#include "routing/steiner/steiner.h"
#include "routing/steiner/subsets.h"
#include "support/check.h"
#include "support/faults.h"
#include "support/steiner_cases.h"

static steiner_case s;
static bf_steiner answer;
static double most_steps = INFINITY;

static bf_status route(const void *) {
  bf_request request = {.source = s.whole.terminals[0],
                        .destinations = {s.whole.terminal_count - 1, s.whole.terminals + 1}};
  answer = (bf_steiner){.chosen = memset(s.chosen, 0, sizeof s.chosen)};
  BF_TRY(bf_route_takahashi_matsuyama(&s.whole.graph, &request, s.chosen));
  return bf_route_steiner(&s.whole.graph, &request, &s.search, most_steps, &answer);
}

static double route_and_check(double effort) {
  s.search.effort = effort;
  assert_int_equal(route(nullptr), BF_OK);
  double cost = checked_tree_cost(&s.whole, s.chosen);
  assert_at_most(answer.lower_bound, cost);
  if (answer.optimal)
    assert_close(answer.lower_bound, cost);
  return cost;
}

static double plain_tree_cost(bf_routing routing) {
  s.c.problem.options.routing = routing;
  bf_result *result = solve_or_fail(&s.c.problem);
  double cost = result->demands[0].tree_cost;
  bf_result_free(result);
  return cost;
}

TEST(a_request_with_no_destination_has_the_empty_tree) {
  steiner_draw_sparse(&s, 2, 1, 5);
  assert_true(route_and_check(1) == 0 && answer.optimal);
}

TEST(small_instances_end_with_the_optimum_proved) {
  for (uint64_t seed = 0; seed < 3000; seed++) {
    steiner_draw_small(&s, seed);
    double optimum = steiner_optimum(&s.whole);
    assert_close(route_and_check(1), optimum);
    assert_true(answer.optimal);
    double hasty = route_and_check(0);
    assert_at_most(answer.lower_bound, optimum);
    assert_at_most(optimum, hasty);
  }
}

TEST(no_effort_is_worse_than_a_plain_tree_and_no_bound_is_above_any_tree) {
  static const double efforts[] = {0, 0.01, 0.2};
  int unproved = 0;
  for (uint64_t seed = 0; seed < 48; seed++) {
    if (seed % 3)
      steiner_draw_hard(&s, seed, 60, 50);
    else
      steiner_draw_sparse(&s, seed, 80, 300);
    double least = INFINITY, bound = 0;
    for (int i = 0; i < COUNT(efforts); i++) {
      double cost = route_and_check(efforts[i]);
      assert_at_most(cost, plain_tree_cost(BF_ROUTING_SHORTEST_PATH));
      assert_at_most(cost, plain_tree_cost(BF_ROUTING_TAKAHASHI_MATSUYAMA));
      assert_at_most(cost, plain_tree_cost(BF_ROUTING_DISTANCE_NETWORK));
      least = fmin(least, cost);
      bound = fmax(bound, answer.lower_bound);
      unproved += !answer.optimal;
    }
    assert_at_most(bound, least);
  }
  assert_true(unproved > 48);
}

TEST(a_search_keeps_to_its_share_and_is_no_worse_than_a_plain_tree) {
  static const double shares[] = {0, 3e4, 3e5, 3e6};
  for (uint64_t seed = 0; seed < 16; seed++) {
    steiner_draw_hard(&s, seed, seed < 8 ? 150 : 15, 150);
    most_steps = shares[seed % COUNT(shares)];
    double cost = route_and_check(1);
    assert_true(answer.steps <= 1.1 * most_steps + 60.0 * (double)bf_instance_size(&s.whole));
    assert_at_most(cost, plain_tree_cost(BF_ROUTING_SHORTEST_PATH));
    assert_at_most(cost, plain_tree_cost(BF_ROUTING_DISTANCE_NETWORK));
  }
  most_steps = INFINITY;
}

TEST(a_second_search_keeps_the_tree_and_the_bound_of_the_first) {
  for (uint64_t seed = 0; seed < 8; seed++) {
    steiner_draw_hard(&s, seed, 60, 50);
    double cost = route_and_check(0.05), bound = answer.lower_bound;
    bf_request request = {.source = s.whole.terminals[0],
                          .destinations = {s.whole.terminal_count - 1, s.whole.terminals + 1}};
    assert_int_equal(bf_route_steiner(&s.whole.graph, &request, &s.search, 0, &answer), BF_OK);
    assert_at_most(checked_tree_cost(&s.whole, s.chosen), cost);
    assert_at_most(bound, answer.lower_bound);
  }
}

typedef struct watch {
  int reports, cancel_at;
  double done, cost;
} watch;

static bool observe(void *user, const bf_progress *, double done) {
  watch *w = user;
  double cost = checked_tree_cost(&s.whole, s.chosen);
  assert_true(w->done <= done && done <= 1);
  assert_at_most(cost, w->cost);
  assert_at_most(answer.lower_bound, cost);
  w->done = done;
  w->cost = cost;
  return ++w->reports == w->cancel_at;
}

static watch route_watched(int cancel_at, double *cost) {
  watch w = {.cancel_at = cancel_at, .cost = INFINITY};
  bf_progress progress = {.observer = {observe, &w}};
  s.search.progress = &progress;
  *cost = route_and_check(0.2);
  s.search.progress = nullptr;
  return w;
}

TEST(an_observer_sees_ever_better_trees_and_changes_nothing_unless_it_cancels) {
  static bool unobserved[CASE_LINKS];
  steiner_draw_hard(&s, 2, 150, 150);
  double cost = route_and_check(0.2), bound = answer.lower_bound;
  memcpy(unobserved, s.chosen, sizeof unobserved);
  watch whole = route_watched(0, &cost);
  assert_memory_equal(s.chosen, unobserved, sizeof unobserved);
  assert_true(answer.lower_bound == bound && whole.reports > 10 && whole.done > 0.9);
  for (int cancel_at = 1; cancel_at <= 10; cancel_at++) {
    watch cut = route_watched(cancel_at, &cost);
    assert_true(cut.reports == cancel_at && !answer.optimal);
    assert_at_most(cost, cut.cost);
  }
}

/* The stages that a small instance seldom reaches, since it is proved before them. */
static bf_status run_late_stages(const void *instance) {
  bf_arena arena = {};
  bf_work work = bf_work_new((bf_search){}, INT32_MAX);
  bf_incumbent best = s.best;
  bf_evolution evolution;
  double lower = 0;
  bf_evolution_start(&evolution, instance, &best, &lower, &work, &arena);
  bf_status status = arena.failed ? BF_OUT_OF_MEMORY : bf_evolve(&evolution, 15000);
  if (status == BF_OK)
    status = bf_evolve_by_annealing(&evolution, bf_work_steps(&work) + 5000);
  if (status == BF_OK)
    status = bf_solve_subsets(instance, &best, &work, INT64_MAX, &lower);
  return bf_arena_close(&arena, status);
}

TEST(any_allocation_may_fail) {
  steiner_draw_hard(&s, 2, 30, 30);
  s.search.effort = 0.04;
  assert_true(fail_each_allocation(route, nullptr) > 300);
  steiner_draw_hard(&s, 2, 9, 16);
  assert_true(fail_each_allocation(run_late_stages, steiner_derive(&s)) > 100);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_request_with_no_destination_has_the_empty_tree),
      cmocka_unit_test(small_instances_end_with_the_optimum_proved),
      cmocka_unit_test(no_effort_is_worse_than_a_plain_tree_and_no_bound_is_above_any_tree),
      cmocka_unit_test(a_search_keeps_to_its_share_and_is_no_worse_than_a_plain_tree),
      cmocka_unit_test(a_second_search_keeps_the_tree_and_the_bound_of_the_first),
      cmocka_unit_test(an_observer_sees_ever_better_trees_and_changes_nothing_unless_it_cancels),
      cmocka_unit_test(any_allocation_may_fail)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
