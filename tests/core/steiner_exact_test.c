#include "routing/steiner/bound.h"
#include "routing/steiner/branch.h"
#include "routing/steiner/reduce.h"
#include "routing/steiner/subsets.h"
#include "support/check.h"
#include "support/steiner_cases.h"

enum { CASES = 2000 };

static steiner_case s;

TEST(reductions_keep_the_optimum) {
  int by_degrees = 0, by_distances = 0;
  for (uint64_t seed = 0; seed < CASES; seed++) {
    steiner_draw_small(&s, seed);
    double optimum = steiner_optimum(&s.whole);
    bf_instance *derived = steiner_derive(&s);
    int64_t size = bf_instance_size(derived);
    assert_close(steiner_optimum(derived), optimum);
    assert_int_equal(bf_reduce(derived, &s.work, INT64_MAX), BF_OK);
    assert_close(steiner_optimum(derived), optimum);
    by_degrees += size < bf_instance_size(&s.whole);
    by_distances += bf_instance_size(derived) < size;
  }
  assert_true(by_degrees > CASES / 4 && by_distances > CASES / 4);
}

TEST(the_bound_holds_and_drops_no_edge_that_the_optimum_needs_even_if_stopped_early) {
  int shrunk = 0;
  for (uint64_t seed = 0; seed < CASES; seed++) {
    steiner_draw_small(&s, seed);
    bf_instance *derived = steiner_derive(&s);
    double optimum = steiner_optimum(derived);
    int64_t size = bf_instance_size(derived),
            limit = bf_work_steps(&s.work) + case_draw(&s.c, 0, 1000);
    int32_t *verdicts = bf_verdicts_new(derived, &s.whole.arena);
    bf_bound bound;
    require(bf_bound_find(derived, &s.work, limit, &s.whole.arena, &bound) == BF_OK);
    assert_at_most(bound.value, optimum);
    bf_bound_judge(&bound, &derived->graph, optimum * (1 + 1e-12) + 1e-12, verdicts);
    assert_int_equal(bf_instance_shrink(derived, verdicts, &s.work), BF_OK);
    assert_close(steiner_optimum(derived), optimum);
    shrunk += bf_instance_size(derived) < size;
  }
  assert_true(shrunk > CASES / 4);
}

typedef bf_status exact_method(const bf_instance *, bf_incumbent *, bf_work *, int64_t, double *);

/* Every other time there is a tree to beat that is only just worse, so that pruning bites. */
static void check_exact(exact_method *method) {
  for (uint64_t seed = 0; seed < CASES; seed++) {
    steiner_draw_small(&s, seed);
    double optimum = steiner_optimum(&s.whole), lower = 0;
    bf_instance *derived = steiner_derive(&s);
    if (derived->terminal_count < 2)
      continue;
    if (case_draw(&s.c, 0, 1))
      s.best.cost = optimum * (1 + TOLERANCE) + (s.best.whole_costs ? 1 : 1e-12);
    memset(s.chosen, 0, sizeof s.chosen);
    assert_int_equal(method(derived, &s.best, &s.work, INT64_MAX, &lower), BF_OK);
    assert_true(lower == INFINITY);
    assert_close(checked_tree_cost(&s.whole, s.chosen), optimum);
  }
}

TEST(the_recurrence_over_subsets_finds_the_optimum) {
  check_exact(bf_solve_subsets);
}

TEST(branch_and_bound_finds_the_optimum) {
  check_exact(bf_branch);
}

TEST(the_two_exact_methods_agree_where_the_bound_alone_is_not_enough) {
  int branched = 0;
  for (uint64_t seed = 0; seed < 100; seed++) {
    double costs[2], lower = 0;
    for (int i = 0; i < 2; i++) {
      steiner_draw_hard(&s, seed, 11, 16);
      lower = 0;
      (i ? bf_branch : bf_solve_subsets)(steiner_derive(&s), &s.best, &s.work, INT64_MAX, &lower);
      assert_true(lower == INFINITY);
      costs[i] = checked_tree_cost(&s.whole, s.chosen);
    }
    assert_close(costs[0], costs[1]);
    lower = 0;
    bf_tighten(s.derived, &s.best, &s.work, INT64_MAX, &lower);
    branched += lower < INFINITY;
  }
  assert_true(branched > 10);
}

TEST(branching_that_is_stopped_early_claims_only_what_is_true) {
  int stopped = 0;
  for (uint64_t seed = 0; seed < 40; seed++) {
    steiner_draw_hard(&s, seed, 24, 12);
    double optimum = steiner_optimum(&s.whole), lower = 0;
    for (int64_t steps = 1000; lower < INFINITY; steps += steps / 4) {
      steiner_draw_hard(&s, seed, 24, 12);
      bf_instance *derived = steiner_derive(&s);
      /* Were the tree to beat an optimal one, any bound would be true. */
      s.best.cost = optimum * (1 + TOLERANCE) + 1;
      lower = 0;
      assert_int_equal(bf_branch(derived, &s.best, &s.work, steps, &lower), BF_OK);
      assert_at_most(fmin(lower, s.best.cost), optimum);
      stopped += lower < INFINITY;
    }
  }
  assert_true(stopped > 200);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(reductions_keep_the_optimum),
      cmocka_unit_test(
          the_bound_holds_and_drops_no_edge_that_the_optimum_needs_even_if_stopped_early),
      cmocka_unit_test(the_recurrence_over_subsets_finds_the_optimum),
      cmocka_unit_test(branch_and_bound_finds_the_optimum),
      cmocka_unit_test(the_two_exact_methods_agree_where_the_bound_alone_is_not_enough),
      cmocka_unit_test(branching_that_is_stopped_early_claims_only_what_is_true),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
