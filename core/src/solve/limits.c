#include "solve/limits.h"

#include "limits/routes/problem.h"
#include "limits/trees/fronts.h"
#include "limits/trees/problem.h"
#include "sites/rows.h"
#include "sites/staging.h"
#include "support/order.h"

/* At effort 1. */
constexpr double FEWEST_STEPS = 8e8;
constexpr double STAGING_STEPS = 2e8;
/* Of the progress, and of the effort that the same problem gets without limits. */
constexpr double RELAXED_SHARE = 0.15;
/* Nodes times destinations. */
constexpr int FULL_SIZE = 1000;
/* Demands times nodes and links; and where routes are free, destinations times those. */
constexpr double MOST_SIZE = 2e7;
constexpr double MOST_FREE_SIZE = 2e8;

static double count_destinations(const bf_traffic *traffic) {
  double count = 0;
  for (int32_t q = 0; q < traffic->count; q++)
    count += traffic->requests[q].destinations.count;
  return count;
}

double bf_limited_share(const bf_limited_job *limited) {
  const bf_traffic *traffic = &limited->traffic;
  return fmin(traffic->graph->node_count * (1 + count_destinations(traffic)) / FULL_SIZE, 1);
}

static bf_allowance allow(const bf_limited_job *limited) {
  double whole = limited->traffic.count == 1 ? 1.2e9 : 1.5e9, share = bf_limited_share(limited);
  return (bf_allowance){.whole = share * whole,
                        .least_for_rest = share * 5e7,
                        .most_for_rest = share * 3e8,
                        .greedy = share * 2e8};
}

bf_limited *bf_limited_pose(const bf_limited_job *limited, bf_meter *meter, bf_arena *arena) {
  return limited->trees
             ? bf_limited_trees_new(&limited->traffic, limited->trees, limited->job->given, meter,
                                    arena)
             : bf_limited_routes_new(&limited->traffic, limited->job->given, meter, arena);
}

static bf_status check_size(const bf_limited_job *limited) {
  const bf_traffic *traffic = &limited->traffic;
  double size = (double)traffic->graph->node_count + traffic->graph->edge_count;
  double ends = limited->trees ? 0 : count_destinations(traffic);
  bool has_few_demands = traffic->count == 1 || traffic->count * size <= MOST_SIZE;
  if (has_few_demands && ends * size <= MOST_FREE_SIZE)
    return BF_OK;
  return BF_FAIL(limited->job->error, BF_LIMIT_EXCEEDED, "demands",
                 "Under a fan-out, a delay bound or capacities, a network of %.0f nodes and links "
                 "may have %.0f %s.",
                 size, floor((has_few_demands ? MOST_FREE_SIZE : MOST_SIZE) / size),
                 has_few_demands ? "destinations in all with this routing" : "demands");
}

static bf_plan plan_of(bf_limited *problem, bf_nodes routers) {
  if (routers.count == BF_NONE)
    return (bf_plan){.load = INFINITY};
  bf_plan plan = {.routers = routers};
  problem->problem.methods->reroute(&problem->problem, &plan, BF_NONE);
  return plan;
}

/* A bare BF_LIMIT_EXCEEDED where the fronts would take too long. */
static bf_status place_exactly(bf_limited_job *limited, bf_limited *problem, bf_arena *scratch) {
  const bf_graph *graph = limited->traffic.graph;
  bf_inquiry *inquiry = limited->job->inquiry;
  bf_curve *curve = &limited->curve;
  double bandwidth = limited->traffic.requests->bandwidth;
  bf_front_query query = {graph, limited->trees, bandwidth, bandwidth, nullptr, curve->budget};
  bf_nodes *routers = BF_NEW(scratch, bf_nodes, curve->budget + 1);
  BF_TRY(routers ? bf_place_by_fronts(&query, scratch, routers) : BF_OUT_OF_MEMORY);
  for (int32_t count = curve->budget; count >= 0; count--) {
    bf_plan plan = plan_of(problem, routers[count]);
    bf_curve_offer(curve, &plan);
    limited->fewest.count = plan.load < INFINITY ? count : limited->fewest.count;
  }
  for (int32_t count = curve->budget; count >= 0 && !curve->failed; count--)
    bf_curve_raise_bound(curve, count, curve->points->loads[count]);
  query.budget = 0;
  if (limited->fewest.count == BF_NO_BUDGET) {
    BF_TRY(bf_count_by_fronts(&query, &limited->fewest.count));
  } else if (inquiry && inquiry->prices) {
    query.prices = inquiry->prices;
    BF_TRY(bf_place_by_fronts(&query, scratch, routers));
    bf_plan plan = plan_of(problem, routers[0]);
    BF_TRY(bf_inquiry_offer(inquiry, &plan));
    inquiry->cost_bound = inquiry->cost;
  }
  limited->fewest.bound = limited->fewest.count;
  return curve->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

/* On trees, no plan is lighter than that with a router at every site. */
static void tell_floor(bf_limited *problem, bf_plan *plan, bf_inquiry *inquiry) {
  bf_open_all_sites(&problem->problem, plan);
  problem->problem.methods->reroute(&problem->problem, plan, BF_NONE);
  inquiry->floor = plan->load;
  plan->load = INFINITY;
}

static bool has_plan(const bf_limited_job *limited) {
  return limited->points.loads[limited->curve.budget] < INFINITY;
}

/* Names what the plan with no new router breaks; or if no number of them helps, that with all.
 * Free routes are mended at random, so this last try may still work. */
static bf_status plan_or_refuse(bf_limited_job *limited, bf_limited *problem, bf_arena *scratch) {
  bf_site_problem *sites = &problem->problem;
  for (int tries = 0; !has_plan(limited) && !limited->job->problem->options.evaluate; tries++) {
    bf_plan plan = bf_site_plan_new(sites, scratch);
    if (scratch->failed)
      return BF_OUT_OF_MEMORY;
    if (tries == 0 && limited->fewest.count == BF_NO_BUDGET)
      bf_open_all_sites(sites, &plan);
    sites->methods->reroute(sites, &plan, BF_ALL_SITES);
    if (plan.load == INFINITY)
      return bf_limited_refuse(limited, problem->breach,
                               limited->fewest.bound > limited->job->budget);
    bf_curve_offer(&limited->curve, &plan);
    BF_TRY(bf_seek_fewest(problem, &limited->curve, &plan, &limited->fewest));
  }
  return BF_OK;
}

static bf_status search_sites(bf_limited_job *limited, bf_limited *problem, bf_search search,
                              bf_plan *fewest, bf_arena *scratch) {
  bf_inquiry *inquiry = limited->job->inquiry;
  bf_site_problem *sites = &problem->problem;
  search = bf_search_part(search, 0, RELAXED_SHARE);
  search.effort *= RELAXED_SHARE;
  BF_TRY(bf_limited_start_from_relaxed(limited, problem, search, fewest));
  bf_meter_ensure(sites->meter, bf_limited_share(limited) * FEWEST_STEPS);
  BF_TRY(bf_seek_fewest(problem, &limited->curve, fewest, &limited->fewest));
  BF_TRY(plan_or_refuse(limited, problem, scratch));
  if (!has_plan(limited) || limited->job->progress.cancelled)
    return BF_OK;
  return inquiry ? bf_search_rows(sites, &limited->curve, allow(limited), inquiry)
                 : bf_search_budgets(sites, &limited->curve, allow(limited));
}

static bf_status run(bf_limited_job *limited, bf_search search, bf_arena *scratch) {
  bf_job *job = limited->job;
  bf_meter meter = {.search = bf_search_part(search, RELAXED_SHARE, 1),
                    .planned = bf_limited_share(limited) * FEWEST_STEPS / 4 +
                               bf_planned_steps(allow(limited), job->inquiry)};
  bf_limited *problem = bf_limited_pose(limited, &meter, scratch);
  bf_plan plan = scratch->failed ? (bf_plan){} : bf_site_plan_new(&problem->problem, scratch);
  BF_TRY(scratch->failed ? BF_OUT_OF_MEMORY : bf_limited_check_ways(limited, problem));
  if (job->inquiry && limited->trees)
    tell_floor(problem, &plan, job->inquiry);
  bf_status status = bf_limited_is_lone_tree(limited) ? place_exactly(limited, problem, scratch)
                                                      : BF_LIMIT_EXCEEDED;
  BF_TRY(status == BF_LIMIT_EXCEEDED ? search_sites(limited, problem, search, &plan, scratch)
                                     : status);
  BF_TRY(plan_or_refuse(limited, problem, scratch));
  if (!has_plan(limited) || !job->inquiry || !job->inquiry->wants_rows)
    return BF_OK;
  bf_meter_allow(&meter, bf_limited_share(limited) * STAGING_STEPS);
  return bf_stage_purchases(&problem->problem, &limited->curve, job->inquiry->staged_loads);
}

bf_status bf_limited_search(bf_job *job, bool on_trees, bf_search search, bf_limited_job *limited) {
  const bf_problem *problem = job->problem;
  *limited = (bf_limited_job){
      .traffic = {&job->graph, problem->demand_count, job->requests,
                  !on_trees && problem->options.routing == BF_ROUTING_BEST_SHORTEST_PATH,
                  job->inquiry && job->inquiry->prices_differ},
      .trees = on_trees ? job->trees : nullptr,
      .fewest = {BF_NO_BUDGET, 0},
      .job = job};
  double load_unit = bf_load_unit(&job->graph, job->requests, problem->demand_count);
  limited->curve = bf_curve_new(BF_MIN(job->budget, bf_useful_budget(job)), load_unit,
                                &limited->points, &job->arena);
  BF_TRY(job->arena.failed ? BF_OUT_OF_MEMORY : check_size(limited));
  bf_arena scratch = {};
  BF_TRY(bf_arena_close(&scratch, run(limited, search, &scratch)));
  limited->is_finished = !job->progress.cancelled;
  return BF_OK;
}
