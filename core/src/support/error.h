/* Building errors and warnings. Running out of memory is returned as a bare status, and worded
 * once by bf_finish at the public boundary. */
#ifndef BF_SUPPORT_ERROR_H
#define BF_SUPPORT_ERROR_H

#include "beamfork/status.h"
#include "support/arena.h"

#include <stdint.h>

#ifdef __GNUC__
#define BF_PRINTF(format_index, first) __attribute__((format(printf, format_index, first)))
#else
#define BF_PRINTF(format_index, first)
#endif

#define BF_TRY(call)                                                                               \
  do {                                                                                             \
    bf_status tried = (call);                                                                      \
    if (tried != BF_OK)                                                                            \
      return tried;                                                                                \
  } while (0)

/* Short text by value, for use within one expression: bf_format("demands[%d]", i).text. */
typedef struct bf_text {
  char text[128];
} bf_text;

bf_text bf_format(const char *format, ...) BF_PRINTF(1, 2);

/* A user's text in quotes, shortened and with control characters blanked. */
bf_text bf_quote(const char *text);

/* These mark words as a node's or a place's, for the `mentions` of an error or a warning. */
bf_text bf_mention_node(int32_t node, const char *words);
bf_text bf_mention_place(const char *format, ...) BF_PRINTF(1, 2);

/* Fills in the error, which may be NULL. */
void bf_describe(bf_error *error, bf_status status, const char *path, const char *format, ...)
    BF_PRINTF(4, 5);

/* The same, as an expression that gives the status. A macro, so that analysers see that too. */
#define BF_FAIL(error, status, ...) (bf_describe(error, status, __VA_ARGS__), (status))

/* The last step of a public function. */
bf_status bf_finish(bf_status status, bf_error *error);

#define BF_MAX_WARNINGS 64

/* Starts as {.arena = …}. Functions that take one accept NULL. */
typedef struct bf_warnings {
  bf_arena *arena;
  int32_t count;
  char *texts[BF_MAX_WARNINGS];
  bf_mentions mentions[BF_MAX_WARNINGS];
} bf_warnings;

/* Running out of memory shows in the arena. */
void bf_warn(bf_warnings *warnings, const char *format, ...) BF_PRINTF(2, 3);

/* " (and 3 more)" for a count of 4; empty for 1. One warning then stands for its whole kind. */
bf_text bf_and_more(int64_t count);

#endif
