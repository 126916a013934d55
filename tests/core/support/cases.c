#include "support/cases.h"

#include "support/check.h"

int32_t case_draw(test_case *c, int32_t least, int32_t most) {
  return least + bf_random_below(&c->random, most - least + 1);
}

static double draw_weight(test_case *c, weights kind) {
  static const double scales[] = {1e-6, 1, 1e9};
  if (kind == UNIT || kind == SMALL_WITH_ZEROS)
    return kind == UNIT ? 1 : case_draw(c, 0, 4);
  double fraction = 0.1 + bf_random_unit(&c->random);
  return kind == FRACTIONAL ? fraction : fraction * scales[case_draw(c, 0, 2)];
}

static void add_link(test_case *c, int32_t a, int32_t b, weights kind) {
  c->links[c->problem.network.link_count++] = (bf_link){a, b, draw_weight(c, kind)};
}

void case_start(test_case *c, uint64_t seed, int32_t nodes, int32_t extra_links) {
  static const int32_t windows[] = {1, 2, 3, 6, CASE_NODES, CASE_NODES};
  weights kind = (weights)(seed % WEIGHT_KINDS);
  c->random = bf_random_stream(seed, 7);
  c->problem =
      (bf_problem){{nodes, 0, c->links, c->routers, nullptr}, 0, c->demands, bf_default_options()};
  c->problem.options.metric = BF_METRIC_WEIGHT;
  int32_t window = windows[case_draw(c, 0, COUNT(windows) - 1)];
  for (int32_t v = 1; v < nodes; v++)
    add_link(c, v - case_draw(c, 1, v < window ? v : window), v, kind);
  for (int32_t i = 0; i < extra_links && nodes > 1; i++) {
    int32_t a = case_draw(c, 0, nodes - 1);
    add_link(c, a, (a + case_draw(c, 1, nodes - 1)) % nodes, kind);
  }
  int32_t installed = case_draw(c, 0, 2) ? 0 : 12, forbidden = case_draw(c, 0, 2) ? 0 : 30;
  for (int32_t v = 0; v < nodes; v++) {
    int32_t roll = case_draw(c, 0, 99);
    c->routers[v] = roll < installed               ? BF_ROUTER_INSTALLED
                    : roll < installed + forbidden ? BF_ROUTER_FORBIDDEN
                                                   : BF_ROUTER_ALLOWED;
  }
}

void case_add_demand(test_case *c, int32_t destinations, double bandwidth) {
  int32_t *nodes = c->destinations[c->problem.demand_count];
  for (int32_t v = 0; v < c->problem.network.node_count; v++)
    nodes[v] = v;
  bf_random_shuffle(&c->random, nodes, c->problem.network.node_count, destinations + 1);
  bf_demand *demand = &c->demands[c->problem.demand_count++];
  *demand = bf_make_demand(nodes[0], nodes + 1, destinations);
  demand->bandwidth = bandwidth;
}

static void make_directed(test_case *c) {
  c->problem.options.model.directed = c->problem.options.skip_unreachable = true;
  for (int32_t i = 0, count = c->problem.network.link_count; i < count; i++)
    if (case_draw(c, 0, 3) > 0)
      c->links[c->problem.network.link_count++] =
          (bf_link){c->links[i].b, c->links[i].a, c->links[case_draw(c, 0, count - 1)].weight};
}

void case_draw_reach(test_case *c, int32_t links) {
  double reach = 0, longest = 0;
  for (int32_t i = 0; i < c->problem.network.link_count; i++)
    longest = fmax(longest, c->links[i].weight);
  for (int32_t left = case_draw(c, 1, links); left > 0; left--)
    reach += c->links[case_draw(c, 0, c->problem.network.link_count - 1)].weight;
  reach = case_draw(c, 0, 4) ? fmax(reach, longest) : reach;
  c->problem.options.model.reach = reach > 0 ? reach : 1;
}

void case_set_model(test_case *c, int model) {
  c->problem.options.model.drop_and_continue = model & DROPS;
  if (model & DIRECTED)
    make_directed(c);
  if (model & REACH)
    case_draw_reach(c, 4);
}

bf_result *solve_or_fail(const bf_problem *problem) {
  bf_result *result;
  bf_error error;
  if (bf_solve(problem, &result, &error) != BF_OK)
    fail_msg("%s", error.message);
  require(result);
  return result;
}
