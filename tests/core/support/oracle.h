/* Answers from the definitions alone, sharing no code with the solvers. */
#ifndef TESTS_SUPPORT_ORACLE_H
#define TESTS_SUPPORT_ORACLE_H

#include "support/cases.h"

/* Brute force keeps a set of nodes in a bit mask. */
enum { ORACLE_NODES = 14 };

/* The cheapest link between two nodes under the problem's metric, or INFINITY. */
double link_cost(const bf_problem *problem, int32_t a, int32_t b);

/* Floyd–Warshall; [a * node_count + b]. The caller frees it. */
double *all_distances(const bf_problem *problem);

static inline unsigned set_of(bf_nodes nodes) {
  unsigned set = 0;
  for (int32_t i = 0; i < nodes.count; i++)
    set |= 1U << nodes.nodes[i];
  return set;
}

/* Of the loads of all sets of nodes: the least with no more than the budget. */
double least_of(const double *loads, int32_t node_count, int32_t budget);

/* As routes_loads, for more nodes but only in the paper's model. */
void plain_routes_loads(const bf_problem *problem, double *loads);

/* Checks every number of a result against every possible placement: on the result's trees, or with
 * the routes that its routing leaves free. With `exact`, the whole curve must be proved too. */
void check_against_brute_force(const bf_problem *problem, const bf_result *result, bool exact);

/* Checks that the circuits meet the four conditions of the paper's section 3, that arcs, loads
 * and roles agree with them, and under a tree routing that the arcs are a tree with destinations
 * for leaves. */
void check_result(const bf_problem *problem, const bf_result *result);

#endif
