#include "routing/steiner/pieces.h"

#include "support/disjoint_sets.h"
#include "support/order.h"

#include <math.h>

/* The label of the node left out, and of nodes beyond where the exploration gave up. */
enum { NOWHERE = BF_MOST_PIECES };
enum { MOST_EXPLORED = 100 };

void bf_pieces_start(bf_pieces *p, bf_live_tree *tree, bf_arena *arena) {
  const bf_graph *graph = tree->sketch->graph;
  *p = (bf_pieces){.tree = tree};
  p->near = BF_NEW(arena, bf_neighbour, 2 * graph->edge_count);
  p->near_count = BF_NEW(arena, int32_t, graph->node_count);
  p->label = BF_NEW(arena, int64_t, graph->node_count);
  p->next = BF_NEW(arena, int32_t, graph->node_count);
}

void bf_pieces_announce(bf_pieces *p, int32_t node, bool entered) {
  const bf_sketch *s = p->tree->sketch;
  BF_EACH_NEIGHBOUR (next, bf_around(s->graph, node)) {
    bf_neighbour *list = bf_near(p, next->node).begin;
    int32_t *count = &p->near_count[next->node], at = 0;
    if (entered) {
      list[(*count)++] = (bf_neighbour){node, next->edge, next->cost};
    } else {
      while (list[at].node != node)
        at++;
      list[at] = list[--*count];
    }
    bf_work_spend(s->work, 2 + at / 2);
  }
}

static inline int32_t piece_of(const bf_pieces *p, int32_t node) {
  return p->label[node] >= p->base ? (int32_t)(p->label[node] - p->base) : p->rest;
}

static void open_piece(bf_pieces *p, int32_t node) {
  p->label[node] = p->base + p->count;
  p->next[node] = BF_NONE;
  p->pieces[p->count++] = (bf_tree_piece){node, node, node, 1};
}

/* Returns whether the piece has more to explore. */
static bool explore_node(bf_pieces *p, bf_tree_piece *piece) {
  const bf_twig *twigs = p->tree->twigs;
  int32_t node = piece->open;
  if (twigs[node].degree > 1)
    BF_EACH_NEIGHBOUR (next, bf_near(p, node))
      if (p->label[next->node] < p->base &&
          (twigs[node].parent == next->node || twigs[next->node].parent == node)) {
        p->label[next->node] = p->label[node];
        p->next[next->node] = BF_NONE;
        piece->last = p->next[piece->last] = next->node;
        piece->size++;
      }
  bf_work_spend(p->tree->sketch->work, 2 + p->near_count[node]);
  return (piece->open = p->next[node]) != BF_NONE;
}

/* All pieces in step, so that the largest need not be explored: it is all the rest. */
static void explore(bf_pieces *p) {
  int32_t open[BF_MOST_PIECES], open_count = p->count;
  bf_sets_reset(open, BF_MOST_PIECES);
  for (int32_t round = 0; open_count > 1 && round < MOST_EXPLORED; round++)
    for (int32_t i = open_count - 1; i >= 0 && open_count > 1; i--)
      if (!explore_node(p, &p->pieces[open[i]]))
        open[i] = open[--open_count];
  p->rest = open_count == 1 ? open[0] : NOWHERE;
  if (open_count == 1)
    p->pieces[p->rest].size = p->tree->sketch->graph->node_count;
}

/* Keeps the joints in order, with the cheapest alone of those between two pieces. */
static void add_joint(bf_pieces *p, const bf_junction *joint) {
  int32_t at = 0, a = joint->pieces[0], b = joint->pieces[1];
  while (at < p->joint_count && !(p->joints[at].pieces[0] == a && p->joints[at].pieces[1] == b))
    at++;
  bf_work_spend(p->tree->sketch->work, 3 + at / 2);
  if (at == p->joint_count && at < BF_MOST_JOINTS)
    p->joint_count++;
  else if (at == BF_MOST_JOINTS || p->joints[at].cost <= joint->cost)
    return;
  for (; at > 0 && p->joints[at - 1].cost > joint->cost; at--)
    p->joints[at] = p->joints[at - 1];
  p->joints[at] = *joint;
}

static void find_joints(bf_pieces *p, int32_t node, int32_t own) {
  BF_EACH_NEIGHBOUR (next, bf_near(p, node)) {
    int32_t other = piece_of(p, next->node);
    if (other < own || (other == p->rest && other != NOWHERE))
      add_joint(p, &(bf_junction){next->cost, {node, next->node}, {own, other}});
  }
  bf_work_spend(p->tree->sketch->work, p->near_count[node]);
}

/* Kruskal's algorithm. */
static void span(bf_pieces *p) {
  int32_t size[BF_MOST_PIECES], kept = 0, least = INT32_MAX;
  uint64_t members[BF_MOST_PIECES];
  for (int32_t i = 0; i < p->count; i++) {
    p->group[i] = i;
    size[i] = p->pieces[i].size;
    members[i] = (uint64_t)1 << i;
  }
  p->cost = 0;
  for (int32_t i = 0; i < p->joint_count; i++) {
    int32_t a = bf_sets_find(p->group, p->joints[i].pieces[0]);
    int32_t b = bf_sets_find(p->group, p->joints[i].pieces[1]);
    int32_t low = BF_MIN(a, b), high = BF_MAX(a, b);
    if (a == b)
      continue;
    p->weakest = members[size[a] < size[b] ? a : b];
    p->group[high] = p->merged[kept][0] = low;
    p->merged[kept][1] = high;
    size[low] += size[high];
    members[low] |= members[high];
    p->cost += p->joints[i].cost;
    p->joints[kept++] = p->joints[i];
  }
  bf_work_spend(p->tree->sketch->work, 10 + 4 * (p->count + p->joint_count));
  p->joint_count = kept;
  int32_t start = bf_random_below(&p->tree->sketch->work->random, p->count);
  for (int32_t turn = start; turn < start + p->count && bf_pieces_gaps(p) > 0; turn++) {
    int32_t i = turn < p->count ? turn : turn - p->count;
    if (p->group[i] == i && size[i] < least) {
      least = size[i];
      p->weakest = members[i];
    }
  }
}

bool bf_pieces_split(bf_pieces *p, int32_t node) {
  const bf_twig *twigs = p->tree->twigs;
  if (twigs[node].degree > BF_MOST_PIECES - BF_MOST_NEW_PIECES)
    return false;
  p->base += NOWHERE + 1;
  p->label[node] = p->base + NOWHERE;
  p->count = p->joint_count = 0;
  p->saving = twigs[node].cost;
  open_piece(p, twigs[node].parent);
  BF_EACH_NEIGHBOUR (next, bf_near(p, node))
    if (twigs[next->node].parent == node) {
      open_piece(p, next->node);
      p->saving += next->cost;
    }
  explore(p);
  for (int32_t i = 0; i < p->count; i++)
    for (int32_t v = p->pieces[i].first; i != p->rest && v != BF_NONE; v = p->next[v])
      if (p->near_count[v] > twigs[v].degree)
        find_joints(p, v, i);
  span(p);
  return true;
}

/* Where two groups merge, the dearer of their edges to the node may stand in for the joint. */
double bf_pieces_cost_with(const bf_pieces *p, int32_t node, double penalty) {
  double nearest[NOWHERE + 1], cost = 0;
  for (int32_t i = 0; i < p->count; i++)
    nearest[i] = INFINITY;
  nearest[NOWHERE] = 0;
  BF_EACH_NEIGHBOUR (next, bf_near(p, node)) {
    double *least = &nearest[piece_of(p, next->node)];
    *least = BF_MIN(*least, next->cost);
  }
  for (int32_t i = 0; i < p->joint_count; i++) {
    double a = nearest[p->merged[i][0]], b = nearest[p->merged[i][1]], dearer = BF_MAX(a, b);
    cost += BF_MIN(dearer, p->joints[i].cost);
    nearest[p->merged[i][0]] = BF_MIN(a, b);
  }
  for (int32_t i = 0; i < p->count; i++)
    if (p->group[i] == i)
      cost += nearest[i] < INFINITY ? nearest[i] : penalty;
  bf_work_spend(p->tree->sketch->work, 4 + p->count + p->near_count[node]);
  return cost;
}

void bf_pieces_add(bf_pieces *p, int32_t node) {
  open_piece(p, node);
  find_joints(p, node, p->count - 1);
  span(p);
}
