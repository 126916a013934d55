#include "json/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The powers of ten that a double holds exactly. */
static const double POWERS[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
enum { MOST_PLACES = 22, MOST_DIGITS = 18 };

static double upper_half(double value) {
  double spread = value * (0x1p27 + 1);
  return spread - (spread - value);
}

/* Dekker: what rounding takes from a × b. */
static double product_error(double a, double b) {
  double a_high = upper_half(a), a_low = a - a_high, b_high = upper_half(b), b_low = b - b_high;
  return (a_high * b_high - a * b) + a_high * b_low + a_low * b_high + a_low * b_low;
}

/* digits / 10^places, correctly rounded; NAN where it is too near a tie to be sure. */
static double scaled(int64_t digits, int places) {
  double high = (double)digits, power = POWERS[places], quotient = high / power;
  if (digits < (int64_t)1 << 53)
    return quotient;
  double low = (double)(digits - (int64_t)high);
  double rest = ((high - quotient * power) - product_error(quotient, power) + low) / power;
  double value = quotient + rest * (1 + 1e-9);
  return value == quotient + rest * (1 - 1e-9) ? value : NAN;
}

static bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

/* The C library's strtod wants the locale's decimal point, so it gets digits and an exponent. */
static double read_slowly(const char *text, const char **end) {
  /* No tie between two doubles has this many digits, so one more can stand for all the rest. */
  enum { MOST_KEPT = 800 };
  char plain[MOST_KEPT + 2 + BF_NUMBER_TEXT];
  const char *at = text + (*text == '-' || *text == '+');
  int64_t exponent = 0;
  int kept = 0;
  bool has_point = false, has_digit = false;
  for (; is_digit(*at) || (*at == '.' && !has_point); at++) {
    exponent -= has_point;
    has_point |= *at == '.';
    has_digit |= *at != '.';
    if (*at == '.' || (*at == '0' && kept == 0))
      continue;
    if (kept <= MOST_KEPT)
      plain[kept++] = *at;
    else
      exponent++;
    if (kept > MOST_KEPT && *at != '0')
      plain[MOST_KEPT] = '1';
  }
  *end = has_digit ? at : text;
  if (has_digit && (*at == 'e' || *at == 'E') && is_digit(at[1 + (at[1] == '-' || at[1] == '+')])) {
    int64_t written = 0;
    for (*end = at + 1 + !is_digit(at[1]); is_digit(**end); ++*end)
      written = written < INT32_MAX ? 10 * written + (**end - '0') : written;
    exponent += at[1] == '-' ? -written : written;
  }
  plain[kept] = 'e';
  bf_integer_text(exponent, plain + kept + 1);
  double value = kept > 0 ? strtod(plain, nullptr) : 0;
  return has_digit && *text == '-' ? -value : value;
}

double bf_strtod(const char *text, char **end) {
  const char *first = text + (*text == '-'), *at = first, *point = nullptr;
  int64_t digits = 0;
  int significant = 0;
  for (; significant < MOST_DIGITS && (is_digit(*at) || (*at == '.' && !point)); at++) {
    point = *at == '.' ? at : point;
    digits = *at == '.' ? digits : 10 * digits + (*at - '0');
    significant += digits > 0 && *at != '.';
  }
  long places = point ? at - point - 1 : 0;
  double value =
      is_digit(*first) && !*at && places <= MOST_PLACES ? scaled(digits, (int)places) : NAN;
  value = isnan(value) ? read_slowly(text, &at) : first == text ? value : -value;
  if (end)
    *end = (char *)at;
  return value;
}

static void decimal_text(bool negative, uint64_t digits, int places, char *text) {
  char reversed[BF_NUMBER_TEXT];
  int count = 0;
  for (; places > 0 && digits % 10 == 0; places--)
    digits /= 10;
  for (; digits > 0 || count <= places; digits /= 10)
    reversed[count++] = (char)('0' + digits % 10);
  if (negative)
    *text++ = '-';
  while (count > 0) {
    if (count == places)
      *text++ = '.';
    *text++ = reversed[--count];
  }
  *text = '\0';
}

void bf_integer_text(int64_t value, char text[BF_NUMBER_TEXT]) {
  decimal_text(value < 0, value < 0 ? 0 - (uint64_t)value : (uint64_t)value, 0, text);
}

static bool plain_text(double value, char *text) {
  double size = fabs(value);
  int places = 0;
  while (size * POWERS[places] < 1e14)
    places++;
  for (int last = places + 2; places <= last; places++) {
    double high = size * POWERS[places], whole = floor(high);
    int64_t digits =
        (int64_t)whole + (int64_t)floor(high - whole + product_error(size, POWERS[places]) + 0.5);
    if (scaled(digits, places) == size) {
      decimal_text(value < 0, (uint64_t)digits, places, text);
      return true;
    }
  }
  return false;
}

void bf_number_text(double value, char text[BF_NUMBER_TEXT]) {
  bool is_moderate = fabs(value) < 1e15;
  if (is_moderate && value == floor(value)) {
    bf_integer_text((int64_t)value, text);
    return;
  }
  if (is_moderate && fabs(value) >= 1e-5 && plain_text(value, text))
    return;
  for (int digits = 15; digits <= 17; digits++) {
    snprintf(text, BF_NUMBER_TEXT, "%.*g", digits, value);
    if (strtod(text, nullptr) == value)
      break;
  }
  /* The host program's locale may have another decimal point, even one of several bytes. */
  char *point = text + strspn(text, "-0123456789");
  if (*point && *point != 'e') {
    const char *rest = point + strcspn(point, "0123456789");
    memmove(point + 1, rest, strlen(rest) + 1);
    *point = '.';
  }
}
