#include "placement/reach/reach.h"

#include "placement/evaluate.h"
#include "placement/reach/pieces.h"
#include "support/order.h"

#include <stdlib.h>

constexpr double MOST_STEPS = 2e9;

/* One vertex on the way from the source to the vertex at hand. */
typedef struct frame {
  int32_t vertex, children_done;
  int32_t farthest; /* The farthest level that can feed it. */
  bf_rows table;    /* Of the children that are done. */
} frame;

typedef struct solver {
  const bf_graph *graph;
  const bf_vertex *vertices;
  const bf_flow *flows; /* With no new router. */
  frame *frames;        /* By level. */
  double *depths;       /* Times the bandwidth. */
  double bandwidth;
  bf_piece_work work;
} solver;

static void enter(solver *s, int32_t level, int32_t v) {
  const frame *parent = &s->frames[level - 1];
  int32_t far = s->vertices[parent->vertex].installed ? level - 1 : parent->farthest;
  for (int32_t near = level - 1; far < near;) {
    int32_t middle = (far + near) / 2;
    double length = s->vertices[v].distance - s->vertices[s->frames[middle].vertex].distance;
    if (bf_within_reach(s->graph, length))
      near = middle;
    else
      far = middle + 1;
  }
  s->frames[level] = (frame){.vertex = v, .farthest = far};
  s->depths[level] = s->bandwidth * s->vertices[v].depth;
}

/* What a row saves if the vertex at this depth, which is its nearest level, diffuses. */
static bf_line fed_at(const bf_row *row, double depth) {
  if (row->start == row->end)
    return (bf_line){-INFINITY, 0, 0};
  bf_line line = row->pieces[row->start].line;
  return (bf_line){bf_line_at(line, depth), 0, line.set};
}

/* Turns the table of a vertex's children into its own. */
static void leave(solver *s, int32_t level) {
  frame *at = &s->frames[level];
  const bf_vertex *vertex = &s->vertices[at->vertex];
  bf_rows *table = &at->table;
  bool is_site = bf_vertex_is_free(vertex) && vertex->child_count > 0;
  s->work.nearest = level - 1;
  if (!bf_rows_extend(&s->work, table, BF_MAX(table->count + is_site, 1)))
    return;
  if (vertex->child_count == 0) {
    bf_row_add_far(&s->work, table->rows, (bf_piece){.level = at->farthest});
    return;
  }
  int32_t merged = is_site ? s->flows[at->vertex].onwards - 1 : 0;
  int32_t spent = is_site && !s->work.prices;
  double price = is_site && s->work.prices ? s->work.prices[vertex->node] : 0;
  s->work.steps += table->count;
  for (int32_t d = table->count - 1; d >= 0; d--) {
    bf_row *row = &table->rows[d];
    bf_line line = {-INFINITY, 0, 0};
    if (vertex->installed || (is_site && d >= spent))
      line = fed_at(row - spent, s->depths[level]);
    row->start = vertex->installed ? row->end : row->start;
    bf_row_narrow(&s->work, row);
    if (line.saving == -INFINITY)
      continue;
    line = (bf_line){line.saving + merged * s->depths[level] - price, merged,
                     bf_set_union(&s->work.sets, line.set, is_site ? bf_set_of(at->vertex) : 0)};
    bf_row_add_far(&s->work, row, (bf_piece){line, at->farthest, 0});
  }
}

static bool is_too_large(const solver *s) {
  return s->work.steps > MOST_STEPS || s->work.sets.count > BF_MOST_SETS;
}

/* Depth first, so that the levels above the vertex at hand lie side by side. Leaves the source's
 * children's table in the first frame. */
static void climb(solver *s) {
  int32_t level = 0;
  while (!s->work.failed && !is_too_large(s)) {
    frame *at = &s->frames[level];
    const bf_vertex *vertex = &s->vertices[at->vertex];
    if (at->children_done < vertex->child_count) {
      enter(s, ++level, vertex->first_child + at->children_done++);
    } else if (level > 0) {
      leave(s, level--);
      bf_rows_merge(&s->work, &s->frames[level].table, &at->table);
    } else {
      return;
    }
  }
  for (; level > 0; level--)
    bf_rows_free(&s->frames[level].table);
}

static void read_off(const solver *s, const bf_tree *tree, double load, bf_wanted wanted,
                     bf_arena *arena, bf_placements *out) {
  const bf_rows *table = &s->frames[0].table;
  *out = (bf_placements){
      .optimal = true, .loads = BF_NEW(arena, double, table->count), .routers = BF_NEW(arena, bf_nodes, table->count)};
  bf_line best = {-INFINITY, 0, 0};
  for (int32_t d = 0; d < table->count && !arena->failed; d++) {
    bf_line line = fed_at(&table->rows[d], 0);
    bool is_better = line.saving > best.saving;
    best = is_better ? line : best;
    out->last = is_better ? d : out->last;
    out->lower_bound = out->loads[d] = load - best.saving;
    if (wanted == BF_WANT_ALL_ROUTERS)
      out->routers[d] = bf_set_nodes(&s->work.sets, best.set, d, tree, arena);
  }
  if (wanted == BF_WANT_LAST_ROUTERS && !arena->failed)
    out->routers[out->last] = bf_set_nodes(&s->work.sets, best.set, out->last, tree, arena);
}

/* Runs the program, and sets *load to that with no new router. Gives a bare BF_LIMIT_EXCEEDED. */
static bf_status run(solver *s, const bf_tree *tree, bf_arena *scratch, double *load) {
  bool *none_placed = BF_NEW(scratch, bool, s->graph->node_count);
  bf_flow *flows = BF_NEW(scratch, bf_flow, tree->count);
  s->vertices = tree->vertices;
  s->flows = flows;
  s->frames = BF_NEW(scratch, frame, tree->count);
  s->work.depths = s->depths = BF_NEW(scratch, double, tree->count);
  s->work.sets.arena = scratch;
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  *load = bf_evaluate(tree, none_placed, flows);
  climb(s);
  return s->work.failed || scratch->failed ? BF_OUT_OF_MEMORY
         : is_too_large(s)                 ? BF_LIMIT_EXCEEDED
                                           : BF_OK;
}

static bf_status end_run(solver *s, bf_arena *scratch, const bf_arena *arena, bf_status status) {
  if (s->frames)
    bf_rows_free(&s->frames[0].table);
  free(s->work.sum.pieces);
  free(s->work.best.pieces);
  return bf_arena_close(scratch, arena->failed ? BF_OUT_OF_MEMORY : status);
}

bf_status bf_place_within_reach(const bf_graph *graph, const bf_tree *tree, int32_t budget,
                                bf_wanted wanted, bf_arena *arena, bf_placements *placements,
                                bf_error *error) {
  bf_arena scratch = {};
  solver s = {.graph = graph, .bandwidth = 1, .work.budget = budget};
  double load;
  bf_status status = run(&s, tree, &scratch, &load);
  if (status == BF_LIMIT_EXCEEDED)
    bf_describe(error, status, "k",
                "This tree of %d nodes is too deep for %d routers under a reach: it would "
                "take more than %g steps or %g partial solutions. Lower k.",
                tree->count, budget, MOST_STEPS, BF_MOST_SETS);
  else if (status == BF_OK)
    read_off(&s, tree, load, wanted, arena, placements);
  return end_run(&s, &scratch, arena, status);
}

bf_status bf_place_cheapest(const bf_graph *graph, const bf_tree *tree, double bandwidth,
                            const double *prices, bf_arena *arena, bf_nodes *routers) {
  bf_arena scratch = {};
  solver s = {.graph = graph, .bandwidth = bandwidth, .work.prices = prices};
  double load;
  bf_status status = run(&s, tree, &scratch, &load);
  *routers = (bf_nodes){};
  if (status == BF_OK && tree->count > 1)
    *routers =
        bf_set_nodes(&s.work.sets, fed_at(s.frames[0].table.rows, 0).set, tree->count, tree, arena);
  return end_run(&s, &scratch, arena, status);
}
