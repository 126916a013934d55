/* Writing a result, alone or within advice. */
#ifndef BF_JSON_RESULT_H
#define BF_JSON_RESULT_H

#include "beamfork/json.h"
#include "json/writer.h"

void bf_write_result(bf_writer *out, const char *key, const bf_scenario *scenario,
                     const bf_result *result);

#endif
