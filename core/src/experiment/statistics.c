#include "experiment/statistics.h"

void bf_sums_add(bf_sums *sums, double x, double y) {
  sums->x += x;
  sums->y += y;
  sums->xx += x * x;
  sums->yy += y * y;
  sums->xy += x * y;
}

bf_sums bf_sums_swapped(bf_sums sums) {
  return (bf_sums){sums.y, sums.x, sums.yy, sums.xx, sums.xy};
}

/* Past the table, the Cornish–Fisher expansion about the normal quantile. */
double bf_student(int32_t freedom) {
  static const double few[] = {12.706205, 4.302653, 3.182446, 2.776445, 2.570582,
                               2.446912,  2.364624, 2.306004, 2.262157, 2.228139};
  if (freedom <= (int32_t)(sizeof few / sizeof *few))
    return freedom < 1 ? INFINITY : few[freedom - 1];
  const double z = 1.959963984540054, s = z * z, n = freedom;
  double first = (s + 1) / 4, second = ((5 * s + 16) * s + 3) / 96;
  double third = (((3 * s + 19) * s + 17) * s - 15) / 384;
  double fourth = ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160;
  return z * (1 + (first + (second + (third + fourth / n) / n) / n) / n);
}

/* Of the means of a and b, from the sums of a, b and a × b. */
static double covariance(double a, double b, double ab, double count) {
  return (ab - a * (b / count)) / (count - 1) / count;
}

bf_estimate bf_mean(bf_sums sums, int32_t count) {
  if (count < 2)
    return BF_UNKNOWN;
  double mean = sums.x / count;
  double half = bf_student(count - 1) * sqrt(fmax(covariance(sums.x, sums.x, sums.xx, count), 0));
  return (bf_estimate){mean, mean - half, mean + half};
}

bf_estimate bf_ratio(bf_sums sums, int32_t count) {
  if (count < 2)
    return BF_UNKNOWN;
  if (sums.y == 0)
    return sums.xx == 0 && sums.yy == 0 ? (bf_estimate){1, 1, 1} : BF_UNKNOWN;
  /* In units of the mean of y, so that products of variances cannot overflow. */
  double ratio = sums.x / sums.y, unit = sums.y / count, t = bf_student(count - 1);
  double xx = t * t * covariance(sums.x, sums.x, sums.xx, count) / unit / unit;
  double yy = t * t * covariance(sums.y, sums.y, sums.yy, count) / unit / unit;
  double xy = t * t * covariance(sums.x, sums.y, sums.xy, count) / unit / unit;
  if (!(yy < 1))
    return (bf_estimate){ratio, -INFINITY, INFINITY};
  double spread = sqrt(fmax(xx - 2 * ratio * xy + ratio * ratio * yy - (xx * yy - xy * xy), 0));
  return (bf_estimate){ratio, fmin((ratio - xy - spread) / (1 - yy), ratio),
                       fmax((ratio - xy + spread) / (1 - yy), ratio)};
}

bf_estimate bf_rescale(bf_estimate estimate, double factor, double offset) {
  double low = offset + factor * estimate.low, high = offset + factor * estimate.high;
  return (bf_estimate){offset + factor * estimate.mean, factor < 0 ? high : low,
                       factor < 0 ? low : high};
}

bf_fit bf_fit_line(const bf_datum *points, int32_t count) {
  double used = 0, x = 0, y = 0;
  for (int32_t i = 0; i < count; i++)
    if (bf_is_bounded(points[i].y)) {
      used++;
      x += points[i].x;
      y += points[i].y.mean;
    }
  bf_sums centred = {};
  double error = 0;
  for (int32_t i = 0; i < count; i++)
    if (bf_is_bounded(points[i].y)) {
      double lever = points[i].x - x / used, push = lever * bf_half_width(points[i].y);
      bf_sums_add(&centred, lever, points[i].y.mean - y / used);
      error += push * push;
    }
  if (centred.xx == 0)
    return (bf_fit){BF_UNKNOWN, NAN, NAN};
  double slope = centred.xy / centred.xx, half = sqrt(error) / centred.xx;
  return (bf_fit){{slope, slope - half, slope + half},
                  (y - slope * x) / used,
                  centred.yy > 0 ? slope * centred.xy / centred.yy : 1};
}
