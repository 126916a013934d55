/* The CPLEX LP format, in the part of it that all solvers read. */
#ifndef BF_LP_TEXT_H
#define BF_LP_TEXT_H

#include "support/error.h"

/* Starts as {}. A failed allocation sticks. The caller frees `text`. */
typedef struct bf_lp_writer {
  char *text;
  size_t length, capacity;
  size_t line_start;
  bool row_is_empty, failed;
} bf_lp_writer;

void bf_lp_put(bf_lp_writer *out, const char *text);

/* A user's text, within a comment. */
void bf_lp_put_quoted(bf_lp_writer *out, const char *text);

/* Starts a new line if this one is long, and else puts a space. */
void bf_lp_space(bf_lp_writer *out);

/* A row is its name, then terms, each of them a coefficient and a name, and then its end. */
void bf_lp_start_terms(bf_lp_writer *out);
void bf_lp_coefficient(bf_lp_writer *out, double value);

/* `spare` names any variable, as a row may not be empty. `end` is such as " <= 1". */
void bf_lp_end_row(bf_lp_writer *out, const char *spare, const char *end);

/* How a node is written within names: its id if that is up to 16 ASCII letters and digits, and else
 * some of those, a dot and its index. So no two are alike, and none has an underscore. */
typedef struct bf_lp_word {
  char text[24];
} bf_lp_word;

bf_lp_word bf_lp_word_for(const char *id, int32_t index);

#endif
