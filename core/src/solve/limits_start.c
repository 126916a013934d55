/* The same problem without its limits: a bound for every budget, and plans to mend. */
#include "solve/limits.h"

#include "limits/routes/paths.h"
#include "plan/layout.h"
#include "solve/joint.h"
#include "support/order.h"

constexpr double MENDING_STEPS = 1e8;

typedef struct starter {
  bf_limited_job *limited;
  bf_site_problem *problem;
  bf_plan plan;
  bf_plan *fewest;
} starter;

/* Mends the plan in hand, with these routers. */
static void offer(starter *s, bf_nodes routers) {
  s->plan.routers.count = 0;
  for (int32_t i = 0; i < routers.count; i++)
    if (s->problem->site_of[routers.nodes[i]] != BF_NONE)
      s->plan.routers.nodes[s->plan.routers.count++] = routers.nodes[i];
  s->problem->methods->reroute(s->problem, &s->plan, BF_NONE);
  bf_curve_offer(&s->limited->curve, &s->plan);
  if (s->plan.load < INFINITY &&
      (s->fewest->load == INFINITY || s->plan.routers.count < s->fewest->routers.count))
    bf_plan_copy(s->fewest, &s->plan);
}

static void take_bounds(bf_limited_job *limited, const bf_placements *relaxed, int32_t fewest) {
  limited->fewest.bound = fewest;
  for (int32_t b = limited->curve.budget; b >= 0; b--) {
    double bound = !relaxed->bounds           ? bf_placements_load(relaxed, b)
                   : b < relaxed->bound_count ? relaxed->bounds[b]
                                              : 0;
    bf_curve_raise_bound(&limited->curve, b,
                         b < fewest ? INFINITY : fmax(bound, relaxed->lower_bound));
  }
}

static bf_status start_on_trees(starter *s, bf_search search, bf_arena *scratch) {
  const bf_job *job = s->limited->job;
  bf_forest forest = bf_job_forest(job, job->trees);
  bf_placing placing = {s->limited->curve.budget, BF_ALGORITHM_HULL, BF_WANT_LAST_ROUTERS, search,
                        nullptr};
  bf_placements relaxed;
  BF_TRY(bf_place_forest(&forest, &placing, scratch, &relaxed, job->error));
  if (relaxed.least_bound == BF_NO_BUDGET)
    BF_TRY(bf_job_check_reach(job, job->trees, &relaxed));
  take_bounds(s->limited, &relaxed, relaxed.least_bound);
  offer(s, (bf_nodes){});
  offer(s, relaxed.routers[relaxed.last]);
  return BF_OK;
}

static bf_status follow_routes(starter *s, const bf_joint_job *joint, const bf_plan *relaxed) {
  for (int32_t q = 0; q < s->plan.route_count; q++)
    s->plan.routes[q] = (bf_route){.load = INFINITY, .stops = s->plan.routes[q].stops};
  for (int32_t d = 0; d < relaxed->route_count; d++) {
    bf_arena scratch = {};
    bf_demand_result laid = {};
    bf_status status = bf_lay_route(&joint->traffic, d, &relaxed->routes[d], &scratch, &laid);
    if (status == BF_OK)
      status =
          bf_route_of_circuits(joint->traffic.graph, &joint->traffic.requests[d], &laid,
                               s->problem->passing_stops, &s->plan.routes[joint->request_of[d]]);
    BF_TRY(bf_arena_close(&scratch, status));
  }
  offer(s, relaxed->routers);
  return BF_OK;
}

/* The joint solver reads no limit. Nor is it shown a placement, so that the search takes the same
 * course for a plan's own routers, and finds its routes again. */
static bf_status search_without_limits(bf_job *job, bf_search search, bf_joint_job *joint) {
  bf_job asked = *job;
  bf_problem plain = *job->problem;
  plain.options.evaluate = false;
  job->problem = &plain;
  job->given.count = 0;
  job->inquiry = nullptr;
  job->search = search;
  bf_status status = bf_joint_search(job, joint);
  job->problem = asked.problem;
  job->given = asked.given;
  job->inquiry = asked.inquiry;
  job->search = asked.search;
  return status;
}

static bf_status start_with_free_routes(starter *s, bf_search search, bf_joint_job *joint) {
  bf_job *job = s->limited->job;
  bf_inquiry *inquiry = job->inquiry;
  bf_status status = search_without_limits(job, search, joint);
  /* Short of a reach that nothing meets, the least k under the limits is still to be found. */
  if (status != BF_INFEASIBLE || joint->fewest_bound == BF_NO_BUDGET)
    BF_TRY(status);
  bf_job_tell_baseline(job, job->problem->demand_count);
  take_bounds(s->limited, &joint->points, joint->fewest_bound);
  offer(s, (bf_nodes){});
  if (inquiry && inquiry->start.count != BF_NONE)
    offer(s, inquiry->start);
  bf_meter_ensure(s->problem->meter, MENDING_STEPS);
  for (const bf_plan *plan = bf_curve_plan(&joint->curve, joint->curve.budget);
       plan && bf_meter_has_steps(s->problem->meter);
       plan = bf_curve_plan(&joint->curve, plan->routers.count - 1))
    BF_TRY(follow_routes(s, joint, plan));
  return BF_OK;
}

bf_status bf_limited_start_from_relaxed(bf_limited_job *limited, bf_limited *problem,
                                        bf_search search, bf_plan *fewest) {
  bf_arena scratch = {};
  bf_joint_job joint = {};
  starter s = {limited, &problem->problem, bf_site_plan_new(&problem->problem, &scratch), fewest};
  bf_status status = scratch.failed   ? BF_OUT_OF_MEMORY
                     : limited->trees ? start_on_trees(&s, search, &scratch)
                                      : start_with_free_routes(&s, search, &joint);
  bf_joint_free(&joint);
  return bf_arena_close(&scratch, status);
}
