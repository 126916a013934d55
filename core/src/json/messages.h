/* Writing errors and warnings, whole and in parts. */
#ifndef BF_JSON_MESSAGES_H
#define BF_JSON_MESSAGES_H

#include "beamfork/json.h"
#include "json/writer.h"

/* The scenario's own, which mention nothing, and then these. */
void bf_write_warnings(bf_writer *out, const bf_scenario *scenario, char **warnings,
                       const bf_mentions *mentions, int32_t count);

#endif
