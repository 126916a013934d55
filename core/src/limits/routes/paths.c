#include "limits/routes/paths.h"

#include "support/order.h"

typedef struct role {
  int32_t destination; /* Its index plus 1, or 0. */
  int32_t stop;        /* Of its router, plus 2 so that the source's is 1; or 0. */
  bool is_router;
} role;

static void add_circuit(const bf_circuit *circuit, role *roles, bf_route *route) {
  int32_t feeder = roles[circuit->from].stop - 2, dropped = 0;
  for (int32_t i = 1; i < circuit->path.count; i++) {
    int32_t node = circuit->path.nodes[i], kind = BF_PASSING;
    role *own = &roles[node];
    bool is_last = i == circuit->path.count - 1;
    bool drops = dropped < circuit->drops.count && circuit->drops.nodes[dropped] == node;
    dropped += drops;
    if (is_last && own->is_router) {
      own->stop = route->count + 2;
      kind = BF_NONE;
    } else if ((is_last || drops) && own->destination > 0) {
      kind = own->destination - 1;
      own->destination = 0;
    }
    route->stops[route->count] = (bf_stop){node, kind, feeder, 0};
    feeder = route->count++;
  }
}

bf_status bf_route_of_circuits(const bf_graph *graph, const bf_request *request,
                               const bf_demand_result *circuits, int32_t room, bf_route *route) {
  bf_arena scratch = {};
  role *roles = BF_NEW(&scratch, role, graph->node_count);
  if (!roles)
    return BF_OUT_OF_MEMORY;
  *route = (bf_route){.load = INFINITY, .stops = route->stops};
  for (int32_t t = 0; t < request->destinations.count; t++)
    roles[request->destinations.nodes[t]].destination = t + 1;
  for (int32_t i = 0; i < circuits->diffusing.count; i++)
    roles[circuits->diffusing.nodes[i]].is_router = true;
  roles[request->source].stop = 1;
  /* A circuit comes after the one that feeds it. */
  for (const bf_circuit *c = circuits->circuits; c < circuits->circuits + circuits->circuit_count;
       c++)
    if (roles[c->from].stop > 0 && route->count + c->path.count < room)
      add_circuit(c, roles, route);
  return bf_arena_close(&scratch, BF_OK);
}

static int32_t node_before(const bf_request *request, const bf_route *route, int32_t stop) {
  int32_t feeder = route->stops[stop].feeder;
  return feeder == BF_NONE ? request->source : route->stops[feeder].node;
}

static bool starts_circuit(const bf_route *route, int32_t stop) {
  int32_t feeder = route->stops[stop].feeder;
  return feeder == BF_NONE || bf_stop_is_router(&route->stops[feeder]);
}

static bf_circuit trace_circuit(const bf_request *request, const bf_route *route, int32_t end,
                                bf_arena *arena) {
  bf_circuit made = {.to = route->stops[end].node, .path.count = 2};
  for (int32_t at = end; !starts_circuit(route, at); made.path.count++) {
    at = route->stops[at].feeder;
    made.drops.count += route->stops[at].destination >= 0;
  }
  made.path.nodes = BF_NEW(arena, int32_t, made.path.count + made.drops.count);
  if (!made.path.nodes)
    return made;
  made.drops.nodes = made.path.nodes + made.path.count;
  for (int32_t at = end, step = made.path.count - 1, drop = made.drops.count; step > 0;
       at = route->stops[at].feeder) {
    const bf_stop *stop = &route->stops[at];
    made.length += stop->cost;
    made.path.nodes[step--] = stop->node;
    made.from = made.path.nodes[step] = node_before(request, route, at);
    if (at != end && stop->destination >= 0)
      made.drops.nodes[--drop] = stop->node;
  }
  return made;
}

bf_status bf_circuits_of_route(const bf_graph *graph, const bf_request *request,
                               const bf_route *route, bf_arena *arena, bf_demand_result *out) {
  bf_arena scratch = {};
  int32_t *listed = BF_NEW(&scratch, int32_t, 2 * graph->edge_count);
  bool *goes_on = BF_NEW(&scratch, bool, route->count + 1);
  out->arcs = BF_NEW(arena, bf_arc, route->count);
  out->circuits = BF_NEW(arena, bf_circuit, route->count);
  out->diffusing.nodes = BF_NEW(arena, int32_t, route->count);
  if (scratch.failed || arena->failed)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  for (int32_t i = 0; i < route->count; i++)
    goes_on[route->stops[i].feeder + 1] = true;
  for (int32_t i = 0; i < route->count; i++) {
    const bf_stop *stop = &route->stops[i];
    int32_t from = node_before(request, route, i);
    if (from == stop->node)
      continue;
    int32_t *place = &listed[bf_arc_from(graph, bf_graph_link(graph, from, stop->node), from)];
    *place = *place ? *place : ++out->arc_count;
    out->arcs[*place - 1] = (bf_arc){from, stop->node, out->arcs[*place - 1].circuits + 1};
    if (bf_stop_is_router(stop))
      out->diffusing.nodes[out->diffusing.count++] = stop->node;
    if (bf_stop_is_router(stop) || !goes_on[i + 1])
      out->circuits[out->circuit_count++] = trace_circuit(request, route, i, arena);
  }
  out->load = route->load;
  bf_sort_integers(out->diffusing.nodes, out->diffusing.count);
  return bf_arena_close(&scratch, arena->failed ? BF_OUT_OF_MEMORY : BF_OK);
}
