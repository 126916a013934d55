#include "support/model_oracle.h"

#include "support/check.h"

double link_weight(const bf_problem *problem, int32_t a, int32_t b) {
  double weight = INFINITY;
  for (int32_t i = 0; i < problem->network.link_count; i++) {
    bf_link link = problem->network.links[i];
    if ((link.a == a && link.b == b) ||
        (link.a == b && link.b == a && !problem->options.model.directed))
      weight = fmin(weight, link.weight);
  }
  return weight;
}

typedef struct walker {
  const bf_problem *problem;
  /* Of the demand at hand: */
  int32_t parent[CASE_NODES], served[CASE_NODES];
  bool diffuses[CASE_NODES];
} walker;

/* Its length and weight, down the tree. */
static bf_stretch measure(const walker *w, int32_t from, int32_t to) {
  bf_stretch stretch = {};
  for (int32_t node = to; node != from; node = w->parent[node]) {
    require(w->parent[node] >= 0);
    double weight = link_weight(w->problem, w->parent[node], node);
    require(weight < INFINITY);
    stretch.weight += weight;
    stretch.length += w->problem->options.metric == BF_METRIC_HOPS ? 1 : weight;
  }
  return stretch;
}

static void walk(walker *w, const bf_circuit *circuit) {
  bf_model model = w->problem->options.model;
  bf_stretch stretch = measure(w, circuit->from, circuit->to);
  assert_close(circuit->length, stretch.length);
  assert_at_most(stretch.weight, model.reach > 0 ? model.reach : INFINITY);
  assert_true(w->diffuses[circuit->from] && (model.drop_and_continue || !circuit->drops.count));
  int32_t drops = circuit->drops.count;
  w->served[circuit->to]++;
  for (int32_t node = circuit->to; node != circuit->from; node = w->parent[node]) {
    assert_true(node == circuit->to || !w->diffuses[node]);
    if (drops > 0 && circuit->drops.nodes[drops - 1] == node)
      w->served[circuit->drops.nodes[--drops]]++;
  }
  assert_int_equal(drops, 0);
}

static void check_demand(walker *w, const bf_result *result, int32_t q) {
  const bf_demand *demand = &w->problem->demands[q];
  const bf_demand_result *routed = &result->demands[q];
  bool wanted[CASE_NODES] = {};
  for (int32_t v = 0; v < CASE_NODES; v++) {
    w->parent[v] = -1;
    w->served[v] = 0;
    w->diffuses[v] = v == demand->source;
  }
  for (int32_t i = 0; i < routed->arc_count; i++)
    w->parent[routed->arcs[i].to] = routed->arcs[i].from;
  for (int32_t i = 0; i < demand->destination_count; i++)
    wanted[demand->destinations[i]] = true;
  for (int32_t i = 0; i < routed->unreachable.count; i++)
    wanted[routed->unreachable.nodes[i]] = false;
  for (int32_t i = 0; i < routed->diffusing.count; i++)
    w->diffuses[routed->diffusing.nodes[i]] = true;
  double load = 0, unicast = 0;
  for (const bf_circuit *at = routed->circuits; at < routed->circuits + routed->circuit_count;
       at++) {
    walk(w, at);
    load += at->length;
  }
  for (int32_t v = 0; v < CASE_NODES; v++) {
    assert_int_equal(w->served[v], v != demand->source && (wanted[v] || w->diffuses[v]));
    unicast += wanted[v] ? measure(w, demand->source, v).length : 0;
  }
  assert_close(routed->load, load);
  assert_close(routed->unicast_load, unicast);
}

void check_model_circuits(const bf_problem *problem, const bf_result *result) {
  walker w = {.problem = problem};
  for (int32_t q = 0; q < problem->demand_count; q++)
    check_demand(&w, result, q);
  check_extremes(problem, result);
}
