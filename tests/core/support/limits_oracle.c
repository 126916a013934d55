#include "support/limits_oracle.h"

#include "support/check.h"
#include "support/model_oracle.h"

enum { N = ORACLE_NODES, MOST_STEPS = 150000 };

/* Where a circuit may start, or go on after a drop. */
typedef struct outlet {
  int32_t node, left;
  double way, run; /* In weight: from the source, and from the circuit's start. */
} outlet;

typedef struct progress {
  int32_t demand, outlet_count;
  unsigned waiting, fed, bought;
  double load;
} progress;

typedef struct enumerator {
  const bf_problem *problem;
  const bf_model *model;
  int32_t n;
  double *loads;
  long steps;
  double weights[N][N], room[N][N];
  bool allowed[CASE_DEMANDS][N][N];
  unsigned wanted[CASE_DEMANDS];
  outlet outlets[CASE_DEMANDS][2 * N];
} enumerator;

static bool within(double value, double limit) {
  return limit == 0 || value <= limit * (1 + 1e-12);
}

static void serve_next(enumerator *e, progress p);
static void walk(enumerator *e, progress p, outlet at, unsigned seen, int32_t target);

// NOLINTBEGIN(misc-no-recursion): the depth is that of a small plan.
static void stop_at(enumerator *e, progress p, outlet at, int32_t target) {
  p.waiting &= ~(1U << at.node);
  at.left -= at.node != target;
  e->outlets[p.demand][p.outlet_count++] = at;
  if (at.node == target)
    serve_next(e, p);
  else if (at.left >= 0)
    walk(e, p, at, 1U << at.node, target);
}

/* Between two stops, no plan gains by passing a node twice. */
static void walk(enumerator *e, progress p, outlet at, unsigned seen, int32_t target) {
  double bandwidth = e->problem->demands[p.demand].bandwidth;
  for (int32_t v = 0; v < e->n && e->steps++ < MOST_STEPS * (long)e->n; v++) {
    double weight = e->weights[at.node][v], room = e->room[at.node][v];
    outlet next = {v, e->model->drop_and_continue, at.way + weight, at.run + weight};
    progress on = p;
    if (!e->allowed[p.demand][at.node][v] || seen >> v & 1 || bandwidth > room + 1e-9 ||
        !within(next.way, e->model->delay_bound) || !within(next.run, e->model->reach))
      continue;
    on.load += bandwidth * (e->problem->options.metric == BF_METRIC_HOPS ? 1 : weight);
    if (on.load >= e->loads[p.bought])
      continue;
    e->room[at.node][v] -= bandwidth;
    if (p.waiting >> v & 1)
      stop_at(e, on, next, target);
    walk(e, on, next, seen | 1U << v, target);
    bf_router role = e->problem->network.routers[v];
    if (role != BF_ROUTER_FORBIDDEN && !(p.fed >> v & 1)) {
      on.fed |= 1U << v;
      on.bought |= (unsigned)(role == BF_ROUTER_ALLOWED) << v;
      stop_at(e, on, (outlet){v, e->model->fan_out ? e->model->fan_out : N, next.way, 0}, target);
    }
    e->room[at.node][v] = room;
  }
}

static void serve_next(enumerator *e, progress p) {
  while (!p.waiting && ++p.demand < e->problem->demand_count) {
    int32_t source = e->problem->demands[p.demand].source;
    e->outlets[p.demand][0] = (outlet){source, N, 0, 0};
    p = (progress){p.demand, 1, e->wanted[p.demand], 1U << source, p.bought, p.load};
  }
  if (!p.waiting) {
    for (unsigned set = p.bought; set < 1U << e->n; set = (set + 1) | p.bought)
      e->loads[set] = lesser(e->loads[set], p.load);
    return;
  }
  for (outlet *from = e->outlets[p.demand]; from < e->outlets[p.demand] + p.outlet_count; from++) {
    if (from->left-- > 0)
      walk(e, p, *from, 1U << from->node, __builtin_ctz(p.waiting));
    from->left++;
  }
}
// NOLINTEND(misc-no-recursion)

static void measure_links(enumerator *e) {
  for (int32_t pair = 0; pair < e->n * e->n; pair++) {
    e->weights[pair / e->n][pair % e->n] = link_weight(e->problem, pair / e->n, pair % e->n);
    e->room[pair / e->n][pair % e->n] = e->model->capacity > 0 ? 0 : INFINITY;
  }
  for (int32_t i = 0; i < 2 * e->problem->network.link_count; i += 1 + e->model->directed) {
    bf_link link = e->problem->network.links[i / 2];
    int32_t a = i % 2 ? link.b : link.a, b = i % 2 ? link.a : link.b;
    double own = e->model->link_capacities ? e->model->link_capacities[i / 2] : NAN;
    if (link.weight == e->weights[a][b])
      e->room[a][b] = fmax(e->room[a][b], isnan(own) ? e->model->capacity : own);
  }
}

static void allow_links(enumerator *e, int32_t q, const bf_demand_result *plain) {
  const bf_options *options = &e->problem->options;
  const bf_demand *demand = &e->problem->demands[q];
  int32_t n = e->n;
  double distances[N];
  for (int32_t v = 0; v < N; v++)
    distances[v] = v == demand->source ? 0 : INFINITY;
  for (int32_t pair = 0; pair < n * n * n; pair++) {
    int32_t a = pair / n % n, b = pair % n;
    double cost =
        e->weights[a][b] < INFINITY && options->metric == BF_METRIC_HOPS ? 1 : e->weights[a][b];
    distances[b] = lesser(distances[b], distances[a] + cost);
    e->allowed[q][a][b] =
        cost < INFINITY && !bf_routing_builds_trees(options->routing) &&
        (options->routing == BF_ROUTING_JOINT || distances[a] + cost <= distances[b] * (1 + 1e-12));
  }
  for (int32_t i = 0; i < plain->arc_count && bf_routing_builds_trees(options->routing); i++)
    e->allowed[q][plain->arcs[i].from][plain->arcs[i].to] = true;
  e->wanted[q] = set_of((bf_nodes){demand->destination_count, (int32_t *)demand->destinations}) &
                 ~set_of(plain->unreachable);
}

bool limited_loads(const bf_problem *problem, const bf_result *plain, double *loads) {
  static enumerator e;
  e = (enumerator){.problem = problem,
                   .model = &problem->options.model,
                   .n = problem->network.node_count,
                   .loads = loads};
  require(e.n <= N);
  measure_links(&e);
  for (int32_t q = 0; q < problem->demand_count; q++)
    allow_links(&e, q, &plain->demands[q]);
  for (unsigned set = 0; set < 1U << e.n; set++)
    loads[set] = INFINITY;
  serve_next(&e, (progress){.demand = -1});
  return e.steps < MOST_STEPS * (long)e.n;
}
