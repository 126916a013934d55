#include "support/model_oracle.h"

#include "support/check.h"

typedef struct enumeration {
  const bf_problem *problem;
  int32_t budget;
  unsigned installed, closed;
  double loads[1 << ORACLE_NODES]; /* Of each set of new routers; INFINITY with no plan. */
  double best[ORACLE_NODES + 1];   /* With at most so many. */
} enumeration;

static unsigned mask_of(const int32_t *nodes, int32_t count) {
  unsigned mask = 0;
  for (int32_t i = 0; i < count; i++)
    mask |= 1U << nodes[i];
  return mask;
}

/* Children first, each router gets a circuit, and each destination that none serves yet. */
static double load_of(const bf_problem *problem, const bf_demand *demand,
                      const bf_demand_result *tree, const double *above, unsigned routers) {
  bf_model model = problem->options.model;
  int32_t parent[ORACLE_NODES] = {};
  for (int32_t i = 0; i < tree->arc_count; i++)
    parent[tree->arcs[i].to] = tree->arcs[i].from;
  unsigned waiting = mask_of(demand->destinations, demand->destination_count);
  double load = 0;
  for (int32_t i = tree->arc_count - 1; i >= 0; i--) {
    int32_t v = tree->arcs[i].to;
    double weight = 0;
    if ((waiting | routers) >> v & 1)
      do {
        weight += above[v];
        load += problem->options.metric == BF_METRIC_HOPS ? 1 : above[v];
        waiting &= ~((unsigned)model.drop_and_continue << v);
        v = parent[v];
      } while (v != demand->source && !(routers >> v & 1));
    if (model.reach > 0 && weight > model.reach * (1 + 1e-12))
      return INFINITY;
  }
  return demand->bandwidth * load;
}

static void enumerate(enumeration *e, const bf_result *trees) {
  const bf_problem *problem = e->problem;
  unsigned sets = 1U << problem->network.node_count;
  memset(e->loads, 0, sets * sizeof *e->loads);
  for (int32_t q = 0; q < problem->demand_count; q++) {
    const bf_demand_result *tree = &trees->demands[q];
    double above[ORACLE_NODES] = {};
    for (int32_t i = 0; i < tree->arc_count; i++)
      above[tree->arcs[i].to] = link_weight(problem, tree->arcs[i].from, tree->arcs[i].to);
    for (unsigned set = 0; set < sets; set++)
      e->loads[set] +=
          set & e->closed ? INFINITY
                          : load_of(problem, &problem->demands[q], tree, above, set | e->installed);
  }
  for (int32_t size = 0; size <= ORACLE_NODES; size++)
    e->best[size] = INFINITY;
  for (unsigned set = 0; set < sets; set++)
    for (int32_t size = __builtin_popcount(set); size <= ORACLE_NODES; size++)
      e->best[size] = lesser(e->best[size], e->loads[set]);
}

/* Shortest paths along the links' directions, by Bellman and Ford. */
static void check_baseline(const bf_problem *problem, const bf_demand *demand,
                           const bf_demand_result *routed) {
  int32_t n = problem->network.node_count;
  double distances[ORACLE_NODES], baseline = 0;
  for (int32_t v = 0; v < ORACLE_NODES; v++)
    distances[v] = v == demand->source ? 0 : INFINITY;
  for (int32_t pair = 0; pair < n * n * n; pair++) {
    int32_t a = pair / n % n, b = pair % n;
    double cost = link_weight(problem, a, b);
    cost = cost < INFINITY && problem->options.metric == BF_METRIC_HOPS ? 1 : cost;
    distances[b] = lesser(distances[b], distances[a] + cost);
  }
  unsigned cut_off = mask_of(routed->unreachable.nodes, routed->unreachable.count);
  for (int32_t i = 0; i < demand->destination_count; i++) {
    int32_t node = demand->destinations[i];
    assert_int_equal(distances[node] == INFINITY, cut_off >> node & 1);
    baseline += cut_off >> node & 1 ? 0 : distances[node];
  }
  assert_close(routed->baseline_load, baseline);
}

static void assert_same_load(double actual, double expected) {
  if (actual != expected) {
    assert_true(expected < INFINITY);
    assert_close(actual, expected);
  }
}

static double load_with(const enumeration *e, bf_nodes routers) {
  return e->loads[mask_of(routers.nodes, routers.count)];
}

static void check_plan(const enumeration *e, const bf_result *result, bool exact) {
  const bf_options *options = &e->problem->options;
  unsigned placed = mask_of(result->diffusing.nodes, result->diffusing.count);
  assert_true(result->load < INFINITY &&
              (options->evaluate || result->diffusing.count <= e->budget));
  assert_same_load(result->load, e->loads[placed]);
  for (int32_t i = 0; i < result->diffusing.count; i++)
    assert_same_load(result->load + result->savings[i],
                     e->loads[placed & ~(1U << result->diffusing.nodes[i])]);
  for (int32_t k = 0; k <= options->k; k++) {
    int32_t budget = k - (k > 0 && options->count_source);
    assert_at_most(e->best[budget], result->curve[k]);
    assert_at_most(result->curve_bounds[k], e->best[budget]);
    assert_true(!exact || result->curve_bounds[k] == result->curve[k]);
    if (options->curve_diffusing && result->curve[k] < INFINITY) {
      assert_true(result->curve_diffusing[k].count <= budget);
      assert_same_load(result->curve[k], load_with(e, result->curve_diffusing[k]));
    }
  }
  assert_true(result->optimal || options->evaluate || !exact);
  if (result->optimal)
    assert_same_load(result->load, e->best[e->budget]);
  if (options->greedy && result->greedy_load < INFINITY) {
    assert_true(result->greedy.count <= e->budget);
    assert_same_load(result->greedy_load, load_with(e, result->greedy));
  } else if (options->greedy) {
    assert_true(e->problem->demand_count > 1 || e->best[e->budget] == INFINITY);
  }
}

static void check_refusal(const enumeration *e, const bf_error *error, bool exact) {
  const bf_options *options = &e->problem->options;
  int32_t least = BF_NO_BUDGET;
  for (int32_t size = ORACLE_NODES; size >= 0 && e->best[size] < INFINITY; size--)
    least = size + options->count_source;
  assert_int_equal(error->status, BF_INFEASIBLE);
  assert_true(error->least_k_bound <= least && least <= error->least_k);
  assert_true(!exact || (error->proved && error->least_k_bound == error->least_k));
  assert_contains(error->message, error->proved ? "No plan exists" : "No plan was found");
  unsigned given = mask_of(options->placement, options->placement_count) & ~e->closed;
  if (error->proved)
    assert_true((options->evaluate ? e->loads[given] : e->best[e->budget]) == INFINITY);
}

static void enumerate_on_trees(const bf_problem *problem, enumeration *e) {
  require(problem->network.node_count <= ORACLE_NODES && problem->options.k <= ORACLE_NODES);
  e->problem = problem;
  e->budget = problem->options.k - (problem->options.k > 0 && problem->options.count_source);
  e->installed = e->closed = 0;
  for (int32_t v = 0; v < problem->network.node_count; v++) {
    e->installed |= (unsigned)(problem->network.routers[v] == BF_ROUTER_INSTALLED) << v;
    e->closed |= (unsigned)(problem->network.routers[v] != BF_ROUTER_ALLOWED) << v;
  }
  /* The trees depend on neither the reach nor the drops. */
  bf_problem plain = *problem;
  plain.options.model = (bf_model){.directed = problem->options.model.directed};
  bf_result *trees = solve_or_fail(&plain);
  enumerate(e, trees);
  bf_result_free(trees);
}

void tree_routing_loads(const bf_problem *problem, double *loads) {
  static enumeration e;
  enumerate_on_trees(problem, &e);
  memcpy(loads, e.loads, sizeof *loads << problem->network.node_count);
}

bf_status check_model_against_brute_force(const bf_problem *problem, bool exact) {
  static enumeration e;
  enumerate_on_trees(problem, &e);
  bf_result *result;
  bf_error error;
  if (bf_solve(problem, &result, &error) != BF_OK) {
    check_refusal(&e, &error, exact);
    return error.status;
  }
  check_model_circuits(problem, result);
  check_plan(&e, result, exact);
  for (int32_t q = 0; q < problem->demand_count; q++)
    check_baseline(problem, &problem->demands[q], &result->demands[q]);
  bf_result_free(result);
  return BF_OK;
}
