/* The table of costs. A place is a node at which a leg can begin or end: the sites first and, where
 * the model lets a circuit go on from a destination, then the destinations and the sources. The
 * table holds the cheapest leg between any two; INFINITY where none is within the reach. */
#ifndef BF_JOINT_COSTS_H
#define BF_JOINT_COSTS_H

#include "plan/plan.h"
#include "support/meter.h"

/* Rows over destinations are padded to a multiple of this with ones that cost nothing. Sums then
 * run in this many lanes, which vectorise, and round alike everywhere. */
constexpr int BF_LANES = 4;

/* One of the legs between two places. A list of them is ever dearer and shorter, and ends in one
 * that costs INFINITY. */
typedef struct bf_tradeoff {
  double cost, length;
} bf_tradeoff;

typedef struct bf_demand_costs {
  int32_t request; /* In the traffic. */
  int32_t destination_count, width;
  int32_t row_count; /* Of `from_source` and `access`: the sites. */
  int32_t place_count;
  int32_t *places; /* Of each destination and then the source; null where they are no places. */
  double bandwidth;
  double *direct;      /* From the source to each destination. */
  double *from_source; /* To each row. */
  double *access;      /* [row * width + destination]. */
  /* Demands share these, unless they keep to shortest paths. */
  double *between;  /* [to * place_count + from]. */
  int32_t *feeders; /* [to * place_count + i]: the other rows, cheapest first, then BF_NONE. */
  const bf_tradeoff **tradeoffs; /* As `between`, where legs go on and can differ. Else null. */
} bf_demand_costs;

typedef enum bf_symmetry { BF_SYMMETRIC, BF_ACYCLIC, BF_ASYMMETRIC } bf_symmetry;

typedef struct bf_costs {
  const bf_traffic *traffic;
  int32_t site_count;
  int32_t *nodes;
  int32_t *site_of; /* For each of those nodes. In a whole table, BF_NONE for the others. */
  bf_demand_costs *demands;
  int32_t demand_count;
  int32_t most_width;
  double cost_unit;
  bf_symmetry symmetry;
} bf_costs;

/* From the source, which is BF_NONE, or a place. */
static inline double bf_cost_of(const bf_demand_costs *demand, int32_t from, int32_t to) {
  return from == BF_NONE ? demand->from_source[to]
                         : demand->between[to * demand->place_count + from];
}

/* One search for each place, and on shortest paths for each demand too. With `goes_on`, the
 * destinations are places. The table is unfinished if the search is cancelled meanwhile. */
bf_status bf_costs_build(const bf_traffic *traffic, bf_nodes sites, bool goes_on, bf_meter *meter,
                         bf_arena *arena, bf_costs *costs);

/* One demand's costs over some sites, which are numbered as they are listed. Its destinations
 * follow as places if they were. With `drop_rows` they are rows too, each with access to itself
 * alone. Check the arena. */
bf_demand_costs bf_select_costs(const bf_demand_costs *all, bf_nodes sites, bool drop_rows,
                                bf_arena *arena);

#endif
