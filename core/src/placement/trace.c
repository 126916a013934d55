#include "placement/trace.h"

#include "placement/line.h"
#include "placement/table.h"

#include <math.h>

typedef struct tracer {
  bf_tables tables;
  bf_trace *trace;
  int32_t *position; /* Of each vertex in the trace. */
  bf_range *ranges;
  bf_window *windows;
  bf_line *envelope;
  bf_arena *arena;
} tracer;

/* Post-order, so that each subtree is told whole before the next begins. */
static void order_vertices(const bf_tree *tree, int32_t *sizes, int32_t *position) {
  for (int32_t v = tree->count - 1; v > 0; v--)
    sizes[tree->vertices[v].parent] += ++sizes[v];
  position[0] = tree->count - 1;
  for (int32_t v = 0; v < tree->count; v++) {
    const bf_vertex *at = &tree->vertices[v];
    int32_t next = position[v] - 1;
    for (int32_t c = at->first_child + at->child_count - 1; c >= at->first_child; c--) {
      position[c] = next;
      next -= sizes[c];
    }
  }
}

static void find_ranges(const bf_tree *tree, bf_range *ranges) {
  for (int32_t v = 1; v < tree->count; v++) {
    const bf_vertex *above = &tree->vertices[tree->vertices[v].parent];
    bf_range inherited = ranges[tree->vertices[v].parent];
    ranges[v] = (bf_range){above->installed ? above->depth : inherited.far,
                           above->forbidden ? inherited.near : above->depth};
  }
}

/* Cells are listed by rising routers, then falling paths, then M before L. */
static bool is_listed_before(const bf_trace_cell *cell, bf_window window) {
  if (cell->routers != window.routers)
    return cell->routers < window.routers;
  return cell->paths != window.paths ? cell->paths > window.paths
                                     : cell->diffuses < window.diffuses;
}

static int32_t find_cell(const bf_trace_node *node, bf_window window) {
  int32_t low = 0, high = node->cell_count;
  while (low < high) {
    int32_t middle = (low + high) / 2;
    if (is_listed_before(&node->cells[middle], window))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void add_cell(const tracer *t, int32_t v, bf_window window, int32_t *from) {
  const bf_vertex *at = &t->tables.tree->vertices[v];
  bf_trace_node *node = &t->trace->nodes[t->position[v]];
  double load = bf_tables_load(&t->tables, v, window);
  if (load == INFINITY)
    return;
  from += node->cell_count * at->child_count;
  node->cells[node->cell_count++] =
      (bf_trace_cell){window.diffuses, false, window.paths, window.routers, load, from};
  bf_tables_split(&t->tables, v, window, t->windows);
  for (int32_t i = 0; i < at->child_count; i++)
    from[i] = find_cell(&t->trace->nodes[node->children[i]], t->windows[at->first_child + i]);
}

/* Runs the cells with one router count through the hull solver's own envelope test. */
static void mark_kept(const tracer *t, int32_t v, bf_trace_node *node, int32_t first) {
  double above = v ? t->tables.tree->vertices[t->tables.tree->vertices[v].parent].depth : 0;
  int32_t count = 0;
  for (int32_t i = first; i < node->cell_count; i++) {
    const bf_trace_cell *cell = &node->cells[i];
    bf_line line = {-(cell->load + cell->paths * above), -cell->paths, i};
    int32_t slot = bf_envelope_slot(t->envelope, count, line, t->ranges[v]);
    if (slot >= 0) {
      t->envelope[slot] = line;
      count = slot + 1;
    }
  }
  while (count > 0)
    node->cells[t->envelope[--count].set].kept = true;
}

static int64_t most_cells(const bf_tables *tables, int32_t v) {
  const bf_grid *grid = bf_tables_grid(tables, v);
  return (int64_t)(grid->rows + 1) * (v ? grid->columns + 1 : 1);
}

static bf_status describe_vertex(const tracer *t, int32_t v) {
  const bf_vertex *at = &t->tables.tree->vertices[v];
  const bf_grid *grid = bf_tables_grid(&t->tables, v);
  bf_trace_node *node = &t->trace->nodes[t->position[v]];
  *node = (bf_trace_node){.node = at->node,
                          .destination = at->destination,
                          .cost = at->cost,
                          .depth = at->depth,
                          .child_count = at->child_count};
  node->children = BF_COPY(t->arena, int32_t, t->position + at->first_child, at->child_count);
  node->cells = BF_NEW(t->arena, bf_trace_cell, most_cells(&t->tables, v));
  int32_t *from = BF_NEW(t->arena, int32_t, most_cells(&t->tables, v) * at->child_count);
  if (t->arena->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t d = 0; d <= grid->rows; d++) {
    int32_t first = node->cell_count;
    for (int32_t b = grid->columns - 1; b > 0; b--)
      add_cell(t, v, (bf_window){false, b, d}, from);
    add_cell(t, v, (bf_window){true, v > 0, d}, from);
    mark_kept(t, v, node, first);
  }
  return BF_OK;
}

static void mark_chosen(const tracer *t) {
  bf_trace_node *nodes = t->trace->nodes, *source = &nodes[t->position[0]];
  source->chosen = find_cell(source, bf_tables_best(&t->tables));
  t->trace->load = source->cells[source->chosen].load;
  for (int32_t i = t->trace->node_count - 1; i >= 0; i--)
    for (int32_t c = 0; c < nodes[i].child_count; c++)
      nodes[nodes[i].children[c]].chosen = nodes[i].cells[nodes[i].chosen].from[c];
}

static bf_status trace_tables(const bf_tree *tree, int32_t budget, tracer *t, bf_arena *scratch,
                              bf_error *error) {
  BF_TRY(bf_tables_shape(tree, budget, scratch, &t->tables));
  double entries = 0;
  for (int32_t v = 0; v < tree->count; v++)
    entries += (double)most_cells(&t->tables, v) * (1 + tree->vertices[v].child_count);
  if (entries > BF_MAX_TRACE_ENTRIES || t->tables.cells > 10.0 * BF_MAX_TRACE_ENTRIES)
    return BF_FAIL(error, BF_LIMIT_EXCEEDED, "demands[0]",
                   "The tables of this tree of %d nodes, with %d routers, have more than %d "
                   "entries: too many to explain. Take fewer destinations or routers.",
                   tree->count, budget, BF_MAX_TRACE_ENTRIES);
  BF_TRY(bf_tables_fill(&t->tables, scratch));
  int32_t *sizes = BF_NEW(scratch, int32_t, tree->count);
  t->position = BF_NEW(scratch, int32_t, tree->count);
  t->ranges = BF_NEW(scratch, bf_range, tree->count);
  t->windows = BF_NEW(scratch, bf_window, tree->count);
  t->envelope = BF_NEW(scratch, bf_line, tree->count + 1);
  t->trace->nodes = BF_NEW(t->arena, bf_trace_node, tree->count);
  if (scratch->failed || t->arena->failed)
    return BF_OUT_OF_MEMORY;
  order_vertices(tree, sizes, t->position);
  find_ranges(tree, t->ranges);
  for (int32_t v = tree->count - 1; v >= 0; v--)
    BF_TRY(describe_vertex(t, v));
  mark_chosen(t);
  return BF_OK;
}

bf_status bf_trace_tree(const bf_tree *tree, int32_t budget, bf_arena *arena, bf_trace *trace,
                        bf_error *error) {
  bf_arena scratch = {};
  *trace = (bf_trace){.budget = budget, .node_count = tree->count};
  tracer t = {.trace = trace, .arena = arena};
  return bf_arena_close(&scratch, trace_tables(tree, budget, &t, &scratch, error));
}
