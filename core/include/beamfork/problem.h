/* What is to be solved. Nodes are numbered from 0. The caller owns every array. */
#ifndef BEAMFORK_PROBLEM_H
#define BEAMFORK_PROBLEM_H

#include "beamfork/status.h"

#include <stdbool.h>
#include <stdint.h>

#define BF_MAX_NODES 1000000
#define BF_MAX_LINKS 5000000
#define BF_MAX_DEMANDS 10000
#define BF_MAX_BUDGET 1000000
#define BF_MAX_LISTED_BUDGET 2000 /* With options.curve_diffusing. */
#define BF_MAX_EFFORT 1e6
/* Of a weight or a bandwidth, so that no sum of products overflows. */
#define BF_MAX_MAGNITUDE 1e100

/* Usable in both directions, or in a directed model from a to b. */
typedef struct bf_link {
  int32_t a, b;
  double weight;
} bf_link;

typedef enum bf_router {
  BF_ROUTER_ALLOWED,
  BF_ROUTER_INSTALLED, /* Diffuses already, and is not counted in the budget. */
  BF_ROUTER_FORBIDDEN
} bf_router;

typedef struct bf_network {
  int32_t node_count;
  int32_t link_count;
  const bf_link *links;
  const bf_router *routers;  /* One for each node, or NULL: all are allowed. */
  const char *const *labels; /* For messages. One for each node, or NULL: numbers. */
} bf_network;

typedef struct bf_tree_arc {
  int32_t parent, child;
} bf_tree_arc;

typedef struct bf_demand {
  int32_t source;
  int32_t destination_count;
  const int32_t *destinations;
  double bandwidth;
  int32_t tree_arc_count;
  const bf_tree_arc *tree; /* For BF_ROUTING_GIVEN. */
} bf_demand;

typedef enum bf_routing {
  BF_ROUTING_SHORTEST_PATH,
  BF_ROUTING_TAKAHASHI_MATSUYAMA,
  BF_ROUTING_DISTANCE_NETWORK,
  BF_ROUTING_GIVEN,
  BF_ROUTING_STEINER,
  BF_ROUTING_JOINT,
  BF_ROUTING_BEST_SHORTEST_PATH
} bf_routing;

/* Whether a routing builds trees first and then places routers on them. The others choose routes
 * and routers together, and their circuits may cross. */
BF_API bool bf_routing_builds_trees(bf_routing routing);

typedef enum bf_metric { BF_METRIC_HOPS, BF_METRIC_WEIGHT } bf_metric;

typedef enum bf_algorithm { BF_ALGORITHM_HULL, BF_ALGORITHM_TABLE } bf_algorithm;

/* The names of the values above, in order and ending in NULL. */
BF_API const char *const *bf_routing_names(void);
BF_API const char *const *bf_metric_names(void);
BF_API const char *const *bf_algorithm_names(void);

/* A search under way; see bf_progress_best. */
typedef struct bf_progress bf_progress;

/* Told now and then what share of the allowed steps a search has taken. Returning true cancels
 * the search, which then gives its best so far. */
typedef struct bf_observer {
  bool (*report)(void *user, const bf_progress *progress, double done);
  void *user;
} bf_observer;

/* What the equipment can do. All zero is the paper's model. */
typedef struct bf_model {
  bool directed;          /* Each link runs from a to b only. */
  bool drop_and_continue; /* A circuit also serves the destinations that it passes. */
  double reach;           /* No circuit is longer, in weight, whatever the metric. 0: no limit. */
  /* The limits; each is 0 for none. */
  int32_t fan_out;    /* The circuits of one demand that a router starts. */
  double delay_bound; /* The weight of the way from a source to a destination. */
  double capacity;    /* The bandwidth that a link carries in each direction. */
  /* With a capacity: NULL, or for each link its own, which is NAN where it has none. */
  const double *link_capacities;
} bf_model;

typedef struct bf_options {
  int32_t k;
  bf_routing routing;
  bf_metric metric;
  bf_algorithm algorithm;
  bool count_source;     /* Spend one of k on the source. */
  bool skip_unreachable; /* List unreachable destinations instead of failing. */
  bool greedy;           /* Also report what greedy placement reaches. */
  bool evaluate;         /* Evaluate `placement` instead of optimising. */
  int32_t placement_count;
  const int32_t *placement;
  uint64_t seed;
  double effort; /* Multiplies the steps that a search may take. */
  bf_observer observer;
  bf_model model;
  bool curve_diffusing; /* Also list the routers of each budget. */
} bf_options;

typedef struct bf_problem {
  bf_network network;
  int32_t demand_count;
  const bf_demand *demands;
  bf_options options;
} bf_problem;

/* No routers, shortest paths, hops, the hull algorithm, seed 1 and effort 1. */
BF_API bf_options bf_default_options(void);

/* A demand of bandwidth 1. */
BF_API bf_demand bf_make_demand(int32_t source, const int32_t *destinations, int32_t count);

#endif
