#include "support/joint_cases.h"

#include "joint/candidates.h"
#include "support/check.h"
#include "support/routes_oracle.h"

void joint_draw(joint_case *j, uint64_t seed, int model, int32_t nodes, int32_t demands) {
  static const double bandwidths[] = {1, 1, 3, 3, 0.7, 0.25, 0};
  test_case *c = &j->c;
  bf_options *options = &c->problem.options;
  case_start(c, seed, nodes, (int32_t)(seed % 3) * nodes / 2);
  for (int32_t q = 0; q < demands; q++) {
    int32_t destinations = case_draw(c, 3, nodes > ROUTES_NODES ? nodes - 1 : 5);
    case_add_demand(c, destinations, bandwidths[case_draw(c, 0, COUNT(bandwidths) - 1)]);
  }
  options->metric = case_draw(c, 0, 3) ? BF_METRIC_WEIGHT : BF_METRIC_HOPS;
  options->routing = case_draw(c, 0, 3) ? BF_ROUTING_JOINT : BF_ROUTING_BEST_SHORTEST_PATH;
  options->seed = seed;
  case_set_model(c, model);
}

void joint_free(joint_case *j) {
  bf_arena_free(&j->job.arena);
}

bool joint_start(joint_case *j) {
  const bf_problem *problem = &j->c.problem;
  joint_free(j);
  require(bf_job_start(problem, &j->job, nullptr) == BF_OK);
  j->traffic = (bf_traffic){&j->job.graph, problem->demand_count, j->job.requests,
                            problem->options.routing == BF_ROUTING_BEST_SHORTEST_PATH, false};
  j->meter = (bf_meter){.search = j->job.search, .planned = AMPLE_STEPS};
  for (int32_t q = 0; q < problem->demand_count; q++)
    if (j->job.requests[q].destinations.count < 2)
      return false;
  return true;
}

bf_nodes joint_choose_sites(joint_case *j, bool goes_on) {
  bool required[CASE_NODES] = {false}, takes_all = case_draw(&j->c, 0, 1);
  int32_t nodes[CASE_NODES], count = j->job.graph.node_count;
  for (int32_t v = 0; v < count; v++) {
    nodes[v] = v;
    required[v] = takes_all && j->c.routers[v] != BF_ROUTER_FORBIDDEN;
  }
  bf_candidates candidates;
  require(bf_choose_candidates(&j->traffic, required, (bf_nodes){count, nodes}, goes_on, 1,
                               &j->job.arena, &candidates) == BF_OK);
  require(candidates.is_complete);
  return candidates.sites;
}

bool joint_pose(joint_case *j, const bf_circuit_model *model) {
  if (!joint_start(j))
    return false;
  const bf_graph *graph = &j->job.graph;
  bf_arena *arena = &j->job.arena;
  double unit = bf_load_unit(graph, j->job.requests, j->traffic.count);
  double fixed_load = case_draw(&j->c, 0, 1) * (unit > 0 ? 5 * unit : 0.3);
  (graph->node_count > ROUTES_NODES ? plain_routes_loads : routes_loads)(&j->c.problem, j->loads);
  for (unsigned set = 0; set < 1U << graph->node_count; set++)
    j->loads[set] += fixed_load;
  require(bf_costs_build(&j->traffic, joint_choose_sites(j, model->goes_on), model->goes_on,
                         &j->meter, arena, &j->costs) == BF_OK);
  j->joint = bf_joint_new(&j->costs, model, fixed_load, unit, &j->meter, arena);
  require(!arena->failed);
  j->joint->problem.is_complete = true;
  j->known = (known_problem){&j->joint->problem, graph->node_count, j->loads, j->c.random};
  return true;
}
