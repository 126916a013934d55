/* Lower bounds for joint routing. Each needs a complete atlas, and works within the meter's
 * round; `load` is the best known for the budget. */
#ifndef BF_JOINT_BOUNDS_H
#define BF_JOINT_BOUNDS_H

#include "joint/atlas.h"

/* What routers would be worth, as the auction found it. */
typedef struct bf_appraisal {
  double *values; /* [chart * sites + site], without the bandwidth. */
  double *worth;  /* For each site, over all charts. */
  double price;   /* The worth of the last router that the budget buys. */
} bf_appraisal;

/* Strong where the routers lie close together. */
bf_status bf_bound_by_auction(const bf_atlas *atlas, int32_t budget, double load, bf_meter *meter,
                              bf_arena *arena, bf_appraisal *appraisal, double *bound);

/* Strong where the trunk is a large part of the load. Raises *bound. */
bf_status bf_bound_by_layers(const bf_graph *graph, const bf_request *requests,
                             const bf_atlas *atlas, int32_t budget, const bf_appraisal *appraisal,
                             bf_meter *meter, double *bound);

#endif
