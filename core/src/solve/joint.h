/* bf_solve under the routings that choose routes and routers together. */
#ifndef BF_SOLVE_JOINT_H
#define BF_SOLVE_JOINT_H

#include "fewest/layers.h"
#include "joint/candidates.h"
#include "joint/joint.h"
#include "solve/job.h"

typedef struct bf_joint_job {
  bf_job *job;
  const bf_circuit_model *model;
  /* The demands that routers can affect. The others each have one shortest path. */
  bf_traffic traffic;
  int32_t *request_of; /* Their indexes in the job. */
  double fixed_load;   /* Of the others. */
  /* The trees of each tree routing tried, shortest paths first, for all of the job's demands. */
  const bf_tree *trees[BF_ROUTING_STEINER + 1];
  int32_t tree_sets;
  bf_curve curve;
  bf_placements points;
  /* Under a reach. */
  bf_nodes fewest; /* That meet it; BF_NO_BUDGET of them while none are known. */
  int32_t fewest_bound;
  bf_hardest hardest;
  bf_arena table_store;
  bf_costs costs;
  bool has_costs;
  bool is_complete; /* The table has every site that could matter. */
  bool is_finished; /* The search ran to its end. */
} bf_joint_job;

/* Searches, and refuses a budget that has no plan. Whatever the outcome, call bf_joint_free. */
bf_status bf_joint_search(bf_job *job, bf_joint_job *joint);
void bf_joint_free(bf_joint_job *joint);

/* The table as a problem for the site search. Check the arena. */
bf_site_problem *bf_joint_pose(const bf_joint_job *joint, bf_meter *meter, bf_arena *arena);

/* Builds and equips the trees of each tree routing, which gives the curve its first plans, and the
 * bound of the Steiner trees. */
bf_status bf_joint_offer_trees(bf_joint_job *joint, bf_search search);
bf_status bf_joint_bound_by_steiner_trees(bf_joint_job *joint, bf_search search);

/* A route that needs no table: the best of the demand's trees, and of its nearest routers. Its load
 * is INFINITY only if the routers that are `placed`, by node, cannot meet the reach. */
bf_status bf_joint_route_with(const bf_joint_job *joint, int32_t demand, const bool *placed,
                              bf_arena *arena, bf_route *best);

/* A plan of such routes. */
bf_status bf_joint_plan_with(const bf_joint_job *joint, bf_nodes routers, bf_arena *arena,
                             bf_plan *plan);

/* Chooses the sites of a table: these routers, the trees' installed ones, and what else fits. */
bf_status bf_joint_choose_sites(const bf_joint_job *joint, bool *required, bool goes_on,
                                double effort, bf_arena *arena, bf_candidates *candidates);

/* Under a reach: searches for the fewest routers that meet it, and tells the curve. The budget
 * plays no part, so the least k that one solve names works in the next. */
bf_status bf_joint_meet_reach(bf_joint_job *joint, bf_search search);

/* With no table: sets savings[node] for each of the plan's routers, and unless they were given,
 * sheds those that save nothing. Past the meter's round, no plan is found without one that may
 * regenerate. */
bf_status bf_joint_estimate_savings(const bf_joint_job *joint, bf_meter *meter, bf_arena *arena,
                                    bf_plan *plan, double *savings);

/* Gives BF_INFEASIBLE, for the budget or the given placement. */
bf_status bf_joint_refuse(const bf_joint_job *joint);

/* The best known plan, or with options.evaluate the given routers at their best. */
bf_status bf_result_from_joint(const bf_joint_job *joint, bf_result *result);

/* Marks them in a new array over the nodes. Check the arena. */
static inline bool *bf_joint_mark(const bf_joint_job *joint, bf_nodes nodes, bf_arena *arena) {
  bool *marks = BF_NEW(arena, bool, joint->traffic.graph->node_count);
  for (int32_t i = 0; i < nodes.count && marks; i++)
    marks[nodes.nodes[i]] = true;
  return marks;
}

#endif
