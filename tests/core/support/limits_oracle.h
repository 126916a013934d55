/* Any routing under any limits, from the definitions alone: every way to add circuits, link by
 * link. */
#ifndef TESTS_SUPPORT_LIMITS_ORACLE_H
#define TESTS_SUPPORT_LIMITS_ORACLE_H

#include "support/oracle.h"

/* The least load with each set of nodes as new routers, or INFINITY. `plain` is the problem's
 * result with no limit, for its trees and what it cannot reach. Returns false if that takes too
 * long. */
bool limited_loads(const bf_problem *problem, const bf_result *plain, double *loads);

#endif
