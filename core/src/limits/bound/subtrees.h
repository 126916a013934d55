/* One demand's best route at the relaxation's multipliers, by dynamic programming over sets of
 * destinations. Each leg has a slack, which is what it adds to the bound, so only the subtrees
 * whose slack fits a gap need be kept. A subtree also carries its circuits at the root, its depth
 * and its open circuit's weight, which makes the route exact under the fan-out, the delay bound and
 * the reach. Capacities count only by their prices. */
#ifndef BF_LIMITS_BOUND_SUBTREES_H
#define BF_LIMITS_BOUND_SUBTREES_H

#include "limits/bound/commodities.h"

enum { BF_MOST_JOINED = 64 };

/* All for a unit of bandwidth. */
typedef struct bf_subtree_query {
  const bf_commodities *commodities; /* Evaluated, with at most BF_MOST_JOINED destinations. */
  /* For each site: what the bound sets aside for it; its price; and whether it takes from `budget`.
   */
  const double *charges, *prices;
  const bool *is_new;
  int32_t budget;
  double gap;
} bf_subtree_query;

/* Works within the meter's round. If it gets through, it sets *is_done, and *cost to the least
 * priced cost of a route within the gap, or INFINITY. Any route that it finds goes into `route`, as
 * a hint.
 */
bf_status bf_join_subtrees(const bf_subtree_query *query, bf_route *route, double *cost,
                           bool *is_done);

#endif
