/* Where costs tie, or a route is not the best, a leg may pass a router that is in use, or under
 * drop-and-continue a destination that a later leg was to serve. Each is served when first passed,
 * and a circuit ends where it last served anything. That adds neither load nor length. */
#include "plan/layout.h"

#include "graph/granularity.h"
#include "graph/legs.h"
#include "support/assert.h"
#include "support/growth.h"

#include <float.h>

typedef struct role {
  bool is_destination, is_router, is_fed;
} role;

typedef struct step {
  int32_t node, edge;
  bool is_served;
} step;

/* A stop's place in the route's tree. */
typedef struct family {
  int32_t first_child, next_sibling;
  double radius; /* The cost of its dearest child's leg. */
} family;

typedef struct layout {
  bf_graph graph;
  const bf_route *route;
  int32_t source;
  bf_arena scratch, *arena;
  bf_demand_result *out;
  family *families; /* Indexed by stop; the source's is at BF_NONE. */
  bf_legs legs;
  int32_t root;    /* The stop that `legs` start from; the route's count where there is none. */
  role *roles;     /* For each node. */
  int32_t *arc_of; /* For each direction of each edge: 1 + its index in the result. */
  int32_t *trail;  /* The parts of one leg, from its end. */
  int32_t *drops;  /* Room for those of the circuits to come. */
  step *steps;     /* Of the circuit in hand. */
  int32_t count, capacity;
  int32_t useful; /* The steps up to the last that served anything. */
} layout;

static void add_step(layout *l, step next) {
  step *steps = bf_make_room(&l->scratch, l->steps, l->count, &l->capacity, sizeof next);
  if (!steps || l->scratch.failed)
    return;
  l->steps = steps;
  steps[l->count++] = next;
}

static void cross_edge(layout *l, int32_t edge, int32_t from, int32_t to) {
  int32_t *arc = &l->arc_of[2 * edge + (from < to)];
  if (!*arc) {
    l->out->arcs[l->out->arc_count] = (bf_arc){from, to, 0};
    *arc = ++l->out->arc_count;
  }
  l->out->arcs[*arc - 1].circuits++;
}

static void write_circuit(layout *l) {
  bf_nodes path = {l->useful, BF_NEW(l->arena, int32_t, l->useful)}, drops = {0, l->drops};
  if (!path.nodes)
    return;
  double cost = 0;
  path.nodes[0] = l->steps[0].node;
  for (int32_t i = 1; i < path.count; i++) {
    path.nodes[i] = l->steps[i].node;
    if (l->steps[i].is_served && i < path.count - 1)
      drops.nodes[drops.count++] = path.nodes[i];
    cross_edge(l, l->steps[i].edge, path.nodes[i - 1], path.nodes[i]);
    cost += l->graph.edges[l->steps[i].edge].weight;
  }
  l->out->circuits[l->out->circuit_count++] =
      (bf_circuit){path.nodes[0], path.nodes[path.count - 1], cost, path, drops};
  l->drops += drops.count;
  l->out->load += cost;
}

/* Ends the circuit in hand, and begins one at the node. */
static void start_circuit(layout *l, int32_t node) {
  if (l->useful > 0)
    write_circuit(l);
  l->count = l->useful = 0;
  add_step(l, (step){node, BF_NONE, false});
}

static void pass(layout *l, const bf_leg *leg, bool is_end) {
  role *here = &l->roles[leg->node];
  bool can_serve =
      here->is_router || (here->is_destination && (is_end || l->graph.drop_and_continue));
  bool serves = can_serve && !here->is_fed;
  add_step(l, (step){leg->node, leg->edge, serves});
  if (serves) {
    l->useful = l->count;
    here->is_fed = true;
  }
  if (here->is_router)
    start_circuit(l, leg->node);
}

static int32_t node_of(const layout *l, int32_t stop) {
  return stop == BF_NONE ? l->source : l->route->stops[stop].node;
}

static void find_legs(layout *l, const bf_stop *stop) {
  int32_t from = node_of(l, stop->feeder);
  if (l->root != stop->feeder)
    bf_legs_from(&l->legs, &l->graph, from, l->families[stop->feeder].radius * (1 + BF_PRECISION));
  l->root = stop->feeder;
  if (l->scratch.failed || l->legs.cheapest[stop->node] != BF_NONE)
    return;
  /* The leg was within the reach as its solver added it up, and only rounding says otherwise. */
  bf_graph unlimited = l->graph;
  unlimited.reach = DBL_MAX;
  bf_legs_from(&l->legs, &unlimited, from, l->families[stop->feeder].radius * (1 + BF_PRECISION));
}

static void follow_leg(layout *l, const bf_stop *stop) {
  find_legs(l, stop);
  if (l->scratch.failed)
    return;
  const bf_leg *legs = l->legs.legs;
  int32_t leg = l->legs.cheapest[stop->node], count = 0;
  BF_ASSERT(leg != BF_NONE && bf_bound_holds(legs[leg].cost, stop->cost));
  while (legs[leg].dearer != BF_NONE && legs[legs[leg].dearer].cost <= stop->cost)
    leg = legs[leg].dearer;
  for (; legs[leg].before != BF_NONE; leg = legs[leg].before)
    l->trail[count++] = leg;
  while (count-- > 0)
    pass(l, &legs[l->trail[count]], count == 0);
}

static void follow_circuits_from(layout *l, int32_t router) {
  const bf_stop *stops = l->route->stops;
  const family *families = l->families;
  for (int32_t head = families[router].first_child; head != BF_NONE;
       head = families[head].next_sibling) {
    start_circuit(l, node_of(l, router));
    for (int32_t at = head; at != BF_NONE;) {
      follow_leg(l, &stops[at]);
      at = bf_stop_is_router(&stops[at]) ? BF_NONE : families[at].first_child;
    }
  }
}

static void read_route(layout *l) {
  const bf_stop *stops = l->route->stops;
  for (int32_t i = BF_NONE; i < l->route->count; i++)
    l->families[i].first_child = BF_NONE;
  for (int32_t i = l->route->count - 1; i >= 0; i--) {
    family *parent = &l->families[stops[i].feeder];
    l->families[i].next_sibling = parent->first_child;
    parent->first_child = i;
    parent->radius = fmax(parent->radius, stops[i].cost);
    if (bf_stop_is_router(&stops[i]))
      l->roles[stops[i].node].is_router = true;
    else
      l->roles[stops[i].node].is_destination = true;
  }
  l->roles[l->source] = (role){.is_router = true, .is_fed = true};
}

static bf_status lay(layout *l) {
  const bf_route *route = l->route;
  int32_t node_count = l->graph.node_count, arc_count = 2 * l->graph.edge_count;
  bf_demand_result *out = l->out;
  family *families = BF_NEW(&l->scratch, family, route->count + 1);
  l->legs = bf_legs_new(node_count, &l->scratch);
  l->roles = BF_NEW(&l->scratch, role, node_count);
  l->trail = BF_NEW(&l->scratch, int32_t, node_count);
  l->arc_of = BF_NEW(&l->scratch, int32_t, arc_count);
  out->arcs = BF_NEW(&l->scratch, bf_arc, arc_count);
  out->circuits = BF_NEW(l->arena, bf_circuit, route->count);
  out->diffusing.nodes = BF_NEW(l->arena, int32_t, route->count);
  l->drops = BF_NEW(l->arena, int32_t, route->count);
  if (l->scratch.failed || l->arena->failed)
    return BF_OUT_OF_MEMORY;
  l->families = families + 1;
  read_route(l);
  follow_circuits_from(l, BF_NONE);
  for (int32_t i = 0; i < route->count; i++) {
    if (!bf_stop_is_router(&route->stops[i]))
      continue;
    follow_circuits_from(l, i);
    if (route->stops[i].node != l->source)
      out->diffusing.nodes[out->diffusing.count++] = route->stops[i].node;
  }
  start_circuit(l, l->source);
  BF_ASSERT(bf_bound_holds(out->load, route->load));
  bf_sort_integers(out->diffusing.nodes, out->diffusing.count);
  out->arcs = BF_COPY(l->arena, bf_arc, out->arcs, out->arc_count);
  return l->arena->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

bf_status bf_lay_route(const bf_traffic *traffic, int32_t request, const bf_route *route,
                       bf_arena *arena, bf_demand_result *out) {
  BF_ASSERT(bf_route_is_valid(traffic->graph, &traffic->requests[request], route));
  layout l = {.route = route,
              .source = traffic->requests[request].source,
              .arena = arena,
              .out = out,
              .root = route->count};
  bf_status status = bf_traffic_graph(traffic, request, &l.scratch, &l.graph);
  return bf_arena_close(&l.scratch, status == BF_OK ? lay(&l) : status);
}
