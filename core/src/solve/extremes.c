/* The busiest and most loaded links, the longest circuit and way, and the largest fan-out of a
 * result, under any routing. */
#include "solve/job.h"

/* How far a node is from its demand's source, along the circuits. */
typedef struct arrival {
  double length, weight;
  const bf_circuit *circuit; /* That ends here, while the two above are only its own. */
} arrival;

typedef struct carried {
  int32_t circuits;
  double bandwidth;
} carried;

typedef struct finder {
  const bf_graph *graph;
  bf_result *result;
  carried *carried; /* Two for each edge: from its a, and from its b. */
  bool lengths_are_weights;
  double *distances; /* Under a tree routing: from the router above a node, in weight. */
  /* Where a fan-out lets circuits pass routers: each node's link from its parent. Else null. */
  bf_link *uplinks;
  int32_t *started;  /* For each node: the circuits of the demand in hand. */
  int32_t *used_by;  /* For each router, 1 + the last demand that uses it. */
  int32_t *ended_by; /* For each node, 1 + the last demand of which a circuit ends there. */
  arrival *arrivals;
  int32_t *stack;
} finder;

static carried *carried_from(const finder *f, int32_t edge, int32_t from) {
  return &f->carried[bf_arc_from(f->graph, edge, from)];
}

static void count_arc(const finder *f, bf_arc arc, int32_t edge, double bandwidth) {
  /* In a directed network the way back is an edge of its own, if there is one. */
  int32_t back = f->graph->directed ? bf_graph_link(f->graph, arc.to, arc.from) : edge;
  carried *along = carried_from(f, edge, arc.from);
  carried against = back == BF_NONE ? (carried){} : *carried_from(f, back, arc.to);
  along->circuits += arc.circuits;
  along->bandwidth += bandwidth * arc.circuits;
  int32_t circuits = along->circuits + against.circuits;
  if (circuits > f->result->busiest_link.circuits)
    f->result->busiest_link = along->circuits >= against.circuits
                                  ? (bf_link_use){arc.from, arc.to, circuits, against.circuits}
                                  : (bf_link_use){arc.to, arc.from, circuits, along->circuits};
  bf_link_load *most = &f->result->most_loaded_link;
  double total = along->bandwidth + against.bandwidth;
  if (total > most->bandwidth || most->from == most->to)
    *most = along->bandwidth >= against.bandwidth
                ? (bf_link_load){arc.from, arc.to, total, against.bandwidth}
                : (bf_link_load){arc.to, arc.from, total, along->bandwidth};
}

/* By weight under a reach or a delay bound, and else by length. The other of the two breaks a tie.
 */
static bool is_longer(const finder *f, bf_stretch a, bf_stretch b) {
  bool by_weight = bf_has_reach(f->graph) || f->graph->delay_bound < INFINITY
                       ? a.weight != b.weight
                       : a.length == b.length;
  return by_weight ? a.weight > b.weight : a.length > b.length;
}

static void offer(const finder *f, bf_stretch way, bf_stretch *longest) {
  /* Only a way that is still unset starts where it ends. */
  if (longest->from == longest->to || is_longer(f, way, *longest))
    *longest = way;
}

/* Of the link by which a path comes to its node i. */
static double step_weight(const finder *f, bf_nodes path, int32_t i) {
  return f->graph->weights[bf_graph_link(f->graph, path.nodes[i - 1], path.nodes[i])];
}

static double weigh(const finder *f, const bf_circuit *circuit) {
  if (f->lengths_are_weights)
    return circuit->length;
  if (circuit->path.count == 0 && !f->uplinks)
    return f->distances[circuit->to];
  double weight = 0;
  for (int32_t at = circuit->to; circuit->path.count == 0 && at != circuit->from;
       at = f->uplinks[at].a)
    weight += f->uplinks[at].weight;
  for (int32_t i = 1; i < circuit->path.count; i++)
    weight += step_weight(f, circuit->path, i);
  return weight;
}

/* Adds to a node's arrival those of the routers before it. */
static arrival arrive(const finder *f, int32_t node) {
  int32_t count = 0;
  for (int32_t at = node; f->arrivals[at].circuit; at = f->arrivals[at].circuit->from)
    f->stack[count++] = at;
  while (count > 0) {
    arrival *here = &f->arrivals[f->stack[--count]], before = f->arrivals[here->circuit->from];
    *here = (arrival){before.length + here->length, before.weight + here->weight, nullptr};
  }
  return f->arrivals[node];
}

/* A circuit that turns back serves a drop when it first passes. On a tree a circuit has no path,
 * and needs none here: every drop has a farther destination below it. */
static void offer_drops(const finder *f, int32_t q, int32_t source, const bf_circuit *circuit) {
  bf_nodes path = circuit->path, drops = circuit->drops;
  arrival at = arrive(f, circuit->from);
  for (int32_t i = 1, served = 0; i < path.count && served < drops.count; i++) {
    double weight = step_weight(f, path, i);
    at.weight += weight;
    at.length += f->lengths_are_weights ? weight : 1;
    if (path.nodes[i] != drops.nodes[served])
      continue;
    offer(f, (bf_stretch){q, source, path.nodes[i], at.length, at.weight}, &f->result->longest_way);
    served++;
  }
}

static void measure_demand(const finder *f, int32_t q, const bf_request *request) {
  const bf_demand_result *demand = &f->result->demands[q];
  f->used_by[request->source] = q + 1;
  for (int32_t i = 0; i < demand->diffusing.count; i++)
    f->used_by[demand->diffusing.nodes[i]] = q + 1;
  for (int32_t i = 0; i < demand->arc_count; i++) {
    bf_arc arc = demand->arcs[i];
    int32_t edge = bf_graph_link(f->graph, arc.from, arc.to);
    count_arc(f, arc, edge, request->bandwidth);
    double before = f->used_by[arc.from] == q + 1 ? 0 : f->distances[arc.from];
    f->distances[arc.to] = before + f->graph->weights[edge];
    if (f->uplinks)
      f->uplinks[arc.to] = (bf_link){arc.from, arc.to, f->graph->weights[edge]};
  }
  for (int32_t i = 0; i < demand->circuit_count; i++) {
    const bf_circuit *circuit = &demand->circuits[i];
    bf_stretch way = {q, circuit->from, circuit->to, circuit->length, weigh(f, circuit)};
    f->arrivals[circuit->to] = (arrival){way.length, way.weight, circuit};
    f->ended_by[circuit->to] = q + 1;
    offer(f, way, &f->result->longest_circuit);
    if (circuit->from != request->source &&
        ++f->started[circuit->from] > f->result->largest_fan_out.circuits)
      f->result->largest_fan_out = (bf_fan_out){q, circuit->from, f->started[circuit->from]};
  }
  f->arrivals[request->source] = (arrival){};
  for (int32_t i = 0; i < request->destinations.count; i++) {
    int32_t node = request->destinations.nodes[i];
    if (f->ended_by[node] != q + 1)
      continue;
    arrival end = arrive(f, node);
    offer(f, (bf_stretch){q, request->source, node, end.length, end.weight},
          &f->result->longest_way);
  }
  for (int32_t i = 0; i < demand->circuit_count; i++) {
    offer_drops(f, q, request->source, &demand->circuits[i]);
    f->started[demand->circuits[i].from] = 0;
  }
}

bf_status bf_result_find_extremes(const bf_job *job, bf_result *result) {
  const bf_graph *graph = &job->graph;
  bf_arena scratch = {};
  finder f = {.graph = graph,
              .result = result,

              .lengths_are_weights = job->problem->options.metric == BF_METRIC_WEIGHT};
  f.carried = BF_NEW(&scratch, carried, 2 * graph->edge_count);
  f.distances = BF_NEW(&scratch, double, graph->node_count);
  f.used_by = BF_NEW(&scratch, int32_t, graph->node_count);
  f.ended_by = BF_NEW(&scratch, int32_t, graph->node_count);
  f.arrivals = BF_NEW(&scratch, arrival, graph->node_count);
  f.uplinks = graph->fan_out < BF_NO_BUDGET ? BF_NEW(&scratch, bf_link, graph->node_count) : nullptr;
  f.started = BF_NEW(&scratch, int32_t, graph->node_count);
  f.stack = BF_NEW(&scratch, int32_t, graph->node_count);
  for (int32_t q = 0; q < result->demand_count && !scratch.failed; q++)
    measure_demand(&f, q, &job->requests[q]);
  return bf_arena_close(&scratch, BF_OK);
}
