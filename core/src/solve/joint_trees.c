/* What joint routing takes from the tree routings: first plans, a bound, and where to look. */
#include "solve/joint.h"

#include "placement/reach/cover.h"
#include "plan/nearest.h"

static bool has_given_trees(const bf_problem *problem) {
  bool all = !problem->options.skip_unreachable;
  for (int32_t q = 0; q < problem->demand_count; q++)
    all &= problem->demands[q].tree != nullptr;
  return all;
}

static bool can_route(const bf_job *job, bf_routing routing) {
  if (routing == BF_ROUTING_DISTANCE_NETWORK || routing == BF_ROUTING_STEINER)
    return !job->graph.directed;
  return routing != BF_ROUTING_GIVEN || has_given_trees(job->problem);
}

bf_status bf_joint_route_with(const bf_joint_job *joint, int32_t demand, const bool *placed,
                              bf_arena *arena, bf_route *best) {
  BF_TRY(bf_route_by_nearest(&joint->traffic, demand, placed, arena, best));
  for (int32_t set = 0; set < joint->tree_sets; set++) {
    bf_route route;
    BF_TRY(bf_route_along_tree(joint->traffic.graph, &joint->traffic.requests[demand],
                               &joint->trees[set][joint->request_of[demand]], placed, arena,
                               &route));
    *best = bf_is_lower(route.load, best->load) ? route : *best;
  }
  return BF_OK;
}

bf_status bf_joint_plan_with(const bf_joint_job *joint, bf_nodes routers, bf_arena *arena,
                             bf_plan *plan) {
  const bf_traffic *traffic = &joint->traffic;
  bool *placed = bf_joint_mark(joint, routers, arena);
  *plan = (bf_plan){routers, joint->fixed_load, traffic->count, nullptr};
  plan->routes = BF_NEW(arena, bf_route, traffic->count);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t d = 0; d < traffic->count; d++) {
    bf_route *route = &plan->routes[d];
    BF_TRY(bf_joint_route_with(joint, d, placed, arena, route));
    plan->load += route->load < INFINITY ? traffic->requests[d].bandwidth * route->load : INFINITY;
  }
  return BF_OK;
}

static bf_status offer_purchase(bf_joint_job *joint, bf_nodes routers) {
  bf_arena scratch = {};
  bf_plan plan;
  bf_status status = bf_joint_plan_with(joint, routers, &scratch, &plan);
  if (status == BF_OK) {
    bf_curve_offer(&joint->curve, &plan);
    status = joint->curve.failed ? BF_OUT_OF_MEMORY : bf_inquiry_offer(joint->job->inquiry, &plan);
  }
  return bf_arena_close(&scratch, status);
}

static bf_status offer_placements(bf_joint_job *joint, const bf_placements *placements,
                                  bf_arena *scratch) {
  bool has_routers = joint->job->problem->options.curve_diffusing;
  bf_plan plan;
  if (placements->loads[placements->last] == INFINITY)
    return BF_OK;
  BF_TRY(bf_joint_plan_with(joint, placements->routers[placements->last], scratch, &plan));
  bf_curve_offer(&joint->curve, &plan);
  for (int32_t count = placements->last - 1; count >= 0 && plan.load < INFINITY; count--)
    bf_curve_offer_load(&joint->curve,
                        has_routers ? placements->routers[count] : (bf_nodes){count, nullptr},
                        fmax(placements->loads[count], plan.load));
  return joint->curve.failed ? BF_OUT_OF_MEMORY : BF_OK;
}

static bf_status take_fewest(bf_joint_job *joint, const bf_forest *forest,
                             const bf_placements *placements) {
  if (!bf_has_reach(forest->graph) || placements->least >= joint->fewest.count)
    return BF_OK;
  if (!placements->fewest)
    return bf_cover_forest(forest, &joint->fewest);
  for (joint->fewest.count = 0; joint->fewest.count < placements->least; joint->fewest.count++)
    joint->fewest.nodes[joint->fewest.count] = placements->fewest[joint->fewest.count];
  return BF_OK;
}

/* `inquiry` is the trees' own, or null. */
static bf_status equip_trees(bf_joint_job *joint, bf_search search, bf_inquiry *inquiry,
                             bf_arena *scratch) {
  bf_job *job = joint->job;
  bf_forest forest = bf_job_forest(job, job->trees);
  bf_wanted wanted =
      job->problem->options.curve_diffusing ? BF_WANT_ALL_ROUTERS : BF_WANT_LAST_ROUTERS;
  bf_placing placing = {joint->curve.budget, BF_ALGORITHM_HULL, wanted, search, inquiry};
  bf_placements placements;
  bf_status status = bf_place_forest(&forest, &placing, scratch, &placements, job->error);
  /* The trees are only a start, and under a reach their fewest routers will do for that. */
  if (status == BF_LIMIT_EXCEEDED && bf_has_reach(&job->graph)) {
    placing.budget = 0;
    status = bf_place_forest(&forest, &placing, scratch, &placements, job->error);
  }
  BF_TRY(status);
  BF_TRY(take_fewest(joint, &forest, &placements));
  if (inquiry && inquiry->cost < INFINITY)
    BF_TRY(offer_purchase(joint, inquiry->cheapest.routers));
  return offer_placements(joint, &placements, scratch);
}

static bf_status offer_routing(bf_joint_job *joint, bf_routing routing, bf_search search) {
  bf_job *job = joint->job;
  int32_t warnings = job->warnings.count;
  bf_status status =
      bf_job_route(job, routing, job->problem->demand_count, bf_search_part(search, 0, 0.5));
  /* A given tree was not asked for, so its faults are no concern. */
  job->warnings.count = warnings;
  if (status != BF_OK)
    return routing == BF_ROUTING_GIVEN && status != BF_OUT_OF_MEMORY ? BF_OK : status;
  joint->trees[joint->tree_sets++] = job->trees;
  bf_arena scratch = {};
  bool buys = joint->traffic.prices_differ;
  bf_inquiry own = {.cost = INFINITY, .prices_differ = true};
  own.prices = buys ? job->inquiry->prices : nullptr;
  status = equip_trees(joint, bf_search_part(search, 0.5, 1), buys ? &own : nullptr, &scratch);
  bf_arena_free(&own.store);
  return bf_arena_close(&scratch, status);
}

/* However many routers it has, a demand loads at least a Steiner tree. */
static void bound_by_steiner_trees(bf_joint_job *joint) {
  const bf_job *job = joint->job;
  double bound = 0;
  for (int32_t q = 0; q < job->problem->demand_count; q++)
    bound += job->requests[q].bandwidth *
             (job->steiner[q].optimal ? bf_tree_cost(&job->trees[q]) : job->steiner[q].lower_bound);
  bf_curve_raise_bound(&joint->curve, joint->curve.budget, bound);
  if (job->inquiry)
    job->inquiry->floor = fmax(job->inquiry->floor, bound);
}

bf_status bf_joint_bound_by_steiner_trees(bf_joint_job *joint, bf_search search) {
  BF_TRY(bf_job_route(joint->job, BF_ROUTING_STEINER, joint->job->problem->demand_count, search));
  bound_by_steiner_trees(joint);
  return BF_OK;
}

bf_status bf_joint_offer_trees(bf_joint_job *joint, bf_search search) {
  bf_job *job = joint->job;
  int count = joint->traffic.shortest_only ? 1 : BF_ROUTING_STEINER + 1;
  joint->tree_sets = 0;
  for (int routing = 0; routing < count && (routing == 0 || !job->progress.cancelled); routing++) {
    if (!can_route(job, (bf_routing)routing))
      continue;
    bf_search part = bf_search_part(search, (double)routing / count, (routing + 1.0) / count);
    BF_TRY(offer_routing(joint, (bf_routing)routing, part));
    if (routing == BF_ROUTING_STEINER)
      bound_by_steiner_trees(joint);
  }
  bool has_start = job->inquiry && job->inquiry->start.count != BF_NONE;
  return has_start ? offer_purchase(joint, job->inquiry->start) : BF_OK;
}

bf_status bf_joint_choose_sites(const bf_joint_job *joint, bool *required, bool goes_on,
                                double effort, bf_arena *arena, bf_candidates *candidates) {
  const bf_graph *graph = joint->traffic.graph;
  bf_nodes on_trees = {0, BF_NEW(arena, int32_t, graph->node_count)};
  bool *is_listed = BF_NEW(arena, bool, graph->node_count);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t set = 0; set < joint->tree_sets; set++)
    for (int32_t d = 0; d < joint->traffic.count; d++) {
      const bf_tree *tree = &joint->trees[set][joint->request_of[d]];
      for (const bf_vertex *at = tree->vertices; at < tree->vertices + tree->count; at++) {
        required[at->node] |= at->installed && at != tree->vertices;
        if (!is_listed[at->node])
          on_trees.nodes[on_trees.count++] = at->node;
        is_listed[at->node] = true;
      }
    }
  return bf_choose_candidates(&joint->traffic, required, on_trees, goes_on, effort, arena,
                              candidates);
}
