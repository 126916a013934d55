#ifndef BF_GENERATE_SCATTER_H
#define BF_GENERATE_SCATTER_H

#include "beamfork/generate.h"
#include "support/random.h"

/* Places the nodes on the square. */
bf_status bf_scatter(const bf_waxman *parameters, bf_random *random, bf_point *points);

#endif
