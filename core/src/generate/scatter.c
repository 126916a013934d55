#include "generate/scatter.h"

#include "support/arena.h"

#include <math.h>

/* On a grid of a million steps, so that coordinates print short. */
static double coordinate(double share, double size) {
  return floor(share * 1e6) * size / 1e6;
}

/* Running sums of bounded Pareto weights of shape 1, one for each inner square. */
static void weigh_cells(bf_random *random, int32_t count, double largest, double *sums) {
  double sum = 0;
  for (int32_t i = 0; i < count; i++)
    sums[i] = sum += 1 / (1 - bf_random_unit(random) * (1 - 1 / largest));
}

static int32_t draw_cell(bf_random *random, const double *sums, int32_t count) {
  double target = bf_random_unit(random) * sums[count - 1];
  int32_t low = 0, high = count - 1;
  while (low < high) {
    int32_t middle = (low + high) / 2;
    if (sums[middle] <= target)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

bf_status bf_scatter(const bf_waxman *parameters, bf_random *random, bf_point *points) {
  int32_t side = 1;
  if (parameters->placement == BF_SPREAD_HEAVY_TAILED)
    side = parameters->cell > 0 ? (int32_t)(parameters->size / parameters->cell + 0.5) : 10;
  bf_arena scratch = {};
  double *sums = BF_NEW(&scratch, double, side * side);
  if (!sums)
    return BF_OUT_OF_MEMORY;
  if (side > 1)
    weigh_cells(random, side * side, parameters->nodes, sums);
  for (int32_t v = 0; v < parameters->nodes; v++) {
    int32_t cell = side > 1 ? draw_cell(random, sums, side * side) : 0;
    int32_t column = cell % side, row = cell / side;
    points[v].x = coordinate((column + bf_random_unit(random)) / side, parameters->size);
    points[v].y = coordinate((row + bf_random_unit(random)) / side, parameters->size);
  }
  return bf_arena_close(&scratch, BF_OK);
}
