#include "support/check.h"

#include "support/random.h"
#include "json/number.h"

#include <stdio.h>

static void check_reading(const char *text) {
  char *end, *expected_end;
  double value = bf_strtod(text, &end), expected = strtod(text, &expected_end);
  if (value != expected || !signbit(value) != !signbit(expected) || end != expected_end)
    fail_msg("%s was read as %.17g", text, value);
}

TEST(reading_equals_the_c_library) {
  static const char *const texts[] = {"0",
                                      "-0",
                                      "-",
                                      "",
                                      "1.",
                                      "1.2.3",
                                      "1e3",
                                      "-.5",
                                      "007",
                                      "9007199254740993",
                                      "9007199254740993.0",
                                      "4503599627370497.5",
                                      "123456789012345678901",
                                      "0.0000000000000000000000001",
                                      "1e999",
                                      "+1.5",
                                      ".",
                                      "-.e1",
                                      "1e",
                                      "1e+",
                                      "1.5E-7",
                                      "-0e5",
                                      "0.00e-3",
                                      "4.9e-324",
                                      "2.4703282292062328e-324",
                                      "1e-99999999999999999999",
                                      "1e99999999999999999999"};
  for (int i = 0; i < COUNT(texts); i++)
    check_reading(texts[i]);
  bf_random random = {1};
  for (int i = 0; i < 200000; i++) {
    char text[48] = {};
    int length = 1 + bf_random_below(&random, 21), zeros = i % 5 ? 0 : bf_random_below(&random, 9);
    for (int at = 0; at < zeros + length; at++)
      text[at] = (char)('0' + (at < zeros ? 0 : bf_random_below(&random, 10)));
    text[1 + bf_random_below(&random, length + 1)] = '.';
    if (i % 4 == 0)
      snprintf(text + strlen(text), 16, "e%d", bf_random_below(&random, 700) - 350);
    check_reading(text);
  }
}

TEST(a_digit_however_far_down_breaks_a_tie) {
  static char text[2000];
  for (int zeros = 770; zeros < 1900; zeros += zeros < 800 ? 1 : 100)
    for (int last = 0; last < 2; last++) {
      int length = snprintf(text, sizeof text, "9007199254740993.%0*d0", zeros, last);
      assert_in_range(length, zeros, sizeof text - 1);
      check_reading(text);
      length = snprintf(text, sizeof text, "9007199254740993%0*de-%d", zeros, last, zeros);
      assert_in_range(length, zeros, sizeof text - 1);
      check_reading(text);
    }
}

TEST(what_is_written_reads_back_and_is_short_where_it_can_be) {
  bf_random random = {2};
  char text[BF_NUMBER_TEXT], short_text[BF_NUMBER_TEXT];
  for (int i = 0; i < 200000; i++) {
    double value = bf_random_unit(&random) - 0.5;
    value = ldexp(value, i % 50 ? bf_random_below(&random, 90) - 30
                                : bf_random_below(&random, 2000) - 1000);
    bf_number_text(value, text);
    assert_true(strtod(text, nullptr) == value);
    snprintf(short_text, sizeof short_text, "%.*g", 1 + i % 15, value);
    bf_number_text(strtod(short_text, nullptr), text);
    if (!strchr(short_text, 'e'))
      assert_string_equal(text, short_text);
  }
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(reading_equals_the_c_library),
      cmocka_unit_test(a_digit_however_far_down_breaks_a_tie),
      cmocka_unit_test(what_is_written_reads_back_and_is_short_where_it_can_be),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
