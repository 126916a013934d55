/* Wong's dual ascent: a lower bound on the cheapest arborescence that leads from a root to every
 * terminal of a directed graph. Any set of arcs that does so costs at least the bound plus its
 * own reduced cost, wherever the ascent is stopped. Whole costs give a whole, exact bound. */
#ifndef BF_GRAPH_DUAL_ASCENT_H
#define BF_GRAPH_DUAL_ASCENT_H

#include "support/heap.h"

typedef struct bf_ascent {
  double bound;  /* INFINITY where a terminal proved to be out of reach. */
  int64_t steps; /* Of this run: about one for each arc looked at. */
  bool finished; /* The root reaches every terminal at a reduced cost of 0, or never can. */

  /* The rest is private. */
  int32_t node_count, member_count, touched_count;
  int32_t *first; /* The arcs into v are entering[first[v]] up to entering[first[v + 1]]. */
  struct bf_entering *entering;
  struct bf_ascent_node *nodes;
  int32_t *leader; /* Of a terminal: one that reaches it for free, or itself. */
  int32_t *members, *touched;
  double *reduced;
  bf_heap waiting, frontier;
} bf_ascent;

/* Arc i leads from tails[i] to heads[i]; neither array is kept. Check the arena. O(n + m). */
bf_ascent bf_ascent_new(bf_arena *arena, int32_t node_count, int32_t arc_count,
                        const int32_t *tails, const int32_t *heads);

/* Starts afresh and runs until finished or past `step_limit`, which it overshoots by at most two
 * passes over the graph. `costs` has one entry an arc, 0 or more (INFINITY closes the arc), and is
 * turned into the reduced costs in place. Terminals may repeat, and may include the root. */
void bf_ascent_run(bf_ascent *ascent, double *costs, int32_t root, const int32_t *terminals,
                   int32_t terminal_count, int64_t step_limit);

/* Carries a run on to a higher limit. Where it paused does not change the outcome. */
void bf_ascent_resume(bf_ascent *ascent, int64_t step_limit);

#endif
