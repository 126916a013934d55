#include "routing/routing.h"

#include "support/disjoint_sets.h"

typedef struct checker {
  const bf_graph *graph;
  const bf_demand *demand;
  int32_t index;
  bool skip_unreachable;
  int32_t *sets;
  int32_t *parent;
  bool *chosen;
  bf_error *error;
} checker;

static bf_text arc_path(const checker *c, int32_t arc) {
  return bf_format("demands[%d].tree[%d]", c->index, arc);
}

static bf_status refuse_arc(const checker *c, int32_t i, const char *fault) {
  bf_tree_arc arc = c->demand->tree[i];
  return BF_FAIL(c->error, BF_INVALID_TREE, arc_path(c, i).text, "The tree's arc from %s to %s %s.",
                 bf_graph_label(c->graph, arc.parent).text,
                 bf_graph_label(c->graph, arc.child).text, fault);
}

/* Before all else, since a cycle would also show as one of the lesser faults. */
static bf_status check_cycles(const checker *c) {
  bf_sets_reset(c->sets, c->graph->node_count);
  for (int32_t v = 0; v < c->graph->node_count; v++)
    c->parent[v] = BF_NONE;
  for (int32_t i = 0; i < c->demand->tree_arc_count; i++) {
    bf_tree_arc arc = c->demand->tree[i];
    if (!bf_graph_has(c->graph, arc.parent) || !bf_graph_has(c->graph, arc.child))
      return bf_graph_refuse_node(c->graph,
                                  bf_graph_has(c->graph, arc.parent) ? arc.child : arc.parent,
                                  arc_path(c, i).text, c->error);
    if (c->parent[arc.child] == arc.parent)
      return refuse_arc(c, i, "is listed twice");
    if (!bf_sets_join(c->sets, arc.parent, arc.child))
      return refuse_arc(c, i, "closes a cycle");
    c->parent[arc.child] = arc.parent;
  }
  return BF_OK;
}

static bf_status choose_edges(const checker *c) {
  bf_sets_reset(c->sets, c->graph->node_count);
  for (int32_t i = 0; i < c->demand->tree_arc_count; i++) {
    bf_tree_arc arc = c->demand->tree[i];
    if (arc.child == c->demand->source)
      return refuse_arc(c, i, "leads into the source; arcs are [parent, child]");
    if (c->parent[arc.child] != arc.parent)
      return refuse_arc(c, i, "leads to a node that has another parent; arcs are [parent, child]");
    int32_t edge = bf_graph_link(c->graph, arc.parent, arc.child);
    if (edge != BF_NONE) {
      c->chosen[edge] = true;
      bf_sets_join(c->sets, arc.parent, arc.child);
    } else if (!c->skip_unreachable) {
      bool is_against = bf_graph_link(c->graph, arc.child, arc.parent) != BF_NONE;
      return refuse_arc(
          c, i, is_against ? "runs against a one-way link" : "is not a link of the network");
    }
  }
  return BF_OK;
}

static bool is_reached(const checker *c, int32_t node) {
  return bf_sets_find(c->sets, node) == bf_sets_find(c->sets, c->demand->source);
}

static bf_status check_reach(const checker *c) {
  for (int32_t i = 0; i < c->demand->tree_arc_count; i++)
    if (!is_reached(c, c->demand->tree[i].parent))
      return refuse_arc(c, i, "is not connected to the source");
  for (int32_t i = 0; i < c->demand->destination_count; i++)
    if (!is_reached(c, c->demand->destinations[i]))
      return BF_FAIL(c->error, BF_INVALID_TREE, bf_format("demands[%d].tree", c->index).text,
                     "The tree does not reach the destination %s.",
                     bf_graph_label(c->graph, c->demand->destinations[i]).text);
  return BF_OK;
}

static void set_aside_unreached(const checker *c, bf_request *request) {
  int32_t kept = 0;
  for (int32_t i = 0; i < request->destinations.count; i++) {
    int32_t node = request->destinations.nodes[i];
    if (is_reached(c, node))
      request->destinations.nodes[kept++] = node;
    else
      request->unreachable.nodes[request->unreachable.count++] = node;
  }
  request->destinations.count = kept;
}

static bf_status check_and_build(const checker *c, bf_request *request, bf_arena *arena,
                                 bf_tree *tree) {
  if (!c->demand->tree && request->destinations.count > 0)
    return BF_FAIL(c->error, BF_INVALID_TREE, bf_format("demands[%d].tree", c->index).text,
                   "The routing \"given\" needs a \"tree\": a list of [parent, child] pairs.");
  if (c->demand->tree) {
    BF_TRY(check_cycles(c));
    BF_TRY(choose_edges(c));
    if (c->skip_unreachable)
      set_aside_unreached(c, request);
    else
      BF_TRY(check_reach(c));
  }
  return bf_tree_build(c->graph, request, c->chosen, arena, tree);
}

bf_status bf_route_given(const bf_problem *problem, int32_t index, const bf_graph *graph,
                         bf_request *request, bf_arena *arena, bf_tree *tree, bf_warnings *warnings,
                         bf_error *error) {
  bf_arena scratch = {};
  checker c = {.graph = graph,
               .demand = &problem->demands[index],
               .index = index,
               .skip_unreachable = problem->options.skip_unreachable,
               .error = error};
  c.sets = BF_NEW(&scratch, int32_t, graph->node_count);
  c.parent = BF_NEW(&scratch, int32_t, graph->node_count);
  c.chosen = BF_NEW(&scratch, bool, graph->edge_count);
  bf_status status = scratch.failed ? BF_OUT_OF_MEMORY : check_and_build(&c, request, arena, tree);
  if (status == BF_OK && tree->count - 1 < c.demand->tree_arc_count)
    bf_warn(warnings, "Arcs that lead to no destination were dropped: %d of %s.",
            c.demand->tree_arc_count - (tree->count - 1),
            bf_mention_place("demands[%d].tree", index).text);
  return bf_arena_close(&scratch, status);
}
