#include "placement/placement.h"

#include "placement/table.h"
#include "support/order.h"

#include <math.h>

constexpr double MOST_STEPS = 4e10;
constexpr double MOST_CELLS = 5e7;

static bf_status read_off(const bf_tables *tables, bf_window *windows, bf_arena *arena,
                          bf_placements *out) {
  const bf_tree *tree = tables->tree;
  windows[0] = bf_tables_best(tables);
  *out = (bf_placements){.last = windows[0].routers, .optimal = true};
  out->loads = BF_NEW(arena, double, out->last + 1);
  out->routers = BF_NEW(arena, bf_nodes, out->last + 1);
  bf_nodes routers = {0, BF_NEW(arena, int32_t, out->last)};
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  out->lower_bound = INFINITY;
  for (int32_t d = 0; d <= out->last; d++)
    out->lower_bound = out->loads[d] =
        fmin(out->lower_bound, bf_tables_load(tables, 0, (bf_window){true, 0, d}));
  for (int32_t v = 0; v < tree->count; v++) {
    bf_tables_split(tables, v, windows[v], windows);
    if (windows[v].diffuses && !tree->vertices[v].installed)
      routers.nodes[routers.count++] = tree->vertices[v].node;
  }
  bf_sort_integers(routers.nodes, routers.count);
  out->routers[out->last] = routers;
  return BF_OK;
}

bf_status bf_place_table(const bf_tree *tree, int32_t budget, bf_arena *arena,
                         bf_placements *placements, bf_error *error) {
  bf_arena scratch = {};
  bf_tables tables;
  bf_window *windows = BF_NEW(&scratch, bf_window, tree->count);
  bf_status status = bf_tables_shape(tree, budget, &scratch, &tables);
  if (status == BF_OK && (tables.steps > MOST_STEPS || tables.cells > MOST_CELLS))
    status =
        BF_FAIL(error, BF_LIMIT_EXCEEDED, "algorithm",
                "The algorithm \"table\" would need %.2g steps and %.2g cells for this tree; its "
                "limits are %g and %g. \"hull\" gives the same load with far less.",
                tables.steps, tables.cells, MOST_STEPS, MOST_CELLS);
  if (status == BF_OK)
    status = bf_tables_fill(&tables, &scratch);
  if (status == BF_OK)
    status = read_off(&tables, windows, arena, placements);
  return bf_arena_close(&scratch, status);
}
