#include "experiment/statistics.h"
#include "support/check.h"
#include "support/random.h"

#define assert_near(actual, expected, margin) assert_true(fabs((actual) - (expected)) <= (margin))

/* Student's sleep data of 1908: the hours that ten patients gained with each of two drugs. */
static bf_sums sleep_data(double unit) {
  static const double first[] = {0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2};
  static const double second[] = {1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4};
  bf_sums sums = {};
  for (int i = 0; i < 10; i++)
    bf_sums_add(&sums, (second[i] - first[i]) * unit, second[i] * unit);
  return sums;
}

/* The share of Student's distribution below t, by Simpson's rule on its density. */
static double student_below(double t, double freedom) {
  enum { STEPS = 2000 };
  double sum = 0;
  for (int i = 0; i <= STEPS; i++) {
    double x = t * i / STEPS, weight = i == 0 || i == STEPS ? 1 : i % 2 ? 4 : 2;
    sum += weight * pow(1 + x * x / freedom, -(freedom + 1) / 2);
  }
  double scale = exp(lgamma((freedom + 1) / 2) - lgamma(freedom / 2)) / sqrt(freedom * acos(-1));
  return 0.5 + scale * sum * t / STEPS / 3;
}

/* Mean 0 and variance 1, and as skewed as loads are. */
static double noise(bf_random *random) {
  double sum = 0;
  for (int i = 0; i < 16; i++)
    sum -= log(1 - bf_random_unit(random));
  return (sum - 16) / 4;
}

static bool covers(bf_estimate estimate, double truth) {
  return estimate.low <= truth && truth <= estimate.high;
}

TEST(too_little_data_gives_no_estimate) {
  bf_sums sums = {};
  bf_sums_add(&sums, 3, 4);
  assert_true(isnan(bf_mean(sums, 1).mean) && isnan(bf_ratio(sums, 1).mean));
  assert_true(isnan(bf_fit_line(nullptr, 0).slope.mean));
  assert_true(isnan(bf_fit_line(&(bf_datum){.x = 1, .y = {2, 1, 3}}, 1).slope.mean));
}

TEST(constant_data_has_no_spread) {
  bf_sums sums = {};
  assert_true(bf_ratio(sums, 5).low == 1 && bf_ratio(sums, 5).high == 1);
  for (int i = 0; i < 1000; i++)
    bf_sums_add(&sums, 0.1, 0.3);
  assert_near(bf_half_width(bf_mean(sums, 1000)), 0, 1e-8);
  assert_near(bf_half_width(bf_ratio(sums, 1000)), 0, 1e-7);
}

TEST(students_quantile_matches_the_tables_and_the_density) {
  assert_near(bf_student(1), 12.706, 5e-4);
  assert_near(bf_student(15), 2.131, 5e-4);
  assert_near(bf_student(30), 2.042, 5e-4);
  assert_near(bf_student(120), 1.980, 5e-4);
  assert_near(bf_student(INT32_MAX), 1.959964, 1e-6);
  for (int32_t freedom = 1; freedom < 300; freedom++)
    assert_near(student_below(bf_student(freedom), freedom), 0.975, 1e-6);
}

TEST(the_mean_of_the_sleep_data_has_its_known_interval) {
  bf_estimate gain = bf_mean(sleep_data(1), 10);
  assert_close(gain.mean, 1.58);
  assert_near(gain.low, 0.7001142, 1e-6);
  assert_near(gain.high, 2.4598858, 1e-6);
}

TEST(a_ratios_interval_ends_where_the_t_test_of_x_minus_ry_starts_to_reject) {
  bf_sums s = sleep_data(1);
  bf_estimate ratio = bf_ratio(s, 10);
  assert_close(ratio.mean, 1.58 / 2.33);
  for (int end = 0; end < 2; end++) {
    double r = end ? ratio.high : ratio.low;
    bf_sums residual = {.x = s.x - r * s.y, .xx = s.xx - 2 * r * s.xy + r * r * s.yy};
    assert_near(end ? bf_mean(residual, 10).high : bf_mean(residual, 10).low, 0, 1e-12);
  }
  assert_close(bf_ratio(bf_sums_swapped(s), 10).high, 1 / ratio.low);
  assert_close(bf_ratio(sleep_data(1e110), 10).high, ratio.high);
}

TEST(a_ratio_is_unbounded_where_its_divisor_may_be_zero) {
  bf_sums sums = {};
  for (int i = 0; i < 9; i++)
    bf_sums_add(&sums, 1, i % 2 ? -1 : 1);
  assert_false(bf_is_bounded(bf_ratio(sums, 9)));
}

TEST(rescaling_by_a_negative_factor_keeps_the_ends_in_order) {
  bf_estimate saving = bf_rescale((bf_estimate){0.5, 0.25, 0.625}, -100, 100);
  assert_true(saving.mean == 50 && saving.low == 37.5 && saving.high == 75);
}

TEST(the_line_through_anscombes_first_set_is_the_published_one) {
  static const double x[] = {10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5};
  static const double y[] = {8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68};
  bf_datum points[12] = {[11] = {.x = 99, .y = BF_UNKNOWN}};
  for (int i = 0; i < 11; i++)
    points[i] = (bf_datum){.x = x[i], .y = {y[i], y[i] - 1, y[i] + 1}};
  bf_fit fit = bf_fit_line(points, COUNT(points));
  assert_near(fit.slope.mean, 0.5001, 5e-5);
  assert_near(fit.intercept, 3.0001, 5e-5);
  assert_near(fit.r_squared, 0.6665, 5e-5);
  assert_close(bf_half_width(fit.slope), 1 / sqrt(110));
}

TEST(intervals_cover_the_truth_95_times_in_100) {
  enum { RUNS = 2000, SIZE = 24, POINTS = 4 };
  bf_random random = {7};
  double means = 0, ratios = 0, slopes = 0;
  for (int run = 0; run < RUNS; run++) {
    bf_datum points[POINTS];
    for (int p = 0; p < POINTS; p++) {
      bf_sums sums = {};
      for (int i = 0; i < SIZE; i++) {
        double shared = noise(&random);
        bf_sums_add(&sums, 10 + 5 * p + shared + p * noise(&random), 4 + shared);
      }
      points[p] = (bf_datum){.x = p, .y = bf_mean(sums, SIZE)};
      means += covers(points[p].y, 10 + 5 * p);
      ratios += covers(bf_ratio(sums, SIZE), (10 + 5 * p) / 4.0);
    }
    slopes += covers(bf_fit_line(points, POINTS).slope, 5);
  }
  assert_near(means / RUNS / POINTS, 0.95, 0.01);
  assert_near(ratios / RUNS / POINTS, 0.95, 0.01);
  assert_near(slopes / RUNS, 0.95, 0.02);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(too_little_data_gives_no_estimate),
      cmocka_unit_test(constant_data_has_no_spread),
      cmocka_unit_test(students_quantile_matches_the_tables_and_the_density),
      cmocka_unit_test(the_mean_of_the_sleep_data_has_its_known_interval),
      cmocka_unit_test(a_ratios_interval_ends_where_the_t_test_of_x_minus_ry_starts_to_reject),
      cmocka_unit_test(a_ratio_is_unbounded_where_its_divisor_may_be_zero),
      cmocka_unit_test(rescaling_by_a_negative_factor_keeps_the_ends_in_order),
      cmocka_unit_test(the_line_through_anscombes_first_set_is_the_published_one),
      cmocka_unit_test(intervals_cover_the_truth_95_times_in_100),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
