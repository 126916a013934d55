/* What every search is given: its seed, its effort, and someone to tell of its progress. */
#ifndef BF_SUPPORT_SEARCH_H
#define BF_SUPPORT_SEARCH_H

#include "beamfork/solve.h"
#include "support/assert.h"

struct bf_progress {
  bf_observer observer;
  bool cancelled;
  /* Builds the best result so far from `state`; null while there is none. */
  bf_result *(*best)(const void *state);
  const void *state;
  const struct bf_adviser *adviser; /* Set in place of those two by bf_advise. */
};

typedef struct bf_search {
  uint64_t seed;
  double effort;
  bf_progress *progress; /* May be null. */
  double start, span;    /* This search's part of the whole job. */
} bf_search;

/* The part of a search that lies between two of its own shares. */
static inline bf_search bf_search_part(bf_search search, double from, double to) {
  BF_ASSERT(0 <= from && from <= to && to <= 1);
  search.start += from * search.span;
  search.span *= to - from;
  return search;
}

static inline bool bf_search_cancelled(const bf_search *search) {
  return search->progress && search->progress->cancelled;
}

/* Reports the share done, and returns true once the search is to stop. Call it every few
 * milliseconds of work, when the best so far is in a readable state. */
static inline bool bf_search_report(const bf_search *search, double done) {
  bf_progress *progress = search->progress;
  if (progress && !progress->cancelled && progress->observer.report) {
    double share = search->start + search->span * (done < 1 ? done : 1);
    progress->cancelled = progress->observer.report(progress->observer.user, progress, share);
  }
  return bf_search_cancelled(search);
}

#endif
