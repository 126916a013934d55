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
  tree->sketch->work->steps += 3 * tree->changed_count;
  bf_live_tree_commit(tree);
}

static bf_twig *edit(bf_live_tree *t, int32_t node) {
  if (!t->is_changed[node]) {
    t->is_changed[node] = true;
    t->saved[t->changed_count] = t->twigs[node];
    t->changed[t->changed_count++] = node;
  }
  return &t->twigs[node];
}

static void cut(bf_live_tree *t, int32_t node) {
  bf_twig *twig = edit(t, node);
  edit(t, twig->parent)->degree--;
  t->change -= twig->cost;
  *twig = (bf_twig){0, BF_NONE, twig->degree - 1};
}

/* Hangs the loose piece that holds `node` from `parent`. */
static void hang(bf_live_tree *t, int32_t node, int32_t parent, double cost) {
  edit(t, parent)->degree++;
  edit(t, node)->degree++;
  t->change += cost;
  while (node != BF_NONE) {
    bf_twig *twig = edit(t, node), was = *twig;
    *twig = (bf_twig){cost, parent, was.degree};
    parent = node;
    node = was.parent;
    cost = was.cost;
  }
}

/* The lowest common ancestor, or BF_NONE if it is far. */
static int32_t meet(bf_live_tree *t, int32_t a, int32_t b) {
  int64_t visit = ++t->visit;
  for (int32_t climbed = 0; climbed < 2 * LONGEST_CLIMB; climbed++) {
    int32_t node = a;
    a = b;
    b = BF_NONE;
    if (node == BF_NONE)
      continue;
    if (t->visited[node] == visit) {
      t->sketch->work->steps += 4 + 3 * climbed / 2;
      return node;
    }
    t->visited[node] = visit;
    b = t->twigs[node].parent;
  }
  t->sketch->work->steps += 2 * LONGEST_CLIMB;
  return BF_NONE;
}

/* Adds an edge between two tree nodes, in place of a dearer one on its cycle. */
static void exchange(bf_live_tree *t, int32_t a, int32_t b, double cost) {
  int32_t top = meet(t, a, b), ends[] = {a, b}, dearest = BF_NONE, side = 0;
  double most = cost;
  for (int i = 0; i < 2 && top != BF_NONE; i++)
    for (int32_t node = ends[i]; node != top; node = t->twigs[node].parent)
      if (t->twigs[node].cost > most) {
        most = t->twigs[node].cost;
        dearest = node;
        side = i;
      }
  if (dearest != BF_NONE) {
    cut(t, dearest);
    hang(t, ends[side], ends[!side], cost);
  }
}

static void prune(bf_live_tree *t) {
  const bool *terminal = t->sketch->instance->terminal;
  for (int32_t i = 0; i < t->changed_count; i++)
    for (int32_t node = t->changed[i]; t->twigs[node].degree == 1 && !terminal[node];) {
      int32_t parent = t->twigs[node].parent;
      cut(t, node);
      node = parent;
    }
}

static void insert(bf_live_tree *t, int32_t node) {
  const bf_graph *graph = t->sketch->graph;
  const bf_neighbour *nearest = NULL;
  int32_t count = 0;
  BF_EACH (next, graph, node)
    if (t->twigs[next->node].degree > 0 && (count++ == 0 || next->cost < nearest->cost))
      nearest = next;
  t->sketch->work->steps += 2 + bf_degree(graph, node);
  if (count < 3)
    return;
  hang(t, node, nearest->node, nearest->cost);
  BF_EACH (next, graph, node)
    if (next != nearest && t->twigs[next->node].degree > 0)
      exchange(t, node, next->node, next->cost);
  prune(t);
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
    insert(tree, node);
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
