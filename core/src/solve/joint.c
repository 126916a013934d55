#include "solve/joint.h"

#include "joint/search.h"
#include "support/order.h"

/* Past this many routers a step of local search costs more than the whole allowance. */
#define MOST_SEARCHED_ROUTERS 400
/* The tree routings' share of the progress. */
#define SEEDING_SHARE 0.3

static bool has_given_trees(const bf_problem *problem) {
  bool all = !problem->options.skip_unreachable;
  for (int32_t q = 0; q < problem->demand_count; q++)
    all &= problem->demands[q].tree != NULL;
  return all;
}

static bf_status add_seed(bf_joint_job *joint, bf_routing routing, bf_search search,
                          bool *none_placed) {
  bf_job *job = joint->job;
  bf_seed *seed = &joint->seeds[joint->seed_count];
  int32_t warnings = job->warnings.count;
  bf_status status =
      bf_job_route(job, routing, job->problem->demand_count, bf_search_part(search, 0, 0.5));
  /* A given tree was not asked for, so its faults are no concern. */
  job->warnings.count = warnings;
  if (status != BF_OK)
    return routing == BF_ROUTING_GIVEN && status != BF_OUT_OF_MEMORY ? BF_OK : status;
  int32_t budget = joint->answer.budget;
  bf_placing placing = {budget, BF_ALGORITHM_HULL,
                        budget <= MOST_SEARCHED_ROUTERS ? BF_WANT_ALL_ROUTERS
                                                        : BF_WANT_LAST_ROUTERS,
                        bf_search_part(search, 0.5, 1)};
  seed->forest = bf_job_forest(job, job->trees);
  BF_TRY(bf_place_forest(&seed->forest, &placing, &job->arena, &seed->placements, job->error));
  bf_answer_offer_seed(&joint->answer, seed, none_placed);
  joint->seed_count++;
  return BF_OK;
}

/* However many routers it has, a demand loads at least a Steiner tree. */
static double steiner_bound(const bf_job *job) {
  double bound = 0;
  for (int32_t q = 0; q < job->problem->demand_count; q++)
    bound += job->requests[q].bandwidth *
             (job->steiner[q].optimal ? bf_tree_cost(&job->trees[q]) : job->steiner[q].lower_bound);
  return bound;
}

static bf_status add_seeds(bf_joint_job *joint, bool *none_placed) {
  bf_job *job = joint->job;
  for (int routing = 0; routing < BF_MOST_SEEDS && !job->progress.cancelled; routing++) {
    bf_search part = bf_search_part(job->search, SEEDING_SHARE * routing / BF_MOST_SEEDS,
                                    SEEDING_SHARE * (routing + 1) / BF_MOST_SEEDS);
    if (routing != BF_ROUTING_GIVEN || has_given_trees(job->problem))
      BF_TRY(add_seed(joint, (bf_routing)routing, part, none_placed));
  }
  if (job->steiner)
    joint->answer.curve.lower_bound = steiner_bound(job);
  return BF_OK;
}

static int32_t count_installed(const bf_graph *graph) {
  int32_t count = 0;
  for (int32_t v = 0; v < graph->node_count; v++)
    count += bf_graph_router(graph, v) == BF_ROUTER_INSTALLED;
  return count;
}

/* With no router, no site for one or no demand to help, they are all there is. */
static void prove_shortest_paths(bf_answer *answer) {
  answer->curve.optimal = true;
  answer->curve.lower_bound = answer->curve.loads[0];
}

static bf_status search(bf_joint_job *joint) {
  bf_job *job = joint->job;
  int32_t most_new = BF_MAX(joint->answer.budget, job->given.count);
  int32_t routers = most_new + count_installed(&job->graph);
  if (routers == 0)
    prove_shortest_paths(&joint->answer);
  if (job->progress.cancelled || routers == 0 || routers > MOST_SEARCHED_ROUTERS)
    return BF_OK;
  bf_meter meter = {.search = bf_search_part(job->search, SEEDING_SHARE, 1),
                    .planned = bf_joint_planned_steps(job->problem->demand_count)};
  BF_TRY(bf_atlas_build(joint->seeds, joint->seed_count, job->given, &meter, &job->arena,
                        &joint->atlas));
  const bf_atlas *atlas = &joint->atlas;
  joint->has_atlas = atlas->count > 0 && atlas->chart_count > 0;
  if (!joint->has_atlas && atlas->complete && !job->progress.cancelled)
    prove_shortest_paths(&joint->answer);
  if (!joint->has_atlas)
    return BF_OK;
  bf_planner planner = bf_planner_new(atlas, most_new, &meter, &joint->answer, &job->arena);
  return job->arena.failed ? BF_OUT_OF_MEMORY
                           : bf_joint_search(&planner, joint->seeds, joint->seed_count);
}

static bf_status describe(const void *state, bf_result *result) {
  const bf_joint_job *joint = state;
  return joint->seed_count > 0 && !joint->answer.failed ? bf_result_from_joint(joint, result)
                                                        : BF_OUT_OF_MEMORY;
}

static bf_result *best_so_far(const void *state) {
  bf_result *result;
  bf_job_describe(((const bf_joint_job *)state)->job, describe, state, &result);
  return result;
}

/* A demand has a use for at most one router fewer than it has destinations. */
static int32_t useful_budget(const bf_job *job) {
  int64_t useful = 0;
  for (int32_t q = 0; q < job->problem->demand_count; q++)
    useful += BF_MAX(job->requests[q].destinations.count - 1, 0);
  return (int32_t)BF_MIN(useful, BF_MIN(job->budget, job->graph.node_count));
}

bf_status bf_solve_joint(bf_job *job, bf_result **result) {
  bf_joint_job joint = {.job = job};
  joint.answer = bf_answer_new(useful_budget(job), job->problem->demand_count, &job->arena);
  bool *none_placed = BF_NEW(&job->arena, bool, job->graph.node_count);
  job->progress.best = best_so_far;
  job->progress.state = &joint;
  bf_status status = job->arena.failed ? BF_OUT_OF_MEMORY : add_seeds(&joint, none_placed);
  if (status == BF_OK)
    status = search(&joint);
  if (status == BF_OK)
    status = bf_job_describe(job, describe, &joint, result);
  bf_arena_free(&joint.answer.use_store);
  job->progress.state = NULL;
  return status;
}
