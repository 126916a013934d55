#include "json/parse.h"

#include "beamfork/json.h"

#include <string.h>

static bool is_blank(char byte) {
  return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
}

static size_t skip_blanks(bf_span text, size_t at) {
  while (at < text.length && is_blank(text.bytes[at]))
    at++;
  return at;
}

static const bool MATTERS[256] = {[0] = true,   ['\\'] = true, ['"'] = true, [','] = true,
                                  ['['] = true, [']'] = true,  ['{'] = true, ['}'] = true};

typedef struct outline {
  int depth;
  bool in_string;
} outline;

/* One pass for what cJSON would get wrong or report badly: it recurses, allocates for every
 * value, and cuts a string at a NUL. */
static bf_status check_outline(bf_span text, outline *end, bf_error *error) {
  outline at = {};
  long values = 0;
  for (size_t i = 0; i < text.length; i++) {
    char byte = text.bytes[i];
    if (!MATTERS[(unsigned char)byte])
      continue;
    bool escape = at.in_string && byte == '\\';
    if (!byte || (escape && text.length - i > 5 && memcmp(text.bytes + i, "\\u0000", 6) == 0))
      return BF_FAIL(error, BF_INVALID_JSON, "", "The JSON has a NUL character at %s.",
                     bf_locate(text, i).text);
    i += escape;
    at.in_string ^= byte == '"';
    if (at.in_string)
      continue;
    bool opens = byte == '[' || byte == '{';
    at.depth += opens - (byte == ']' || byte == '}');
    values += opens || byte == ',';
    if (at.depth > BF_MAX_JSON_DEPTH)
      return BF_FAIL(error, BF_LIMIT_EXCEEDED, "", "The JSON is nested more than %d deep at %s.",
                     BF_MAX_JSON_DEPTH, bf_locate(text, i).text);
  }
  if (values > BF_MAX_JSON_VALUES)
    return BF_FAIL(error, BF_LIMIT_EXCEEDED, "", "The JSON has %ld values; the limit is %d.",
                   values, BF_MAX_JSON_VALUES);
  *end = at;
  return BF_OK;
}

static bf_text excerpt(bf_span text, size_t at) {
  char start[32] = {};
  size_t length = 0;
  while (at > 0 && ((unsigned char)text.bytes[at] & 0xC0) == 0x80)
    at--;
  for (; at + length < text.length; length++) {
    unsigned char byte = (unsigned char)text.bytes[at + length];
    if (byte == '\n' || byte == '\r' || (length >= 20 && (byte & 0xC0) != 0x80))
      break;
    start[length] = (char)byte;
  }
  return bf_quote(start);
}

static bf_status refuse_syntax(bf_span text, size_t at, outline end, bf_error *error) {
  if (skip_blanks(text, 0) == text.length)
    return BF_FAIL(error, BF_INVALID_JSON, "", "The input is empty; a JSON object is needed.");
  if (end.depth > 0 && skip_blanks(text, at + 1) >= text.length)
    return BF_FAIL(error, BF_INVALID_JSON, "",
                   "The JSON is cut short: it ends at %s, inside a bracket.",
                   bf_locate(text, text.length).text);
  /* Where a key should start, cJSON stops one past the fault. */
  while (at > 0 && is_blank(text.bytes[at]))
    at--;
  return BF_FAIL(error, BF_INVALID_JSON, "", "The JSON is broken at %s, near %s%s.",
                 bf_locate(text, at).text, excerpt(text, at).text,
                 end.in_string ? ", and a string is never closed" : "");
}

static bf_status parse(bf_span text, bf_document *document, bf_error *error) {
  outline end;
  BF_TRY(check_outline(text, &end, error));
  const char *stop = text.bytes;
  bf_document_parse(document, text.bytes, text.length, &stop);
  if (document->arena.failed)
    return BF_OUT_OF_MEMORY;
  size_t at = (size_t)(stop - text.bytes);
  if (!document->root)
    return refuse_syntax(text, at, end, error);
  at = skip_blanks(text, at);
  if (at < text.length)
    return BF_FAIL(error, BF_INVALID_JSON, "", "The JSON ends, but more text follows at %s: %s.",
                   bf_locate(text, at).text, excerpt(text, at).text);
  if (!cJSON_IsObject(document->root))
    return BF_FAIL(error, BF_INVALID_VALUE, "", "The JSON must be an object, but it starts %s.",
                   excerpt(text, skip_blanks(text, 0)).text);
  return BF_OK;
}

bf_status bf_parse(bf_span text, bf_document *document, bf_warnings *warnings, bf_error *error) {
  *document = (bf_document){};
  if (text.length > (size_t)BF_MAX_JSON_BYTES)
    return BF_FAIL(error, BF_LIMIT_EXCEEDED, "", "The input is larger than the limit of %d MiB.",
                   BF_MAX_JSON_BYTES >> 20);
  bf_arena scratch = {};
  bf_status status = bf_decode(&text, &scratch, warnings, error);
  if (status == BF_OK)
    status = parse(text, document, error);
  bf_arena_free(&scratch);
  if (status != BF_OK)
    bf_document_free(document);
  return status;
}
