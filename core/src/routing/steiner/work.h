/* The steps and the random numbers of one Steiner search. A step is about one arc looked at. */
#ifndef BF_ROUTING_STEINER_WORK_H
#define BF_ROUTING_STEINER_WORK_H

#include "support/random.h"
#include "support/search.h"

enum { BF_SETTLE_STEPS = 16, BF_STEPS_BETWEEN_REPORTS = 1000000 };

typedef struct bf_work {
  const bf_search *search;
  bf_random random;
  int64_t steps, budget, reported;
} bf_work;

/* Whether to stop: the steps have reached `limit`, or the search is cancelled. Reports progress
 * when that is due. */
static inline bool bf_work_over(bf_work *work, int64_t limit) {
  if (work->steps - work->reported >= BF_STEPS_BETWEEN_REPORTS) {
    work->reported = work->steps;
    bf_search_report(work->search, (double)work->steps / (double)work->budget);
  }
  return work->steps >= limit || bf_search_cancelled(work->search);
}

static inline bool bf_work_cancelled(bf_work *work) {
  return bf_work_over(work, INT64_MAX);
}

#endif
