/* One demand's cheapest circuits through a given set of routers: a minimum spanning arborescence of
 * them from the source, the trunk, and each destination's access from the nearest. */
#ifndef BF_JOINT_DIRECT_ARBORESCENCE_H
#define BF_JOINT_DIRECT_ARBORESCENCE_H

#include "joint/costs.h"

typedef struct bf_member {
  int32_t site;
  int32_t feeder;     /* Another member, or BF_NONE for the source. */
  double feed;        /* The cost of that circuit. */
  double second_feed; /* Of the next cheapest that would close no cycle. */
  double scratch;
} bf_member;

typedef struct bf_arborescence {
  const bf_costs *costs;
  const bf_demand_costs *demand;
  int32_t count;
  bf_member *members;
  double *nearest; /* For each destination. */
  double trunk, access;
  int32_t *stop_of;           /* Scratch, for each member. */
  struct bf_edmonds *edmonds; /* Scratch, where costs are asymmetric. */
} bf_arborescence;

/* With room for any sites and demand of the table. Check the arena. */
bf_arborescence bf_arborescence_new(const bf_costs *costs, bf_arena *arena);

/* Spans the sites and returns the load: INFINITY if a site or a destination cannot be fed. O(k² +
 * kr). */
double bf_arborescence_span(bf_arborescence *tree, int32_t demand, const int32_t *sites,
                            int32_t count);

/* The load with one more site in use. Where costs are asymmetric, a load that it makes possible, as
 * the trunk is not turned round, and the load without it must be finite. O(k + r). */
double bf_arborescence_load_with(bf_arborescence *tree, int32_t site);

/* As a route, less the members that lead to no destination. Its load must be finite. O(kr). */
void bf_arborescence_write(const bf_arborescence *tree, bf_route *route);

/* Sets each member's `scratch` to no less than what the load would rise by without it. O(kr). */
void bf_arborescence_estimate_savings(bf_arborescence *tree);

/* The steps that one site costs in any of the above. */
static inline double bf_arborescence_steps(const bf_arborescence *tree) {
  return tree->demand->width + 6 * tree->count + 16;
}

#endif
