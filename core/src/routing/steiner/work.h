/* The meter and the random numbers of one Steiner search. A step is about one arc looked at. Its
 * parts are given whole numbers of steps to stop at, so the meter has one round, with no end. */
#ifndef BF_ROUTING_STEINER_WORK_H
#define BF_ROUTING_STEINER_WORK_H

#include "support/meter.h"
#include "support/random.h"

#include <math.h>

enum { BF_SETTLE_STEPS = 16, BF_STEPS_BETWEEN_REPORTS = 1000000 };

typedef struct bf_work {
  bf_meter meter;
  bf_random random;
} bf_work;

/* The budget has the effort in it already. A short search reports nothing, as there may be
 * thousands. */
static inline bf_work bf_work_new(bf_search search, int64_t budget) {
  search.effort = 1;
  return (bf_work){{.search = search,
                    .planned = (double)budget,
                    .round_end = INFINITY,
                    .next_report = BF_STEPS_BETWEEN_REPORTS},
                   {search.seed}};
}

static inline int64_t bf_work_budget(const bf_work *work) {
  return (int64_t)work->meter.planned;
}

static inline int64_t bf_work_steps(const bf_work *work) {
  return (int64_t)work->meter.spent;
}

static inline void bf_work_spend(bf_work *work, int64_t steps) {
  work->meter.spent += (double)steps;
}

/* Reports progress when that is due. */
static inline bool bf_work_cancelled(bf_work *work) {
  return bf_meter_stops(&work->meter);
}

/* Whether to stop: the search is cancelled, or the steps have reached `limit`. */
static inline bool bf_work_over(bf_work *work, int64_t limit) {
  return bf_work_cancelled(work) || bf_work_steps(work) >= limit;
}

#endif
