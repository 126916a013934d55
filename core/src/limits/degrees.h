/* A bound on the fewest routers, from the capacity of the links at each node. */
#ifndef BF_LIMITS_DEGREES_H
#define BF_LIMITS_DEGREES_H

#include "limits/limited.h"

/* Raises *bound; to BF_NO_BUDGET where no number of routers will do. */
bf_status bf_bound_by_degrees(const bf_limited *limited, int32_t *bound);

#endif
