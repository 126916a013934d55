/* One demand's multipliers under limits. As in joint/flow/multipliers.h, destination t pays a price
 * p(t) and has a potential w(v, t) at each row v: the sites, and then the destinations. Each limit
 * adds multipliers of its own:
 *
 *   a toll on each circuit that leaves a row, for which the row is credited its whole fan-out;
 *   an urgency, which t pays for each unit of detour, against what the delay bound leaves it;
 *   a price on each arc, which all demands share, and which is in the costs of the legs.
 *
 * A drop is a row with a fan-out of 1. Without drops, a destination's last leg is paid by keeping
 * w(v, t) ≥ p(t) − what that leg costs with all three. */
#ifndef BF_LIMITS_BOUND_COMMODITIES_H
#define BF_LIMITS_BOUND_COMMODITIES_H

#include "limits/bound/priced_legs.h"
#include "sites/relaxation.h"

enum { BF_MOST_FEEDS = 6 };

/* A leg into a row, from the source (BF_NONE) or another row. */
typedef struct bf_feed {
  int32_t leg, from;
  bool is_own; /* A router serves its own node, for free, and that row then starts no circuit. */
  double worth;
} bf_feed;

typedef struct bf_feeds {
  double worth; /* Of the row, with its credit. It may be overstated up to 0. */
  double floor; /* A feed's share grows with its worth above this. */
  int32_t count;
  bf_feed near_best[BF_MOST_FEEDS];
} bf_feeds;

/* A multiplier that is never negative, with its slope and momentum. */
typedef struct bf_multiplier {
  double value, slope, speed;
} bf_multiplier;

typedef struct bf_commodities {
  const bf_limited *limited;
  const bf_relaxation *relaxation;
  const bf_request *request;
  const double *nearness;
  const bf_priced_legs *table;
  int32_t width, sites;
  int32_t rows; /* Those that can feed and must be valued: without drops, only the sites. */
  int32_t *destination_at;   /* For each node, or BF_NONE. */
  double scale, first_scale; /* A typical price. */
  double base;               /* As of the last evaluation, with the drops but not the sites. */
  /* For each destination. */
  double *prices, *price_speeds, *price_squares, *urgencies;
  bf_multiplier *urgency;
  /* [row * width + destination]. Row BF_NONE is the source's. */
  double *potentials, *extras, *extra_speeds, *slopes;
  double *access; /* The cost of the last leg. */
  int32_t *last_legs;
  double *remainders; /* Under a delay bound: the least weight from there on. */
  /* For each row. */
  double *totals, *usage;
  bf_multiplier *tolls;
  bf_feeds *feeds;
} bf_commodities;

/* Prices start at this share of what each destination would cost alone. Check the arena. */
bf_commodities bf_commodities_new(const bf_limited *limited, const bf_relaxation *relaxation,
                                  int32_t demand, const bf_priced_legs *table, bf_arena *arena);
void bf_commodities_start(bf_commodities *c, double load);

/* Sets the potentials, the base and the feeds of each row that is not closed. */
void bf_commodities_evaluate(bf_commodities *c, double pace);

/* Then takes a step, and adds the circuits that it sends, times their bandwidth, to flows[arc],
 * which may be null. */
void bf_commodities_ascend(bf_commodities *c, const double *openings, double pace, double *flows);

static inline int32_t bf_row_node(const bf_commodities *c, int32_t row) {
  return row == BF_NONE   ? c->request->source
         : row < c->sites ? c->limited->problem.nodes[row]
                          : c->request->destinations.nodes[row - c->sites];
}

static inline bool bf_row_is_usable(const bf_commodities *c, int32_t row) {
  int32_t node = bf_row_node(c, row);
  return row >= c->sites || (c->relaxation->decisions[row] != BF_CLOSED &&
                             c->nearness[node] < INFINITY && node != c->request->source);
}

/* Lists the feeds that a leg gives a row, and returns their number: at most 3. */
int32_t bf_list_feeds(const bf_commodities *c, int32_t row, int32_t leg, bf_feed *feeds);

/* What a feed's row makes of it, but for its credit. */
double bf_feed_worth(const bf_commodities *c, int32_t row, bf_feed feed);

/* How much longer than the shortest way to its end a leg makes the way. */
static inline double bf_detour(const bf_commodities *c, int32_t leg, int32_t end) {
  const bf_priced_leg *at = &c->table->legs[leg];
  return c->remainders ? bf_max(c->nearness[at->from] + at->weight - c->nearness[end], 0) : 0;
}

static inline double bf_toll_of(const bf_commodities *c, bf_feed feed) {
  return feed.from == BF_NONE || feed.is_own ? 0 : c->tolls[feed.from].value;
}

static inline double bf_credit_of(const bf_commodities *c, int32_t row) {
  return c->tolls[row].value * (row < c->sites ? c->limited->traffic.graph->fan_out : 1);
}

#endif
