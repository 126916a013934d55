#include "placement/table.h"

#include "support/order.h"

#include <math.h>

static double *row_of(const bf_grid *grid, int32_t routers) {
  return grid->loads + (size_t)routers * (size_t)grid->columns;
}

const bf_grid *bf_tables_grid(const bf_tables *tables, int32_t vertex) {
  const bf_vertex *at = &tables->tree->vertices[vertex];
  return at->child_count ? &tables->folds[at->first_child + at->child_count - 1]
                         : &tables->bare[vertex];
}

static const bf_grid *grid_before(const bf_tables *tables, int32_t child) {
  int32_t parent = tables->tree->vertices[child].parent;
  return child == tables->tree->vertices[parent].first_child ? &tables->bare[parent]
                                                             : &tables->folds[child - 1];
}

static int32_t cheapest_column(const bf_grid *grid, int32_t routers) {
  const double *row = row_of(grid, routers);
  int32_t best = 0;
  for (int32_t b = 1; b < grid->columns; b++)
    best = row[b] < row[best] ? b : best;
  return best;
}

/* The paper's equations (1) and (2). */
double bf_tables_load(const bf_tables *tables, int32_t vertex, bf_window window) {
  const bf_vertex *at = &tables->tree->vertices[vertex];
  const bf_grid *grid = bf_tables_grid(tables, vertex);
  int32_t below = window.routers - (window.diffuses && !at->installed);
  if (below < 0 || below >= grid->rows || window.routers > tables->budget)
    return INFINITY;
  if (window.diffuses)
    return at->forbidden ? INFINITY : row_of(grid, below)[cheapest_column(grid, below)] + at->cost;
  if (at->installed || window.paths >= grid->columns)
    return INFINITY;
  return row_of(grid, below)[window.paths] + window.paths * at->cost;
}

/* What a parent sees of a child: its M, with its L laid over the column of one path. */
static bf_window better_window(const bf_tables *tables, int32_t child, int32_t routers,
                               int32_t paths) {
  bf_window plain = {false, paths, routers}, diffusing = {true, 1, routers};
  return paths == 1 &&
                 bf_tables_load(tables, child, diffusing) < bf_tables_load(tables, child, plain)
             ? diffusing
             : plain;
}

static double offered_load(const bf_tables *tables, int32_t child, int32_t routers, int32_t paths) {
  return bf_tables_load(tables, child, better_window(tables, child, routers, paths));
}

static bf_grid offer_shape(const bf_tables *tables, int32_t child) {
  const bf_vertex *at = &tables->tree->vertices[child];
  const bf_grid *grid = bf_tables_grid(tables, child);
  return (bf_grid){BF_MIN(grid->rows + bf_vertex_is_free(at), tables->budget + 1),
                   at->installed ? 2 : grid->columns, nullptr};
}

static void lower_row(double *restrict target, const double *restrict row, int32_t count,
                      double added) {
  for (int32_t b = 0; b < count; b++) {
    double load = row[b] + added;
    target[b] = load < target[b] ? load : target[b];
  }
}

static void fold(const bf_grid *a, const bf_grid *b, bf_grid *sum) {
  /* The longer rows go in the inner loop, which vectorises. */
  const bf_grid *wide = a->columns > b->columns ? a : b, *narrow = wide == a ? b : a;
  for (size_t i = 0; i < (size_t)sum->rows * (size_t)sum->columns; i++)
    sum->loads[i] = INFINITY;
  for (int32_t x = 0; x < narrow->rows; x++)
    for (int32_t y = 0; y < wide->rows && x + y < sum->rows; y++) {
      const double *row = row_of(wide, y);
      int32_t first = 0, end = wide->columns;
      while (first < end && row[first] == INFINITY)
        first++;
      while (first < end && row[end - 1] == INFINITY)
        end--;
      for (int32_t paths = 0; paths < narrow->columns; paths++)
        if (row_of(narrow, x)[paths] < INFINITY)
          lower_row(row_of(sum, x + y) + paths + first, row + first, end - first,
                    row_of(narrow, x)[paths]);
    }
}

bf_status bf_tables_shape(const bf_tree *tree, int32_t budget, bf_arena *arena, bf_tables *tables) {
  *tables = (bf_tables){.tree = tree, .budget = budget};
  tables->folds = BF_NEW(arena, bf_grid, tree->count);
  tables->bare = BF_NEW(arena, bf_grid, tree->count);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t v = tables->tree->count - 1; v >= 0; v--) {
    const bf_vertex *at = &tables->tree->vertices[v];
    tables->bare[v] = (bf_grid){1, 1 + at->destination, nullptr};
    tables->cells += 1 + at->destination;
    for (int32_t c = at->first_child; c < at->first_child + at->child_count; c++) {
      bf_grid before = *grid_before(tables, c), offer = offer_shape(tables, c);
      bf_grid after = {BF_MIN(before.rows + offer.rows - 1, tables->budget + 1),
                       before.columns + offer.columns - 1, nullptr};
      double beyond = before.rows + offer.rows - 1 - after.rows;
      double row_pairs = (double)before.rows * offer.rows - beyond * (beyond + 1) / 2;
      tables->steps += row_pairs * before.columns * offer.columns;
      tables->cells += (double)after.rows * after.columns;
      tables->largest_offer = fmax(tables->largest_offer, (double)offer.rows * offer.columns);
      tables->folds[c] = after;
    }
  }
  return BF_OK;
}

static double *take(double **store, bf_grid *grid) {
  grid->loads = *store;
  *store += (size_t)grid->rows * (size_t)grid->columns;
  return grid->loads;
}

bf_status bf_tables_fill(bf_tables *tables, bf_arena *arena) {
  double *store = BF_NEW(arena, double, tables->cells);
  double *offered = BF_NEW(arena, double, tables->largest_offer);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t v = tables->tree->count - 1; v >= 0; v--) {
    const bf_vertex *at = &tables->tree->vertices[v];
    take(&store, &tables->bare[v])[0] = at->destination ? INFINITY : 0;
    for (int32_t c = at->first_child; c < at->first_child + at->child_count; c++) {
      bf_grid offer = offer_shape(tables, c);
      offer.loads = offered;
      for (int32_t d = 0; d < offer.rows; d++)
        for (int32_t b = 0; b < offer.columns; b++)
          row_of(&offer, d)[b] = offered_load(tables, c, d, b);
      take(&store, &tables->folds[c]);
      fold(grid_before(tables, c), &offer, &tables->folds[c]);
    }
  }
  return BF_OK;
}

bf_window bf_tables_best(const bf_tables *tables) {
  bf_window best = {true, 0, 0};
  double least = bf_tables_load(tables, 0, best);
  for (bf_window next = {true, 0, 1}; next.routers < bf_tables_grid(tables, 0)->rows;
       next.routers++) {
    double load = bf_tables_load(tables, 0, next);
    if (load < least) {
      least = load;
      best = next;
    }
  }
  return best;
}

/* The fold's sum is formed again from the same two numbers, so equality is exact. */
static bf_window find_share(const bf_tables *tables, int32_t child, int32_t routers,
                            int32_t paths) {
  const bf_grid *before = grid_before(tables, child);
  double load = row_of(&tables->folds[child], routers)[paths];
  bf_grid offer = offer_shape(tables, child);
  for (int32_t d = BF_MAX(0, routers - before->rows + 1); d <= routers && d < offer.rows; d++)
    for (int32_t b = BF_MAX(1, paths - before->columns + 1); b <= paths && b < offer.columns; b++)
      if (row_of(before, routers - d)[paths - b] + offered_load(tables, child, d, b) == load)
        return better_window(tables, child, d, b);
  return (bf_window){};
}

void bf_tables_split(const bf_tables *tables, int32_t vertex, bf_window window,
                     bf_window *windows) {
  const bf_vertex *at = &tables->tree->vertices[vertex];
  int32_t routers = window.routers - (window.diffuses && !at->installed);
  int32_t paths =
      window.diffuses ? cheapest_column(bf_tables_grid(tables, vertex), routers) : window.paths;
  for (int32_t c = at->first_child + at->child_count - 1; c >= at->first_child; c--) {
    windows[c] = find_share(tables, c, routers, paths);
    routers -= windows[c].routers;
    paths -= windows[c].paths;
  }
}
