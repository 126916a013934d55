/* The paper's dense tables, kept whole so that any cell can be traced to its children's. */
#ifndef BF_PLACEMENT_TABLE_H
#define BF_PLACEMENT_TABLE_H

#include "graph/tree.h"

/* The least load below a vertex, for d new routers and b circuits through the vertex, at
 * [d * columns + b]. INFINITY where there is no solution. */
typedef struct bf_grid {
  int32_t rows, columns;
  double *loads;
} bf_grid;

typedef struct bf_tables {
  const bf_tree *tree;
  int32_t budget;
  /* A vertex's children are folded in one by one. folds[c] is the grid of c's parent once c is
   * in; bare[v] is v's grid before any child. */
  bf_grid *folds, *bare;
  double steps, cells, largest_offer; /* What filling them takes. */
} bf_tables;

/* Names a cell of a vertex's L, if it diffuses, or else of its M. */
typedef struct bf_window {
  bool diffuses;
  int32_t paths, routers;
} bf_window;

/* Sizes the grids in O(n), so that the caller can refuse before filling them. */
bf_status bf_tables_shape(const bf_tree *tree, int32_t budget, bf_arena *arena, bf_tables *tables);
bf_status bf_tables_fill(bf_tables *tables, bf_arena *arena);

/* The grid with all children in. The vertex's M has the same shape; its L has one more row. */
const bf_grid *bf_tables_grid(const bf_tables *tables, int32_t vertex);

/* The cell's load, the arc above included, or INFINITY. */
double bf_tables_load(const bf_tables *tables, int32_t vertex, bf_window window);

/* The source's cell with the least load and, of those, the fewest routers. */
bf_window bf_tables_best(const bf_tables *tables);

/* Sets windows[c], for each child c, to the cell that made the vertex's given cell. */
void bf_tables_split(const bf_tables *tables, int32_t vertex, bf_window window, bf_window *windows);

#endif
