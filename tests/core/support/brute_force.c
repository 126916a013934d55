#include "support/oracle.h"

#include "support/check.h"

double link_cost(const bf_problem *problem, int32_t a, int32_t b) {
  double cost = INFINITY;
  for (int32_t i = 0; i < problem->network.link_count; i++) {
    bf_link link = problem->network.links[i];
    if ((link.a == a && link.b == b) || (link.a == b && link.b == a))
      cost = lesser(cost, problem->options.metric == BF_METRIC_HOPS ? 1 : link.weight);
  }
  return cost;
}

static void close_paths(double *d, int32_t n) {
  for (int32_t via = 0; via < n; via++)
    for (int32_t a = 0; a < n; a++)
      for (int32_t b = 0; b < n; b++)
        d[a * n + b] = lesser(d[a * n + b], d[a * n + via] + d[via * n + b]);
}

double *all_distances(const bf_problem *problem) {
  int32_t n = problem->network.node_count;
  double *d = calloc((size_t)n * n + 1, sizeof *d);
  require(d);
  for (int32_t a = 0; a < n; a++)
    for (int32_t b = 0; b < n; b++)
      d[a * n + b] = a == b ? 0 : link_cost(problem, a, b);
  close_paths(d, n);
  return d;
}

static unsigned mask_of(const int32_t *nodes, int32_t count) {
  unsigned mask = 0;
  for (int32_t i = 0; i < count; i++)
    mask |= 1U << nodes[i];
  return mask;
}

/* For every set of routers: each destination and router is fed from its nearest one above. */
static void tree_loads(const bf_problem *problem, int32_t q, const bf_demand_result *routed,
                       double *loads) {
  const bf_demand *demand = &problem->demands[q];
  int32_t parent[ORACLE_NODES] = {};
  double cost[ORACLE_NODES] = {};
  for (int32_t i = 0; i < routed->arc_count; i++) {
    parent[routed->arcs[i].to] = routed->arcs[i].from;
    cost[routed->arcs[i].to] = link_cost(problem, routed->arcs[i].from, routed->arcs[i].to);
  }
  unsigned destinations = mask_of(demand->destinations, demand->destination_count);
  for (unsigned set = 0; set < 1U << problem->network.node_count; set++) {
    loads[set] = 0;
    for (int32_t i = 0; i < routed->arc_count; i++) {
      int32_t v = routed->arcs[i].to;
      if ((destinations | set) >> v & 1)
        do {
          loads[set] += cost[v];
          v = parent[v];
        } while (v != demand->source && !(set >> v & 1));
    }
  }
}

/* What a circuit from a to b costs the demand, in [a * node_count + b]. */
static double *circuit_costs(const bf_problem *problem, int32_t source) {
  int32_t n = problem->network.node_count;
  double *d = all_distances(problem), depth[ORACLE_NODES];
  if (problem->options.routing != BF_ROUTING_BEST_SHORTEST_PATH)
    return d;
  memcpy(depth, d + source * n, (size_t)n * sizeof *d);
  for (int32_t a = 0; a < n; a++)
    for (int32_t b = 0; b < n; b++) {
      double cost = a == b ? 0 : link_cost(problem, a, b);
      d[a * n + b] = depth[a] + cost <= depth[b] * (1 + 1e-12) ? cost : INFINITY;
    }
  close_paths(d, n);
  return d;
}

/* nearest[set][v] becomes the cost of a circuit to v from the source or the nearest of the set. */
static void find_nearest(const bf_problem *problem, int32_t source,
                         double nearest[][ORACLE_NODES]) {
  int32_t n = problem->network.node_count;
  double *d = circuit_costs(problem, source);
  memcpy(nearest[0], d + source * n, (size_t)n * sizeof *d);
  for (unsigned set = 1; set < 1U << n; set++)
    for (int32_t v = 0; v < n; v++)
      nearest[set][v] = lesser(nearest[set & (set - 1)][v], d[__builtin_ctz(set) * n + v]);
  free(d);
}

/* For every set of routers, of which the demand uses the best subset. The routers are fed one after
 * another in every order, each from the nearest that is fed already. */
static void joint_loads(const bf_problem *problem, int32_t q, double *loads) {
  static double trunks[1 << ORACLE_NODES], nearest[1 << ORACLE_NODES][ORACLE_NODES];
  const bf_demand *demand = &problem->demands[q];
  int32_t n = problem->network.node_count;
  find_nearest(problem, demand->source, nearest);
  for (unsigned set = 0; set < 1U << n; set++) {
    trunks[set] = set ? INFINITY : 0;
    for (int32_t last = 0; last < n; last++)
      if (set >> last & 1) {
        unsigned before = set & ~(1U << last);
        trunks[set] = lesser(trunks[set], trunks[before] + nearest[before][last]);
      }
    loads[set] = trunks[set];
    for (int32_t i = 0; i < demand->destination_count; i++)
      loads[set] += nearest[set][demand->destinations[i]];
    for (int32_t v = 0; v < n; v++)
      loads[set] = lesser(loads[set], loads[set & ~(1U << v)]);
  }
}

static unsigned role_mask(const bf_problem *problem, bf_router role) {
  unsigned mask = 0;
  for (int32_t v = 0; problem->network.routers && v < problem->network.node_count; v++)
    mask |= (unsigned)(problem->network.routers[v] == role) << v;
  return mask;
}

double least_of(const double *loads, int32_t node_count, int32_t budget) {
  double least = INFINITY;
  for (unsigned set = 0; set < 1U << node_count; set++)
    least = __builtin_popcount(set) <= budget ? lesser(least, loads[set]) : least;
  return least;
}

void plain_routes_loads(const bf_problem *problem, double *loads) {
  static double own[1 << ORACLE_NODES];
  unsigned sets = 1U << problem->network.node_count;
  unsigned installed = role_mask(problem, BF_ROUTER_INSTALLED);
  unsigned allowed = role_mask(problem, BF_ROUTER_ALLOWED);
  for (unsigned set = 0; set < sets; set++)
    loads[set] = set & ~allowed ? INFINITY : 0;
  for (int32_t q = 0; q < problem->demand_count; q++) {
    joint_loads(problem, q, own);
    for (unsigned set = 0; set < sets; set++)
      loads[set] += problem->demands[q].bandwidth * own[set | installed];
  }
}

/* The load of every set of routers. */
typedef struct enumeration {
  const bf_problem *problem;
  const bf_result *result;
  int32_t budget;
  unsigned installed, closed, placed;
  double total[1 << ORACLE_NODES];
} enumeration;

static double load_with(const enumeration *e, unsigned routers) {
  return e->total[e->installed | routers];
}

static double best_with_one_more(const enumeration *e, unsigned routers) {
  double best = load_with(e, routers);
  for (int32_t v = 0; v < e->problem->network.node_count; v++)
    if (!(e->closed >> v & 1))
      best = lesser(best, load_with(e, routers | 1U << v));
  return best;
}

static void check_demands(enumeration *e) {
  static double loads[1 << ORACLE_NODES];
  const bf_problem *problem = e->problem;
  int32_t n = problem->network.node_count;
  double *d = all_distances(problem), baseline = 0;
  memset(e->total, 0, sizeof *e->total << n);
  for (int32_t q = 0; q < problem->demand_count; q++) {
    const bf_demand *demand = &problem->demands[q];
    const bf_demand_result *routed = &e->result->demands[q];
    if (bf_routing_builds_trees(problem->options.routing))
      tree_loads(problem, q, routed, loads);
    else
      joint_loads(problem, q, loads);
    for (unsigned set = 0; set < 1U << n; set++)
      e->total[set] += demand->bandwidth * loads[set];
    double shortest = 0;
    for (int32_t i = 0; i < demand->destination_count; i++)
      shortest += d[demand->source * n + demand->destinations[i]];
    baseline += demand->bandwidth * shortest;
    assert_close(routed->baseline_load, shortest);
    assert_close(routed->unicast_load, loads[0]);
    assert_close(routed->load, loads[e->installed | e->placed]);
  }
  free(d);
  assert_close(e->result->baseline_load, baseline);
  assert_close(e->result->unicast_load, e->total[0]);
}

static void check_curve(const enumeration *e, bool exact) {
  const bf_result *result = e->result;
  const bf_options *options = &e->problem->options;
  int32_t n = e->problem->network.node_count;
  double best[ORACLE_NODES + 1];
  for (int32_t size = 0; size <= ORACLE_NODES; size++)
    best[size] = load_with(e, 0);
  for (unsigned set = 0; set < 1U << n; set++)
    for (int32_t size = __builtin_popcount(set); !(set & e->closed) && size <= ORACLE_NODES; size++)
      best[size] = lesser(best[size], load_with(e, set));
  double least = best[0];
  assert_int_equal(result->curve_count, options->k + 1);
  for (int32_t i = 0; i < result->curve_count; i++) {
    int32_t budget = i > 0 && options->count_source ? i - 1 : i;
    least = best[budget < n ? budget : n];
    assert_at_most(least, result->curve[i]);
    assert_at_most(result->curve_bounds[i], least);
    assert_true(!exact || result->curve_bounds[i] == result->curve[i]);
  }
  assert_at_most(result->lower_bound, least);
  if (result->optimal)
    assert_close(result->load, least);
  /* Loads that tie exactly are not told from rounding, unless all costs are small integers. */
  if (exact && !options->evaluate && result->diffusing.count > 0 && best[0] == floor(best[0]) &&
      best[0] < 1e6)
    assert_true(best[result->diffusing.count - 1] > result->load);
}

static void check_routers(const enumeration *e) {
  const bf_result *result = e->result;
  assert_close(result->load, load_with(e, e->placed));
  for (int32_t i = 0; i < result->diffusing.count; i++)
    assert_close(result->load + result->savings[i],
                 load_with(e, e->placed & ~(1U << result->diffusing.nodes[i])));
  if (!e->problem->options.evaluate && result->diffusing.count < e->budget)
    assert_close(best_with_one_more(e, e->placed), result->load);
}

static void check_greedy(const enumeration *e) {
  const bf_result *result = e->result;
  unsigned routers = 0;
  for (int32_t i = 0; i < result->greedy.count; i++) {
    double best = best_with_one_more(e, routers);
    require(!((e->closed | routers) >> result->greedy.nodes[i] & 1));
    routers |= 1U << result->greedy.nodes[i];
    assert_close(load_with(e, routers), best);
  }
  assert_close(result->greedy_load, load_with(e, routers));
  assert_true(result->greedy.count <= e->budget);
  if (result->greedy.count < e->budget)
    assert_close(best_with_one_more(e, routers), result->greedy_load);
}

void check_against_brute_force(const bf_problem *problem, const bf_result *result, bool exact) {
  static enumeration e;
  require(problem->network.node_count <= ORACLE_NODES);
  e.problem = problem;
  e.result = result;
  e.budget = problem->options.k - (problem->options.k > 0 && problem->options.count_source);
  e.installed = role_mask(problem, BF_ROUTER_INSTALLED);
  e.closed = e.installed | role_mask(problem, BF_ROUTER_FORBIDDEN);
  e.placed = mask_of(result->diffusing.nodes, result->diffusing.count);
  check_demands(&e);
  check_curve(&e, exact);
  check_routers(&e);
  if (problem->options.greedy)
    check_greedy(&e);
}
