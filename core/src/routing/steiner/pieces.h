/* The pieces that a tree would fall into without one node, and the cheapest ways to join them. */
#ifndef BF_ROUTING_STEINER_PIECES_H
#define BF_ROUTING_STEINER_PIECES_H

#include "routing/steiner/live_tree.h"

enum { BF_MOST_PIECES = 40, BF_MOST_NEW_PIECES = 5, BF_MOST_JOINTS = 96 };

typedef struct bf_tree_piece {
  int32_t first, open, last; /* In the list of its nodes, which is explored as far as `open`. */
  int32_t size;
} bf_tree_piece;

/* An edge between two pieces. */
typedef struct bf_junction {
  double cost;
  int32_t nodes[2], pieces[2];
} bf_junction;

typedef struct bf_pieces {
  bf_live_tree *tree;
  /* Each node's neighbours in the tree, from graph.first[node] on. */
  bf_neighbour *near;
  int32_t *near_count;

  bf_tree_piece pieces[BF_MOST_PIECES]; /* The root is in the first. */
  int32_t count;
  int64_t *label, base; /* A node is in piece label − base; if that is negative, in `rest`. */
  int32_t rest, *next;
  double saving; /* The edges of the node left out. */

  /* A minimum spanning forest of the pieces, cheapest first; the groups that each joint merges,
   * by their lowest pieces; and each piece's group in the end. */
  bf_junction joints[BF_MOST_JOINTS];
  int32_t joint_count, merged[BF_MOST_PIECES][2], group[BF_MOST_PIECES];
  double cost;
  uint64_t weakest; /* The pieces of the group that most needs a better joint. */
} bf_pieces;

/* Check the arena. */
void bf_pieces_start(bf_pieces *p, bf_live_tree *tree, bf_arena *arena);

/* Tells a node's neighbours that it has entered the tree, or left it. */
void bf_pieces_announce(bf_pieces *p, int32_t node, bool entered);

/* Returns false for a node with too many tree edges. */
bool bf_pieces_split(bf_pieces *p, int32_t node);

/* What the forest would cost with one more node, if each gap left in it costs `penalty`. */
double bf_pieces_cost_with(const bf_pieces *p, int32_t node, double penalty);

/* Makes a node outside the tree one more piece. */
void bf_pieces_add(bf_pieces *p, int32_t node);

static inline int32_t bf_pieces_gaps(const bf_pieces *p) {
  return p->count - 1 - p->joint_count;
}

static inline bf_neighbours bf_near(const bf_pieces *p, int32_t node) {
  bf_neighbour *begin = p->near + p->tree->sketch->graph->first[node];
  return (bf_neighbours){begin, begin + p->near_count[node]};
}

#endif
