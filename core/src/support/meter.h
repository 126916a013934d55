/* Counts a search's steps, in rounds that each have an allowance, and reports its progress. */
#ifndef BF_SUPPORT_METER_H
#define BF_SUPPORT_METER_H

#include "support/search.h"

/* Starts as {search, the steps planned in all}. A step is about one pass of an inner loop. */
typedef struct bf_meter {
  bf_search search;
  double planned;
  double spent, round_end, next_report;
} bf_meter;

/* Starts a round of this many steps at effort 1. */
static inline void bf_meter_allow(bf_meter *meter, double steps) {
  meter->round_end = meter->spent + steps * meter->search.effort;
}

/* The same for work that a result needs to be sound, of which no effort gets less than a part. */
static inline void bf_meter_ensure(bf_meter *meter, double steps) {
  const double least_effort = 0.05;
  double effort = meter->search.effort;
  meter->round_end = meter->spent + steps * (effort > least_effort ? effort : least_effort);
}

static inline double bf_meter_left(const bf_meter *meter) {
  return meter->round_end > meter->spent ? meter->round_end - meter->spent : 0;
}

/* Shortens the round to at most this many more steps. Returns its old end, for bf_meter_resume. */
static inline double bf_meter_limit(bf_meter *meter, double steps) {
  double end = meter->round_end;
  meter->round_end = meter->spent + steps < end ? meter->spent + steps : end;
  return end;
}

/* The same for a share of what is left. */
static inline double bf_meter_share(bf_meter *meter, double share) {
  return bf_meter_limit(meter, share * bf_meter_left(meter));
}

static inline void bf_meter_resume(bf_meter *meter, double end) {
  meter->round_end = end;
}

/* Reports nothing, so it may be asked at any moment. */
static inline bool bf_meter_has_steps(const bf_meter *meter) {
  return meter->spent < meter->round_end;
}

/* Whether the round is over. The best so far must be in a readable state. */
static inline bool bf_meter_stops(bf_meter *meter) {
  const double report_every = 5e5;
  if (meter->spent >= meter->next_report && meter->search.effort > 0) {
    double share = meter->spent / (meter->planned * meter->search.effort);
    meter->next_report = meter->spent + report_every;
    /* Rounds may overrun the plan, so the last tenth is approached and never reached. */
    bf_search_report(&meter->search, share < 0.9 ? share : 1 - 0.09 / share);
  }
  return !bf_meter_has_steps(meter) || bf_search_cancelled(&meter->search);
}

#endif
