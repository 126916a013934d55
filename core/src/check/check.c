#include "check/check.h"

#include "support/error.h"

#include <math.h>
#include <stdlib.h>

constexpr double ROUNDING = 1e-9;
constexpr int NOBODY = -1;

/* Unless the condition holds, gives up with the reason. */
#define REQUIRE(c, condition, ...)                                                                 \
  do {                                                                                             \
    if (!(condition))                                                                              \
      return BF_FAIL((c)->error, BF_INVALID_VALUE, place(c).text, __VA_ARGS__);                    \
  } while (0)

/* One direction of a link. */
typedef struct arc {
  int32_t from, to;
  double weight, capacity;
  double carried;   /* The bandwidth of the demands so far. */
  int32_t circuits; /* Of the demand in hand. */
} arc;

/* What is known of a node, for the demand in hand. */
typedef struct node {
  bool wanted, diffuses, served, fed, queued;
  int32_t feeder;       /* Where the circuit that ends here starts. */
  int32_t dropper;      /* Where the circuit that drops here starts. */
  int32_t started;      /* Circuits. */
  int32_t given_parent; /* In the scenario's own tree. */
  int32_t last_circuit; /* That passed it. */
  arc *above;           /* In the result's tree. */
  double distance;      /* From the source, under the metric. */
  /* In weight, along the circuits: */
  double from_feeder, from_dropper, from_source;
  double to_end; /* Of the last circuit, from where it first passed. */
} node;

typedef struct checker {
  const bf_problem *problem;
  const bf_options *options;
  bf_error *error;
  arc *arcs;      /* Sorted by their ends, and then the lightest and widest first. */
  int32_t *first; /* Node v's arcs are first[v] up to first[v + 1]. */
  bool *bought;
  node *nodes;
  int32_t *queue;
  int32_t demand, circuit; /* In hand, or NOBODY. */
  int64_t crossings;       /* Of a link by a circuit, that `arcs` has yet to account for. */
} checker;

static bf_text place(const checker *c) {
  return c->demand == NOBODY    ? bf_format("%s", "")
         : c->circuit == NOBODY ? bf_format("demands[%d]", c->demand)
                                : bf_format("demands[%d].circuits[%d]", c->demand, c->circuit);
}

static bf_text name(const checker *c, int32_t v) {
  const char *const *labels = c->problem->network.labels;
  return labels ? bf_quote(labels[v]) : bf_format("%d", v);
}

static bf_router role(const checker *c, int32_t v) {
  return c->problem->network.routers ? c->problem->network.routers[v] : BF_ROUTER_ALLOWED;
}

static double cost(const checker *c, const arc *a) {
  return c->options->metric == BF_METRIC_HOPS ? 1 : a->weight;
}

static bool at_most(double a, double b) {
  return a <= b * (1 + ROUNDING);
}

static bool equal(double a, double b) {
  return at_most(a, b) && at_most(b, a);
}

static bool on_trees(const checker *c) {
  return c->options->routing != BF_ROUTING_JOINT &&
         c->options->routing != BF_ROUTING_BEST_SHORTEST_PATH;
}

static bool on_shortest_paths(const checker *c) {
  return c->options->routing == BF_ROUTING_SHORTEST_PATH ||
         c->options->routing == BF_ROUTING_BEST_SHORTEST_PATH;
}

static bool is_allowed(const checker *c, const arc *a) {
  return c->options->routing != BF_ROUTING_GIVEN || c->nodes[a->to].given_parent == a->from;
}

static int compare_arcs(const void *left, const void *right) {
  const arc *a = left, *b = right;
  return a->from != b->from       ? a->from - b->from
         : a->to != b->to         ? a->to - b->to
         : a->weight != b->weight ? (a->weight > b->weight) - (a->weight < b->weight)
                                  : (a->capacity < b->capacity) - (a->capacity > b->capacity);
}

static bf_status list_arcs(checker *c) {
  const bf_network *network = &c->problem->network;
  const bf_model *model = &c->options->model;
  int32_t count = 0;
  for (int32_t i = 0; i < network->link_count; i++) {
    bf_link link = network->links[i];
    REQUIRE(c, link.weight >= 0, "The scenario's graph.links[%d] has a negative weight.", i);
    double own = model->link_capacities ? model->link_capacities[i] : NAN;
    double capacity = model->capacity == 0 ? INFINITY : isnan(own) ? model->capacity : own;
    REQUIRE(c, capacity > 0, "The scenario's graph.links[%d] has no capacity above 0.", i);
    c->arcs[count++] = (arc){link.a, link.b, link.weight, capacity, 0, 0};
    if (!model->directed)
      c->arcs[count++] = (arc){link.b, link.a, link.weight, capacity, 0, 0};
  }
  qsort(c->arcs, (size_t)count, sizeof(arc), compare_arcs);
  for (int32_t v = 0, i = 0; v <= network->node_count; v++) {
    while (i < count && c->arcs[i].from < v)
      i++;
    c->first[v] = i;
  }
  return BF_OK;
}

/* Of parallel links it finds the first. */
static bf_status find_arc(const checker *c, int32_t from, int32_t to, arc **found) {
  int32_t low = c->first[from], end = c->first[from + 1];
  for (int32_t high = end; low < high;) {
    int32_t middle = (low + high) / 2;
    if (c->arcs[middle].to < to)
      low = middle + 1;
    else
      high = middle;
  }
  REQUIRE(c, low < end && c->arcs[low].to == to, "No link leads from %s to %s.", name(c, from).text,
          name(c, to).text);
  *found = &c->arcs[low];
  return BF_OK;
}

/* Bellman and Ford's algorithm, with a queue. */
static void measure_distances(const checker *c, int32_t source) {
  int32_t size = c->problem->network.node_count;
  c->nodes[source].distance = 0;
  c->queue[0] = source;
  for (int64_t head = 0, tail = 1; head < tail; head++) {
    int32_t v = c->queue[head % size];
    c->nodes[v].queued = false;
    for (const arc *a = c->arcs + c->first[v]; a < c->arcs + c->first[v + 1]; a++) {
      node *next = &c->nodes[a->to];
      if (!is_allowed(c, a) || c->nodes[v].distance + cost(c, a) >= next->distance)
        continue;
      next->distance = c->nodes[v].distance + cost(c, a);
      if (!next->queued)
        c->queue[tail++ % size] = a->to;
      next->queued = true;
    }
  }
}

static bf_status check_budget(const checker *c, bf_nodes routers) {
  const bf_options *options = c->options;
  for (int32_t i = 0; i < options->placement_count && options->evaluate; i++)
    c->nodes[options->placement[i]].wanted = true;
  for (int32_t i = 0; i < routers.count; i++) {
    int32_t v = routers.nodes[i];
    REQUIRE(c, !c->bought[v], "The new router at %s is listed twice.", name(c, v).text);
    REQUIRE(c, role(c, v) == BF_ROUTER_ALLOWED, "There is a new router at %s, where one is %s.",
            name(c, v).text, role(c, v) == BF_ROUTER_FORBIDDEN ? "forbidden" : "installed");
    REQUIRE(c, !options->evaluate || c->nodes[v].wanted,
            "The new router at %s is not in the scenario's placement.", name(c, v).text);
    c->bought[v] = true;
  }
  int32_t budget = options->k - (options->count_source && options->k > 0);
  REQUIRE(c, options->evaluate || routers.count <= budget,
          "The plan has more new routers than k allows: %d against %d.", routers.count, budget);
  return BF_OK;
}

static bf_status start_demand(const checker *c, const bf_demand *demand,
                              const bf_demand_result *plan) {
  REQUIRE(c, demand->bandwidth >= 0, "The scenario's bandwidth is negative.");
  for (int32_t v = 0; v < c->problem->network.node_count; v++)
    c->nodes[v] = (node){.feeder = NOBODY,
                         .dropper = NOBODY,
                         .given_parent = NOBODY,
                         .last_circuit = NOBODY,
                         .distance = INFINITY};
  for (int32_t i = 0; i < demand->destination_count; i++)
    c->nodes[demand->destinations[i]].wanted = true;
  for (int32_t i = 0; i < demand->tree_arc_count; i++)
    c->nodes[demand->tree[i].child].given_parent = demand->tree[i].parent;
  node *source = &c->nodes[demand->source];
  source->diffuses = source->served = source->fed = true;
  for (int32_t i = 0; i < plan->diffusing.count; i++) {
    int32_t v = plan->diffusing.nodes[i];
    REQUIRE(c, c->bought[v] || role(c, v) == BF_ROUTER_INSTALLED,
            "%s diffuses, but has no router, new or installed.", name(c, v).text);
    c->nodes[v].diffuses = true;
  }
  for (int32_t i = 0; i < plan->arc_count && on_trees(c); i++) {
    int32_t v = plan->arcs[i].to;
    REQUIRE(c, !c->nodes[v].above && v != demand->source,
            "The arcs are no tree: one too many leads to %s.", name(c, v).text);
    BF_TRY(find_arc(c, plan->arcs[i].from, v, &c->nodes[v].above));
  }
  if (on_shortest_paths(c) || plan->unreachable.count > 0)
    measure_distances(c, demand->source);
  return BF_OK;
}

static bf_status cross(checker *c, arc *a) {
  REQUIRE(c, is_allowed(c, a), "The link from %s to %s is not in the given tree.",
          name(c, a->from).text, name(c, a->to).text);
  REQUIRE(c,
          !on_shortest_paths(c) ||
              at_most(c->nodes[a->from].distance + cost(c, a), c->nodes[a->to].distance),
          "The link from %s to %s is on no shortest path from the source.", name(c, a->from).text,
          name(c, a->to).text);
  a->circuits++;
  c->crossings++;
  c->nodes[a->to].last_circuit = c->circuit;
  return BF_OK;
}

/* Walks back from the circuit's end: along its path, or else up the tree. */
static bf_status follow(checker *c, const bf_circuit *circuit, double *length, double *weight) {
  bf_nodes path = circuit->path;
  REQUIRE(c, path.count > 0 || on_trees(c), "The circuit has no path.");
  int32_t at = path.count > 0 ? path.nodes[path.count - 1] : circuit->to;
  REQUIRE(c, at == circuit->to, "The path does not end at %s.", name(c, circuit->to).text);
  for (int32_t i = path.count - 1; path.count > 0 ? i > 0 : at != circuit->from; i--) {
    arc *a = c->nodes[at].above;
    if (path.count > 0)
      BF_TRY(find_arc(c, path.nodes[i - 1], at, &a));
    REQUIRE(c, !on_trees(c) || (a == c->nodes[at].above && c->nodes[at].last_circuit != c->circuit),
            "The circuit leaves the tree at %s.", name(c, at).text);
    REQUIRE(c, a, "The arcs do not lead from %s to %s.", name(c, circuit->from).text,
            name(c, circuit->to).text);
    BF_TRY(cross(c, a));
    c->nodes[at].to_end = *weight;
    *length += cost(c, a);
    *weight += a->weight;
    at = a->from;
  }
  REQUIRE(c, at == circuit->from, "The path does not start at %s.", name(c, circuit->from).text);
  return BF_OK;
}

static bf_status check_circuit(checker *c, const bf_circuit *circuit, double *load) {
  const bf_model *model = &c->options->model;
  node *start = &c->nodes[circuit->from], *end = &c->nodes[circuit->to];
  REQUIRE(c, start->diffuses,
          "The circuit starts at %s, which is not the source and does not diffuse.",
          name(c, circuit->from).text);
  REQUIRE(c, end->diffuses || end->wanted,
          "The circuit ends at %s, which is no destination and does not diffuse.",
          name(c, circuit->to).text);
  REQUIRE(c, end->feeder == NOBODY && !end->fed, "%s is fed twice.", name(c, circuit->to).text);
  end->feeder = circuit->from;
  end->served = true;
  REQUIRE(c,
          model->fan_out == 0 || circuit->from == c->problem->demands[c->demand].source ||
              ++start->started <= model->fan_out,
          "The router at %s starts more circuits than the fan-out of %d.",
          name(c, circuit->from).text, model->fan_out);

  double length = 0, weight = 0;
  BF_TRY(follow(c, circuit, &length, &weight));
  REQUIRE(c, equal(circuit->length, length), "The length is %.15g, not %.15g.", length,
          circuit->length);
  REQUIRE(c, model->reach == 0 || at_most(weight, model->reach),
          "The circuit weighs %.15g, beyond the reach of %.15g.", weight, model->reach);
  end->from_feeder = weight;
  for (int32_t i = 0; i < circuit->drops.count; i++) {
    int32_t v = circuit->drops.nodes[i];
    REQUIRE(c, model->drop_and_continue, "The circuit drops, but the model has no drops.");
    REQUIRE(c, c->nodes[v].wanted && c->nodes[v].last_circuit == c->circuit,
            "The drop at %s is not at a destination that the circuit passes.", name(c, v).text);
    c->nodes[v].served = true;
    c->nodes[v].dropper = circuit->from;
    c->nodes[v].from_dropper = weight - c->nodes[v].to_end;
  }
  *load += length;
  return BF_OK;
}

/* The weight of the way to the end of a circuit, once its start is fed. */
static double way_to_end(const checker *c, const node *end) {
  return end->feeder == NOBODY ? INFINITY : c->nodes[end->feeder].from_source + end->from_feeder;
}

/* Every router is fed from the source, and not by a ring of routers. */
static bf_status check_feeding(const checker *c, bf_nodes routers) {
  for (int32_t i = 0; i < routers.count; i++) {
    int32_t steps = 0;
    for (int32_t v = routers.nodes[i]; !c->nodes[v].fed; v = c->nodes[v].feeder) {
      REQUIRE(c, c->nodes[v].feeder != NOBODY && steps < c->problem->network.node_count,
              "No circuits lead from the source to the router at %s.", name(c, v).text);
      c->queue[steps++] = v;
    }
    while (steps > 0) {
      node *router = &c->nodes[c->queue[--steps]];
      router->fed = true;
      router->from_source = way_to_end(c, router);
    }
  }
  return BF_OK;
}

static bf_status check_service(const checker *c, const bf_demand *demand, bf_nodes skipped) {
  for (int32_t i = 0; i < skipped.count; i++) {
    node *left_out = &c->nodes[skipped.nodes[i]];
    REQUIRE(c, left_out->distance == INFINITY, "%s is called unreachable, but a path leads there.",
            name(c, skipped.nodes[i]).text);
    left_out->served = c->options->skip_unreachable;
  }
  for (int32_t i = 0; i < demand->destination_count; i++)
    REQUIRE(c, c->nodes[demand->destinations[i]].served, "No circuit serves the destination %s.",
            name(c, demand->destinations[i]).text);
  return BF_OK;
}

/* A router's own node may get the stream sooner from a drop. */
static bf_status check_delays(const checker *c, const bf_demand *demand) {
  double bound = c->options->model.delay_bound;
  for (int32_t i = 0; i < demand->destination_count && bound > 0; i++) {
    const node *at = &c->nodes[demand->destinations[i]];
    double way = way_to_end(c, at);
    if (at->dropper != NOBODY)
      way = fmin(way, c->nodes[at->dropper].from_source + at->from_dropper);
    bool needs_no_way = demand->destinations[i] == demand->source || way == INFINITY; /* Skipped. */
    REQUIRE(c, needs_no_way || at_most(way, bound),
            "The way to %s weighs %.15g, beyond the delay bound of %.15g.",
            name(c, demand->destinations[i]).text, way, bound);
  }
  return BF_OK;
}

/* It also leaves every arc's count at 0, for the next demand. */
static bf_status check_arcs(checker *c, double bandwidth, const bf_demand_result *plan) {
  for (int32_t i = 0; i < plan->arc_count; i++) {
    arc *a;
    BF_TRY(find_arc(c, plan->arcs[i].from, plan->arcs[i].to, &a));
    REQUIRE(c, a->circuits == plan->arcs[i].circuits,
            "The circuits on the link from %s to %s number %d, not %d.", name(c, a->from).text,
            name(c, a->to).text, a->circuits, plan->arcs[i].circuits);
    a->carried += bandwidth * a->circuits;
    REQUIRE(c, at_most(a->carried, a->capacity),
            "With this demand the link from %s to %s carries %.15g, beyond its capacity of %.15g.",
            name(c, a->from).text, name(c, a->to).text, a->carried, a->capacity);
    c->crossings -= a->circuits;
    a->circuits = 0;
  }
  REQUIRE(c, c->crossings == 0, "The circuits use a link that is not among the arcs.");
  return BF_OK;
}

static bf_status check_demand(checker *c, const bf_demand *demand, const bf_demand_result *plan) {
  double load = 0;
  BF_TRY(start_demand(c, demand, plan));
  for (c->circuit = 0; c->circuit < plan->circuit_count; c->circuit++)
    BF_TRY(check_circuit(c, &plan->circuits[c->circuit], &load));
  c->circuit = NOBODY;
  BF_TRY(check_feeding(c, plan->diffusing));
  BF_TRY(check_service(c, demand, plan->unreachable));
  BF_TRY(check_delays(c, demand));
  BF_TRY(check_arcs(c, demand->bandwidth, plan));
  REQUIRE(c, equal(plan->load, load), "The demand's load is %.15g, not %.15g.", load, plan->load);
  return BF_OK;
}

static bf_status check(checker *c, const bf_result *result) {
  const bf_problem *problem = c->problem;
  REQUIRE(c, result->demand_count == problem->demand_count,
          "The number of demands is %d in the result and %d in the scenario.", result->demand_count,
          problem->demand_count);
  BF_TRY(list_arcs(c));
  BF_TRY(check_budget(c, result->diffusing));
  double load = 0;
  for (c->demand = 0; c->demand < problem->demand_count; c->demand++) {
    BF_TRY(check_demand(c, &problem->demands[c->demand], &result->demands[c->demand]));
    load += problem->demands[c->demand].bandwidth * result->demands[c->demand].load;
  }
  c->demand = NOBODY;
  REQUIRE(c, equal(result->load, load), "The load is %.15g, not %.15g.", load, result->load);
  return BF_OK;
}

bf_status bf_check_plan(const bf_problem *problem, const bf_result *result, bf_error *error) {
  bf_arena arena = {};
  int32_t count = problem->network.node_count;
  checker c = {.problem = problem,
               .options = &problem->options,
               .error = error,
               .arcs = BF_NEW(&arena, arc, 2 * problem->network.link_count),
               .first = BF_NEW(&arena, int32_t, count + 1),
               .bought = BF_NEW(&arena, bool, count),
               .nodes = BF_NEW(&arena, node, count),
               .queue = BF_NEW(&arena, int32_t, count),
               .demand = NOBODY,
               .circuit = NOBODY};
  return bf_arena_close(&arena, arena.failed ? BF_OUT_OF_MEMORY : check(&c, result));
}
