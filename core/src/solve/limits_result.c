/* Describing a search never changes it: the plan here is the result's own. */
#include "solve/limits.h"

#include "limits/routes/paths.h"
#include "limits/trees/problem.h"
#include "solve/site_result.h"
#include "support/order.h"

/* Routes here are searched for anew for each router, which is dear. */
constexpr double DESCRIBING_EFFORT = 0.3;

static void try_routes(bf_site_problem *problem, const bf_plan *known, bf_plan *trial,
                       bf_plan *best) {
  for (int32_t q = 0; q < known->route_count; q++)
    bf_route_copy(&trial->routes[q], &known->routes[q]);
  problem->methods->reroute(problem, trial, BF_ALL_SITES);
  if (trial->load < best->load)
    bf_plan_copy(best, trial);
}

/* The given routers, with the best of the search's routes that can be mended to suit them. */
static bf_status plan_given(const bf_limited_job *limited, bf_limited *l, bf_arena *arena,
                            bf_plan *plan) {
  const bf_job *job = limited->job;
  bf_plan trial = bf_site_plan_new(&l->problem, arena);
  *plan = bf_site_plan_new(&l->problem, arena);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  bf_plan_copy(&trial, &(bf_plan){.routers = job->given});
  bf_plan_copy(plan, &(bf_plan){.routers = job->given, .load = INFINITY});
  try_routes(&l->problem, &(bf_plan){}, &trial, plan);
  bf_breach breach = l->breach;
  const bf_plan *known = bf_curve_plan(&limited->curve, job->given.count);
  if (known)
    try_routes(&l->problem, known, &trial, plan);
  if (job->inquiry)
    try_routes(&l->problem, &job->inquiry->cheapest, &trial, plan);
  bool is_hopeless = false;
  if (plan->load == INFINITY)
    BF_TRY(bf_seek_routes(l, plan, &is_hopeless));
  return plan->load < INFINITY ? BF_OK : bf_limited_refuse(limited, breach, is_hopeless);
}

/* The best plan's own routers then give its very load. */
static bool is_given(const bf_job *job, const bf_plan *plan) {
  bool is_same = plan && plan->routers.count == job->given.count && !job->inquiry;
  for (int32_t i = 0; is_same && i < plan->routers.count; i++)
    is_same = bf_is_subset((bf_nodes){1, &plan->routers.nodes[i]}, job->given);
  return is_same;
}

static bf_status lay_demands(const bf_job *job, bf_limited *l, bf_plan *plan, bf_result *result) {
  bf_arena *arena = bf_owner_arena(result);
  if (l->trees)
    l->problem.methods->reroute(&l->problem, plan, BF_NONE);
  for (int32_t q = 0; q < result->demand_count; q++) {
    bf_demand_result *demand = &result->demands[q];
    if (l->trees) {
      bf_limited_trees_describe(l, q, arena, demand);
      bf_job_add_tree_bound(job, q, demand);
    } else {
      demand->unicast_load = job->baselines[q];
      BF_TRY(bf_circuits_of_route(&job->graph, &job->requests[q], &plan->routes[q], arena, demand));
    }
  }
  return arena->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

static bf_status describe(const bf_limited_job *limited, bf_arena *scratch, bf_result *result) {
  const bf_job *job = limited->job;
  const bf_options *options = &job->problem->options;
  bf_meter meter = bf_describing_meter(job, limited->is_finished);
  meter.search.effort *= DESCRIBING_EFFORT * bf_limited_share(limited);
  bf_limited *l = bf_limited_pose(limited, &meter, scratch);
  double *savings = BF_NEW(scratch, double, job->graph.node_count);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  bf_plan plan;
  bool is_exact = true;
  const bf_plan *best = bf_curve_plan(&limited->curve, limited->curve.budget);
  if (options->evaluate && !is_given(job, best))
    BF_TRY(plan_given(limited, l, scratch, &plan));
  else
    plan = *best;
  /* Advice reads only the curve of its search. */
  if (!job->inquiry || options->evaluate)
    BF_TRY(bf_settle_and_measure(job, &l->problem, scratch, &plan, savings, &is_exact));
  /* Without a router, a plan that was not found may still exist. */
  for (int32_t i = 0; i < plan.routers.count && !l->trees; i++)
    is_exact &=
        savings[plan.routers.nodes[i]] < INFINITY || limited->fewest.bound >= plan.routers.count;
  BF_TRY(lay_demands(job, l, &plan, result));
  BF_TRY(bf_result_list_routers(plan.routers, savings, is_exact, result));
  const bf_plan *fewest = nullptr;
  for (int32_t count = 0; options->greedy && count <= limited->curve.budget && !fewest; count++)
    fewest = bf_curve_plan(&limited->curve, count);
  if (options->greedy)
    BF_TRY(bf_result_add_greedy(job, &l->problem, fewest, true, result));
  return bf_result_complete(job, &limited->points, result);
}

bf_status bf_result_from_limited(const bf_limited_job *limited, bf_result *result) {
  bf_arena scratch = {};
  return bf_arena_close(&scratch, describe(limited, &scratch, result));
}
