#include "lp/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONG_LINE = 72, LONGEST_ID = 16, LONGEST_STEM = 12 };

/* Inlined at each of its hundred calls, it would add kilobytes to the page. */
[[gnu::noinline]] void bf_lp_put(bf_lp_writer *out, const char *text) {
  size_t length = strlen(text);
  if (out->length + length >= out->capacity && !out->failed) {
    out->capacity += out->capacity / 2 + length + 4096;
    char *larger = realloc(out->text, out->capacity);
    out->failed = !larger;
    out->text = larger ? larger : out->text;
  }
  if (out->failed)
    return;
  memcpy(out->text + out->length, text, length + 1);
  out->length += length;
  if (length > 0 && text[length - 1] == '\n')
    out->line_start = out->length;
}

void bf_lp_put_quoted(bf_lp_writer *out, const char *text) {
  bf_text quoted = bf_quote(text);
  /* GLPK refuses this control character even in a comment. */
  for (char *c = quoted.text; *c; c++)
    if (*c == 0x7f)
      *c = ' ';
  bf_lp_put(out, " ");
  bf_lp_put(out, quoted.text);
}

void bf_lp_space(bf_lp_writer *out) {
  if (out->length - out->line_start > LONG_LINE) {
    bf_lp_put(out, "\n");
    bf_lp_put(out, "  ");
  }
  bf_lp_put(out, " ");
}

void bf_lp_start_terms(bf_lp_writer *out) {
  bf_lp_put(out, ":");
  out->row_is_empty = true;
}

void bf_lp_coefficient(bf_lp_writer *out, double value) {
  bf_lp_space(out);
  bf_lp_put(out, value < 0 ? "- " : out->row_is_empty ? "" : "+ ");
  if (fabs(value) != 1)
    bf_lp_put(out, bf_format("%.15g ", fabs(value)).text);
  out->row_is_empty = false;
}

void bf_lp_end_row(bf_lp_writer *out, const char *spare, const char *end) {
  if (out->row_is_empty) {
    bf_lp_coefficient(out, 0);
    bf_lp_put(out, spare);
  }
  bf_lp_put(out, end);
  bf_lp_put(out, "\n");
}

bf_lp_word bf_lp_word_for(const char *id, int32_t index) {
  bf_lp_word word = {""};
  size_t length = 0;
  for (const char *c = id; *c && length < LONGEST_ID; c++)
    if ((*c >= '0' && *c <= '9') || ((*c | 0x20) >= 'a' && (*c | 0x20) <= 'z'))
      word.text[length++] = *c;
  if (length == 0 || id[length]) {
    bf_text marked = bf_format("%.*s.%d", LONGEST_STEM, word.text, index);
    memcpy(word.text, marked.text, strlen(marked.text) + 1);
  }
  return word;
}
