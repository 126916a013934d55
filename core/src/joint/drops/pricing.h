/* Finding the circuits that are worth most at a demand's multipliers: a resource-constrained
 * shortest path problem with prizes, solved by labels on the network itself.
 *
 * A circuit from u earns p(t) − w(u, t) for each destination t that it passes. If it ends at a
 * router v, it also earns what each other potential rises by from u to v. Its worth is that less
 * its cost. A circuit that reaches a site worth nothing or less is no better than the rest of it
 * alone would be from there, so it is not extended. That keeps the labels few.
 *
 * Where they are still too many, a label remembers only its last few drops, and may earn an older
 * prize again. That overstates worth, so bounds stay valid. */
#ifndef BF_JOINT_DROPS_PRICING_H
#define BF_JOINT_DROPS_PRICING_H

#include "joint/flow/multipliers.h"

typedef struct bf_label {
  int32_t node;
  int32_t before, edge; /* The label that this one extends, and by which edge; or BF_NONE. */
  int32_t rival;        /* The label settled at this node before it, or BF_NONE. */
  int32_t drop_count, forgotten_count;
  double cost, length;
  double prize, forgotten; /* Earned in all, and by the drops that it no longer remembers. */
} bf_label;

typedef struct bf_pricer bf_pricer;

/* Is told of a circuit. `end` is a site, or the number of sites plus a destination. */
typedef void bf_circuit_taker(void *user, const bf_pricer *pricer, int32_t label, int32_t end,
                              double worth);

struct bf_pricer {
  const bf_priced_flows *flows;
  int32_t words;    /* Of a set of destinations. */
  int32_t capacity; /* Of labels from one start. */
  int32_t memory;   /* In drops. A listing remembers all. */
  /* To be set for each search. */
  const bf_graph *graph;
  bool is_exact; /* Otherwise labels are compared by worth alone, which may miss the best. */
  double slack;  /* Above 0: lists what comes within this of the best, with all that it passes. */
  bf_circuit_taker *take;
  void *user;
  /* While a circuit is being taken. */
  const bf_multipliers *multipliers;
  int32_t start; /* A site, or BF_NONE for the source. */
  bf_label *labels;
  uint64_t *sets; /* For each label: the drops that it remembers. */
  int32_t count;
  int32_t *destination_at; /* For each node, or BF_NONE. */
  /* Scratch. */
  int32_t *site_at, *settled; /* For each node. */
  double *rises, *prizes;
  double tolerance; /* Above the rounding of a sum of prizes. */
  bf_heap heap;
};

/* Check the arena. */
bf_pricer bf_pricer_new(const bf_priced_flows *flows, bf_arena *arena);

/* Searches from the source and from every site that is not closed. Returns false where labels ran
 * out, or the round did, so that circuits may be missing. */
bool bf_price_circuits(bf_pricer *pricer, int32_t demand);

static inline const uint64_t *bf_label_set(const bf_pricer *pricer, int32_t label) {
  return pricer->sets + label * pricer->words;
}

/* Whether the label's node is a drop of its circuit. */
static inline bool bf_label_drops(const bf_pricer *pricer, int32_t label) {
  const bf_label *at = &pricer->labels[label];
  return at->drop_count > (at->before == BF_NONE ? 0 : pricer->labels[at->before].drop_count);
}

#endif
