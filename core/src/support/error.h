/* Building errors and warnings. Running out of memory is returned as a bare status, and worded
 * once by bf_finish at the public boundary. */
#ifndef BF_SUPPORT_ERROR_H
#define BF_SUPPORT_ERROR_H

#include "beamfork/status.h"
#include "support/arena.h"

#include <stdint.h>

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

[[gnu::format(printf, 1, 2)]]
bf_text bf_format(const char *format, ...);

/* A user's text in quotes, shortened and with control characters blanked. */
bf_text bf_quote(const char *text);

/* These mark words as a node's or a place's, for the `mentions` of an error or a warning. */
bf_text bf_mention_node(int32_t node, const char *words);
[[gnu::format(printf, 1, 2)]]
bf_text bf_mention_place(const char *format, ...);

/* Fills in the error, which may be null. */
[[gnu::format(printf, 4, 5)]]
void bf_describe(bf_error *error, bf_status status, const char *path, const char *format, ...);

/* The same, as an expression that gives the status. A macro, so that analysers see that too. */
#define BF_FAIL(error, status, ...) (bf_describe(error, status, __VA_ARGS__), (status))

/* The last step of a public function. */
bf_status bf_finish(bf_status status, bf_error *error);

constexpr int BF_MAX_WARNINGS = 64;

/* Starts as {.arena = …}. Functions that take one accept null. */
typedef struct bf_warnings {
  bf_arena *arena;
  int32_t count;
  char *texts[BF_MAX_WARNINGS];
  bf_mentions mentions[BF_MAX_WARNINGS];
} bf_warnings;

/* Running out of memory shows in the arena. */
[[gnu::format(printf, 2, 3)]]
void bf_warn(bf_warnings *warnings, const char *format, ...);

/* " (and 3 more)" for a count of 4; empty for 1. One warning then stands for its whole kind. */
bf_text bf_and_more(int64_t count);

#endif
