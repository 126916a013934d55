/* Siblings are folded in one at a time while their tables are short. Folding takes the product of
 * the tables' lengths, so long ones are convolved instead, once for each depth at which the nearest
 * router above can be. */
#include "placement/siblings.h"

#include "placement/convolve.h"
#include "support/order.h"

#include <math.h>

/* Folding is quicker where the tables have up to SHORT_TABLES rows in all, or where one of two has
 * up to TINY_TABLE. A convolved row costs about as much as PAIRS_PER_ROW folded pairs of rows. */
enum { SHORT_TABLES = 64, TINY_TABLE = 8, PAIRS_PER_ROW = 8 };

static bool are_long(const bf_hull_work *work, const bf_siblings *s) {
  if (s->count < 2 || work->budget < SHORT_TABLES ||
      (s->count == 2 &&
       BF_MIN(s->subtrees[0].table.count, s->subtrees[1].table.count) <= TINY_TABLE))
    return false;
  int32_t rows = 1;
  for (int32_t i = 0; i < s->count; i++)
    rows += s->subtrees[i].table.count - 1;
  return rows > SHORT_TABLES;
}

static bf_line best_at_near_end(const bf_hull *row, double depth) {
  if (row->count == 0)
    return (bf_line){-INFINITY, 0, 0};
  return (bf_line){bf_line_at(row->lines[0], depth), 0, row->lines[0].set};
}

static int32_t fold_fed(bf_hull_work *work, const bf_hulls *table, double depth, bf_line *sums,
                        int32_t own) {
  int32_t count = BF_MIN(own + table->count - 1, work->budget + 1);
  for (int32_t d = count - 1; d > 0; d--) {
    bf_line best = d < own ? sums[d] : (bf_line){-INFINITY, 0, 0};
    int32_t other_set = 0;
    for (int32_t j = BF_MAX(1, d - own + 1); j <= d && j < table->count; j++) {
      bf_line part = best_at_near_end(&table->rows[j], depth);
      if (sums[d - j].saving + part.saving > best.saving) {
        best = (bf_line){sums[d - j].saving + part.saving, 0, sums[d - j].set};
        other_set = part.set;
      }
    }
    best.set = bf_set_union(&work->sets, best.set, other_set);
    sums[d] = best;
  }
  return count;
}

static int32_t convolve_fed(bf_hull_work *work, const bf_siblings *s, double depth, bf_line *best) {
  bf_arena scratch = {};
  bf_hulls *tables = BF_NEW(&scratch, bf_hulls, s->count);
  for (int32_t i = 0; tables && i < s->count; i++)
    tables[i] = s->subtrees[i].table;
  int32_t count = tables ? bf_convolve(work, tables, s->count, depth, best) : 0;
  for (int32_t d = 0; d < count; d++)
    best[d] = (bf_line){bf_line_at(best[d], depth), 0, best[d].set};
  work->failed |= bf_arena_close(&scratch, BF_OK) != BF_OK;
  return count;
}

int32_t bf_siblings_fed(bf_hull_work *work, const bf_siblings *s, bf_line *best) {
  double depth = s->tree->vertices[s->parent].depth;
  if (are_long(work, s))
    return convolve_fed(work, s, depth, best);
  int32_t count = 1;
  best[0] = (bf_line){};
  if (s->count > 0)
    for (const bf_hulls *first = &s->subtrees[0].table; count < first->count; count++)
      best[count] = best_at_near_end(&first->rows[count], depth);
  for (int32_t i = 1; i < s->count; i++)
    count = fold_fed(work, &s->subtrees[i].table, depth, best, count);
  return count;
}

typedef struct join {
  const bf_siblings *siblings;
  const bf_vertex *vertex;
  const bf_site *site;
  const bf_subtree *largest;
  int32_t fewest_circuits; /* That can enter the parent: one for each child. */
} join;

/* With the nearest router above at `depth` and more circuits than this through the parent, a router
 * in the child would do better at the parent or, if that is forbidden, at the first site above. */
static double most_circuits(const join *j, const bf_subtree *child, double depth) {
  double site = j->vertex->forbidden ? j->site->range.near : j->vertex->depth;
  if (site <= depth)
    return INFINITY;
  return 1.5 + (child->most_gain + child->most_merged * (j->vertex->depth - site)) / (site - depth);
}

static bool takes_routers(const join *j, const bf_subtree *child, double depth) {
  return child != j->largest && most_circuits(j, child, depth) >= j->fewest_circuits;
}

static void fold(bf_hull_work *work, const join *j, bf_hulls *table) {
  const bf_siblings *s = j->siblings;
  bf_range range = j->site->range;
  /* Counts each child yet to be folded in at its fewest circuits. */
  int32_t circuits = j->fewest_circuits + s->sites[j->largest->vertex].circuits - 1;
  for (const bf_subtree *child = s->subtrees; child < s->subtrees + s->count; child++) {
    if (child == j->largest)
      continue;
    double most = most_circuits(j, child, range.near);
    if (most >= j->fewest_circuits)
      bf_hulls_merge(work, table, &child->table, circuits - most, range);
    circuits += s->sites[child->vertex].circuits - 1;
  }
}

/* The next vertex up that may hold the nearest router, at a lesser depth; or BF_NONE. */
static int32_t next_feeder(const bf_siblings *s, int32_t v) {
  double depth = s->tree->vertices[v].depth;
  while (!s->tree->vertices[v].installed) {
    v = s->sites[v].feeder;
    if (s->tree->vertices[v].depth < depth)
      return v;
  }
  return BF_NONE;
}

static bool convolving_is_cheaper(const bf_hull_work *work, const join *j) {
  const bf_siblings *s = j->siblings;
  const bf_subtree *end = s->subtrees + s->count;
  double pairs = 0;
  int32_t rows = j->largest->table.count;
  for (const bf_subtree *child = s->subtrees; child < end; child++)
    if (takes_routers(j, child, j->site->range.near)) {
      pairs += (double)rows * (child->table.count - 1);
      rows = BF_MIN(rows + child->table.count - 1, work->budget + 1);
    }
  for (int32_t v = j->site->feeder; v != BF_NONE && pairs > 0; v = next_feeder(s, v)) {
    rows = 0;
    for (const bf_subtree *child = s->subtrees; child < end; child++)
      rows += takes_routers(j, child, s->tree->vertices[v].depth) ? child->table.count : 0;
    if (rows == 0)
      break;
    pairs -= PAIRS_PER_ROW * (rows + j->largest->table.count) + s->count;
  }
  return pairs > 0;
}

static bool improves(const bf_hulls *table, int32_t d, bf_line line, double depth) {
  return d >= table->count ||
         bf_line_at(line, depth) > bf_line_at(bf_hull_best(&table->rows[d], depth), depth);
}

/* Adds the lines that win at `depth` to `found`, whose lines won nearer. tables[0] is the largest
 * child's, and `best` is scratch. */
static void add_winners(bf_hull_work *work, const bf_hulls *tables, int32_t count, double depth,
                        bf_range range, bf_line *best, bf_hulls *found) {
  uint32_t first_set = work->sets.count;
  int32_t rows = bf_convolve(work, tables, count, depth, best);
  if (rows == 0 || !bf_hulls_extend(work, found, rows))
    return;
  for (int32_t d = rows - 1; d > 0; d--) {
    const bf_hull *row = &found->rows[d];
    if (bf_line_at(best[d], depth) <= bf_line_at(best[d - 1], depth) ||
        (row->count > 0 && best[d].merged <= row->lines[row->count - 1].merged) ||
        !improves(found, d, best[d], depth) || !improves(tables, d, best[d], depth))
      best[d] = (bf_line){};
  }
  work->failed |= !bf_router_sets_compact(&work->sets, first_set, best, rows);
  for (int32_t d = 1; d < rows; d++)
    if (best[d].saving > 0)
      bf_hull_append(work, &found->rows[d], best[d], 0, range);
}

/* The envelopes are then exact only at the depths of sites, but no other depth is ever asked. */
static void convolve(bf_hull_work *work, const join *j, bf_hulls *table) {
  const bf_siblings *s = j->siblings;
  int32_t rows = 0;
  for (int32_t i = 0; i < s->count; i++)
    rows += s->subtrees[i].table.count;
  bf_arena scratch = {};
  bf_hulls found = {}, *tables = BF_NEW(&scratch, bf_hulls, s->count);
  bf_line *best = BF_NEW(&scratch, bf_line, rows);
  work->failed |= scratch.failed;
  for (int32_t v = j->site->feeder; v != BF_NONE && !work->failed; v = next_feeder(s, v)) {
    double depth = s->tree->vertices[v].depth;
    int32_t count = 0;
    tables[count++] = *table;
    for (int32_t i = 0; i < s->count; i++)
      if (takes_routers(j, &s->subtrees[i], depth))
        tables[count++] = s->subtrees[i].table;
    if (count == 1)
      break;
    add_winners(work, tables, count, depth, j->site->range, best, &found);
  }
  bf_hulls_unite(work, table, &found, j->site->range);
  bf_hulls_free(&found);
  bf_arena_free(&scratch);
}

bf_subtree bf_siblings_join(bf_hull_work *work, const bf_siblings *s) {
  if (s->count == 0)
    return (bf_subtree){};
  const bf_site *site = &s->sites[s->parent];
  bf_subtree joined = {}, *largest = s->subtrees;
  int32_t circuits = site->circuits;
  for (bf_subtree *child = s->subtrees; child < s->subtrees + s->count; child++) {
    const bf_site *top = &s->sites[child->vertex];
    circuits -= top->circuits - 1;
    if (top->circuits > s->sites[largest->vertex].circuits)
      largest = child;
    if (top->range.near > site->range.near)
      for (int32_t d = 1; d < child->table.count; d++)
        bf_hull_narrow(&child->table.rows[d], site->range);
    joined.most_merged = BF_MAX(joined.most_merged, child->most_merged);
  }
  join j = {s, &s->tree->vertices[s->parent], site, largest, circuits};
  if (are_long(work, s) && convolving_is_cheaper(work, &j))
    convolve(work, &j, &largest->table);
  else
    fold(work, &j, &largest->table);
  joined.table = largest->table;
  largest->table = (bf_hulls){};
  return joined;
}
