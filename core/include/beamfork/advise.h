/* How many routers to buy, and where. */
#ifndef BEAMFORK_ADVISE_H
#define BEAMFORK_ADVISE_H

#include "beamfork/solve.h"

/* With no prices, the advice is the fewest routers that reach this share of the possible saving. */
#define BF_ENOUGH_SAVING 0.9

/* In money, from 0 to BF_MAX_MAGNITUDE. NAN stands for no price. If any site has one, all must. */
typedef struct bf_prices {
  double router;
  double load;         /* Of one unit. */
  const double *sites; /* One for each node, in place of `router`; or NULL. */
} bf_prices;

typedef struct bf_advice_options {
  bf_prices prices;
  int32_t most_k;   /* The rows end here at the latest, and so does advice with no prices. */
  bool free_routes; /* Also ask what BF_ROUTING_JOINT would need. */
} bf_advice_options;

/* No prices but 1 for a unit of load, BF_MAX_LISTED_BUDGET, and free routes. */
BF_API bf_advice_options bf_default_advice_options(void);

typedef struct bf_purchase {
  int32_t k; /* The least budget that allows it. */
  bf_nodes diffusing;
  double load;
  double cost, router_cost; /* With prices: in all, and the routers' part. */
} bf_purchase;

typedef struct bf_recommendation {
  bf_purchase purchase;
  bool optimal;      /* The choice is proved, and so is its load. */
  double cost_bound; /* With prices: no purchase costs less. */
  /* Without: no smaller k is light enough, and no plan with this k is lighter. */
  int32_t k_bound;
  double load_bound;
  const bf_result *result; /* Its plan, as that of a placement. May be NULL while under way. */
} bf_recommendation;

typedef struct bf_budget_row {
  double load, bound; /* As in a result's curve. */
  bf_nodes diffusing;
  bf_nodes removed;   /* The routers of the row before that this one gives up. */
  double staged_load; /* The least found that keeps those; NAN where unknown or none is removed. */
} bf_budget_row;

typedef struct bf_purchase_advice {
  bool has_prices;
  bf_recommendation recommended;
  bf_purchase least_purchase;
  /* Under another routing than joint: the fewest routers with which that is as light as the
   * recommended plan; with prices, its cheapest purchase. */
  bool has_free_routes;
  bf_recommendation with_free_routes;
  int32_t row_count;
  bf_budget_row *rows;  /* By k, up to the last that lowers the load. */
  bool cut_short;       /* The load may fall further after the last row. */
  double baseline_load; /* NAN where a given tree that is cut serves fewer destinations. */
  double least_load;    /* With any number of routers. */
  double start_load, enough_load; /* Without prices: where the saving starts, and the mark. */
  bool cancelled;
  int32_t warning_count;
  char **warnings;
  bf_mentions *warning_mentions;
} bf_purchase_advice;

/* Finds the best plan for every useful budget, and chooses among them. The problem's k does not
 * limit that, and no row is worse than bf_solve's plan for it. A placement is ignored. On BF_OK the
 * caller frees *advice. Gives BF_INFEASIBLE where no budget has a plan.
 *
 * One demand on a tree is exact. A search may take about ten times the steps of bf_solve's. */
BF_API bf_status bf_advise(const bf_problem *problem, const bf_advice_options *options,
                           bf_purchase_advice **advice, bf_error *error);

/* During an observer's call from bf_advise: the advice so far, which the caller frees, or NULL. */
BF_API bf_purchase_advice *bf_progress_advice(const bf_progress *progress);

/* Accepts NULL. */
BF_API void bf_purchase_advice_free(bf_purchase_advice *advice);

#endif
