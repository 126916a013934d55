#include "support/check.h"

#include "graph/granularity.h"

static double unit_of(double a, double b, double c) {
  bf_link edges[] = {{0, 1, a}, {1, 2, b}, {2, 3, c}};
  return bf_cost_unit(&(bf_graph){.edge_count = COUNT(edges), .edges = edges});
}

TEST(the_unit_is_the_greatest_common_divisor) {
  assert_close(unit_of(6, 0, 10), 2);
  assert_close(unit_of(0.3, 1.2, 0.75), 0.15);
  assert_close(unit_of(1.0 / 3, 2, 1.0 / 7), 1.0 / 21);
  assert_close(unit_of(123.45, 6.78, 9000.01), 0.01);
}

TEST(costs_with_no_common_divisor_have_no_unit) {
  assert_true(unit_of(1, sqrt(2), 3) == 0);
  assert_true(unit_of(1e100, 5e-324, 1e100) == 0);
  assert_true(unit_of(0, 0, 0) == 0);
}

TEST(rounding_raises_a_bound_and_never_lowers_it) {
  assert_close(bf_round_to_unit(0.41, 0.1), 0.5);
  assert_close(bf_round_to_unit(0.1 + 0.2, 0.1), 0.3);
  for (int i = 0; i < 1000; i++) {
    double load = 300000 + i * 0.0001;
    assert_true(bf_round_to_unit(load, 0.0001) >= load);
  }
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_unit_is_the_greatest_common_divisor),
      cmocka_unit_test(costs_with_no_common_divisor_have_no_unit),
      cmocka_unit_test(rounding_raises_a_bound_and_never_lowers_it),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
