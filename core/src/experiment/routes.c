#include "experiment/routes.h"

#include "routing/routing.h"
#include "support/disjoint_sets.h"

/* A way to a node, packed so that the best is the least number: by hops, then by the node that it
 * comes from, as Dijkstra settles equally near nodes in input order; then its last edge. */
enum { EDGE_BITS = 23, NODE_BITS = 20, HOPS_SHIFT = EDGE_BITS + NODE_BITS };
_Static_assert(BF_MAX_LINKS < 1 << EDGE_BITS && BF_MAX_NODES < 1 << NODE_BITS, "a way must fit");
#define NO_WAY UINT64_MAX

typedef struct reach {
  uint64_t way;     /* 0 at a root. */
  int32_t terminal; /* The nearest: 0 for the source, then the destinations in order. */
} reach;

typedef struct bridge {
  int64_t rank; /* By length, then by edge. */
  int32_t a, b; /* The groups of terminals that it joins. */
} bridge;

static int32_t previous_node(uint64_t way) {
  return (int32_t)(way >> EDGE_BITS & ((1U << NODE_BITS) - 1));
}

static int32_t last_edge(uint64_t way) {
  return (int32_t)(way & ((1U << EDGE_BITS) - 1));
}

/* The inner loop has no branch to mispredict; for that, `queue` has one place to spare. */
static void spread(const bf_graph *graph, const bf_request *request, int32_t roots, int32_t *queue,
                   reach *reached) {
  for (int32_t node = 0; node < graph->node_count; node++)
    reached[node].way = NO_WAY;
  for (int32_t i = 0; i < roots; i++) {
    queue[i] = i ? request->destinations.nodes[i - 1] : request->source;
    reached[queue[i]] = (reach){0, i};
  }
  const bf_neighbour *neighbours = graph->neighbours;
  for (int32_t at = 0, count = roots; at < count; at++) {
    int32_t node = queue[at];
    uint64_t here = reached[node].way;
    uint64_t onward = ((here >> HOPS_SHIFT) + 1) << HOPS_SHIFT | (uint64_t)node << EDGE_BITS;
    if (at >= roots)
      reached[node].terminal = reached[previous_node(here)].terminal;
    for (int32_t i = graph->first[node], end = graph->first[node + 1]; i < end; i++) {
      int32_t next = queue[count] = neighbours[i].node;
      uint64_t known = reached[next].way, offered = onward | (uint64_t)neighbours[i].edge;
      count += known == NO_WAY;
      reached[next].way = offered < known ? offered : known;
    }
  }
}

static void mark_path(const reach *reached, int32_t node, bool *chosen) {
  for (uint64_t way = reached[node].way; way && !chosen[last_edge(way)];
       way = reached[previous_node(way)].way)
    chosen[last_edge(way)] = true;
}

static int32_t list_bridges(const bf_graph *graph, const reach *reached, bridge *bridges) {
  int32_t count = 0;
  for (int32_t e = 0; e < graph->edge_count; e++) {
    reach a = reached[graph->edges[e].a], b = reached[graph->edges[e].b];
    int64_t hops = (int64_t)((a.way >> HOPS_SHIFT) + (b.way >> HOPS_SHIFT));
    bridges[count] = (bridge){hops << 32 | e, a.terminal, b.terminal};
    count += a.terminal != b.terminal;
  }
  return count;
}

/* In each round, every group of terminals takes its shortest bridge to another. */
static void join_terminals(const bf_graph *graph, const reach *reached, int32_t terminals,
                           bf_arena *arena, bool *chosen) {
  bridge *bridges = BF_NEW(arena, bridge, graph->edge_count);
  int64_t *least = BF_NEW(arena, int64_t, terminals);
  int32_t *sets = BF_NEW(arena, int32_t, terminals);
  if (arena->failed)
    return;
  bf_sets_reset(sets, terminals);
  for (int32_t count = list_bridges(graph, reached, bridges), kept; count > 0; count = kept) {
    for (int32_t t = 0; t < terminals; t++)
      least[t] = INT64_MAX;
    for (const bridge *b = bridges; b < bridges + count; b++) {
      least[b->a] = b->rank < least[b->a] ? b->rank : least[b->a];
      least[b->b] = b->rank < least[b->b] ? b->rank : least[b->b];
    }
    for (int32_t t = 0; t < terminals; t++) {
      if (least[t] == INT64_MAX)
        continue;
      int32_t edge = (int32_t)(least[t] & INT32_MAX);
      bf_link link = graph->edges[edge];
      bf_sets_join(sets, reached[link.a].terminal, reached[link.b].terminal);
      chosen[edge] = true;
      mark_path(reached, link.a, chosen);
      mark_path(reached, link.b, chosen);
    }
    for (int32_t t = 0; t < terminals; t++)
      sets[t] = sets[sets[t]];
    kept = 0;
    for (const bridge *b = bridges; b < bridges + count; b++) {
      bridges[kept] = (bridge){b->rank, sets[b->a], sets[b->b]};
      kept += bridges[kept].a != bridges[kept].b;
    }
  }
}

bf_status bf_route_hops(const bf_graph *graph, const bf_request *request, bf_routing routing,
                        bf_arena *arena, bf_tree *tree) {
  if (routing == BF_ROUTING_TAKAHASHI_MATSUYAMA)
    return bf_route_tree(graph, request, routing, arena, tree);
  int32_t terminals = request->destinations.count + 1;
  int32_t *queue = BF_NEW(arena, int32_t, graph->node_count + 1);
  reach *reached = BF_NEW(arena, reach, graph->node_count);
  bool *chosen = BF_NEW(arena, bool, graph->edge_count);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  spread(graph, request, routing == BF_ROUTING_SHORTEST_PATH ? 1 : terminals, queue, reached);
  if (routing == BF_ROUTING_SHORTEST_PATH)
    for (int32_t i = 0; i < request->destinations.count; i++)
      mark_path(reached, request->destinations.nodes[i], chosen);
  else
    join_terminals(graph, reached, terminals, arena, chosen);
  return arena->failed ? BF_OUT_OF_MEMORY : bf_tree_build(graph, request, chosen, arena, tree);
}
