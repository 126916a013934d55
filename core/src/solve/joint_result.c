/* Describing a search never changes it: the plan here is the result's own. */
#include "solve/joint.h"

#include "plan/layout.h"
#include "solve/site_result.h"
#include "support/order.h"

typedef struct describer {
  const bf_joint_job *joint;
  const bf_job *job;
  bf_result *result;
  bf_arena scratch;
  bf_meter meter;
  bf_site_problem *problem; /* null where there is no table. */
  bf_plan plan;
  double *savings; /* For each node. */
  bool is_exact;   /* The routes and the savings are proved. */
} describer;

static bool uses_only(const bf_graph *graph, const bf_route *route, const bool *placed) {
  for (const bf_stop *stop = route->stops; stop < route->stops + route->count; stop++)
    if (bf_stop_is_router(stop) && !placed[stop->node] &&
        bf_graph_router(graph, stop->node) != BF_ROUTER_INSTALLED)
      return false;
  return true;
}

static void take_better_routes(describer *d, const bf_plan *known, const bool *placed) {
  for (int32_t q = 0; known && q < known->route_count; q++)
    if (known->routes[q].load <= d->plan.routes[q].load &&
        uses_only(&d->job->graph, &known->routes[q], placed)) {
      d->plan.routes[q] = known->routes[q];
      d->plan.routes[q].is_best = false;
    }
}

/* The given routers, with any route of the search's that they allow and that is no worse. */
static bf_status plan_given(describer *d) {
  const bf_joint_job *joint = d->joint;
  bool *placed = bf_joint_mark(joint, d->job->given, &d->scratch);
  BF_TRY(bf_joint_plan_with(joint, d->job->given, &d->scratch, &d->plan));
  if (d->plan.load == INFINITY)
    return bf_joint_refuse(joint);
  for (int32_t count = 0; count <= BF_MIN(d->job->given.count, joint->curve.budget); count++)
    take_better_routes(d, bf_curve_plan(&joint->curve, count), placed);
  take_better_routes(d, d->job->inquiry ? &d->job->inquiry->cheapest : nullptr, placed);
  return BF_OK;
}

/* Advice may choose a tree's routers, of which the table knows nothing. */
static bool table_has_plan(describer *d) {
  bool *is_router = bf_joint_mark(d->joint, (bf_nodes){}, &d->scratch);
  bool has_all = d->joint->has_costs && is_router;
  if (has_all)
    bf_mark_routers(&d->plan, is_router);
  for (int32_t v = 0; v < d->job->graph.node_count && has_all; v++)
    has_all = !is_router[v] || d->joint->costs.site_of[v] != BF_NONE;
  return has_all;
}

static bf_status measure_savings(describer *d) {
  d->problem = bf_joint_pose(d->joint, &d->meter, &d->scratch);
  d->is_exact = true;
  return d->scratch.failed ? BF_OUT_OF_MEMORY
                           : bf_settle_and_measure(d->job, d->problem, &d->scratch, &d->plan,
                                                   d->savings, &d->is_exact);
}

static bf_status lay_demands(describer *d) {
  const bf_job *job = d->job;
  bf_traffic all = d->joint->traffic;
  all.count = job->problem->demand_count;
  all.requests = job->requests;
  for (int32_t q = 0, next = 0; q < all.count; q++) {
    bf_nodes destinations = job->requests[q].destinations;
    bf_stop only = {destinations.count > 0 ? destinations.nodes[0] : 0, 0, BF_NONE,
                    job->baselines[q]};
    bf_route route = {BF_MIN(destinations.count, 1), true, job->baselines[q], &only};
    if (next < d->plan.route_count && d->joint->request_of[next] == q)
      route = d->plan.routes[next++];
    d->result->demands[q].unicast_load = job->baselines[q];
    BF_TRY(bf_lay_route(&all, q, &route, bf_owner_arena(d->result), &d->result->demands[q]));
    /* Laying may lighten a route that is not the best, but not the plans without its routers. */
    double laid = d->result->demands[q].load;
    for (int32_t i = 0; i < route.count && bf_is_lower(laid, route.load); i++)
      if (bf_stop_is_router(&route.stops[i]))
        d->savings[route.stops[i].node] += job->requests[q].bandwidth * (route.load - laid);
  }
  return BF_OK;
}

static bf_status describe_greedy(describer *d) {
  const bf_joint_job *joint = d->joint;
  bf_result *result = d->result;
  bf_arena *arena = bf_owner_arena(result);
  if (!d->problem) {
    bf_forest forest = bf_job_forest(d->job, joint->trees[0]);
    if (joint->traffic.count > 0)
      bf_result_warn(result, "Greedy placement kept to the trees of shortest paths.");
    return bf_place_greedily(&forest, d->job->budget, arena, &result->greedy, &result->greedy_load,
                             d->job->error);
  }
  const bf_plan *fewest = joint->fewest.count > joint->curve.budget
                              ? nullptr
                              : bf_curve_plan(&joint->curve, joint->fewest.count);
  return bf_result_add_greedy(d->job, d->problem, fewest, joint->is_complete, result);
}

static bf_status describe(describer *d) {
  const bf_job *job = d->job;
  const bf_joint_job *joint = d->joint;
  d->savings = BF_NEW(&d->scratch, double, job->graph.node_count);
  if (d->scratch.failed)
    return BF_OUT_OF_MEMORY;
  if (job->problem->options.evaluate)
    BF_TRY(plan_given(d));
  else
    d->plan = *bf_curve_plan(&joint->curve, joint->curve.budget);
  d->is_exact = d->plan.route_count == 0;
  /* Advice reads only the curve of its search. */
  if (job->inquiry && !job->problem->options.evaluate)
    d->is_exact = true;
  else
    BF_TRY(table_has_plan(d)
               ? measure_savings(d)
               : bf_joint_estimate_savings(joint, &d->meter, &d->scratch, &d->plan, d->savings));
  BF_TRY(lay_demands(d));
  BF_TRY(bf_result_list_routers(d->plan.routers, d->savings, d->is_exact, d->result));
  if (job->problem->options.greedy)
    BF_TRY(describe_greedy(d));
  return bf_result_complete(job, &joint->points, d->result);
}

bf_status bf_result_from_joint(const bf_joint_job *joint, bf_result *result) {
  describer d = {.joint = joint, .job = joint->job, .result = result};
  d.meter = bf_describing_meter(joint->job, joint->is_finished);
  return bf_arena_close(&d.scratch, describe(&d));
}
