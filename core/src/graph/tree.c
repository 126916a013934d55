#include "graph/tree.h"

#include "support/assert.h"

enum { SEEN = 1, DESTINATION = 2, NEEDED = 4 };

typedef struct visit {
  int32_t node, parent, edge;
} visit;

static int32_t walk(const bf_graph *graph, int32_t source, const bool *chosen, uint8_t *flags,
                    visit *visits) {
  int32_t count = 0;
  visits[count++] = (visit){source, BF_NONE, BF_NONE};
  flags[source] |= SEEN | NEEDED;
  for (int32_t at = 0; at < count; at++) {
    int32_t node = visits[at].node;
    for (int32_t i = graph->first[node]; i < graph->first[node + 1]; i++) {
      bf_neighbour next = graph->neighbours[i];
      if (chosen[next.edge] && !(flags[next.node] & SEEN)) {
        flags[next.node] |= SEEN;
        visits[count++] = (visit){next.node, at, next.edge};
      }
    }
  }
  return count;
}

static int32_t mark_needed(const visit *visits, int32_t count, uint8_t *flags) {
  int32_t needed = 1;
  for (int32_t at = count - 1; at > 0; at--)
    if (flags[visits[at].node] & NEEDED) {
      flags[visits[visits[at].parent].node] |= NEEDED;
      needed++;
    }
  return needed;
}

static void keep_needed(const bf_graph *graph, const visit *visits, int32_t count,
                        const uint8_t *flags, int32_t *index, bf_tree *tree) {
  tree->vertices[0] = (bf_vertex){.node = visits[0].node, .parent = BF_NONE, .installed = true};
  tree->count = 1;
  for (int32_t at = 1; at < count; at++) {
    visit here = visits[at];
    if (!(flags[here.node] & NEEDED))
      continue;
    bf_vertex *parent = &tree->vertices[index[here.parent]];
    if (parent->child_count++ == 0)
      parent->first_child = tree->count;
    if (graph->drop_and_continue && parent->destination) {
      parent->destination = false;
      parent->drop = true;
    }
    double cost = graph->edges[here.edge].weight;
    bf_router router = bf_graph_router(graph, here.node);
    index[at] = tree->count;
    tree->vertices[tree->count++] =
        (bf_vertex){.node = here.node,
                    .parent = index[here.parent],
                    .cost = cost,
                    .depth = parent->depth + cost,
                    .distance = parent->distance + graph->weights[here.edge],
                    .destination = flags[here.node] & DESTINATION,
                    .installed = router == BF_ROUTER_INSTALLED,
                    .forbidden = router == BF_ROUTER_FORBIDDEN};
  }
}

bf_status bf_tree_build(const bf_graph *graph, const bf_request *request, const bool *chosen,
                        bf_arena *arena, bf_tree *tree) {
  bf_arena scratch = {};
  uint8_t *flags = BF_NEW(&scratch, uint8_t, graph->node_count);
  visit *visits = BF_NEW(&scratch, visit, graph->node_count);
  int32_t *index = BF_NEW(&scratch, int32_t, graph->node_count);
  if (!scratch.failed) {
    for (int32_t i = 0; i < request->destinations.count; i++)
      flags[request->destinations.nodes[i]] = DESTINATION | NEEDED;
    int32_t count = walk(graph, request->source, chosen, flags, visits);
    tree->vertices = BF_NEW(arena, bf_vertex, mark_needed(visits, count, flags));
    if (tree->vertices)
      keep_needed(graph, visits, count, flags, index, tree);
    BF_ASSERT(!tree->vertices || bf_tree_is_valid(graph, request, tree));
  }
  return bf_arena_close(&scratch, arena->failed ? BF_OUT_OF_MEMORY : BF_OK);
}

static bool hangs_from_parent(const bf_graph *graph, const bf_tree *tree, int32_t v) {
  const bf_vertex *at = &tree->vertices[v];
  if (at->parent < 0 || at->parent >= v || at->parent < at[-1].parent)
    return false;
  const bf_vertex *parent = &tree->vertices[at->parent];
  int32_t edge = bf_graph_link(graph, parent->node, at->node);
  return v >= parent->first_child && v < parent->first_child + parent->child_count &&
         edge != BF_NONE && at->cost == graph->edges[edge].weight &&
         at->depth == parent->depth + at->cost &&
         at->distance == parent->distance + graph->weights[edge];
}

bool bf_tree_is_valid(const bf_graph *graph, const bf_request *request, const bf_tree *tree) {
  bool is_valid = tree->vertices->node == request->source && tree->vertices->installed;
  int32_t served = 0, children = tree->vertices->child_count;
  for (int32_t v = 1; v < tree->count && is_valid; v++) {
    const bf_vertex *at = &tree->vertices[v];
    is_valid = hangs_from_parent(graph, tree, v) && (at->child_count > 0 || at->destination);
    served += at->destination + at->drop;
    children += at->child_count;
  }
  return is_valid && served == request->destinations.count && children == tree->count - 1;
}

double bf_tree_cost(const bf_tree *tree) {
  double cost = 0;
  for (int32_t v = 1; v < tree->count; v++)
    cost += tree->vertices[v].cost;
  return cost;
}

double bf_tree_unicast_load(const bf_tree *tree) {
  double load = 0;
  for (int32_t v = 1; v < tree->count; v++)
    load += tree->vertices[v].destination || tree->vertices[v].drop ? tree->vertices[v].depth : 0;
  return load;
}
