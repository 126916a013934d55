#include "routing/steiner/anneal.h"

#include "routing/steiner/pieces.h"
#include "support/disjoint_sets.h"
#include "support/order.h"

#include <math.h>
#include <string.h>

/* In mean tree edges. */
constexpr double HOTTEST = 0.28;
constexpr double GAP_PENALTY =
    1.5; /* What a gap between pieces counts for, when a node is chosen. */
constexpr double NEIGHBOUR_BONUS = 0.1; /* A node with many tree neighbours opens more moves. */
constexpr double NODE_PRICE = 0.8;      /* The least that one more node is expected to add. */
constexpr double PRUNING_HOPE = 0.5;    /* What a move may save beyond its estimate. */

/* The distance to the lower bound tells on what scale trees differ, which the mean edge may not. */
constexpr int HEAT_PER_GAP = 6;
constexpr double COOLING = 0.7;
constexpr double SELECTION_HEAT = 0.6;
constexpr double INSERTION_HEAT = 0.7;
constexpr double INSERTION_SHARE = 0.2;
enum { ARCS_SCANNED = 50 };

typedef struct annealer {
  bf_live_tree *tree;
  bf_work *work;
  bf_pieces pieces;
  bool *in;
  double unit; /* The mean cost of a tree edge. */
  double temperature;
} annealer;

/* Close to an exponential variate with a mean of the temperature. */
static double draw_heat(annealer *a) {
  double unit = 1 - bf_random_unit(&a->work->random);
  int halvings = 0;
  for (; unit < 0.5; halvings++)
    unit *= 2;
  return 0.7 * a->temperature * (halvings + 2 - 2 * unit);
}

/* Rates the nodes outside the tree that are next to one of its nodes. */
static void rate_neighbours(annealer *a, int32_t around, bf_ranked *best) {
  const bf_pieces *p = &a->pieces;
  bf_live_tree *tree = a->tree;
  BF_EACH_NEIGHBOUR (next, bf_around(tree->sketch->graph, around)) {
    int32_t node = next->node;
    if (p->near_count[node] < 2 || a->in[node] || p->label[node] >= p->base ||
        tree->visited[node] == tree->visit)
      continue;
    tree->visited[node] = tree->visit;
    double cost = bf_pieces_cost_with(p, node, GAP_PENALTY * a->unit);
    cost -= NEIGHBOUR_BONUS * a->unit * p->near_count[node];
    if (cost < best->key + 4 * a->temperature)
      cost -= SELECTION_HEAT * draw_heat(a);
    if (cost < best->key)
      *best = (bf_ranked){cost, node};
  }
}

/* The best node to bring in next to the weakest group, or BF_NONE. */
static int32_t choose_node(annealer *a) {
  const bf_pieces *p = &a->pieces;
  bf_ranked best = {INFINITY, BF_NONE};
  int32_t arcs = 0;
  a->tree->visit++;
  for (int32_t i = 0; i < p->count; i++) {
    if (!(p->weakest >> i & 1))
      continue;
    for (int32_t v = p->pieces[i].first; v != BF_NONE && arcs < ARCS_SCANNED; v = p->next[v]) {
      arcs += bf_degree(a->tree->sketch->graph, v);
      rate_neighbours(a, v, &best);
    }
  }
  bf_work_spend(a->work, arcs);
  return best.item;
}

static void rejoin(annealer *a, int32_t node, int32_t old_count) {
  bf_pieces *p = &a->pieces;
  bf_live_tree_cut(a->tree, node);
  for (int32_t i = 1; i < old_count; i++)
    bf_live_tree_cut(a->tree, p->pieces[i].first);
  bf_sets_reset(p->group, p->count);
  for (const bf_junction *joint = p->joints; joint < p->joints + p->joint_count; joint++) {
    int loose = bf_sets_find(p->group, joint->pieces[0]) == 0;
    bf_live_tree_hang(a->tree, joint->nodes[loose], joint->nodes[!loose], joint->cost);
    bf_sets_join(p->group, joint->pieces[0], joint->pieces[1]);
  }
  for (int32_t i = old_count; i < p->count; i++)
    BF_EACH_NEIGHBOUR (next, bf_near(p, p->pieces[i].first))
      if (next->node != node)
        bf_live_tree_exchange(a->tree, p->pieces[i].first, next->node, next->cost);
  bf_live_tree_prune(a->tree);
}

/* Returns the change in cost. */
static double keep_if_within(annealer *a, double allowed) {
  double change = a->tree->change;
  if (change > allowed) {
    bf_live_tree_undo(a->tree);
    return 0;
  }
  for (int32_t i = 0; i < a->tree->changed_count; i++) {
    int32_t v = a->tree->changed[i];
    if (a->in[v] != (a->tree->twigs[v].degree > 0))
      bf_pieces_announce(&a->pieces, v, a->in[v] = !a->in[v]);
  }
  bf_work_spend(a->work, 4 * a->tree->changed_count);
  bf_live_tree_commit(a->tree);
  return change;
}

static double try_without(annealer *a, int32_t node) {
  bf_pieces *p = &a->pieces;
  if (!bf_pieces_split(p, node))
    return 0;
  int32_t old_count = p->count;
  double allowed = p->saving + draw_heat(a), hope = allowed + PRUNING_HOPE * a->unit;
  while (bf_pieces_gaps(p) > 0 || (p->count == old_count && p->cost > allowed)) {
    bool is_hopeless =
        p->count > old_count && p->cost + (bf_pieces_gaps(p) + NODE_PRICE) * a->unit > hope;
    int32_t next =
        is_hopeless || p->count == old_count + BF_MOST_NEW_PIECES ? BF_NONE : choose_node(a);
    if (next == BF_NONE)
      return 0;
    bf_pieces_add(p, next);
  }
  if (p->cost > hope)
    return 0;
  rejoin(a, node, old_count);
  return keep_if_within(a, allowed - p->saving);
}

static double try_with(annealer *a, int32_t node) {
  bf_live_tree_insert(a->tree, node, bf_near(&a->pieces, node));
  return keep_if_within(a, INSERTION_HEAT * draw_heat(a));
}

/* The next plain node that is in the tree, or that could enter it; BF_NONE at the end of a sweep.
 */
static int32_t next_plain(const annealer *a, int32_t last, bool in) {
  const bf_instance *instance = a->tree->sketch->instance;
  int32_t node = last + 1, count = instance->graph.node_count;
  while (node < count &&
         (a->in[node] != in || instance->terminal[node] || a->pieces.near_count[node] < 2))
    node++;
  bf_work_spend(a->work, 4 + (node - last) / 2);
  return node < count ? node : BF_NONE;
}

/* `excess` is how far the live tree is above the best met, which the sketch holds. */
static void cool(annealer *a, double hottest, int64_t limit) {
  bf_sketch *s = a->tree->sketch;
  int32_t count = s->graph->node_count, leaving = 0, entering = 0;
  double start = a->work->meter.spent, excess = 0, inserting = 0;
  while (!bf_work_over(a->work, limit)) {
    double before = a->work->meter.spent, done = (before - start) / ((double)limit - start);
    a->temperature = hottest * (1 - COOLING * done);
    if (inserting < INSERTION_SHARE * (before - start)) {
      entering = next_plain(a, entering, false);
      excess += entering == BF_NONE ? 0 : try_with(a, entering);
      inserting += a->work->meter.spent - before;
    } else {
      leaving = next_plain(a, leaving, true);
      excess += leaving == BF_NONE ? 0 : try_without(a, leaving);
    }
    if (excess < 0) {
      excess = 0;
      memcpy(s->in, a->in, (size_t)count);
      bf_work_spend(a->work, count / 64);
    }
  }
}

bf_status bf_anneal(bf_live_tree *tree, double lower, int64_t limit) {
  bf_sketch *s = tree->sketch;
  bf_arena scratch = {};
  annealer a = {.tree = tree, .work = s->work, .unit = s->cost / (s->count - 1)};
  a.in = BF_COPY(&scratch, bool, s->in, s->graph->node_count);
  bf_pieces_start(&a.pieces, tree, &scratch);
  if (scratch.failed)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  bf_live_tree_load(tree);
  for (int32_t at = 0; at < s->count; at++)
    bf_pieces_announce(&a.pieces, s->order[at], true);
  double gap = fmax(s->instance->taken + s->cost - lower, 0) / (s->count - 1);
  cool(&a, fmin(HOTTEST * a.unit, HEAT_PER_GAP * gap), limit);
  return bf_arena_close(&scratch, BF_OK);
}
