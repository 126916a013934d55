/* The hull-pruned dynamic program, from the leaves to the source. docs/algorithms.md says why
 * each of its three prunings is exact. */
#include "placement/placement.h"

#include "placement/hulls.h"
#include "placement/survey.h"
#include "support/order.h"

#include <math.h>
#include <stdlib.h>

/* A subtree that has candidates. */
typedef struct branch {
  bf_hulls table;
  int32_t vertex;      /* The top that it has grown to. */
  int32_t most_merged; /* By any one router in it. */
  double most_gain;    /* Of any one router in it, were the top's parent to diffuse. */
} branch;

typedef struct solver {
  const bf_tree *tree;
  bf_survey survey;
  bf_hull_work work;
  /* Vertices are met in reverse breadth-first order, so the branches that wait for their parent
   * form a queue, with siblings side by side. It is a ring. */
  branch *queue;
  int32_t capacity, head, waiting;
  /* If the vertex at hand diffuses: the most that each number of routers below it saves. */
  bf_line *inner;
  int32_t inner_count;
} solver;

static branch *waiting_branch(const solver *s, int32_t i) {
  int32_t at = s->head + i;
  return &s->queue[at < s->capacity ? at : at - s->capacity];
}

static bf_line best_at_near_end(const bf_hull *row, double depth) {
  if (row->count == 0)
    return (bf_line){-INFINITY, 0, 0};
  return (bf_line){bf_line_at(row->lines[0], depth), 0, row->lines[0].set};
}

static void add_to_inner(solver *s, const bf_hulls *table, double depth) {
  int32_t own = s->inner_count;
  s->inner_count = BF_MIN(own + table->count - 1, s->work.budget + 1);
  for (int32_t d = s->inner_count - 1; d > 0; d--) {
    bf_line best = d < own ? s->inner[d] : (bf_line){-INFINITY, 0, 0};
    int32_t other_set = 0;
    for (int32_t j = BF_MAX(1, d - own + 1); j <= d && j < table->count; j++) {
      bf_line part = best_at_near_end(&table->rows[j], depth);
      if (s->inner[d - j].saving + part.saving > best.saving) {
        best = (bf_line){s->inner[d - j].saving + part.saving, 0, s->inner[d - j].set};
        other_set = part.set;
      }
    }
    best.set = bf_set_union(&s->work.sets, best.set, other_set);
    s->inner[d] = best;
  }
}

static void find_inner(solver *s, int32_t v, int32_t children) {
  double depth = s->tree->vertices[v].depth;
  s->inner[0] = (bf_line){0};
  s->inner_count = 1;
  if (children > 0) {
    const bf_hulls *first = &waiting_branch(s, 0)->table;
    for (; s->inner_count < first->count; s->inner_count++)
      s->inner[s->inner_count] = best_at_near_end(&first->rows[s->inner_count], depth);
  }
  for (int32_t i = 1; i < children; i++)
    add_to_inner(s, &waiting_branch(s, i)->table, depth);
}

static void narrow(bf_hulls *table, bf_range range) {
  for (int32_t d = 1; d < table->count; d++)
    bf_hull_narrow(&table->rows[d], range);
}

/* The table if v does not diffuse. It grows out of the largest child's, which is seldom touched. */
static branch join_children(solver *s, int32_t v, int32_t children) {
  const bf_vertex *vertex = &s->tree->vertices[v];
  const bf_site *sites = s->survey.sites;
  bf_range range = sites[v].range;
  if (children == 0)
    return (branch){0};
  branch *largest = waiting_branch(s, 0);
  /* Counts each child yet to be merged at its fewest circuits, which is one. */
  int32_t circuits = sites[v].circuits;
  for (int32_t i = 0; i < children; i++) {
    branch *child = waiting_branch(s, i);
    circuits -= sites[child->vertex].circuits - 1;
    if (sites[child->vertex].circuits > sites[largest->vertex].circuits)
      largest = child;
    if (sites[child->vertex].range.near > range.near)
      narrow(&child->table, range);
  }
  branch joined = *largest;
  largest->table = (bf_hulls){0};
  circuits += sites[largest->vertex].circuits - 1;
  double clearance = vertex->forbidden ? 0 : vertex->depth - range.near;
  for (int32_t i = 0; i < children; i++) {
    branch *child = waiting_branch(s, i);
    if (child == largest)
      continue;
    /* With more circuits through v, a router in this child would do better at v. */
    double most_circuits = clearance > 0 ? 1.5 + child->most_gain / clearance : INFINITY;
    bf_hulls_merge(&s->work, &joined.table, &child->table, circuits - most_circuits, range);
    circuits += sites[child->vertex].circuits - 1;
    joined.most_merged = BF_MAX(joined.most_merged, child->most_merged);
    joined.most_gain = BF_MAX(joined.most_gain, child->most_gain);
  }
  return joined;
}

/* Adds the lines in which v diffuses, spending `spent` routers on it. */
static void add_diffusing(solver *s, int32_t v, int32_t spent, branch *grown) {
  const bf_site *site = &s->survey.sites[v];
  int32_t rows = BF_MIN(s->inner_count + spent, s->work.budget + 1);
  int32_t merged = site->circuits - 1, own_set = spent ? bf_set_of(v) : 0;
  double saving = merged * s->tree->vertices[v].depth;
  if (!bf_hulls_extend(&s->work, &grown->table, rows))
    return;
  /* Copies, which the compiler can keep in registers across the stores below. */
  const bf_line *inner = s->inner;
  bf_hull *hulls = grown->table.rows;
  bf_range range = site->range;
  for (int32_t d = 1; d < rows; d++) {
    bf_line below = inner[d - spent];
    if (below.saving > -INFINITY)
      bf_hull_append(&s->work, &hulls[d], (bf_line){below.saving + saving, merged, below.set},
                     own_set, range);
  }
  grown->most_merged = BF_MAX(grown->most_merged, merged);
}

static void visit(solver *s, int32_t v, int32_t children) {
  const bf_vertex *vertex = &s->tree->vertices[v];
  const bf_site *site = &s->survey.sites[v];
  branch grown = {0};
  if (vertex->installed || site->candidate)
    find_inner(s, v, children);
  if (!vertex->installed)
    grown = join_children(s, v, children);
  if (vertex->installed || site->candidate)
    add_diffusing(s, v, !vertex->installed, &grown);
  if (vertex->installed || site->candidate || children > 1)
    bf_hulls_trim(&grown.table, site->range, s->survey.least_gain);
  for (; children > 0; children--, s->waiting--) {
    branch *child = waiting_branch(s, 0);
    if (vertex->installed)
      grown.most_gain = BF_MAX(grown.most_gain, child->most_gain);
    bf_hulls_free(&child->table);
    s->head = (int32_t)(waiting_branch(s, 1) - s->queue);
  }
  grown.vertex = v;
  grown.most_gain += grown.most_merged * vertex->cost;
  if (grown.table.count > 1)
    *waiting_branch(s, s->waiting++) = grown;
  else
    bf_hulls_free(&grown.table);
}

static void climb(solver *s) {
  const bf_vertex *vertices = s->tree->vertices;
  for (int32_t v = s->tree->count - 1; v > 0 && !s->work.failed; v--) {
    int32_t children = 0;
    while (children < s->waiting && vertices[waiting_branch(s, children)->vertex].parent == v)
      children++;
    if (children > 0 || s->survey.sites[v].candidate)
      visit(s, v, children);
  }
  if (!s->work.failed)
    find_inner(s, 0, s->waiting);
}

static void read_off(const solver *s, bf_wanted wanted, bf_arena *arena, bf_placements *out) {
  *out = (bf_placements){.optimal = true};
  for (int32_t d = 1; d < s->inner_count; d++)
    if (s->inner[d].saving > s->inner[out->last].saving)
      out->last = d;
  out->loads = BF_NEW(arena, double, out->last + 1);
  out->routers = BF_NEW(arena, bf_nodes, out->last + 1);
  for (int32_t d = 0, best = 0; d <= out->last && !arena->failed; d++) {
    best = s->inner[d].saving > s->inner[best].saving ? d : best;
    out->lower_bound = out->loads[d] = s->survey.load - s->inner[best].saving;
    if (wanted == BF_WANT_ALL_ROUTERS || (wanted == BF_WANT_LAST_ROUTERS && d == out->last))
      out->routers[d] = bf_set_nodes(&s->work.sets, s->inner[best].set, best, s->tree, arena);
  }
}

static void release(solver *s) {
  for (int32_t i = 0; i < s->waiting; i++)
    bf_hulls_free(&waiting_branch(s, i)->table);
  for (size_t i = 0; i < sizeof s->work.spare / sizeof *s->work.spare; i++)
    bf_hull_free(&s->work.spare[i]);
  free(s->work.halves);
}

/* Each candidate may add a set for each row of its table. `below` is zeroed scratch. */
static double count_new_sets(const solver *s, int32_t *below) {
  double count = 0;
  for (int32_t v = s->tree->count - 1; v > 0; v--) {
    below[v] += s->survey.sites[v].candidate;
    below[s->tree->vertices[v].parent] += below[v];
    count += s->survey.sites[v].candidate ? BF_MIN(below[v], s->work.budget) : 0;
  }
  return count;
}

bf_status bf_place_hull(const bf_tree *tree, int32_t budget, bf_wanted wanted, bf_arena *arena,
                        bf_placements *placements) {
  bf_arena scratch = {0};
  solver s = {.tree = tree, .capacity = 1};
  if (bf_survey_tree(tree, budget, &scratch, &s.survey) != BF_OK)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  for (int32_t v = 1; v < tree->count; v++)
    s.capacity += s.survey.sites[v].candidate;
  s.work.budget = BF_MIN(budget, s.capacity - 1);
  if ((double)s.work.budget * s.capacity > BF_MOST_SETS) {
    int32_t *below = BF_NEW(&scratch, int32_t, tree->count);
    if (!below || count_new_sets(&s, below) > BF_MOST_SETS)
      return bf_arena_close(&scratch, BF_LIMIT_EXCEEDED);
  }
  s.work.sets.arena = wanted == BF_WANT_LOADS ? NULL : &scratch;
  s.queue = BF_NEW(&scratch, branch, s.capacity);
  s.inner = BF_NEW(&scratch, bf_line, s.work.budget + 1);
  if (!scratch.failed)
    climb(&s);
  if (!scratch.failed && !s.work.failed)
    read_off(&s, wanted, arena, placements);
  release(&s);
  return bf_arena_close(&scratch, s.work.failed || arena->failed ? BF_OUT_OF_MEMORY : BF_OK);
}
