/* cmocka, with what it needs before it, and a comparison of loads. */
#ifndef TESTS_SUPPORT_CHECK_H
#define TESTS_SUPPORT_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define TEST(name) static void name(void **)

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* A failed check jumps away; the abort tells analysers so. */
#define require(condition)                                                                         \
  do {                                                                                             \
    if (!(condition)) {                                                                            \
      fail_msg("%s", #condition);                                                                  \
      abort();                                                                                     \
    }                                                                                              \
  } while (0)

/* The tolerance that docs/limits.md states. */
constexpr double TOLERANCE = 1e-9;

#define assert_close(actual, expected) check_close(actual, expected, __FILE__, __LINE__)

static inline void check_close(double actual, double expected, const char *file, int line) {
  if (!(fabs(actual - expected) <= TOLERANCE * fabs(expected)))
    fail_msg("%s:%d: %.17g is not %.17g", file, line, actual, expected);
}

/* For the oracles' inner loops, where a call of fmin would take most of the time. */
static inline double lesser(double a, double b) {
  return a < b ? a : b;
}

#define assert_at_most(small, large) assert_true((small) <= (large) * (1 + TOLERANCE))

#define assert_contains(text, part)                                                                \
  do {                                                                                             \
    if (!strstr(text, part))                                                                       \
      fail_msg("\"%s\" is not in: %s", part, text);                                                \
  } while (0)

#endif
