#include "support/oracle.h"

#include "support/check.h"

typedef struct audit {
  const bf_problem *problem;
  const bf_demand *demand;
  const bf_demand_result *routed;
  bool is_destination[CASE_NODES], diffuses[CASE_NODES];
  int32_t parent[CASE_NODES], fed_by[CASE_NODES];
  int32_t crossings[2 * CASE_LINKS];
} audit;

static bool has_node(bf_nodes list, int32_t node) {
  for (int32_t i = 0; i < list.count; i++)
    if (list.nodes[i] == node)
      return true;
  return false;
}

static void check_tree(audit *a) {
  bool in_tree[CASE_NODES] = {}, has_child[CASE_NODES] = {};
  double cost = 0;
  in_tree[a->demand->source] = true;
  for (int32_t i = 0; i < a->routed->arc_count; i++) {
    bf_arc arc = a->routed->arcs[i];
    require(in_tree[arc.from] && !in_tree[arc.to]);
    in_tree[arc.to] = has_child[arc.from] = true;
    a->parent[arc.to] = arc.from;
    cost += link_cost(a->problem, arc.from, arc.to);
  }
  for (int32_t i = 0; i < a->routed->arc_count; i++)
    assert_true(has_child[a->routed->arcs[i].to] || a->is_destination[a->routed->arcs[i].to]);
  assert_close(a->routed->tree_cost, cost);
}

static double cross(audit *a, int32_t from, int32_t to) {
  int32_t i = 0;
  while (i < a->routed->arc_count &&
         (a->routed->arcs[i].from != from || a->routed->arcs[i].to != to))
    i++;
  require(i < a->routed->arc_count);
  a->crossings[i]++;
  return link_cost(a->problem, from, to);
}

static double walk_circuit(audit *a, const bf_circuit *circuit) {
  double length = 0;
  int32_t step = circuit->path.count - 1;
  require(step < 0 || circuit->path.nodes[step] == circuit->to);
  for (int32_t node = circuit->to; node != circuit->from;) {
    require(node != a->demand->source && step != 0);
    /* Condition 4: a diffusing node is only ever an end. */
    assert_true(node == circuit->to || !a->diffuses[node]);
    int32_t before = step < 0 ? a->parent[node] : circuit->path.nodes[--step];
    length += cross(a, before, node);
    node = before;
  }
  assert_close(circuit->length, length);
  return length;
}

static void check_circuits(audit *a) {
  double load = 0;
  int32_t n = a->problem->network.node_count;
  for (int32_t v = 0; v < n; v++)
    a->fed_by[v] = -1;
  for (int32_t i = 0; i < a->routed->circuit_count; i++) {
    const bf_circuit *circuit = &a->routed->circuits[i];
    /* Conditions 1 and 2: at most one circuit ends at a node. */
    assert_int_equal(a->fed_by[circuit->to], -1);
    a->fed_by[circuit->to] = circuit->from;
    load += walk_circuit(a, circuit);
  }
  for (int32_t v = 0; v < n; v++) {
    assert_int_equal(a->fed_by[v] >= 0, a->is_destination[v] || a->diffuses[v]);
    /* Condition 3: a circuit starts at the source, or at a diffusing node that is fed itself. */
    for (int32_t at = a->fed_by[v], hops = 0; at >= 0 && at != a->demand->source;
         at = a->fed_by[at])
      require(a->diffuses[at] && a->fed_by[at] >= 0 && hops++ < n);
  }
  for (int32_t i = 0; i < a->routed->arc_count; i++)
    assert_int_equal(a->routed->arcs[i].circuits, a->crossings[i]);
  assert_close(a->routed->load, load);
}

/* No way is shorter than the shortest, so it is enough that the sums agree. */
static void check_ways_are_shortest(const audit *a) {
  double feed[CASE_NODES] = {}, sum = 0;
  for (int32_t i = 0; i < a->routed->circuit_count; i++)
    feed[a->routed->circuits[i].to] = a->routed->circuits[i].length;
  for (int32_t v = 0; v < a->problem->network.node_count; v++)
    for (int32_t at = v; a->is_destination[v] && at != a->demand->source; at = a->fed_by[at])
      sum += feed[at];
  assert_close(sum, a->routed->baseline_load);
}

static bool has_whole_loads(const bf_problem *problem) {
  bool whole = true;
  for (int32_t i = 0; i < problem->network.link_count; i++)
    whole &= problem->network.links[i].weight == floor(problem->network.links[i].weight);
  for (int32_t q = 0; q < problem->demand_count; q++)
    whole &= problem->demands[q].bandwidth == floor(problem->demands[q].bandwidth);
  return whole;
}

static void check_bounds(const bf_problem *problem, const bf_result *result) {
  bool whole = has_whole_loads(problem);
  for (int32_t i = 0; i < result->curve_count; i++) {
    double bound = result->curve_bounds[i];
    assert_true(bound <= result->curve[i] && (i == 0 || bound <= result->curve_bounds[i - 1]));
    assert_true(!whole || bound == floor(bound));
  }
  assert_true(result->lower_bound <= result->load);
  if (!problem->options.evaluate) {
    assert_true(result->lower_bound == result->curve_bounds[problem->options.k]);
    assert_int_equal(result->optimal, result->lower_bound == result->load);
  }
}

static bf_router role_of(const bf_problem *problem, int32_t node) {
  return problem->network.routers ? problem->network.routers[node] : BF_ROUTER_ALLOWED;
}

static void check_demand(const bf_problem *problem, const bf_result *result, int32_t q) {
  audit a = {.problem = problem, .demand = &problem->demands[q], .routed = &result->demands[q]};
  for (int32_t i = 0; i < a.demand->destination_count; i++) {
    int32_t node = a.demand->destinations[i];
    a.is_destination[node] = node != a.demand->source && !has_node(a.routed->unreachable, node);
  }
  for (int32_t i = 0; i < a.routed->diffusing.count; i++) {
    int32_t node = a.routed->diffusing.nodes[i];
    assert_true(has_node(result->diffusing, node) || role_of(problem, node) == BF_ROUTER_INSTALLED);
    a.diffuses[node] = true;
  }
  if (bf_routing_builds_trees(problem->options.routing))
    check_tree(&a);
  check_circuits(&a);
  if (problem->options.routing == BF_ROUTING_BEST_SHORTEST_PATH)
    check_ways_are_shortest(&a);
}

void check_result(const bf_problem *problem, const bf_result *result) {
  const bf_options *options = &problem->options;
  double load = 0;
  for (int32_t q = 0; q < problem->demand_count; q++) {
    check_demand(problem, result, q);
    load += problem->demands[q].bandwidth * result->demands[q].load;
  }
  assert_close(result->load, load);
  assert_at_most(result->load, result->unicast_load);
  check_bounds(problem, result);
  for (int32_t i = 0; i < result->diffusing.count; i++) {
    assert_int_equal(role_of(problem, result->diffusing.nodes[i]), BF_ROUTER_ALLOWED);
    assert_true(i == 0 || result->diffusing.nodes[i - 1] < result->diffusing.nodes[i]);
    assert_true(options->evaluate ? result->savings[i] >= 0 : result->savings[i] > 0);
  }
  for (int32_t i = 1; i < result->curve_count; i++)
    assert_true(result->curve[i] <= result->curve[i - 1]);
  if (!options->evaluate) {
    assert_true(result->curve[options->k] == result->load);
    assert_true(result->diffusing.count <= (options->k ? options->k - options->count_source : 0));
  }
}
