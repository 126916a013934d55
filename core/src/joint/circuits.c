#include "joint/circuits.h"

#include "graph/paths.h"
#include "support/order.h"

/* The source, which is hub 0, or a router. */
typedef struct hub {
  int32_t node;
  int32_t bridge, feeder; /* The edge between its region and its feeder's, and that hub. */
  int32_t sent;           /* Circuits that start here. */
} hub;

typedef struct layout {
  const bf_graph *graph;
  const bf_request *request;
  bf_paths paths;
  int32_t hub_count;
  hub *hubs;
  int32_t *hub_of; /* For each node that is a hub. */
  int32_t *bridges;
  int32_t *degree; /* For each hub, scratch. */
  int32_t *arc_of; /* For each direction of each edge: 1 + its index in the result. */
} layout;

static int32_t region(const layout *l, int32_t node) {
  return l->hub_of[l->paths.root[node]];
}

/* Peels leaves off the spanning tree. A leaf's one bridge is the XOR of those it has left. */
static void orient(layout *l) {
  for (int32_t h = 0; h < l->hub_count; h++)
    l->hubs[h].bridge = l->hubs[h].sent = l->degree[h] = 0;
  for (int32_t i = 0; i < 2 * (l->hub_count - 1); i++) {
    bf_link edge = l->graph->edges[l->bridges[i / 2]];
    int32_t h = region(l, i % 2 ? edge.a : edge.b);
    l->hubs[h].bridge ^= l->bridges[i / 2];
    l->degree[h]++;
  }
  for (int32_t start = 1; start < l->hub_count; start++)
    for (int32_t h = start; h > 0 && l->degree[h] == 1; h = l->hubs[h].feeder) {
      bf_link edge = l->graph->edges[l->hubs[h].bridge];
      int32_t feeder = l->hubs[h].feeder = region(l, edge.a) ^ region(l, edge.b) ^ h;
      l->degree[h] = 0;
      l->degree[feeder]--;
      l->hubs[feeder].bridge ^= l->hubs[h].bridge;
      l->hubs[feeder].sent++;
    }
  for (int32_t i = 0; i < l->request->destinations.count; i++)
    l->hubs[region(l, l->request->destinations.nodes[i])].sent++;
}

static bool copies(const layout *l, hub h) {
  (void)l;
  return h.sent > 1;
}

static bool is_apart_from_feeder(const layout *l, hub h) {
  bf_link edge = l->graph->edges[h.bridge];
  return l->paths.distance[edge.a] + edge.weight + l->paths.distance[edge.b] > 0;
}

/* Returns whether all were kept. */
static bool keep_hubs(layout *l, bool (*is_kept)(const layout *, hub)) {
  int32_t before = l->hub_count;
  l->hub_count = 1;
  for (int32_t h = 1; h < before; h++)
    if (is_kept(l, l->hubs[h]))
      l->hubs[l->hub_count++] = l->hubs[h];
  return l->hub_count == before;
}

/* The two kinds of idle router go in separate rounds, as each may rely on one of the other. */
static bf_status connect_hubs(layout *l) {
  do {
    bf_paths_reset(&l->paths);
    for (int32_t h = 0; h < l->hub_count; h++) {
      bf_paths_add_root(&l->paths, l->hubs[h].node);
      l->hub_of[l->hubs[h].node] = h;
    }
    bf_paths_finish(&l->paths);
    int32_t bridge_count;
    BF_TRY(bf_paths_bridges(&l->paths, l->bridges, &bridge_count));
    orient(l);
  } while (!keep_hubs(l, copies) || !keep_hubs(l, is_apart_from_feeder));
  return BF_OK;
}

static int32_t towards_hub(const layout *l, int32_t node) {
  int32_t edge = l->paths.via[node];
  return edge == BF_NONE ? BF_NONE : bf_graph_across(l->graph, edge, node);
}

static int32_t nodes_to_hub(const layout *l, int32_t node) {
  int32_t count = 0;
  for (; node != BF_NONE; node = towards_hub(l, node))
    count++;
  return count;
}

static void cross(const layout *l, int32_t edge, int32_t from, bf_demand_result *out) {
  int32_t *arc = &l->arc_of[2 * edge + (l->graph->edges[edge].a == from)];
  if (!*arc) {
    out->arcs[out->arc_count] = (bf_arc){from, bf_graph_across(l->graph, edge, from), 0};
    *arc = ++out->arc_count;
  }
  out->arcs[*arc - 1].circuits++;
}

/* Out from a hub to `end`; then, where there is a bridge, over it and in to the next hub. */
static void add_circuit(const layout *l, int32_t end, int32_t bridge, bf_arena *arena,
                        bf_demand_result *out) {
  int32_t beyond = bridge == BF_NONE ? BF_NONE : bf_graph_across(l->graph, bridge, end);
  int32_t outward = nodes_to_hub(l, end), count = outward + nodes_to_hub(l, beyond);
  int32_t *path = BF_NEW(arena, int32_t, count);
  if (!path)
    return;
  for (int32_t node = end, at = outward; at > 0; node = towards_hub(l, node))
    path[--at] = node;
  for (int32_t node = beyond, at = outward; at < count; node = towards_hub(l, node))
    path[at++] = node;
  double length = 0;
  for (int32_t at = 1; at < count; at++) {
    int32_t edge = at == outward ? bridge : l->paths.via[path[at - (at > outward)]];
    cross(l, edge, path[at - 1], out);
    length += l->graph->edges[edge].weight;
  }
  out->circuits[out->circuit_count++] =
      (bf_circuit){path[0], path[count - 1], length, {count, path}};
  out->load += length;
}

static void describe(const layout *l, bf_arena *arena, bf_demand_result *out, double *merged) {
  for (int32_t h = 1; h < l->hub_count && !arena->failed; h++) {
    hub fed = l->hubs[h];
    bf_link edge = l->graph->edges[fed.bridge];
    add_circuit(l, region(l, edge.a) == h ? edge.b : edge.a, fed.bridge, arena, out);
    out->diffusing.nodes[out->diffusing.count++] = fed.node;
    merged[fed.node] += l->request->bandwidth * (fed.sent - 1) * out->circuits[h - 1].length;
  }
  for (int32_t i = 0; i < l->request->destinations.count && !arena->failed; i++)
    if (l->paths.via[l->request->destinations.nodes[i]] != BF_NONE)
      add_circuit(l, l->request->destinations.nodes[i], BF_NONE, arena, out);
  bf_sort_integers(out->diffusing.nodes, out->diffusing.count);
}

static bf_status lay(layout *l, bf_nodes routers, bf_arena *scratch, bf_arena *arena,
                     bf_demand_result *out, double *merged) {
  const bf_graph *graph = l->graph;
  l->paths = bf_paths_new(graph, scratch);
  l->hubs = BF_NEW(scratch, hub, routers.count + 1);
  l->hub_of = BF_NEW(scratch, int32_t, graph->node_count);
  l->bridges = BF_NEW(scratch, int32_t, routers.count);
  l->degree = BF_NEW(scratch, int32_t, routers.count + 1);
  l->arc_of = BF_NEW(scratch, int32_t, 2 * graph->edge_count);
  /* Each node has one way in from its hub, one way back on a trunk, and each hub one bridge. */
  out->arcs = BF_NEW(scratch, bf_arc, 2 * graph->node_count + routers.count);
  out->circuits = BF_NEW(arena, bf_circuit, routers.count + l->request->destinations.count);
  out->diffusing.nodes = BF_NEW(arena, int32_t, routers.count);
  if (scratch->failed || arena->failed)
    return BF_OUT_OF_MEMORY;
  int32_t source = l->hubs[l->hub_count++].node = l->request->source;
  for (int32_t i = 0; i < routers.count; i++)
    if (routers.nodes[i] != source &&
        graph->component[routers.nodes[i]] == graph->component[source])
      l->hubs[l->hub_count++].node = routers.nodes[i];
  BF_TRY(connect_hubs(l));
  describe(l, arena, out, merged);
  out->arcs = BF_COPY(arena, bf_arc, out->arcs, out->arc_count);
  return arena->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

bf_status bf_lay_circuits(const bf_graph *graph, const bf_request *request, bf_nodes routers,
                          bf_arena *arena, bf_demand_result *out, double *merged) {
  bf_arena scratch = {0};
  layout l = {.graph = graph, .request = request};
  return bf_arena_close(&scratch, lay(&l, routers, &scratch, arena, out, merged));
}
