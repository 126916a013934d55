/* One level of joint routing's branch and bound: the routers chosen so far, as each demand might
 * use them, and the sites that may still be added.
 *
 * A demand need not use every router, so it has a variant for each subset that could still turn
 * out best. A site's gain on the access only falls as others are added, and the trunk costs at
 * least a Steiner tree of any part of it; those two facts give the bounds. */
#ifndef BF_JOINT_FAMILY_H
#define BF_JOINT_FAMILY_H

#include "joint/plan.h"
#include "support/order.h"

/* What adding a site does to a variant. */
typedef struct bf_prospect {
  double gain;  /* At most this comes off the access. */
  double floor; /* The trunk never again costs less. */
} bf_prospect;

typedef struct bf_variant {
  bf_backbone backbone;
  double floor;
  const bf_prospect *prospects; /* For each site: its parent's until it has measured its own. */
  bf_prospect *own;
  double all_gains, fewer_gains; /* The best `left` gains, and the best left − 1. */
} bf_variant;

typedef struct bf_family {
  int32_t left; /* Routers that may still be added. */
  int32_t count, capacity;
  bf_variant *variants; /* By chart. */
  int32_t site_count, next;
  bf_ranked *sites; /* Each with a bound on the placements that have it. */
} bf_family;

/* What all levels share. */
typedef struct bf_lineage {
  bf_planner *planner;
  bf_arena *arena;
  double stored;       /* Numbers kept in variants. */
  bool is_full;        /* Too many variants: there will be no proof. */
  double *least, *top; /* Scratch: for each site, and for each router. */
} bf_lineage;

/* Every subset of the installed routers, and every other site. False where there is no room. */
bool bf_family_found(bf_lineage *lineage, bf_family *family, int32_t budget);

/* The parent's variants with its next site, and the sites after that one. */
bool bf_family_descend(bf_lineage *lineage, bf_family *family, const bf_family *parent);

/* Drops the variants and sites that cannot lead below `load`. */
void bf_family_prune(bf_lineage *lineage, bf_family *family, double load);

/* Makes the prospects exact, and sets each site's key to the load with that site added. */
void bf_family_measure(bf_lineage *lineage, bf_family *family);

/* Sets the plan's uses and loads to each demand's best, with the site unless it is BF_NONE. */
void bf_family_realise(bf_lineage *lineage, bf_family *family, int32_t site, bf_plan *plan);

/* Keys are sums over charts of the least over a chart's variants, which gathers in `least`. */
void bf_family_clear_keys(bf_lineage *lineage, bf_family *family);
/* Call it after each variant; it acts on a chart's last. */
void bf_family_add_least(bf_lineage *lineage, bf_family *family, int32_t variant);

#endif
