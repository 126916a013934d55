#include "support/routes_oracle.h"

#include "support/check.h"
#include "support/model_oracle.h"

enum { SETS = 1 << ROUTES_DESTINATIONS };

static double reach_of(const bf_problem *problem) {
  return problem->options.model.reach > 0 ? problem->options.model.reach * (1 + 1e-12) : INFINITY;
}

/* The lightest link that can be crossed that way, or INFINITY. */
static double weight_of(const bf_problem *problem, int32_t from, int32_t to) {
  double weight = INFINITY;
  for (int32_t i = 0; i < problem->network.link_count; i++) {
    bf_link link = problem->network.links[i];
    if ((link.a == from && link.b == to) ||
        (link.a == to && link.b == from && !problem->options.model.directed))
      weight = lesser(weight, link.weight);
  }
  return weight;
}

static double cost_of(const bf_problem *problem, double weight) {
  return problem->options.metric == BF_METRIC_HOPS && weight < INFINITY ? 1 : weight;
}

static void find_depths(const bf_problem *problem, int32_t source, double *depth) {
  int32_t n = problem->network.node_count;
  for (int32_t v = 0; v < n; v++)
    depth[v] = v == source ? 0 : INFINITY;
  for (int32_t round = 0; round < n; round++)
    for (int32_t i = 0; i < problem->network.link_count; i++) {
      bf_link link = problem->network.links[i];
      depth[link.b] = lesser(depth[link.b], depth[link.a] + cost_of(problem, link.weight));
      if (!problem->options.model.directed)
        depth[link.a] = lesser(depth[link.a], depth[link.b] + cost_of(problem, link.weight));
    }
}

/* INFINITY too where the routing rules the link out. */
static double usable_weight(const bf_problem *problem, const double *depth, int32_t from,
                            int32_t to) {
  double weight = weight_of(problem, from, to);
  bool is_tight = depth[from] + cost_of(problem, weight) <= depth[to] * (1 + 1e-12);
  return is_tight || problem->options.routing == BF_ROUTING_JOINT ? weight : INFINITY;
}

typedef struct walks {
  const bf_problem *problem;
  int32_t n, sets;
  int bits[ROUTES_NODES]; /* Of each node that is a destination. */
  double weights[ROUTES_NODES][ROUTES_NODES];
  circuit_table circuits;
} walks;

/* Walks of ever more links, of which the shortest to each node and set served is kept. */
static void find_circuits(walks *w, int32_t start) {
  double shortest[ROUTES_NODES][SETS], before[ROUTES_NODES][SETS];
  bool drops = w->problem->options.model.drop_and_continue;
  for (int32_t v = 0; v < ROUTES_NODES; v++)
    for (int set = 0; set < SETS; set++)
      shortest[v][set] = w->circuits[start][v][set] = v == start && set == 0 ? 0 : INFINITY;
  for (int32_t links = 1, changes = 1; changes > 0; links++) {
    changes = 0;
    memcpy(before, shortest, sizeof before);
    for (int32_t from = 0; from < w->n; from++)
      for (int set = 0; set < w->sets; set++)
        for (int32_t to = 0; to < w->n && before[from][set] < INFINITY; to++) {
          double length = before[from][set] + w->weights[from][to];
          int served = (drops ? set : 0) | w->bits[to];
          if (length >= shortest[to][served] || length > reach_of(w->problem))
            continue;
          shortest[to][served] = length;
          double *cost = &w->circuits[start][to][served];
          *cost = lesser(*cost, w->problem->options.metric == BF_METRIC_HOPS ? links : length);
          changes++;
        }
  }
}

static void find_walks(const bf_problem *problem, const bf_demand *demand, int32_t barrier,
                       walks *w) {
  double depth[ROUTES_NODES];
  *w = (walks){.problem = problem, .n = problem->network.node_count, .sets = 1};
  require(w->n <= ROUTES_NODES && demand->destination_count <= ROUTES_DESTINATIONS);
  find_depths(problem, demand->source, depth);
  for (int32_t i = 0; i < demand->destination_count; i++)
    if (depth[demand->destinations[i]] < INFINITY) {
      w->bits[demand->destinations[i]] = w->sets;
      w->sets *= 2;
    }
  for (int32_t pair = 0; pair < w->n * w->n; pair++)
    w->weights[pair / w->n][pair % w->n] =
        pair / w->n == barrier ? INFINITY : usable_weight(problem, depth, pair / w->n, pair % w->n);
  for (int32_t v = 0; v < w->n; v++)
    find_circuits(w, v);
}

void routes_circuits(const bf_problem *problem, int32_t demand, int32_t barrier,
                     circuit_table costs) {
  static walks w;
  find_walks(problem, &problem->demands[demand], barrier, &w);
  memcpy(costs, w.circuits, sizeof w.circuits);
}

/* From `loads` to `next`, by one more circuit out of a sender, to `end` or with -1 to anywhere. */
static void add_circuit(const walks *w, unsigned senders, int32_t end, const double *loads,
                        double *next) {
  for (int served = 0; served < w->sets; served++) {
    double cost = INFINITY;
    for (int32_t from = 0; from < w->n; from++)
      for (int32_t to = end < 0 ? 0 : end; to < (end < 0 ? w->n : end + 1) && senders >> from & 1;
           to++)
        cost = lesser(cost, w->circuits[from][to][served]);
    for (int set = 0; set < w->sets && cost < INFINITY; set++)
      next[set | served] = lesser(next[set | served], loads[set] + cost);
  }
}

/* The routers are fed one after another in every order, and then the circuits that end elsewhere
 * are added. A demand uses the best subset of the routers. */
static void demand_loads(const bf_problem *problem, const bf_demand *demand, double *loads) {
  static walks w;
  static double trunks[1 << ROUTES_NODES][SETS];
  find_walks(problem, demand, -1, &w);
  for (unsigned routers = 0; routers < 1U << w.n; routers++) {
    double all[SETS];
    for (int set = 0; set < SETS; set++)
      trunks[routers][set] = routers == 0 && set == 0 ? 0 : INFINITY;
    loads[routers] = INFINITY;
    for (int32_t last = 0; last < w.n; last++)
      if (routers >> last & 1) {
        unsigned before = routers ^ 1U << last;
        add_circuit(&w, before | 1U << demand->source, last, trunks[before], trunks[routers]);
        loads[routers] = lesser(loads[routers], loads[before]);
      }
    memcpy(all, trunks[routers], sizeof all);
    add_circuit(&w, routers | 1U << demand->source, -1, all, all);
    loads[routers] = lesser(loads[routers], all[w.sets - 1]);
  }
}

void routes_loads(const bf_problem *problem, double *loads) {
  static double own[1 << ROUTES_NODES];
  unsigned sets = 1U << problem->network.node_count, installed = 0, closed = 0;
  for (int32_t v = 0; v < problem->network.node_count; v++) {
    installed |= (unsigned)(problem->network.routers[v] == BF_ROUTER_INSTALLED) << v;
    closed |= (unsigned)(problem->network.routers[v] != BF_ROUTER_ALLOWED) << v;
  }
  for (unsigned set = 0; set < sets; set++)
    loads[set] = set & closed ? INFINITY : 0;
  for (const bf_demand *demand = problem->demands;
       demand < problem->demands + problem->demand_count; demand++) {
    demand_loads(problem, demand, own);
    for (unsigned set = 0; set < sets; set++)
      loads[set] +=
          own[set | installed] < INFINITY ? demand->bandwidth * own[set | installed] : INFINITY;
  }
}

typedef struct audit {
  const bf_problem *problem;
  const bf_demand_result *routed;
  double depth[CASE_NODES];
  bool waits[CASE_NODES], diffuses[CASE_NODES], sends[CASE_NODES];
  int32_t crossings[2 * CASE_LINKS];
} audit;

static void follow_circuit(audit *a, const bf_circuit *circuit) {
  const int32_t *path = circuit->path.nodes;
  double cost = 0, length = 0;
  int32_t drops = 0;
  require(circuit->path.count > 1 && path[0] == circuit->from &&
          path[circuit->path.count - 1] == circuit->to);
  assert_true(a->sends[circuit->from]);
  for (int32_t i = 1; i < circuit->path.count; i++) {
    bool is_end = i == circuit->path.count - 1;
    double weight = usable_weight(a->problem, a->depth, path[i - 1], path[i]);
    length += weight;
    cost += cost_of(a->problem, weight);
    assert_true(is_end ? !a->sends[path[i]] && (a->diffuses[path[i]] || a->waits[path[i]])
                       : !a->diffuses[path[i]]);
    if (drops < circuit->drops.count && circuit->drops.nodes[drops] == path[i]) {
      assert_true(a->problem->options.model.drop_and_continue && a->waits[path[i]] && !is_end);
      a->waits[path[i]] = false;
      drops++;
    }
    int32_t arc = 0;
    while (arc < a->routed->arc_count &&
           (a->routed->arcs[arc].from != path[i - 1] || a->routed->arcs[arc].to != path[i]))
      arc++;
    require(arc < a->routed->arc_count);
    a->crossings[arc]++;
  }
  assert_int_equal(drops, circuit->drops.count);
  a->waits[circuit->to] = false;
  a->sends[circuit->to] = a->diffuses[circuit->to];
  assert_true(length < INFINITY && length <= reach_of(a->problem));
  assert_close(circuit->length, cost);
}

static bool has_node(bf_nodes list, int32_t node) {
  for (int32_t i = 0; i < list.count; i++)
    if (list.nodes[i] == node)
      return true;
  return false;
}

static void check_demand(const bf_problem *problem, const bf_result *result, int32_t q) {
  const bf_demand *demand = &problem->demands[q];
  const bf_demand_result *routed = &result->demands[q];
  audit a = {.problem = problem, .routed = routed};
  double load = 0;
  find_depths(problem, demand->source, a.depth);
  a.sends[demand->source] = true;
  for (int32_t i = 0; i < demand->destination_count; i++)
    a.waits[demand->destinations[i]] = a.depth[demand->destinations[i]] < INFINITY;
  for (int32_t i = 0; i < routed->diffusing.count; i++) {
    int32_t node = routed->diffusing.nodes[i];
    assert_true(has_node(result->diffusing, node) ||
                problem->network.routers[node] == BF_ROUTER_INSTALLED);
    a.diffuses[node] = true;
  }
  for (int32_t i = 0; i < routed->circuit_count; i++) {
    follow_circuit(&a, &routed->circuits[i]);
    load += routed->circuits[i].length;
  }
  for (int32_t v = 0; v < problem->network.node_count; v++)
    assert_true(!a.waits[v] && (!a.diffuses[v] || a.sends[v]));
  for (int32_t i = 0; i < routed->arc_count; i++)
    assert_int_equal(routed->arcs[i].circuits, a.crossings[i]);
  assert_close(routed->load, load);
}

void check_routes(const bf_problem *problem, const bf_result *result) {
  double load = 0;
  for (int32_t q = 0; q < problem->demand_count; q++) {
    check_demand(problem, result, q);
    load += problem->demands[q].bandwidth * result->demands[q].load;
  }
  assert_close(result->load, load);
  assert_true(result->lower_bound <= result->load);
  check_extremes(problem, result);
}
