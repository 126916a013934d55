/* Each demand opens its own taps, at a price for each, which a dynamic program on its tree solves.
 * A candidate is worth the prices of its taps. The best prices give the bound of the linear
 * program. */
#ifndef BF_PLACEMENT_SHARED_RELAXATION_H
#define BF_PLACEMENT_SHARED_RELAXATION_H

#include "placement/shared/taps.h"
#include "sites/relaxation.h"

/* Prices start from what each tap saved in the taps' last evaluation, which gave `load`. null
 * where the trees are too deep for its rows to be kept. Check the arena. */
bf_relaxation *bf_tap_relaxation_new(const bf_taps *taps, double load, bf_meter *meter,
                                     bf_arena *arena);

#endif
