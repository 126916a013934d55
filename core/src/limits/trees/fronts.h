/* Exact placement for one demand on a tree, under a fan-out and capacities.
 *
 * A subtree's routers matter above it only by how many circuits enter it, and fewer are never
 * worse. So for each number of routers the program keeps a front: the choices that no other beats
 * in both circuits and cost. A link's capacity cuts the front short. */
#ifndef BF_LIMITS_TREES_FRONTS_H
#define BF_LIMITS_TREES_FRONTS_H

#include "graph/tree.h"

typedef struct bf_front_query {
  const bf_graph *graph;
  const bf_tree *tree;
  double bandwidth;  /* Of a circuit, against the capacities. */
  double load_price; /* Of a unit of load. */
  /* For each node, or null. With prices there is one choice, of any number of routers, and the
   * budget must be 0. */
  const double *prices;
  int32_t budget;
} bf_front_query;

/* Sets routers[d] to the best set of just d new routers, for d up to the budget; its count is
 * BF_NONE where there is none worth having. Gives a bare BF_LIMIT_EXCEEDED where that would take
 * too long. */
bf_status bf_place_by_fronts(const bf_front_query *query, bf_arena *arena, bf_nodes *routers);

/* The fewest new routers with a plan, or BF_NO_BUDGET. It reads neither the prices nor the budget.
 */
bf_status bf_count_by_fronts(const bf_front_query *query, int32_t *fewest);

#endif
