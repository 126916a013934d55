/* Tree routings under a model, from the definitions alone. */
#ifndef TESTS_SUPPORT_MODEL_ORACLE_H
#define TESTS_SUPPORT_MODEL_ORACLE_H

#include "support/oracle.h"

/* The lightest link that runs from a to b, or INFINITY. */
double link_weight(const bf_problem *problem, int32_t a, int32_t b);

/* The load on the problem's trees with each set of nodes as new routers; INFINITY where they break
 * the reach, or one of them cannot get a router. */
void tree_routing_loads(const bf_problem *problem, double *loads);

/* Solves the problem, and checks the result or the refusal against every possible placement on its
 * trees. With `exact`, all of it must be proved. Returns the status. */
bf_status check_model_against_brute_force(const bf_problem *problem, bool exact);

/* Checks that each destination is served once, within the reach and along the links' directions,
 * and that the loads, the busiest link and the longest circuit and way agree with the circuits. */
void check_model_circuits(const bf_problem *problem, const bf_result *result);

/* The last of those checks alone. It holds under every routing, free routes too. */
void check_extremes(const bf_problem *problem, const bf_result *result);

#endif
