/* Comparing loads and bounds in the presence of rounding. Where every load is a multiple of one
 * unit, a bound rises to the next multiple, and a better plan is better by a whole unit. That ends
 * a proof among ties, of which such costs have many. A unit of 0 stands for none. */
#ifndef BF_GRAPH_GRANULARITY_H
#define BF_GRAPH_GRANULARITY_H

#include "graph/request.h"

#include <math.h>

/* Loads within this ratio of each other count as equal. */
constexpr double BF_TOLERANCE = 1e-12;
/* A move must gain this share of the load, which is well above the rounding of a gain. */
constexpr double BF_LEAST_GAIN = 1e-10;
/* The precision promised, relative to the load. A proof ignores gains below a fifth of it. */
constexpr double BF_PRECISION = 1e-9;

static inline bool bf_is_lower(double load, double other) {
  return load < other * (1 - BF_TOLERANCE);
}

static inline bool bf_is_clearly_lower(double load, double other) {
  return load < other * (1 - BF_PRECISION);
}

static inline bool bf_is_gain(double load, double before) {
  return load < before * (1 - BF_LEAST_GAIN);
}

/* Whether a bound is consistent with the load of a plan that it covers. */
static inline bool bf_bound_holds(double bound, double load) {
  return bound <= load * (1 + BF_PRECISION);
}

/* Each gives the greatest common divisor, or 0 where there is none but rounding's. */
double bf_common_unit(double unit, double value); /* `unit` starts as INFINITY. */
double bf_cost_unit(const bf_graph *graph);
double bf_load_unit(const bf_graph *graph, const bf_request *requests, int32_t count);

/* Whether every load is an integer. */
bool bf_loads_are_whole(const bf_graph *graph, const bf_request *requests, int32_t count);

/* The next integer, unless only rounding put the bound past one. */
static inline double bf_round_to_whole(double bound) {
  return fmax(floor(bound), ceil(bound - BF_PRECISION * fabs(bound)));
}

/* The same for any unit. It never lowers the bound. */
static inline double bf_round_to_unit(double bound, double unit) {
  bool rounds = unit > 0 && bound < 1e15 * unit;
  return rounds ? fmax(bound, unit * bf_round_to_whole(bound / unit)) : bound;
}

/* Only something with a bound below this can beat the load. */
static inline double bf_cutoff(double load, double unit) {
  return fmin(load * (1 - BF_PRECISION / 5), load - unit + BF_PRECISION * load);
}

#endif
