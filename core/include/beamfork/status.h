#ifndef BEAMFORK_STATUS_H
#define BEAMFORK_STATUS_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
#define BF_API extern "C"
#else
#define BF_API
#endif

typedef enum bf_status {
  BF_OK,
  BF_OUT_OF_MEMORY,
  BF_INVALID_JSON,
  BF_INVALID_VALUE,
  BF_UNKNOWN_OPTION,
  BF_UNKNOWN_NODE,
  BF_DUPLICATE_NODE,
  BF_UNREACHABLE,
  BF_INVALID_TREE,
  BF_UNSUPPORTED_VERSION,
  BF_LIMIT_EXCEEDED,
  BF_INFEASIBLE
} bf_status;

/* Stands for a number of routers where no number is enough. */
#define BF_NO_BUDGET INT32_MAX

/* The bytes of a message, from `start` up to `end`, that stand for a node, or for a place in the
 * scenario if `node` is −1. A program can put its own words there. */
typedef struct bf_mention {
  int32_t start, end, node;
} bf_mention;

#define BF_MAX_MENTIONS 6

typedef struct bf_mentions {
  int32_t count;
  bf_mention items[BF_MAX_MENTIONS]; /* In order. */
} bf_mentions;

typedef struct bf_error {
  bf_status status;
  char message[512]; /* A sentence that quotes the bad value. */
  char path[128];    /* The place, as in a scenario: "demands[0].destinations[2]". */
  /* With BF_INFEASIBLE: */
  bool proved;           /* What was asked has no plan. Otherwise a search found none. */
  int32_t least_k;       /* The least k for which a plan was found, or BF_NO_BUDGET. */
  int32_t least_k_bound; /* No smaller k has a plan; BF_NO_BUDGET where no k has one. */
  bf_mentions mentions;
  /* With BF_INFEASIBLE: */
  const char *limit;   /* The one that is broken, as the JSON API spells it. */
  double least_limit;  /* The least at which it can be met, or 0 where that is not known. */
  const char *routing; /* Another that meets a delay bound, or NULL. */
} bf_error;

/* The status as the JSON API spells it, such as "unknown-node". */
BF_API const char *bf_status_code(bf_status status);

#endif
