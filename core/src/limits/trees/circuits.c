#include "limits/trees/circuits.h"

#include "support/order.h"

static void append(bf_passage *passages, bf_passage *list, int32_t first, int32_t last) {
  *(list->first == BF_NONE ? &list->first : &passages[list->last].next) = first;
  list->last = last;
}

/* Keeps the list in order, from the farthest end. */
static void merge(const bf_vertex *vertices, bf_passage *passages, bf_passage *list,
                  const bf_passage *other) {
  int32_t *link = &list->first, own = list->first, theirs = other->first;
  while (own != BF_NONE && theirs != BF_NONE) {
    int32_t *taken = vertices[own].distance >= vertices[theirs].distance ? &own : &theirs;
    *link = *taken;
    link = &passages[*taken].next;
    *taken = *link;
  }
  *link = own != BF_NONE ? own : theirs;
  list->last = own != BF_NONE ? list->last : other->last;
}

double bf_pass_circuits(const bf_graph *graph, const bf_tree *tree, const bool *is_open,
                        bf_passage *passages, int32_t *breach) {
  const bf_vertex *vertices = tree->vertices;
  double load = 0;
  *breach = BF_NONE;
  for (int32_t v = 0; v < tree->count; v++)
    passages[v] = (bf_passage){.diffuses = v == 0 || is_open[vertices[v].node],
                               .feeder = BF_NONE,
                               .first = BF_NONE,
                               .next = BF_NONE};
  for (int32_t v = tree->count - 1; v >= 0; v--) {
    bf_passage *at = &passages[v];
    int32_t taken = !at->diffuses ? 0 : v == 0 ? at->below : BF_MIN(at->below, graph->fan_out);
    for (int32_t i = 0; i < taken; i++, at->first = passages[at->first].next) {
      passages[at->first].feeder = v;
      if (!bf_within_reach(graph, vertices[at->first].distance - vertices[v].distance))
        *breach = at->first;
    }
    if (v == 0)
      break;
    bool ends_here = at->diffuses || vertices[v].destination;
    if (ends_here)
      append(passages, at, v, v);
    at->entering = at->below - taken + ends_here;
    at->longest = at->first;
    load += at->entering * vertices[v].cost;
    bf_passage *above = &passages[vertices[v].parent];
    above->below += at->entering;
    if (bf_has_reach(graph))
      merge(vertices, passages, above, at);
    else
      append(passages, above, at->first, at->last);
  }
  return load;
}

/* A circuit serves the drops that it passes and no other has. One that has been passed leads only
 * to drops that are served, as far as its own feeder. */
static bf_nodes list_drops(const bf_tree *tree, const bf_passage *passages, int32_t end,
                           bool *is_passed, int32_t **room) {
  int32_t count = 0;
  for (int32_t v = tree->vertices[end].parent; v != passages[end].feeder;
       v = tree->vertices[v].parent) {
    /* Above a router, the circuit that feeds it does the serving. */
    if (passages[v].diffuses || is_passed[v])
      break;
    is_passed[v] = true;
    if (tree->vertices[v].drop) {
      *--*room = tree->vertices[v].node;
      count++;
    }
  }
  return (bf_nodes){count, *room};
}

void bf_describe_passages(const bf_tree *tree, const bf_passage *passages, bf_arena *arena,
                          bf_demand_result *out) {
  const bf_vertex *vertices = tree->vertices;
  bool *is_passed = BF_NEW(arena, bool, tree->count);
  int32_t *room = BF_NEW(arena, int32_t, tree->count);
  out->arcs = BF_NEW(arena, bf_arc, tree->count);
  out->circuits = BF_NEW(arena, bf_circuit, tree->count);
  out->diffusing.nodes = BF_NEW(arena, int32_t, tree->count);
  if (arena->failed)
    return;
  room += tree->count;
  out->unicast_load = bf_tree_unicast_load(tree);
  out->tree_cost = bf_tree_cost(tree);
  for (int32_t v = 1; v < tree->count; v++) {
    const bf_passage *at = &passages[v];
    out->load += at->entering * vertices[v].cost;
    out->arcs[out->arc_count++] =
        (bf_arc){vertices[vertices[v].parent].node, vertices[v].node, at->entering};
    if (at->diffuses)
      out->diffusing.nodes[out->diffusing.count++] = vertices[v].node;
    if (at->feeder == BF_NONE)
      continue;
    /* A difference of depths would lose a short circuit's digits far from the source. */
    double length = 0;
    for (int32_t step = v; step != at->feeder; step = vertices[step].parent)
      length += vertices[step].cost;
    out->circuits[out->circuit_count++] =
        (bf_circuit){.from = vertices[at->feeder].node,
                     .to = vertices[v].node,
                     .length = length,
                     .drops = list_drops(tree, passages, v, is_passed, &room)};
  }
  bf_sort_integers(out->diffusing.nodes, out->diffusing.count);
}
