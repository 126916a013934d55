/* With free routes and no table: the sites within the reach of the source are a layer, those within
 * the reach of that layer the next, and so on. A destination needs a router from each layer before
 * its own. */
#ifndef BF_FEWEST_LAYERS_H
#define BF_FEWEST_LAYERS_H

#include "plan/plan.h"

/* The destination whose own way needs the most new routers. */
typedef struct bf_hardest {
  int32_t demand, destination;
  int32_t routers;  /* Or BF_NO_BUDGET. */
  int32_t from, to; /* A link on that way that is longer than the reach, or BF_NONE. */
} bf_hardest;

/* `placed` marks, by node, the new routers that are there already. Unless no routers will do, it
 * gets more with which every demand meets the reach. Near O(m log n) a demand. */
bf_status bf_place_by_layers(const bf_traffic *traffic, bool *placed, bf_hardest *hardest);

#endif
