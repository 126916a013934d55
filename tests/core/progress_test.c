#include "support/check.h"
#include "support/oracle.h"

static test_case c;

typedef struct watcher {
  int calls_left, results;
  double done;
} watcher;

static bool watch(void *user, const bf_progress *progress, double done) {
  watcher *w = user;
  assert_true(w->calls_left > 0 && done >= w->done - TOLERANCE && done <= 1);
  w->done = done;
  bf_result *best = bf_progress_best(progress);
  if (best)
    check_result(&c.problem, best);
  w->results += best != nullptr;
  bf_result_free(best);
  return --w->calls_left == 0;
}

TEST(a_search_cancelled_at_any_moment_gives_a_valid_result) {
  static const bf_routing routings[] = {BF_ROUTING_SHORTEST_PATH, BF_ROUTING_STEINER,
                                        BF_ROUTING_JOINT, BF_ROUTING_JOINT,
                                        BF_ROUTING_BEST_SHORTEST_PATH};
  int cancelled = 0, results = 0;
  for (uint64_t seed = 0; seed < 60; seed++) {
    case_start(&c, seed, 70, 90);
    for (uint64_t q = 0; q <= seed % 2; q++)
      case_add_demand(&c, 30, 1);
    watcher w = {.calls_left = 1 + (int)(seed / 6)};
    c.problem.options.k = 8;
    c.problem.options.routing = routings[seed % COUNT(routings)];
    c.problem.options.observer = (bf_observer){watch, &w};
    bf_result *result = solve_or_fail(&c.problem);
    check_result(&c.problem, result);
    assert_int_equal(result->cancelled, w.calls_left == 0);
    cancelled += result->cancelled;
    results += w.results;
    bf_result_free(result);
  }
  assert_true(cancelled > 10 && results > 50);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_search_cancelled_at_any_moment_gives_a_valid_result),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
