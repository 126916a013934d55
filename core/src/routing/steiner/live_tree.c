#include "routing/steiner/live_tree.h"

/* Longer cycles are left to the key moves, so that a pass stays near linear. */
enum { LONGEST_CLIMB = 128 };

bf_live_tree bf_live_tree_new(bf_sketch *sketch, bf_arena *arena) {
  int32_t count = sketch->graph->node_count;
  bf_live_tree tree = {.sketch = sketch};
  tree.twigs = BF_NEW(arena, bf_twig, count);
  tree.changed = BF_NEW(arena, int32_t, count);
  tree.is_changed = BF_NEW(arena, bool, count);
  tree.saved = BF_NEW(arena, bf_twig, count);
  tree.edges = BF_NEW(arena, bf_neighbour, count);
  tree.visited = BF_NEW(arena, int64_t, count);
  return tree;
}

void bf_live_tree_load(bf_live_tree *tree) {
  const bf_sketch *s = tree->sketch;
  for (int32_t v = 0; v < s->graph->node_count; v++)
    tree->twigs[v] =
        s->in[v] ? (bf_twig){s->above[v].cost, s->above[v].node, s->children[v] + (v != s->root)}
                 : (bf_twig){0, BF_NONE, 0};
}

void bf_live_tree_store(const bf_live_tree *tree) {
  for (int32_t v = 0; v < tree->sketch->graph->node_count; v++)
    tree->sketch->in[v] = tree->twigs[v].degree > 0;
}

void bf_live_tree_commit(bf_live_tree *tree) {
  while (tree->changed_count > 0)
    tree->is_changed[tree->changed[--tree->changed_count]] = false;
  tree->change = 0;
}

void bf_live_tree_undo(bf_live_tree *tree) {
  for (int32_t i = 0; i < tree->changed_count; i++)
    tree->twigs[tree->changed[i]] = tree->saved[i];
  bf_work_spend(tree->sketch->work, 3 * tree->changed_count);
  bf_live_tree_commit(tree);
}

static bf_twig *edit(bf_live_tree *tree, int32_t node) {
  if (!tree->is_changed[node]) {
    tree->is_changed[node] = true;
    tree->saved[tree->changed_count] = tree->twigs[node];
    tree->changed[tree->changed_count++] = node;
  }
  return &tree->twigs[node];
}

void bf_live_tree_cut(bf_live_tree *tree, int32_t node) {
  bf_twig *twig = edit(tree, node);
  edit(tree, twig->parent)->degree--;
  tree->change -= twig->cost;
  *twig = (bf_twig){0, BF_NONE, twig->degree - 1};
}

void bf_live_tree_hang(bf_live_tree *tree, int32_t node, int32_t parent, double cost) {
  edit(tree, parent)->degree++;
  edit(tree, node)->degree++;
  tree->change += cost;
  while (node != BF_NONE) {
    bf_twig *twig = edit(tree, node), was = *twig;
    *twig = (bf_twig){cost, parent, was.degree};
    parent = node;
    node = was.parent;
    cost = was.cost;
  }
}

/* The lowest common ancestor, or BF_NONE if it is far. */
static int32_t meet(bf_live_tree *tree, int32_t a, int32_t b) {
  int64_t visit = ++tree->visit;
  for (int32_t climbed = 0; climbed < 2 * LONGEST_CLIMB; climbed++) {
    int32_t node = a;
    a = b;
    b = BF_NONE;
    if (node == BF_NONE)
      continue;
    if (tree->visited[node] == visit) {
      bf_work_spend(tree->sketch->work, 4 + 3 * climbed / 2);
      return node;
    }
    tree->visited[node] = visit;
    b = tree->twigs[node].parent;
  }
  bf_work_spend(tree->sketch->work, 2 * LONGEST_CLIMB);
  return BF_NONE;
}

void bf_live_tree_exchange(bf_live_tree *tree, int32_t a, int32_t b, double cost) {
  int32_t top = meet(tree, a, b), ends[] = {a, b}, dearest = BF_NONE, side = 0;
  double most = cost;
  for (int i = 0; i < 2 && top != BF_NONE; i++)
    for (int32_t node = ends[i]; node != top; node = tree->twigs[node].parent)
      if (tree->twigs[node].cost > most) {
        most = tree->twigs[node].cost;
        dearest = node;
        side = i;
      }
  if (dearest != BF_NONE) {
    bf_live_tree_cut(tree, dearest);
    bf_live_tree_hang(tree, ends[side], ends[!side], cost);
  }
}

void bf_live_tree_prune(bf_live_tree *tree) {
  const bool *terminal = tree->sketch->instance->terminal;
  for (int32_t i = 0; i < tree->changed_count; i++)
    for (int32_t node = tree->changed[i]; tree->twigs[node].degree == 1 && !terminal[node];) {
      int32_t parent = tree->twigs[node].parent;
      bf_live_tree_cut(tree, node);
      node = parent;
    }
}

void bf_live_tree_insert(bf_live_tree *tree, int32_t node, bf_neighbours edges) {
  const bf_neighbour *nearest = edges.begin;
  BF_EACH_NEIGHBOUR (next, edges)
    nearest = next->cost < nearest->cost ? next : nearest;
  bf_live_tree_hang(tree, node, nearest->node, nearest->cost);
  BF_EACH_NEIGHBOUR (next, edges)
    if (next != nearest)
      bf_live_tree_exchange(tree, node, next->node, next->cost);
  bf_live_tree_prune(tree);
}

static void insert_if_branching(bf_live_tree *tree, int32_t node) {
  const bf_graph *graph = tree->sketch->graph;
  int32_t count = 0;
  BF_EACH_NEIGHBOUR (next, bf_around(graph, node))
    if (tree->twigs[next->node].degree > 0)
      tree->edges[count++] = *next;
  bf_work_spend(tree->sketch->work, 2 + bf_degree(graph, node));
  if (count > 2)
    bf_live_tree_insert(tree, node, (bf_neighbours){tree->edges, tree->edges + count});
}

bool bf_insertion_pass(bf_live_tree *tree) {
  bf_sketch *s = tree->sketch;
  int32_t count = s->graph->node_count, start = bf_random_below(&s->work->random, count);
  bool changed = false;
  bf_live_tree_load(tree);
  for (int32_t i = 0; i < count && !bf_work_cancelled(s->work); i++) {
    int32_t node = start + i < count ? start + i : start + i - count;
    if (tree->twigs[node].degree > 0)
      continue;
    insert_if_branching(tree, node);
    bool pays = tree->change < -1e-14 * s->cost;
    changed |= pays;
    if (pays)
      bf_live_tree_commit(tree);
    else
      bf_live_tree_undo(tree);
  }
  bf_live_tree_store(tree);
  return changed;
}
