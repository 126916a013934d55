/* Confidence intervals at 95%, and a fitted line. They use only arithmetic and sqrt, which give
 * the same digits on every platform. */
#ifndef BF_EXPERIMENT_STATISTICS_H
#define BF_EXPERIMENT_STATISTICS_H

#include "beamfork/experiment.h"

#include <math.h>

#define BF_UNKNOWN ((bf_estimate){NAN, NAN, NAN})

/* Sums over paired observations. Starts as {}; the caller keeps their number. */
typedef struct bf_sums {
  double x, y, xx, yy, xy;
} bf_sums;

void bf_sums_add(bf_sums *sums, double x, double y);

/* The sums of the pairs (y, x). */
bf_sums bf_sums_swapped(bf_sums sums);

/* The 97.5% point of Student's distribution, to 5 digits or better. */
double bf_student(int32_t freedom);

/* The mean of x. Unknown for fewer than two observations, like the next. */
bf_estimate bf_mean(bf_sums sums, int32_t count);

/* The mean of x over the mean of y, with Fieller's interval, which is infinite where the mean of
 * y may be 0. Where both are always 0, it is 1. */
bf_estimate bf_ratio(bf_sums sums, int32_t count);

/* offset + factor × the estimate. */
bf_estimate bf_rescale(bf_estimate estimate, double factor, double offset);

/* Through independent points. Those with no bounded estimate are left out; it takes two. */
bf_fit bf_fit_line(const bf_datum *points, int32_t count);

static inline double bf_half_width(bf_estimate estimate) {
  return (estimate.high - estimate.low) / 2;
}

static inline bool bf_is_bounded(bf_estimate estimate) {
  return isfinite(estimate.low) && isfinite(estimate.high);
}

#endif
