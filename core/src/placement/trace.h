#ifndef BF_PLACEMENT_TRACE_H
#define BF_PLACEMENT_TRACE_H

#include "beamfork/trace.h"
#include "graph/tree.h"

/* Lists the dense solver's tables, with what made each cell and whether hull pruning keeps it. */
bf_status bf_trace_tree(const bf_tree *tree, int32_t budget, bf_arena *arena, bf_trace *trace,
                        bf_error *error);

#endif
