/* The parts of a result that every routing shares. */
#include "solve/job.h"

#include "graph/granularity.h"
#include "support/assert.h"
#include "support/order.h"

#include <math.h>
#include <string.h>

enum { MOST_LATE_WARNINGS = 4 };

void bf_result_warn(bf_result *result, const char *text) {
  result->warnings[result->warning_count++] =
      BF_COPY(bf_owner_arena(result), char, text, strlen(text) + 1);
}

static bf_result *new_result(const bf_job *job) {
  bf_result *result = bf_owner_new(sizeof *result);
  if (!result)
    return nullptr;
  bf_arena *arena = bf_owner_arena(result);
  result->demand_count = job->problem->demand_count;
  result->demands = BF_NEW(arena, bf_demand_result, result->demand_count);
  result->curve_count = job->problem->options.k + 1;
  result->curve = BF_NEW(arena, double, result->curve_count);
  result->curve_bounds = BF_NEW(arena, double, result->curve_count);
  result->warnings = BF_NEW(arena, char *, job->warnings.count + MOST_LATE_WARNINGS);
  result->warning_mentions = BF_NEW(arena, bf_mentions, job->warnings.count + MOST_LATE_WARNINGS);
  for (int32_t i = 0; i < job->warnings.count && !arena->failed; i++) {
    result->warning_mentions[i] = job->warnings.mentions[i];
    bf_result_warn(result, job->warnings.texts[i]);
  }
  if (!arena->failed)
    return result;
  bf_result_free(result);
  return nullptr;
}

bf_status bf_job_describe(const bf_job *job,
                          bf_status (*fill)(const void *state, bf_result *result),
                          const void *state, bf_result **result) {
  *result = job->arena.failed ? nullptr : new_result(job);
  bf_status status = *result ? fill(state, *result) : BF_OUT_OF_MEMORY;
  if (status != BF_OK) {
    bf_result_free(*result);
    *result = nullptr;
  }
  return status;
}

void bf_result_free(bf_result *result) {
  bf_owner_free(result);
}

static bf_nodes trace_path(const int32_t *parents, bf_circuit circuit, bf_arena *arena) {
  bf_nodes path = {1, nullptr};
  for (int32_t node = circuit.to; node != circuit.from; node = parents[node])
    path.count++;
  path.nodes = BF_NEW(arena, int32_t, path.count);
  for (int32_t node = circuit.to, at = path.count; at > 0 && path.nodes; node = parents[node])
    path.nodes[--at] = node;
  return path;
}

bf_status bf_result_add_paths(const bf_job *job, bf_result *result) {
  bf_arena scratch = {}, *arena = bf_owner_arena(result);
  int32_t *parents = BF_NEW(&scratch, int32_t, job->graph.node_count);
  for (int32_t q = 0; q < result->demand_count && parents; q++) {
    bf_demand_result *demand = &result->demands[q];
    for (int32_t i = 0; i < demand->arc_count; i++)
      parents[demand->arcs[i].to] = demand->arcs[i].from;
    for (int32_t i = 0; i < demand->circuit_count; i++)
      demand->circuits[i].path = trace_path(parents, demand->circuits[i], arena);
  }
  return bf_arena_close(&scratch, arena->failed ? BF_OUT_OF_MEMORY : BF_OK);
}

/* The solvers' sums may differ from the definition's in the last digits, so the curve ends on
 * the load itself. */
static void fill_curve(const bf_job *job, const bf_placements *placements, bf_result *result) {
  const bf_options *options = &job->problem->options;
  for (int32_t i = 0; i < result->curve_count; i++) {
    int32_t budget = BF_MAX(i - options->count_source, 0);
    double load = bf_placements_load(placements, budget);
    if (!options->evaluate)
      load = budget >= result->diffusing.count ? result->load : fmax(load, result->load);
    else if (budget >= result->diffusing.count && bf_is_lower(result->load, load))
      load = result->load;
    result->curve[i] = load;
  }
}

static void fill_curve_diffusing(const bf_job *job, const bf_placements *placements,
                                 bf_result *result) {
  bf_arena *arena = bf_owner_arena(result);
  const bf_options *options = &job->problem->options;
  bf_nodes *sets = result->curve_diffusing = BF_NEW(arena, bf_nodes, result->curve_count);
  for (int32_t i = 0; i < result->curve_count && sets; i++) {
    int32_t budget = BF_MAX(i - options->count_source, 0);
    bf_nodes found = placements->routers[BF_MIN(budget, placements->last)];
    if (options->evaluate ? result->curve[i] < bf_placements_load(placements, budget)
                          : budget >= result->diffusing.count)
      sets[i] = result->diffusing;
    else if (result->curve[i] < INFINITY)
      sets[i] = (bf_nodes){found.count, BF_COPY(arena, int32_t, found.nodes, found.count)};
  }
}

/* A bound on one budget holds for the smaller ones too. */
static void fill_curve_bounds(const bf_job *job, const bf_placements *placements, bool whole,
                              bf_result *result) {
  double bound = placements->lower_bound;
  for (int32_t i = result->curve_count - 1; i >= 0; i--) {
    int32_t budget = BF_MAX(i - job->problem->options.count_source, 0);
    if (placements->bounds && budget < placements->bound_count)
      bound = fmax(bound, placements->bounds[budget]);
    bound = whole ? bf_round_to_whole(bound) : bound;
    BF_ASSERT(!placements->bounds || bf_bound_holds(bound, result->curve[i]));
    if (!placements->bounds || !bf_is_lower(bound, result->curve[i]) ||
        (placements->optimal && budget == job->budget))
      bound = result->curve[i];
    result->curve_bounds[i] = bound;
  }
}

bf_status bf_result_complete(const bf_job *job, const bf_placements *placements,
                             bf_result *result) {
  bf_arena *arena = bf_owner_arena(result);
  for (int32_t q = 0; q < result->demand_count; q++) {
    const bf_request *request = &job->requests[q];
    bf_demand_result *demand = &result->demands[q];
    result->load += request->bandwidth * demand->load;
    result->unicast_load += request->bandwidth * demand->unicast_load;
    demand->baseline_load = job->baselines[q];
    result->baseline_load += request->bandwidth * demand->baseline_load;
    demand->unreachable.count = request->unreachable.count;
    demand->unreachable.nodes =
        BF_COPY(arena, int32_t, request->unreachable.nodes, request->unreachable.count);
  }
  fill_curve(job, placements, result);
  if (job->problem->options.curve_diffusing)
    fill_curve_diffusing(job, placements, result);
  fill_curve_bounds(job, placements,
                    bf_loads_are_whole(&job->graph, job->requests, result->demand_count), result);
  double bound = result->curve_bounds[result->curve_count - 1];
  BF_ASSERT(job->problem->options.evaluate || result->diffusing.count <= job->budget);
  BF_ASSERT(result->diffusing.count > job->budget || bf_bound_holds(bound, result->load));
  result->optimal = !bf_is_lower(bound, result->load) && result->diffusing.count <= job->budget;
  result->lower_bound = result->optimal ? result->load : fmin(bound, result->load);
  result->cancelled = job->progress.cancelled;
  return arena->failed ? BF_OUT_OF_MEMORY : bf_result_find_extremes(job, result);
}
