#ifndef BF_ROUTING_STEINER_DEGREES_H
#define BF_ROUTING_STEINER_DEGREES_H

#include "routing/steiner/instance.h"

/* Adds the verdicts that follow from degrees: a plain leaf is dropped, a terminal leaf is taken,
 * and a chain of plain nodes becomes one edge. `root` is one of the terminals. */
bf_status bf_judge_degrees(const bf_graph *graph, const bool *terminal, int32_t root,
                           int32_t *verdicts);

#endif
