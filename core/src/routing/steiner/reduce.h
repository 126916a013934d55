/* Reductions that need no bound. Each leaves at least one cheapest tree. */
#ifndef BF_ROUTING_STEINER_REDUCE_H
#define BF_ROUTING_STEINER_REDUCE_H

#include "routing/steiner/instance.h"

/* Shrinks a derived instance while that pays and the steps are below `limit`. */
bf_status bf_reduce(bf_instance *instance, bf_work *work, int64_t limit);

#endif
