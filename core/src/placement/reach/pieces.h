/* What the routers of a subtree save, by the level of the nearest router above it.
 *
 * As in placement/line.h a choice of routers is a line, but under a reach it holds only up to some
 * level. So the best of them is no longer convex, and is kept as a list of pieces. */
#ifndef BF_PLACEMENT_REACH_PIECES_H
#define BF_PLACEMENT_REACH_PIECES_H

#include "placement/router_sets.h"

typedef struct bf_piece {
  bf_line line;
  int32_t level;     /* The farthest at which it is the best. The source's level is 0. */
  int32_t other_set; /* During a merge: routers not yet united with the line's. */
} bf_piece;

/* From near to far, with no gap; beyond the last piece there is no plan. Pieces leave at the near
 * end as the subtree grows. Starts as {}. */
typedef struct bf_row {
  bf_piece *pieces;
  int32_t start, end, capacity;
} bf_row;

/* One row for each number of new routers. Row 0 saves nothing. Starts as {}. */
typedef struct bf_rows {
  bf_row *rows;
  int32_t count, capacity;
} bf_rows;

/* What all operations share. After a failed allocation they do no harm, and `failed` is set. */
typedef struct bf_piece_work {
  int32_t budget;
  /* For each node, or null. With them the budget is 0, the one row holds any number of routers,
   * and its savings are net of their prices. */
  const double *prices;
  const double *depths; /* Of each level, on the way to the vertex at hand. */
  int32_t nearest;      /* The nearest level that can be asked for. */
  bf_router_sets sets;
  bf_row sum, best;
  double steps;
  bool failed;
} bf_piece_work;

/* Grows the table to `count` rows, or as many as the budget allows. */
bool bf_rows_extend(bf_piece_work *work, bf_rows *table, int32_t count);

/* Drops the pieces nearer than work->nearest. */
static inline void bf_row_narrow(const bf_piece_work *work, bf_row *row) {
  while (row->start < row->end && row->pieces[row->start].level > work->nearest)
    row->start++;
}

/* Adds a piece that merges at least as many circuits and holds at least as far as any in the row,
 * and so wins only at the far end. Amortised O(log levels). */
void bf_row_add_far(bf_piece_work *work, bf_row *row, bf_piece piece);

/* Adds a sibling subtree, and frees it. */
void bf_rows_merge(bf_piece_work *work, bf_rows *table, bf_rows *sibling);

void bf_rows_free(bf_rows *table);

#endif
