#ifndef BF_JSON_PARSE_H
#define BF_JSON_PARSE_H

#include "json/decode.h"
#include "json/document.h"

/* Decodes and parses one JSON object, within the limits. On BF_OK the caller frees the document. */
bf_status bf_parse(bf_span text, bf_document *document, bf_warnings *warnings, bf_error *error);

#endif
