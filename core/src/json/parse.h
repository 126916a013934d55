#ifndef BF_JSON_PARSE_H
#define BF_JSON_PARSE_H

#include "json/decode.h"

#include <cJSON.h>

/* Decodes and parses one JSON object, within the limits. On BF_OK the caller deletes *root. */
bf_status bf_parse(bf_span text, cJSON **root, bf_warnings *warnings, bf_error *error);

#endif
