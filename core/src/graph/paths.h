/* Dijkstra's algorithm, a step at a time, from any number of roots. Of equally near nodes the
 * first in input order is settled first, and a node keeps the first shortest path found. */
#ifndef BF_GRAPH_PATHS_H
#define BF_GRAPH_PATHS_H

#include "graph/graph.h"
#include "support/heap.h"

typedef struct bf_paths {
  const bf_graph *graph;
  double *distance; /* INFINITY where not reached. */
  int32_t *via;     /* The edge towards the root; BF_NONE at a root. */
  int32_t *root;
  bf_heap heap;
  bool begun;     /* A node has been settled since the reset. */
  uint64_t *ways; /* Scratch where every cost is 1. */
} bf_paths;

/* Check the arena, then call bf_paths_reset before each use. */
bf_paths bf_paths_new(const bf_graph *graph, bf_arena *arena);
void bf_paths_reset(bf_paths *paths);

/* Roots may be added at any time; nodes that come nearer are settled again. */
void bf_paths_add_root(bf_paths *paths, int32_t node);

/* Settles the nearest open node and returns it, or BF_NONE. */
int32_t bf_paths_step(bf_paths *paths);
void bf_paths_finish(bf_paths *paths);

/* Settles at least the `count` nodes that are `wanted`, and ends the run. */
void bf_paths_settle(bf_paths *paths, const bool *wanted, int32_t count);

/* A reset and a whole run from one root. */
void bf_paths_from(bf_paths *paths, int32_t root);

/* Marks the edges from a node towards its root, as far as the first that is marked already. */
void bf_paths_mark(const bf_paths *paths, int32_t node, bool *chosen);

/* After a whole run: the edges between regions that make a minimum spanning tree of the roots
 * under shortest-path distances (Mehlhorn). Fills `bridges`, one fewer than the roots, shortest
 * first. */
bf_status bf_paths_bridges(const bf_paths *paths, int32_t *bridges, int32_t *count);

#endif
