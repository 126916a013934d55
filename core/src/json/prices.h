/* A scenario's `prices`, and its nodes' `routerPrice`. */
#ifndef BF_JSON_PRICES_H
#define BF_JSON_PRICES_H

#include "beamfork/json.h"
#include "json/field.h"

/* For a scenario whose network has been read. bf_advise checks the numbers' range. */
bf_status bf_read_prices(const bf_field *root, bf_scenario *scenario);

#endif
