#include "solve/joint.h"

#include "joint/direct/model.h"
#include "joint/drops/model.h"
#include "sites/rows.h"
#include "sites/staging.h"
#include "support/order.h"

/* Each stage has this many times the effort of the one before. */
constexpr int STAGE_GROWTH = 10;
/* Under a reach the trees alone can take seconds, so a stage of this effort gives a good plan
 * first. */
constexpr double FIRST_EFFORT = 0.02;
/* Of a stage's progress, at the end of the tree routings and of the fewest routers. */
constexpr double TREES_DONE = 0.1;
constexpr double FEWEST_DONE = 0.2;
/* At effort 1. */
constexpr double STAGING_STEPS = 1e9;

static bool is_over(const bf_joint_job *joint) {
  const bf_job *job = joint->job;
  return job->progress.cancelled || (job->inquiry ? bf_is_answered(job->inquiry, &joint->curve)
                                                  : bf_curve_is_all_proved(&joint->curve));
}

/* With no new router, shortest paths are the best unless an installed one or the model matters. */
static bool is_unicast_best(const bf_joint_job *joint) {
  const bf_graph *graph = joint->traffic.graph;
  bool has_installed = false;
  for (int32_t v = 0; v < graph->node_count; v++)
    has_installed |= bf_graph_router(graph, v) == BF_ROUTER_INSTALLED;
  return joint->traffic.count == 0 ||
         !(has_installed || joint->model->goes_on || bf_has_reach(graph));
}

/* Gives the curve a plan for its smallest budget, so that the search can climb from there. */
static bf_status offer_least(bf_joint_job *joint, bf_search search, bf_arena *scratch) {
  bf_plan plan;
  if (bf_has_reach(joint->traffic.graph))
    return bf_joint_meet_reach(joint, search);
  BF_TRY(bf_joint_plan_with(joint, joint->fewest, scratch, &plan));
  bf_curve_offer(&joint->curve, &plan);
  if (is_unicast_best(joint) && !joint->curve.failed)
    bf_curve_raise_bound(&joint->curve, 0, plan.load);
  return joint->curve.failed ? BF_OUT_OF_MEMORY : BF_OK;
}

/* The table must have every router that a plan may start from. */
static bf_status mark_required(const bf_joint_job *joint, bf_arena *scratch, bool **required) {
  const bf_job *job = joint->job;
  bf_plan given = {};
  *required = BF_NEW(scratch, bool, job->graph.node_count);
  if (!*required)
    return BF_OUT_OF_MEMORY;
  if (job->problem->options.evaluate)
    BF_TRY(bf_joint_plan_with(joint, job->given, scratch, &given));
  bf_mark_routers(&given, *required);
  if (job->inquiry)
    bf_mark_routers(&job->inquiry->cheapest, *required);
  for (int32_t budget = 0; job->inquiry && budget <= joint->points.last; budget++)
    bf_mark_routers(&(bf_plan){.routers = joint->points.routers[budget]}, *required);
  bf_curve_mark_routers(&joint->curve, *required);
  return BF_OK;
}

static bf_status build_table(bf_joint_job *joint, bf_meter *meter, bf_arena *scratch) {
  bool *required, goes_on = joint->model->goes_on;
  bf_candidates candidates;
  BF_TRY(mark_required(joint, scratch, &required));
  BF_TRY(
      bf_joint_choose_sites(joint, required, goes_on, meter->search.effort, scratch, &candidates));
  if (!candidates.fits)
    return BF_OK;
  BF_TRY(bf_costs_build(&joint->traffic, candidates.sites, goes_on, meter, &joint->table_store,
                        &joint->costs));
  joint->has_costs = !bf_search_cancelled(&meter->search);
  joint->is_complete = joint->has_costs && candidates.is_complete;
  return BF_OK;
}

static bool has_plan(const bf_joint_job *joint) {
  return joint->points.loads[joint->curve.budget] < INFINITY;
}

bf_site_problem *bf_joint_pose(const bf_joint_job *joint, bf_meter *meter, bf_arena *arena) {
  return (bf_site_problem *)bf_joint_new(&joint->costs, joint->model, joint->fixed_load,
                                         joint->curve.load_unit, meter, arena);
}

static bf_status search_table(bf_joint_job *joint, bf_meter *meter, bf_allowance allowance,
                              bf_arena *scratch) {
  bf_site_problem *problem = bf_joint_pose(joint, meter, scratch);
  bf_inquiry *inquiry = joint->job->inquiry;
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  problem->is_complete = joint->is_complete;
  return inquiry ? bf_search_rows(problem, &joint->curve, allowance, inquiry)
                 : bf_search_budgets(problem, &joint->curve, allowance);
}

static bf_status run_stage(bf_joint_job *joint, bf_search search, bf_arena *scratch) {
  bf_job *job = joint->job;
  bf_allowance allowance = joint->model->allow(&joint->traffic);
  bf_meter meter = {.search = bf_search_part(search, FEWEST_DONE, 1 - TREES_DONE),
                    .planned = bf_planned_steps(allowance, job->inquiry)};
  if (!joint->is_complete) {
    joint->has_costs = false;
    bf_arena_free(&joint->table_store);
    BF_TRY(bf_joint_offer_trees(joint, bf_search_part(search, 0, TREES_DONE)));
  }
  BF_TRY(offer_least(joint, bf_search_part(search, TREES_DONE, FEWEST_DONE), scratch));
  bool needs_table = joint->traffic.count > 0 && (has_plan(joint) || job->given.count > 0);
  if (needs_table && !joint->has_costs && !job->progress.cancelled)
    BF_TRY(build_table(joint, &meter, scratch));
  if (joint->has_costs && has_plan(joint) && !is_over(joint))
    BF_TRY(search_table(joint, &meter, allowance, scratch));
  if (joint->traffic.shortest_only && !job->graph.directed && !joint->is_complete &&
      has_plan(joint) && !is_over(joint))
    BF_TRY(bf_joint_bound_by_steiner_trees(joint, bf_search_part(search, 1 - TREES_DONE, 1)));
  return BF_OK;
}

/* A long search first does all that the shorter ones do, so stopping it never loses to them. */
static bf_status run_stages(bf_joint_job *joint) {
  bf_search whole = joint->job->search;
  double effort = bf_has_reach(joint->traffic.graph) ? FIRST_EFFORT : 1;
  for (double done = 0;; done = effort, effort = fmax(effort * STAGE_GROWTH, 1)) {
    bool is_last = effort >= whole.effort;
    bf_search stage = bf_search_part(whole, done / fmax(whole.effort, FIRST_EFFORT),
                                     is_last ? 1 : effort / whole.effort);
    stage.effort = is_last ? whole.effort : effort;
    bf_arena scratch = {};
    BF_TRY(bf_arena_close(&scratch, run_stage(joint, stage, &scratch)));
    bool seeks_least_k = !has_plan(joint) && joint->fewest_bound < joint->fewest.count;
    if (is_last || joint->job->progress.cancelled || (is_over(joint) && !seeks_least_k))
      return BF_OK;
    /* The trees are still to be searched in full, and their routers may be new to the table. */
    joint->is_complete &= effort >= 1;
  }
}

static bf_status stage_purchases(bf_joint_job *joint, bf_arena *scratch) {
  bf_meter meter = {.search = bf_search_part(joint->job->search, 1, 1), .planned = STAGING_STEPS};
  bf_site_problem *problem = bf_joint_pose(joint, &meter, scratch);
  bf_meter_allow(&meter, STAGING_STEPS);
  return scratch->failed
             ? BF_OUT_OF_MEMORY
             : bf_stage_purchases(problem, &joint->curve, joint->job->inquiry->staged_loads);
}

/* Routers can lighten a demand with several destinations, and under a reach any may need them. */
static bf_status gather_traffic(bf_joint_job *joint) {
  bf_job *job = joint->job;
  bf_request *requests = BF_NEW(&job->arena, bf_request, job->problem->demand_count);
  joint->request_of = BF_NEW(&job->arena, int32_t, job->problem->demand_count);
  BF_TRY(job->arena.failed ? BF_OUT_OF_MEMORY
                           : bf_job_measure_baselines(job, job->problem->demand_count));
  joint->traffic = (bf_traffic){&job->graph, 0, requests,
                                job->problem->options.routing == BF_ROUTING_BEST_SHORTEST_PATH,
                                job->inquiry && job->inquiry->prices_differ};
  for (int32_t q = 0; q < job->problem->demand_count; q++) {
    if (job->requests[q].destinations.count > (bf_has_reach(&job->graph) ? 0 : 1)) {
      joint->request_of[joint->traffic.count] = q;
      requests[joint->traffic.count++] = job->requests[q];
    } else {
      joint->fixed_load += job->requests[q].bandwidth * job->baselines[q];
    }
  }
  return BF_OK;
}

bf_status bf_joint_search(bf_job *job, bf_joint_job *joint) {
  *joint = (bf_joint_job){
      .job = job, .model = job->graph.drop_and_continue ? &bf_drop_model : &bf_direct_model};
  BF_TRY(gather_traffic(joint));
  double load_unit = bf_load_unit(&job->graph, job->requests, job->problem->demand_count);
  joint->curve = bf_curve_new(BF_MIN(job->budget, bf_useful_budget(job)), load_unit, &joint->points,
                              &job->arena);
  if (bf_has_reach(&job->graph))
    joint->fewest = (bf_nodes){BF_NO_BUDGET, BF_NEW(&job->arena, int32_t, job->graph.node_count)};
  BF_TRY(job->arena.failed ? BF_OUT_OF_MEMORY : run_stages(joint));
  if (!has_plan(joint) && !job->problem->options.evaluate)
    return bf_joint_refuse(joint);
  if (job->inquiry && job->inquiry->wants_rows && joint->has_costs) {
    bf_arena scratch = {};
    BF_TRY(bf_arena_close(&scratch, stage_purchases(joint, &scratch)));
  }
  joint->is_finished = !job->progress.cancelled;
  return BF_OK;
}

void bf_joint_free(bf_joint_job *joint) {
  bf_curve_free(&joint->curve);
  bf_arena_free(&joint->table_store);
}
