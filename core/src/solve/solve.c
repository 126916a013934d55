#include "solve/solve.h"

#include "graph/shortest_path_dag.h"

static bf_status place(const bf_job *job, const bf_tree *trees, bf_search search,
                       bf_inquiry *inquiry, bf_arena *arena, bf_placements *placements) {
  bf_forest forest = bf_job_forest(job, trees);
  const bf_options *options = &job->problem->options;
  bf_placing placing = {job->budget, options->algorithm, BF_WANT_LAST_ROUTERS, search, inquiry};
  /* The dense tables keep only the last budget's routers. */
  if (options->curve_diffusing)
    placing = (bf_placing){job->budget, BF_ALGORITHM_HULL, BF_WANT_ALL_ROUTERS, search, inquiry};
  return bf_place_forest(&forest, &placing, arena, placements, job->error);
}

/* While trees or the fewest routers are still being searched, the trees are equipped as well as can
 * be done at once. */
static bf_status describe_unfinished(const bf_job *job, bf_arena *scratch, bf_result *result) {
  int32_t count = job->problem->demand_count;
  bf_tree *trees = BF_COPY(scratch, bf_tree, job->trees, count);
  if (!trees)
    return BF_OUT_OF_MEMORY;
  for (int32_t q = 0; q < count; q++)
    if (job->steiner && job->steiner[q].chosen)
      BF_TRY(bf_tree_build(&job->graph, &job->requests[q], job->steiner[q].chosen, scratch,
                           &trees[q]));
  bf_placements placements;
  BF_TRY(place(job, trees, (bf_search){.seed = job->search.seed}, nullptr, scratch, &placements));
  return bf_result_from_trees(job, trees, &placements, result);
}

static bf_status describe(const void *state, bf_result *result) {
  const bf_solver *solver = state;
  const bf_job *job = &solver->job;
  if (solver->joint.job)
    return bf_result_from_joint(&solver->joint, result);
  if (solver->limited.job && !solver->limited.trees)
    return bf_result_from_limited(&solver->limited, result);
  bf_arena scratch = {};
  bf_status status = solver->limited.job ? bf_result_from_limited(&solver->limited, result)
                     : job->placements.loads
                         ? bf_result_from_trees(job, job->trees, &job->placements, result)
                         : describe_unfinished(job, &scratch, result);
  BF_TRY(bf_arena_close(&scratch, status));
  return bf_routing_builds_trees(job->problem->options.routing) ? BF_OK
                                                                : bf_result_add_paths(job, result);
}

bf_status bf_solver_describe(const bf_solver *solver, bf_result **result) {
  return bf_job_describe(&solver->job, describe, solver, result);
}

bf_status bf_solver_evaluate(const bf_solver *solver, bf_nodes routers, bool count_source,
                             bf_result **result) {
  bf_solver copy = *solver;
  bf_problem problem = *solver->job.problem;
  problem.options.k = routers.count + count_source;
  problem.options.count_source = count_source;
  problem.options.evaluate = true;
  problem.options.curve_diffusing = false;
  copy.job.problem = &problem;
  copy.job.given = routers;
  copy.job.budget = routers.count;
  copy.joint.job = solver->joint.job ? &copy.job : nullptr;
  copy.limited.job = solver->limited.job ? &copy.job : nullptr;
  /* That was said of the whole budget. */
  copy.job.placements.optimal = copy.joint.points.optimal = copy.limited.points.optimal = false;
  return bf_solver_describe(&copy, result);
}

static bf_result *best_so_far(const void *state) {
  const bf_solver *solver = state;
  const bf_curve *curve = solver->limited.job ? &solver->limited.curve : &solver->joint.curve;
  bf_result *result = nullptr;
  /* A tree that is still being searched may break a limit. */
  if (curve->points ? !curve->failed && curve->points->loads[curve->budget] < INFINITY
                    : !bf_has_limits(&solver->job.graph) || solver->job.placements.loads)
    bf_solver_describe(solver, &result);
  return result;
}

static bf_status search_on_trees(bf_solver *solver, bf_routing routing) {
  bf_job *job = &solver->job;
  bool is_limited = job->graph.fan_out < BF_NO_BUDGET || job->graph.capacities;
  double routed = routing != BF_ROUTING_STEINER ? 0 : job->problem->demand_count > 1 ? 0.8 : 1;
  BF_TRY(bf_job_route(job, routing, job->problem->demand_count,
                      bf_search_part(job->search, 0, routed)));
  if (job->graph.delay_bound < INFINITY)
    BF_TRY(bf_check_delay_on_trees(job));
  bf_search placing = bf_search_part(job->search, routed, 1);
  return is_limited && job->problem->demand_count > 0
             ? bf_limited_search(job, true, placing, &solver->limited)
             : place(job, job->trees, placing, job->inquiry, &job->arena, &job->placements);
}

static bf_status has_tied_paths(const bf_job *job, bool *tied) {
  for (int32_t q = 0; q < job->problem->demand_count && !*tied; q++) {
    bf_arena scratch = {};
    bf_dag dag = {.is_tree = false};
    BF_TRY(bf_arena_close(&scratch, bf_dag_build(&job->graph, &job->requests[q], &scratch, &dag)));
    *tied = !dag.is_tree;
  }
  return BF_OK;
}

bf_status bf_solver_search(const bf_problem *problem, bf_inquiry *inquiry, bf_solver *solver,
                           bf_error *error) {
  bf_job *job = &solver->job;
  bf_routing routing = problem->options.routing;
  *solver = (bf_solver){};
  BF_TRY(bf_job_start(problem, job, error));
  job->inquiry = inquiry;
  job->progress.best = best_so_far;
  job->progress.state = solver;
  if (routing == BF_ROUTING_BEST_SHORTEST_PATH) {
    bool tied = false;
    BF_TRY(has_tied_paths(job, &tied));
    routing = tied ? routing : BF_ROUTING_SHORTEST_PATH;
  }
  if (bf_routing_builds_trees(routing))
    return search_on_trees(solver, routing);
  return bf_has_limits(&job->graph) && problem->demand_count > 0
             ? bf_limited_search(job, false, job->search, &solver->limited)
             : bf_joint_search(job, &solver->joint);
}

void bf_solver_free(bf_solver *solver) {
  bf_joint_free(&solver->joint);
  bf_curve_free(&solver->limited.curve);
  bf_arena_free(&solver->job.arena);
  *solver = (bf_solver){};
}

bf_status bf_solve(const bf_problem *problem, bf_result **result, bf_error *error) {
  bf_solver solver;
  *result = nullptr;
  bf_status status = bf_solver_search(problem, nullptr, &solver, error);
  if (status == BF_OK)
    status = bf_solver_describe(&solver, result);
  bf_solver_free(&solver);
  return bf_finish(status, error);
}

bf_result *bf_progress_best(const bf_progress *progress) {
  return progress->best ? progress->best(progress->state) : nullptr;
}
