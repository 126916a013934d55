/* An experiment's plan, and how far each of its tasks has come. */
#ifndef BF_EXPERIMENT_TASK_H
#define BF_EXPERIMENT_TASK_H

#include "experiment/statistics.h"
#include "graph/graph.h"

/* Requests come in trials of this many on one network, whose mean is one observation. A new
 * network for every request would take most of the time, and narrow the intervals but little. */
constexpr int BF_TRIAL_REQUESTS = 8;

/* No rule stops a task on fewer observations. */
constexpr int BF_FEWEST_TRIALS = 16;

typedef enum bf_task_kind {
  BF_TASK_POINT,   /* Loads at one number of destinations, with no router and with `routers`. */
  BF_TASK_CURVE,   /* Loads at one number of destinations, for every budget up to `routers`. */
  BF_TASK_CROSSING /* The number of destinations at which ShP overtakes, with `routers`. */
} bf_task_kind;

typedef enum bf_side { BF_SHP, BF_STT, BF_SIDES } bf_side;

/* What a point or a curve keeps for each budget: each side's load paired with its load with no
 * router, and then the two sides' loads paired. */
enum { BF_BOTH = BF_SIDES, BF_SUMS_PER_BUDGET };

/* A crossing is sampled at `low` and `high` destinations, and is known to lie between `below`
 * and `above`, which is 0 until ShP has been seen to win. */
typedef struct bf_bracket {
  int32_t below, low, high, above;
  bool centred; /* On a rough estimate of the root. */
} bf_bracket;

typedef struct bf_task {
  bf_task_kind kind;
  int32_t degree; /* Of its Waxman networks; 0 on the caller's network. */
  int32_t destinations, routers;

  bf_sampling status;
  int32_t drawn; /* Requests so far. */
  int32_t count; /* Trials in the sums, which start afresh when a bracket moves. */
  bf_bracket bracket;
  int32_t sum_count;
  bf_sums *sums;
} bf_task;

/* Where requests are drawn: the largest component of a network. */
typedef struct bf_ground {
  const bf_network *network;
  bf_graph graph;
  int32_t size;
  int32_t *members;
} bf_ground;

struct bf_experiment {
  bf_experiment_settings settings;
  bf_ground ground; /* Of the caller's network. */
  int32_t task_count;
  bf_task *tasks;
};

bf_status bf_ground_build(const bf_network *network, bf_metric metric, bf_arena *arena,
                          bf_ground *ground, bf_error *error);

/* The degree of the tasks behind Figures 6 to 12. */
static inline int32_t bf_own_degree(const bf_experiment_settings *settings) {
  return settings->network ? 0 : settings->degree;
}

/* Without a new router no route beats the shortest, so there is nothing to cross. */
static inline int32_t bf_first_useful_budget(const bf_experiment_settings *settings) {
  return 1 + settings->count_source;
}

/* The most destinations that a request of this degree may have. */
int32_t bf_most_destinations(const bf_experiment *experiment, int32_t degree);

/* `size` is a crossing's routers, or the others' destinations. null where it is not planned. */
const bf_task *bf_find_task(const bf_experiment *experiment, bf_task_kind kind, int32_t degree,
                            int32_t size);

/* A guess at the share of the work that is done. */
double bf_experiment_progress(const bf_experiment *experiment);

#endif
