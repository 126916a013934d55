/* Under a reach: the fewest routers with which joint routing has a plan, and why fewer have none.
 */
#include "solve/joint.h"

#include "fewest/dominance.h"
#include "fewest/hitting_set.h"
#include "fewest/subsets.h"
#include "support/assert.h"

/* At effort 1. */
constexpr double FEWEST_STEPS = 2.5e9;
constexpr double DOMINANCE_SHARE = 0.2;

/* The layers give a bound and, where the trees gave none as good, routers to start from. */
static bf_status start_from_layers(bf_joint_job *joint, bf_arena *scratch) {
  int32_t node_count = joint->traffic.graph->node_count, count = 0;
  bool *placed = BF_NEW(scratch, bool, node_count);
  BF_TRY(placed ? bf_place_by_layers(&joint->traffic, placed, &joint->hardest) : BF_OUT_OF_MEMORY);
  joint->fewest_bound = BF_MAX(joint->fewest_bound, joint->hardest.routers);
  for (int32_t v = 0; v < node_count; v++)
    count += placed[v];
  if (joint->hardest.routers == BF_NO_BUDGET || count >= joint->fewest.count)
    return BF_OK;
  joint->fewest.count = 0;
  for (int32_t v = 0; v < node_count; v++)
    if (placed[v])
      joint->fewest.nodes[joint->fewest.count++] = v;
  return BF_OK;
}

/* A table needs the installed routers that the fewest rely on, too. */
static bf_status mark_fewest(const bf_joint_job *joint, bf_arena *scratch, bool **required) {
  bf_plan plan;
  *required = bf_joint_mark(joint, joint->fewest, scratch);
  BF_TRY(bf_joint_plan_with(joint, joint->fewest, scratch, &plan));
  bf_mark_routers(&plan, *required);
  return BF_OK;
}

static bf_status search_table(bf_joint_job *joint, bf_meter *meter, bf_arena *scratch) {
  bool *required;
  bf_candidates candidates;
  bf_reach_table table;
  BF_TRY(mark_fewest(joint, scratch, &required));
  BF_TRY(bf_joint_choose_sites(joint, required, false, meter->search.effort, scratch, &candidates));
  if (!candidates.fits)
    return BF_OK;
  BF_TRY(bf_reach_table_build(&joint->traffic, candidates.sites, meter, scratch, &table));
  if (bf_search_cancelled(&meter->search))
    return BF_OK;
  bf_meter_ensure(meter, FEWEST_STEPS);
  double end = bf_meter_share(meter, DOMINANCE_SHARE);
  bf_remove_dominated_sites(&table, scratch, &joint->fewest);
  bf_meter_resume(meter, end);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  int32_t bound = joint->fewest_bound;
  if (bf_fewest_subsets_steps(&table) < bf_meter_left(meter) / 2) {
    BF_TRY(bf_fewest_by_subsets(&table, &joint->fewest));
    bound = bf_search_cancelled(&meter->search) ? bound : joint->fewest.count;
  } else {
    BF_TRY(bf_shrink_hitting_set(&table.separator, &joint->fewest, &bound));
  }
  joint->fewest_bound = candidates.is_complete ? bound : joint->fewest_bound;
  return BF_OK;
}

static bf_status offer_fewest(bf_joint_job *joint, bf_arena *scratch) {
  bf_plan plan;
  BF_ASSERT(joint->fewest_bound <= joint->fewest.count);
  bf_curve_raise_bound(&joint->curve, BF_MIN(joint->fewest_bound - 1, joint->curve.budget),
                       INFINITY);
  if (joint->fewest.count > joint->curve.budget)
    return BF_OK;
  BF_TRY(bf_joint_plan_with(joint, joint->fewest, scratch, &plan));
  bf_curve_offer(&joint->curve, &plan);
  return joint->curve.failed ? BF_OUT_OF_MEMORY : BF_OK;
}

static bf_status meet_reach(bf_joint_job *joint, bf_search search, bf_arena *scratch) {
  bf_meter meter = {.search = search, .planned = FEWEST_STEPS};
  BF_TRY(start_from_layers(joint, scratch));
  BF_TRY(offer_fewest(joint, scratch));
  if (joint->fewest_bound == joint->fewest.count || bf_search_cancelled(&search))
    return BF_OK;
  BF_TRY(search_table(joint, &meter, scratch));
  return offer_fewest(joint, scratch);
}

bf_status bf_joint_meet_reach(bf_joint_job *joint, bf_search search) {
  bf_arena scratch = {};
  return bf_arena_close(&scratch, meet_reach(joint, search, &scratch));
}

/* Marks the nodes that links within the reach lead to. */
static void spread(const bf_graph *graph, int32_t source, int32_t *queue, bool *is_lit) {
  queue[0] = source;
  is_lit[source] = true;
  for (int32_t at = 0, count = 1; at < count; at++)
    for (int32_t i = graph->first[queue[at]]; i < graph->first[queue[at] + 1]; i++) {
      bf_neighbour next = graph->neighbours[i];
      if (is_lit[next.node] || !bf_within_reach(graph, graph->weights[next.edge]))
        continue;
      queue[count++] = next.node;
      is_lit[next.node] = true;
    }
}

/* Where every way to the destination has a link that is too long: that of its shortest path. */
static void blame_link(const bf_tree *tree, const bool *is_lit, bf_hardest *hardest) {
  const bf_vertex *vertex = tree->vertices;
  while (vertex->node != hardest->destination)
    vertex++;
  for (; !is_lit[vertex->node]; vertex = &tree->vertices[vertex->parent]) {
    hardest->from = tree->vertices[vertex->parent].node;
    hardest->to = vertex->node;
  }
}

static bf_status refuse(const bf_joint_job *joint, bf_arena *scratch) {
  const bf_job *job = joint->job;
  bf_hardest hardest = joint->hardest;
  bool *given = bf_joint_mark(joint, job->given, scratch);
  int32_t *queue = BF_NEW(scratch, int32_t, job->graph.node_count);
  bool *is_lit = BF_NEW(scratch, bool, job->graph.node_count);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  if (job->problem->options.evaluate)
    BF_TRY(bf_place_by_layers(&joint->traffic, given, &hardest));
  hardest.demand = joint->request_of[hardest.demand];
  spread(&job->graph, job->requests[hardest.demand].source, queue, is_lit);
  blame_link(&joint->trees[0][hardest.demand], is_lit, &hardest);
  return bf_job_refuse(job, hardest, joint->fewest.count, joint->fewest_bound);
}

bf_status bf_joint_refuse(const bf_joint_job *joint) {
  bf_arena scratch = {};
  return bf_arena_close(&scratch, refuse(joint, &scratch));
}
