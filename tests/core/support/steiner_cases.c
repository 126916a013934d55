#include "support/steiner_cases.h"

#include "support/check.h"
#include "support/disjoint_sets.h"

static void finish_case(steiner_case *s, uint64_t seed) {
  bf_instance *whole = &s->whole;
  const bf_demand *demand = s->c.demands;
  steiner_free(s);
  s->c.problem.network.routers = nullptr;
  s->c.problem.options.routing = BF_ROUTING_STEINER;
  require(bf_graph_build(&s->c.problem.network, BF_METRIC_WEIGHT, &whole->arena, &whole->graph,
                         nullptr, nullptr) == BF_OK);
  whole->terminals = s->c.destinations[0];
  whole->terminal_count = demand->destination_count + 1;
  whole->terminal = BF_NEW(&whole->arena, bool, whole->graph.node_count);
  require(whole->terminal);
  for (int32_t i = 0; i < whole->terminal_count; i++)
    whole->terminal[whole->terminals[i]] = true;
  s->search = (bf_search){.seed = seed, .effort = 1, .span = 1};
  s->work = bf_work_new(s->search, INT64_MAX / 4);
  s->best = (bf_incumbent){whole, s->chosen, INFINITY, whole->graph.whole_costs};
}

void steiner_draw_small(steiner_case *s, uint64_t seed) {
  int32_t plain = (int32_t)(seed / 4 % 9), terminals = 2 + (int32_t)(seed / 36 % 9);
  if (seed % 7 < 2) {
    steiner_draw_hard(s, seed, terminals, plain + 2);
    return;
  }
  int32_t nodes = plain + terminals;
  case_start(&s->c, seed, nodes, (int32_t)(seed % 5) * nodes / 2);
  case_add_demand(&s->c, terminals - 1, 1);
  bf_network *network = &s->c.problem.network;
  for (int32_t i = 0; seed % 11 == 0 && i < network->link_count; i++)
    s->c.links[i].weight *= case_draw(&s->c, 0, 2) ? 1 : 1e90;
  if (seed % 13 == 0) {
    s->c.links[network->link_count++] = (bf_link){nodes, nodes + 1, case_draw(&s->c, 0, 1)};
    network->node_count += 2;
  }
  finish_case(s, seed);
}

void steiner_draw_sparse(steiner_case *s, uint64_t seed, int32_t terminals, int32_t nodes) {
  case_start(&s->c, seed, nodes, nodes);
  case_add_demand(&s->c, terminals - 1, 1);
  finish_case(s, seed);
}

void steiner_draw_hard(steiner_case *s, uint64_t seed, int32_t terminals, int32_t plain) {
  static const double spreads[] = {0, 1, 0.1, 1e-7};
  test_case *c = &s->c;
  case_start(c, seed, terminals + plain, 0);
  case_add_demand(c, terminals - 1, 1);
  const int32_t *nodes = c->destinations[0];
  int32_t count = 0;
  for (int32_t i = 0; i < terminals + plain; i++) {
    int32_t previous = i > terminals ? i - 1 : terminals + plain - 1;
    for (int32_t j = 0; j < (i < terminals ? 4 : 1); j++) {
      int32_t other = i < terminals ? terminals + case_draw(c, 0, plain - 1) : previous;
      double weight = 2 + spreads[seed % 4] * case_draw(c, 0, 2);
      c->links[count++] = (bf_link){nodes[i], nodes[other], weight};
    }
  }
  c->problem.network.link_count = count;
  finish_case(s, seed);
}

bf_instance *steiner_derive(steiner_case *s) {
  bf_instance *derived = BF_NEW(&s->whole.arena, bf_instance, 1);
  int32_t *verdicts = bf_verdicts_new(&s->whole, &s->whole.arena);
  require(derived && verdicts);
  require(bf_instance_derive(&s->whole, verdicts, BF_NONE, &s->work, derived) == BF_OK);
  return s->derived = derived;
}

void steiner_free(steiner_case *s) {
  if (s->derived)
    bf_arena_free(&s->derived->arena);
  bf_arena_free(&s->whole.arena);
  s->derived = nullptr;
}

double spanning_cost(const bf_graph *graph, const bool *in) {
  double key[CASE_NODES], cost = 0;
  int32_t open[CASE_NODES], count = 0;
  for (int32_t v = 0; v < graph->node_count; v++) {
    key[v] = count == 0 ? 0 : INFINITY;
    if (in[v])
      open[count++] = v;
  }
  while (count > 0) {
    int32_t nearest = 0;
    for (int32_t i = 1; i < count; i++)
      nearest = key[open[i]] < key[open[nearest]] ? i : nearest;
    cost += key[open[nearest]];
    BF_EACH_NEIGHBOUR (next, bf_around(graph, open[nearest]))
      key[next->node] = fmin(key[next->node], graph->edges[next->edge].weight);
    open[nearest] = open[--count];
  }
  return cost;
}

double steiner_optimum(const bf_instance *instance) {
  double least = INFINITY;
  bool in[CASE_NODES];
  for (int32_t set = 0; set < 1 << (instance->graph.node_count - instance->terminal_count); set++) {
    for (int32_t v = 0, bit = 0; v < instance->graph.node_count; v++)
      in[v] = instance->terminal[v] || (set >> bit++ & 1);
    least = fmin(least, spanning_cost(&instance->graph, in));
  }
  return instance->taken + least;
}

double checked_tree_cost(const bf_instance *instance, const bool *chosen) {
  const bf_graph *graph = &instance->graph;
  int32_t sets[CASE_NODES], degree[CASE_NODES] = {};
  double cost = 0;
  bf_sets_reset(sets, CASE_NODES);
  for (int32_t e = 0; e < graph->edge_count; e++)
    if (chosen[e]) {
      require(bf_sets_join(sets, graph->edges[e].a, graph->edges[e].b));
      degree[graph->edges[e].a]++;
      degree[graph->edges[e].b]++;
      cost += graph->edges[e].weight;
    }
  for (int32_t v = 0; v < graph->node_count; v++) {
    bool is_joined = bf_sets_find(sets, v) == bf_sets_find(sets, instance->terminals[0]);
    require(is_joined == (instance->terminal[v] || degree[v] > 0));
    require(instance->terminal[v] || degree[v] != 1);
  }
  return cost;
}
