/* The paper's dynamic program laid open, for teaching. */
#ifndef BEAMFORK_TRACE_H
#define BEAMFORK_TRACE_H

#include "beamfork/problem.h"

#define BF_MAX_TRACE_ENTRIES 400000

/* A window (paths, routers, load) on the arc above a node. The load includes that arc. */
typedef struct bf_trace_cell {
  bool diffuses; /* In the paper's L if so, else in its M. */
  bool kept;     /* By hull pruning. */
  int32_t paths;
  int32_t routers; /* New ones in the subtree. */
  double load;
  int32_t *from; /* For each child, the index of the cell used. */
} bf_trace_cell;

typedef struct bf_trace_node {
  int32_t node;
  bool destination;
  double cost, depth;
  int32_t child_count;
  int32_t *children; /* Indices into the trace's nodes. */
  int32_t cell_count;
  bf_trace_cell *cells;
  int32_t chosen; /* The cell on the optimal solution. */
} bf_trace_node;

typedef struct bf_trace {
  int32_t budget;
  double load;
  int32_t node_count;
  bf_trace_node *nodes; /* Children before parents; the source is last. */
} bf_trace;

/* Runs the dense solver on the first demand's tree and keeps its tables. O(k²r²) for r
 * destinations; refused past BF_MAX_TRACE_ENTRIES. On BF_OK the caller frees *trace. */
BF_API bf_status bf_explain(const bf_problem *problem, bf_trace **trace, bf_error *error);

/* Accepts NULL. */
BF_API void bf_trace_free(bf_trace *trace);

#endif
