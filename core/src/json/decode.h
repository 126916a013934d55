#ifndef BF_JSON_DECODE_H
#define BF_JSON_DECODE_H

#include "support/error.h"

typedef struct bf_span {
  const char *bytes;
  size_t length;
} bf_span;

/* Turns UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark, into plain UTF-8. */
bf_status bf_decode(bf_span *text, bf_arena *arena, bf_warnings *warnings, bf_error *error);

/* "line 3, column 7", for a byte of UTF-8 text. */
bf_text bf_locate(bf_span text, size_t offset);

#endif
