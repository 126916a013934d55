/* Free routes under any model, from the definitions alone: every walk, and every set of routers. */
#ifndef TESTS_SUPPORT_ROUTES_ORACLE_H
#define TESTS_SUPPORT_ROUTES_ORACLE_H

#include "support/oracle.h"

enum { ROUTES_NODES = 9, ROUTES_DESTINATIONS = 6 };

/* The least load with each set of nodes as new routers; INFINITY where there is no plan, or the set
 * has a node that cannot get one. `loads` has room for 1 << node_count. */
void routes_loads(const bf_problem *problem, double *loads);

/* [from][to][set]: the cheapest walk within the reach that serves just that set of the reachable
 * destinations after leaving. */
typedef double circuit_table[ROUTES_NODES][ROUTES_NODES][1 << ROUTES_DESTINATIONS];

/* No walk leaves the node `barrier`, which may be -1. */
void routes_circuits(const bf_problem *problem, int32_t demand, int32_t barrier,
                     circuit_table costs);

/* Checks that the circuits are a plan under the problem's model, with the loads, arcs and extremes
 * reported. For networks of any size. */
void check_routes(const bf_problem *problem, const bf_result *result);

#endif
