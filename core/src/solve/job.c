#include "solve/job.h"

#include "routing/routing.h"
#include "support/order.h"

/* Every demand costs a pass over the network. */
constexpr double MOST_ROUTING_STEPS = 1e9;

static bf_status check_choice(int value, int last, const char *name, bf_error *error) {
  if (value >= 0 && value <= last)
    return BF_OK;
  return BF_FAIL(error, BF_UNKNOWN_OPTION, name, "There is no %s number %d.", name, value);
}

static bf_status check_limit(double limit, const char *path, const char *name, bf_error *error) {
  if (limit >= 0)
    return BF_OK;
  return BF_FAIL(error, BF_INVALID_VALUE, path,
                 "The %s is %.15g; it must be above 0, or 0 for no limit.", name, limit);
}

static bf_status check_model(const bf_options *options, bf_error *error) {
  BF_TRY(check_limit(options->model.reach, "model.reach", "reach", error));
  BF_TRY(check_limit(options->model.fan_out, "model.fanOut", "fan-out", error));
  BF_TRY(check_limit(options->model.delay_bound, "model.delayBound", "delay bound", error));
  BF_TRY(check_limit(options->model.capacity, "model.capacity", "capacity", error));
  if (options->model.capacity > BF_MAX_MAGNITUDE)
    return BF_FAIL(error, BF_INVALID_VALUE, "model.capacity",
                   "The capacity is %.15g; it may be at most %g.", options->model.capacity,
                   BF_MAX_MAGNITUDE);
  if (options->model.directed &&
      (options->routing == BF_ROUTING_DISTANCE_NETWORK || options->routing == BF_ROUTING_STEINER))
    return BF_FAIL(
        error, BF_INVALID_VALUE, "routing",
        "The routing \"%s\" needs links that run both ways. On a directed network, "
        "\"takahashi-matsuyama\" builds a cheap tree, and \"joint\" finds the least load.",
        bf_routing_names()[options->routing]);
  return BF_OK;
}

static bf_status check_options(const bf_options *options, bf_error *error) {
  if (options->k < 0 || options->k > BF_MAX_BUDGET)
    return BF_FAIL(error, options->k < 0 ? BF_INVALID_VALUE : BF_LIMIT_EXCEEDED, "k",
                   "k is %d; it must be from 0 to %d.", options->k, BF_MAX_BUDGET);
  if (options->curve_diffusing && options->k > BF_MAX_LISTED_BUDGET)
    return BF_FAIL(error, BF_LIMIT_EXCEEDED, "k",
                   "k is %d; the routers of every budget are listed only up to k = %d.", options->k,
                   BF_MAX_LISTED_BUDGET);
  if (!(options->effort >= 0 && options->effort <= BF_MAX_EFFORT))
    return BF_FAIL(error, BF_INVALID_VALUE, "effort",
                   "The effort is %.15g; it must be from 0 to %.0f.", options->effort,
                   BF_MAX_EFFORT);
  BF_TRY(check_choice((int)options->routing, BF_ROUTING_BEST_SHORTEST_PATH, "routing", error));
  BF_TRY(check_choice((int)options->metric, BF_METRIC_WEIGHT, "metric", error));
  return check_choice((int)options->algorithm, BF_ALGORITHM_TABLE, "algorithm", error);
}

static bf_status check_demand_count(const bf_problem *problem, bf_error *error) {
  int32_t count = problem->demand_count;
  double size = (double)problem->network.node_count + problem->network.link_count;
  if (count < 0 || count > BF_MAX_DEMANDS)
    return BF_FAIL(error, count < 0 ? BF_INVALID_VALUE : BF_LIMIT_EXCEEDED, "demands",
                   "There are %d demands; there may be 0 to %d.", count, BF_MAX_DEMANDS);
  if (count * size > MOST_ROUTING_STEPS)
    return BF_FAIL(error, BF_LIMIT_EXCEEDED, "demands",
                   "There are %d demands; a network of %.0f nodes and links may have %.0f.", count,
                   size, MOST_ROUTING_STEPS / size - 0.5);
  return BF_OK;
}

static bf_status read_placement(bf_job *job) {
  const bf_options *options = &job->problem->options;
  bool *seen = BF_NEW(&job->arena, bool, job->graph.node_count);
  job->given.nodes = BF_NEW(&job->arena, int32_t, BF_MAX(options->placement_count, 0));
  if (job->arena.failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t i = 0; i < options->placement_count; i++) {
    int32_t node = options->placement[i];
    if (!bf_graph_has(&job->graph, node))
      return bf_graph_refuse_node(&job->graph, node, bf_format("placement[%d]", i).text,
                                  job->error);
    bf_router router = bf_graph_router(&job->graph, node);
    bool is_only_source = job->problem->demand_count == 1 && node == job->requests[0].source;
    if (router == BF_ROUTER_FORBIDDEN && !is_only_source)
      return BF_FAIL(job->error, BF_INVALID_VALUE, bf_format("placement[%d]", i).text,
                     "The placement has a router at %s, where one is forbidden.",
                     bf_graph_label(&job->graph, node).text);
    if (seen[node] || is_only_source || router == BF_ROUTER_INSTALLED)
      bf_warn(&job->warnings, "%s diffuses already, so %s was dropped.",
              bf_graph_label(&job->graph, node).text, bf_mention_place("placement[%d]", i).text);
    else
      job->given.nodes[job->given.count++] = node;
    seen[node] = true;
  }
  bf_sort_integers(job->given.nodes, job->given.count);
  if (job->given.count > job->budget)
    bf_warn(&job->warnings, "The placement has %d new routers, more than the %d that k allows.",
            job->given.count, job->budget);
  return BF_OK;
}

bf_status bf_job_start(const bf_problem *problem, bf_job *job, bf_error *error) {
  const bf_options *options = &problem->options;
  *job = (bf_job){.problem = problem, .error = error, .progress.observer = options->observer};
  job->warnings.arena = &job->arena;
  job->search = (bf_search){options->seed, options->effort, &job->progress, 0, 1};
  BF_TRY(check_options(options, error));
  BF_TRY(check_model(options, error));
  BF_TRY(check_demand_count(problem, error));
  job->budget = BF_MAX(options->k - options->count_source, 0);
  BF_TRY(bf_graph_build_for(&problem->network, options->metric, options->model, &job->arena,
                            &job->graph, &job->warnings, error));
  BF_TRY(
      bf_requests_build(problem, &job->graph, &job->arena, &job->requests, &job->warnings, error));
  return options->evaluate ? read_placement(job) : BF_OK;
}

/* But to regenerate, a demand has a use for at most one router fewer than it has destinations. */
int32_t bf_useful_budget(const bf_job *job) {
  int64_t useful = bf_has_reach(&job->graph) ? job->graph.node_count : 0;
  for (int32_t q = 0; q < job->problem->demand_count; q++)
    if (bf_request_can_gain(&job->requests[q]))
      useful += job->requests[q].destinations.count - 1;
  return (int32_t)BF_MIN(useful, job->graph.node_count);
}

static bf_status improve_tree(bf_job *job, int32_t q, bf_search search, double most_steps) {
  bf_arena scratch = {};
  bf_steiner *steiner = &job->steiner[q];
  bf_tree *tree = &job->trees[q];
  steiner->chosen = BF_NEW(&scratch, bool, job->graph.edge_count);
  if (!steiner->chosen)
    return BF_OUT_OF_MEMORY;
  for (const bf_vertex *at = tree->vertices + 1; at < tree->vertices + tree->count; at++)
    steiner->chosen[bf_graph_edge(&job->graph, at->node, tree->vertices[at->parent].node)] = true;
  bf_status status = bf_route_steiner(&job->graph, &job->requests[q], &search, most_steps, steiner);
  if (status == BF_OK)
    status = bf_tree_build(&job->graph, &job->requests[q], steiner->chosen, &job->arena, tree);
  steiner->chosen = nullptr;
  return bf_arena_close(&scratch, status);
}

/* Each demand may take an even part of the steps that are left. Where most end early, those that
 * had too few to be proved get a second turn. */
static bf_status improve_trees(bf_job *job, int32_t count, bf_search search) {
  double left = bf_steiner_pool(search.effort, count);
  int32_t unproved = 0;
  for (int32_t q = 0; q < count; q++) {
    if (q > 0 && bf_search_report(&search, (double)q / count))
      return BF_OK;
    bf_search part = bf_search_part(search, (double)q / count, (q + 1.0) / count);
    BF_TRY(improve_tree(job, q, part, left / (count - q)));
    left -= job->steiner[q].steps;
    unproved += !job->steiner[q].optimal;
  }
  for (int32_t q = 0; q < count && unproved > 0; q++) {
    const bf_steiner *steiner = &job->steiner[q];
    if (steiner->optimal)
      continue;
    double share = left / unproved--;
    if (steiner->was_limited && share > 2 * steiner->steps && !bf_search_report(&search, 1)) {
      BF_TRY(improve_tree(job, q, bf_search_part(search, 1, 1), share));
      left -= steiner->steps;
    }
  }
  return BF_OK;
}

void bf_job_tell_baseline(const bf_job *job, int32_t count) {
  double load = 0;
  for (int32_t q = 0; q < count; q++)
    load += job->requests[q].bandwidth * job->baselines[q];
  if (job->inquiry)
    job->inquiry->baseline = load;
}

bf_status bf_job_measure_baselines(bf_job *job, int32_t count) {
  job->baselines = BF_NEW(&job->arena, double, count);
  if (!job->baselines)
    return BF_OUT_OF_MEMORY;
  for (int32_t q = 0; q < count; q++) {
    bf_arena scratch = {};
    bf_tree tree;
    bf_status status =
        bf_route_tree(&job->graph, &job->requests[q], BF_ROUTING_SHORTEST_PATH, &scratch, &tree);
    if (status == BF_OK)
      job->baselines[q] = bf_tree_unicast_load(&tree);
    BF_TRY(bf_arena_close(&scratch, status));
  }
  bf_job_tell_baseline(job, count);
  return BF_OK;
}

bf_status bf_job_route(bf_job *job, bf_routing routing, int32_t count, bf_search search) {
  bool is_first = !job->baselines, is_baseline = routing == BF_ROUTING_SHORTEST_PATH;
  job->baselines = is_first && is_baseline ? BF_NEW(&job->arena, double, count) : job->baselines;
  bool is_steiner = routing == BF_ROUTING_STEINER;
  job->trees = BF_NEW(&job->arena, bf_tree, count);
  job->steiner = is_steiner ? BF_NEW(&job->arena, bf_steiner, count) : nullptr;
  if (job->arena.failed)
    return BF_OUT_OF_MEMORY;
  /* Before any other routing, as a given tree that is cut shortens its request. */
  if (is_first && !is_baseline)
    BF_TRY(bf_job_measure_baselines(job, count));
  for (int32_t q = 0; q < count; q++)
    BF_TRY(routing == BF_ROUTING_GIVEN
               ? bf_route_given(job->problem, q, &job->graph, &job->requests[q], &job->arena,
                                &job->trees[q], &job->warnings, job->error)
               : bf_route_tree(&job->graph, &job->requests[q],
                               is_steiner ? BF_ROUTING_TAKAHASHI_MATSUYAMA : routing, &job->arena,
                               &job->trees[q]));
  for (int32_t q = 0; is_baseline && q < count; q++)
    job->baselines[q] = bf_tree_unicast_load(&job->trees[q]);
  bf_job_tell_baseline(job, count);
  return is_steiner ? improve_trees(job, count, search) : BF_OK;
}
