/* The best circuits found so far that end in one place: at a site's router, or at a destination. */
#ifndef BF_JOINT_DROPS_POOL_H
#define BF_JOINT_DROPS_POOL_H

#include "joint/drops/pricing.h"

enum { BF_MOST_POOLED = 16 };

typedef struct bf_pooled_circuit {
  int32_t start; /* A site, or BF_NONE for the source. */
  int32_t drop_count;
  int32_t memory; /* The last drops, which its label remembered. */
  int32_t *drops; /* From the end back. */
  int32_t age;    /* The steps since it last came near the best. */
  double cost, worth;
  double usage; /* As in bf_relaxation. */
} bf_pooled_circuit;

typedef struct bf_pool {
  int32_t demand;
  int32_t router; /* The site at which its circuits end, or BF_NONE. */
  int32_t count;
  double best;  /* The most that a circuit is known to be worth. */
  double floor; /* A circuit's share of the flow grows with its worth above this. */
  bf_pooled_circuit circuits[BF_MOST_POOLED];
} bf_pool;

/* Sets the circuits' worth, and `best`. Unless it does `all`, the old ones only take turns. */
void bf_pool_appraise(bf_pool *pool, const bf_priced_flows *flows, bool all);

/* Sets `floor`, from `best`. */
void bf_pool_set_floor(bf_pool *pool, const bf_priced_flows *flows, double pace);

/* Raises `best`. A circuit that does so joins the pool; if that is full, the least goes. Check the
 * arena. */
void bf_pool_offer(bf_pool *pool, const bf_pricer *pricer, int32_t label, double worth,
                   bf_arena *arena);

/* Shares `opening` among the circuits, adds their flow to the gradient, and returns its sum. */
double bf_pool_send(bf_pool *pool, bf_priced_flows *flows, double opening);

#endif
