#include "solve/joint.h"

#include "joint/circuits.h"
#include "joint/improve.h"
#include "support/order.h"

#define DESCRIBING_STEPS 5e8

/* Plans of the result's own, so that describing a search never changes it. */
typedef struct describer {
  const bf_joint_job *joint;
  bf_arena scratch;
  bf_meter meter;
  bf_answer own;
  bf_planner planner;
  bf_plan plan, trial;
  double *savings; /* For each node. */
} describer;

/* The given routers, each demand starting from the tree that suits them best. */
static void choose_among_given(describer *d) {
  const bf_joint_job *joint = d->joint;
  for (int32_t i = 0; i < joint->seed_count; i++) {
    bf_plan_follow(&d->planner, &d->trial, &joint->seeds[i].forest, joint->job->given);
    for (int32_t chart = 0; chart < joint->atlas.chart_count; chart++)
      bf_plan_settle(&d->planner, &d->trial, chart);
    if (i == 0 || bf_plan_load(&d->planner, &d->trial) < bf_plan_load(&d->planner, &d->plan))
      bf_plan_copy(&d->planner, &d->plan, &d->trial);
  }
  for (int32_t chart = 0; chart < joint->atlas.chart_count; chart++)
    bf_plan_settle_exactly(&d->planner, &d->plan, chart);
}

/* With no atlas, every demand may use every router. */
static void allow_all_given(describer *d) {
  const bf_job *job = d->joint->job;
  bf_nodes all = {0, BF_NEW(&d->scratch, int32_t, job->graph.node_count)};
  for (int32_t v = 0; v < job->graph.node_count && all.nodes; v++)
    if (bf_graph_router(&job->graph, v) == BF_ROUTER_INSTALLED)
      all.nodes[all.count++] = v;
  for (int32_t i = 0; i < job->given.count && all.nodes; i++)
    all.nodes[all.count++] = job->given.nodes[i];
  for (int32_t q = 0; q < d->own.demand_count; q++)
    d->own.uses[q] = all;
}

static void list_routers(const bf_job *job, const double *savings, bool *is_used,
                         bf_result *result) {
  for (int32_t q = 0; q < result->demand_count && !job->problem->options.evaluate; q++)
    for (int32_t i = 0; i < result->demands[q].diffusing.count; i++)
      is_used[result->demands[q].diffusing.nodes[i]] = true;
  for (int32_t i = 0; i < job->given.count; i++)
    is_used[job->given.nodes[i]] = true;
  for (int32_t v = 0; v < job->graph.node_count; v++)
    if (is_used[v] && bf_graph_router(&job->graph, v) != BF_ROUTER_INSTALLED) {
      result->savings[result->diffusing.count] = savings[v];
      result->diffusing.nodes[result->diffusing.count++] = v;
    }
}

static void follow_answer(describer *d) {
  const bf_atlas *atlas = &d->joint->atlas;
  bf_plan *plan = &d->plan;
  for (int32_t chart = 0; chart < atlas->chart_count; chart++) {
    bf_nodes uses = d->joint->answer.uses[atlas->charts[chart].demand];
    plan->use_counts[chart] = uses.count;
    for (int32_t i = 0; i < uses.count; i++) {
      int32_t site = bf_plan_uses(&d->planner, plan, chart)[i] = atlas->site_of[uses.nodes[i]],
              at = 0;
      while (at < plan->open_count && plan->open[at] != site)
        at++;
      plan->open[at] = site;
      plan->open_count += at == plan->open_count;
    }
  }
  for (int32_t chart = 0; chart < atlas->chart_count; chart++)
    bf_plan_settle(&d->planner, plan, chart);
}

/* Takes each router away in turn, and lets the demands choose again among the others. One that is
 * not missed stays away, unless it was given. */
static void measure_savings(describer *d) {
  const bf_atlas *atlas = &d->joint->atlas;
  for (int32_t i = atlas->installed_count; i < d->plan.open_count; i++) {
    bf_plan_copy(&d->planner, &d->trial, &d->plan);
    bf_plan_close(&d->planner, &d->trial, i);
    double saving = 0;
    for (int32_t chart = 0; chart < atlas->chart_count; chart++)
      saving += atlas->charts[chart].bandwidth * (d->trial.loads[chart] - d->plan.loads[chart]);
    d->savings[atlas->nodes[d->plan.open[i]]] = fmax(saving, 0);
    if (saving <= 0 && !d->joint->job->problem->options.evaluate) {
      bf_plan_copy(&d->planner, &d->plan, &d->trial);
      i = atlas->installed_count - 1;
    }
  }
}

/* Sets d->own.uses. */
static void choose_uses(describer *d, int32_t most_new) {
  const bf_joint_job *joint = d->joint;
  bool evaluates = joint->job->problem->options.evaluate;
  if (!joint->has_atlas) {
    if (evaluates)
      allow_all_given(d);
    else
      d->own.uses = joint->answer.uses;
    return;
  }
  d->planner = bf_planner_new(&joint->atlas, most_new, &d->meter, &d->own, &d->scratch);
  d->plan = bf_plan_new(&d->planner, &d->scratch);
  d->trial = bf_plan_new(&d->planner, &d->scratch);
  if (d->scratch.failed)
    return;
  (evaluates ? choose_among_given : follow_answer)(d);
  measure_savings(d);
  bf_plan_write_uses(&d->planner, &d->plan, &d->own);
}

static bf_status describe_greedy(describer *d, bf_result *result) {
  const bf_joint_job *joint = d->joint;
  const bf_job *job = joint->job;
  bf_arena *arena = bf_owner_arena(result);
  if (!joint->has_atlas)
    return bf_place_greedily(&joint->seeds->forest, job->budget, arena, &result->greedy,
                             &result->greedy_load, job->error);
  bf_improver improver = bf_improver_new(&d->planner, joint->seeds, &d->scratch);
  result->greedy.nodes = BF_NEW(arena, int32_t, joint->answer.budget);
  if (d->scratch.failed || arena->failed)
    return BF_OUT_OF_MEMORY;
  d->meter.round_end = d->meter.spent + DESCRIBING_STEPS;
  const bf_plan *plan = bf_improver_greedy(&improver, joint->answer.budget);
  for (int32_t i = joint->atlas.installed_count; i < plan->open_count; i++)
    result->greedy.nodes[result->greedy.count++] = joint->atlas.nodes[plan->open[i]];
  result->greedy_load = bf_plan_load(&d->planner, plan);
  return BF_OK;
}

static bf_status describe(describer *d, bf_result *result) {
  const bf_joint_job *joint = d->joint;
  const bf_job *job = joint->job;
  bf_arena *arena = bf_owner_arena(result);
  int32_t most_new = BF_MAX(joint->answer.budget, job->given.count);
  double *merged = BF_NEW(&d->scratch, double, job->graph.node_count);
  d->savings = BF_NEW(&d->scratch, double, job->graph.node_count);
  bool *is_used = BF_NEW(&d->scratch, bool, job->graph.node_count);
  result->diffusing.nodes = BF_NEW(arena, int32_t, most_new);
  result->savings = BF_NEW(arena, double, most_new);
  d->own = bf_answer_new(0, result->demand_count, &d->scratch);
  if (!d->scratch.failed)
    choose_uses(d, most_new);
  if (d->scratch.failed || d->own.failed || arena->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t q = 0; q < result->demand_count; q++) {
    BF_TRY(bf_lay_circuits(&job->graph, &job->requests[q], d->own.uses[q], arena,
                           &result->demands[q], merged));
    result->demands[q].unicast_load = bf_tree_unicast_load(&joint->seeds->forest.trees[q]);
  }
  list_routers(job, joint->has_atlas ? d->savings : merged, is_used, result);
  if (job->problem->options.greedy)
    BF_TRY(describe_greedy(d, result));
  return bf_result_complete(job, &joint->answer.curve, result);
}

bf_status bf_result_from_joint(const bf_joint_job *joint, bf_result *result) {
  describer d = {.joint = joint, .meter.round_end = DESCRIBING_STEPS};
  bf_status status = describe(&d, result);
  bf_arena_free(&d.own.use_store);
  return bf_arena_close(&d.scratch, status);
}
