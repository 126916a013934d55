/* One demand's route while it is being changed. Its stops are numbered: the sites, then the
 * destinations, then the source. A stop that has lost its feeder is an orphan, and keeps all that
 * it feeds. No circuit is ever longer than the reach. */
#ifndef BF_JOINT_DROPS_DRAFT_H
#define BF_JOINT_DROPS_DRAFT_H

#include "joint/joint.h"

typedef struct bf_draft_stop {
  int32_t place;
  int32_t slot;     /* In `members`, or BF_NONE where the stop is not in the route. */
  int32_t feeder;   /* BF_NONE at the source and at an orphan. */
  int32_t children; /* The stops that it feeds. */
  int32_t next;     /* The one that a drop feeds, or BF_NONE. */
  bf_tradeoff leg;
  double arrival, total; /* Lengths: of its circuit up to here, and of all of it. */
} bf_draft_stop;

typedef struct bf_draft {
  const bf_costs *costs;
  const bf_demand_costs *demand;
  bf_meter *meter;
  double reach;
  int32_t source;
  bf_draft_stop *stops;
  int32_t *members, count; /* The stops in the route, the source first. */
  /* As of bf_draft_save. */
  bf_draft_stop *saved_stops;
  int32_t *saved_members, saved_count;
  int32_t *index; /* Scratch, for each stop. */
} bf_draft;

/* With room for any demand of the table. Check the arena. */
bf_draft bf_draft_new(const bf_costs *costs, bf_meter *meter, bf_arena *arena);

static inline bool bf_draft_is_drop(const bf_draft *draft, int32_t stop) {
  return stop >= draft->costs->site_count && stop < draft->source;
}

static inline bool bf_draft_has(const bf_draft *draft, int32_t stop) {
  return draft->stops[stop].slot != BF_NONE;
}

static inline double bf_draft_cost(const bf_draft *draft, int32_t from, int32_t to) {
  return bf_cost_of(draft->demand, draft->stops[from].place, draft->stops[to].place);
}

/* A leg that no longer fits the reach leaves an orphan. */
void bf_draft_read(bf_draft *draft, int32_t demand, const bf_route *route);

/* These two need a draft with every destination and no orphan. */
void bf_draft_write(bf_draft *draft, bf_route *route);
double bf_draft_load(const bf_draft *draft);

void bf_draft_save(bf_draft *draft);
void bf_draft_restore(bf_draft *draft);

/* Whether the stream reaches `stop` by way of `ancestor`. */
bool bf_draft_descends_from(const bf_draft *draft, int32_t stop, int32_t ancestor);

/* Makes a stop an orphan. */
void bf_draft_cut(bf_draft *draft, int32_t stop);

/* Takes a stop out. A circuit closes over a drop; whatever a router fed is orphaned. */
void bf_draft_remove(bf_draft *draft, int32_t stop);

/* Gives an orphan, or a stop that is not in the route, the cheapest place that the stream reaches:
 * on a new circuit, at the end of one, or within one. With `random`, a few places are passed over.
 * Returns false where none is within the reach. O(count). */
bool bf_draft_insert(bf_draft *draft, int32_t stop, bf_random *random);

/* Takes out the routers that feed nothing, or only pass on a circuit that can do without them. */
void bf_draft_prune(bf_draft *draft);

#endif
