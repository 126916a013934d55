#include "graph/granularity.h"

#include <float.h>

/* Finer units than this share of a value gain nothing. */
constexpr double FINEST = 1e-7;

/* Of two values that are multiples of it but for rounding: Euclid's algorithm on their ratio. */
static double divisor_of(double unit, double value) {
  double ratio = value / unit, rest = ratio, denominator = 1, before = 0;
  while (denominator * fmax(ratio, 1) <= 1 / FINEST) {
    double multiple = ratio * denominator;
    if (multiple > 0.5 && fabs(multiple - floor(multiple + 0.5)) <= 8 * DBL_EPSILON * multiple)
      return unit / denominator;
    rest = 1 / (rest - floor(rest));
    double next = floor(rest) * denominator + before;
    before = denominator;
    denominator = next;
  }
  return 0;
}

double bf_common_unit(double unit, double value) {
  if (unit == 0 || value == 0)
    return unit;
  return unit == INFINITY ? value : divisor_of(unit, value);
}

double bf_cost_unit(const bf_graph *graph) {
  double unit = INFINITY;
  for (int32_t e = 0; e < graph->edge_count; e++)
    unit = bf_common_unit(unit, graph->edges[e].weight);
  return fmax(unit == INFINITY ? 0 : unit, graph->whole_costs);
}

static double bandwidth_unit(const bf_request *requests, int32_t count) {
  double unit = INFINITY;
  bool whole = true;
  for (int32_t q = 0; q < count; q++) {
    unit = bf_common_unit(unit, requests[q].bandwidth);
    whole &= requests[q].bandwidth == floor(requests[q].bandwidth);
  }
  return fmax(unit == INFINITY ? 0 : unit, whole);
}

double bf_load_unit(const bf_graph *graph, const bf_request *requests, int32_t count) {
  return bf_cost_unit(graph) * bandwidth_unit(requests, count);
}

bool bf_loads_are_whole(const bf_graph *graph, const bf_request *requests, int32_t count) {
  bool whole = graph->whole_costs;
  for (int32_t q = 0; q < count; q++)
    whole &= requests[q].bandwidth == floor(requests[q].bandwidth);
  return whole;
}
