/* The fewest routers with which there is any plan under limits. */
#ifndef BF_LIMITS_FEWEST_H
#define BF_LIMITS_FEWEST_H

#include "limits/limited.h"
#include "sites/curve.h"

typedef struct bf_fewest {
  /* In new routers; BF_NO_BUDGET where no plan was found, or none exists. */
  int32_t count, bound;
} bf_fewest;

/* Tightens both within the meter's round, and tells the curve. *plan has room, and is the start if
 * its load is finite. */
bf_status bf_seek_fewest(bf_limited *limited, bf_curve *curve, bf_plan *plan, bf_fewest *fewest);

/* For routers with which `reroute` found no plan: searches for one. *is_hopeless is set where there
 * is none. */
bf_status bf_seek_routes(bf_limited *limited, bf_plan *plan, bool *is_hopeless);

#endif
