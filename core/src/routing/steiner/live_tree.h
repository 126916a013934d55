/* A rooted tree that takes small changes, and can take them back. */
#ifndef BF_ROUTING_STEINER_LIVE_TREE_H
#define BF_ROUTING_STEINER_LIVE_TREE_H

#include "routing/steiner/sketch.h"

typedef struct bf_twig {
  double cost; /* Of the edge above. */
  int32_t parent;
  int32_t degree; /* 0 outside the tree. */
} bf_twig;

typedef struct bf_live_tree {
  bf_sketch *sketch;
  bf_twig *twigs;
  double change; /* In cost, since the last commit. */
  /* The nodes changed since then, and how they were. */
  int32_t *changed, changed_count;
  bool *is_changed;
  bf_twig *saved;
  int64_t *visited, visit;
  bf_neighbour *edges; /* Scratch. */
} bf_live_tree;

/* Check the arena. */
bf_live_tree bf_live_tree_new(bf_sketch *sketch, bf_arena *arena);

/* From the spanned sketch, and back to its set of nodes. */
void bf_live_tree_load(bf_live_tree *tree);
void bf_live_tree_store(const bf_live_tree *tree);

/* Takes out the edge above a node. */
void bf_live_tree_cut(bf_live_tree *tree, int32_t node);

/* Hangs the loose piece that holds `node` from `parent`. */
void bf_live_tree_hang(bf_live_tree *tree, int32_t node, int32_t parent, double cost);

/* Adds an edge between two tree nodes, if there is a dearer one on its cycle to give way. */
void bf_live_tree_exchange(bf_live_tree *tree, int32_t a, int32_t b, double cost);

/* Takes out the branches that the changes have left without a terminal. */
void bf_live_tree_prune(bf_live_tree *tree);

/* Brings in a node by the best of its edges to the tree, and prunes. */
void bf_live_tree_insert(bf_live_tree *tree, int32_t node, bf_neighbours edges);

void bf_live_tree_commit(bf_live_tree *tree);
void bf_live_tree_undo(bf_live_tree *tree);

/* Vertex insertion: tries each node outside the tree, and keeps those that make it cheaper.
 * Changes the nodes of a spanned sketch, and returns whether it did. */
bool bf_insertion_pass(bf_live_tree *tree);

#endif
