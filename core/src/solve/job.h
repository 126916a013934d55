/* One call of bf_solve: the validated problem, and the state from which a result is built. */
#ifndef BF_SOLVE_JOB_H
#define BF_SOLVE_JOB_H

#include "fewest/layers.h"
#include "placement/forest.h"
#include "routing/steiner/steiner.h"

typedef struct bf_job {
  const bf_problem *problem;
  bf_error *error;
  bf_arena arena;
  bf_warnings warnings;
  bf_graph graph;
  bf_request *requests;
  int32_t budget; /* New routers allowed. */
  bf_nodes given; /* With options.evaluate: the new routers, in order. */
  bf_progress progress;
  bf_search search;
  bf_inquiry *inquiry; /* For advice; else null. */
  double *baselines;   /* Each demand's unicast load on shortest paths. */

  bf_tree *trees;
  bf_steiner *steiner;      /* One for each demand; only the one under way has `chosen`. */
  bf_placements placements; /* `loads` is null until placing starts. */
} bf_job;

/* Validates the problem. Whatever the outcome, the caller frees job->arena. */
bf_status bf_job_start(const bf_problem *problem, bf_job *job, bf_error *error);

/* No plan gains from more new routers than this. */
int32_t bf_useful_budget(const bf_job *job);

/* Fills job->baselines for the first `count` demands. bf_job_route does so if need be. */
bf_status bf_job_measure_baselines(bf_job *job, int32_t count);
/* Gives the inquiry, if there is one, their sum. Measuring them does this too. */
void bf_job_tell_baseline(const bf_job *job, int32_t count);

/* Fills job->trees for the first `count` demands, under a routing that builds trees. */
bf_status bf_job_route(bf_job *job, bf_routing routing, int32_t count, bf_search search);

static inline bf_forest bf_job_forest(const bf_job *job, const bf_tree *trees) {
  return (bf_forest){&job->graph, job->problem->demand_count, job->requests, trees};
}

/* A result's `demands`, `diffusing`, `savings` and `greedy`, under a tree routing. */
bf_status bf_result_from_trees(const bf_job *job, const bf_tree *trees,
                               const bf_placements *placements, bf_result *result);

/* Under BF_ROUTING_STEINER: what is proved of a demand's tree. */
void bf_job_add_tree_bound(const bf_job *job, int32_t q, bf_demand_result *demand);

/* Gives the circuits of such a result their paths. */
bf_status bf_result_add_paths(const bf_job *job, bf_result *result);

/* The busiest links, the longest circuit and way and the largest fan-out, from the demands'
 * circuits. */
bf_status bf_result_find_extremes(const bf_job *job, bf_result *result);

/* Words why the budget, or the given placement, has no plan within the reach, and gives
 * BF_INFEASIBLE. `least` and its bound are as in bf_placements. */
bf_status bf_job_refuse(const bf_job *job, bf_hardest hardest, int32_t least, int32_t least_bound);

/* The same for trees, unless the budget or the given placement has a plan on them. */
bf_status bf_job_check_reach(const bf_job *job, const bf_tree *trees,
                             const bf_placements *placements);

/* Makes a result with room for the demands, and has `fill` fill it from `state`. */
bf_status bf_job_describe(const bf_job *job,
                          bf_status (*fill)(const void *state, bf_result *result),
                          const void *state, bf_result **result);

/* Adds one of the few warnings that only describing a result can give. */
void bf_result_warn(bf_result *result, const char *text);

/* The totals, curve, bound and warnings, once the demands and routers are in. */
bf_status bf_result_complete(const bf_job *job, const bf_placements *placements, bf_result *result);

#endif
