/* Prices in money, and the same in units of load, in which the searches count. */
#ifndef BF_ADVICE_PRICES_H
#define BF_ADVICE_PRICES_H

#include "beamfork/advise.h"
#include "sites/inquiry.h"

typedef struct bf_tariff {
  double load_price;
  double rate;             /* Money for a unit of the searches' costs. */
  double excess;           /* The most by which that overstates a cost. */
  double *money, *as_load; /* For each node; null where there are no prices. */
} bf_tariff;

/* Validates the prices for a problem that is valid. */
bf_status bf_tariff_build(const bf_problem *problem, const bf_graph *graph, const bf_prices *prices,
                          bf_arena *arena, bf_tariff *tariff, bf_error *error);

/* An inquiry at those prices, with nothing found yet. */
bf_inquiry bf_tariff_inquiry(const bf_tariff *tariff, const bf_graph *graph);

#endif
