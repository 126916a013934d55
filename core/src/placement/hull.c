/* The hull-pruned dynamic program, from the leaves to the source. docs/algorithms.md says why
 * each of its three prunings is exact. */
#include "placement/placement.h"

#include "placement/siblings.h"
#include "support/order.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct solver {
  const bf_tree *tree;
  bf_survey survey;
  bf_hull_work work;
  /* Vertices are met in reverse breadth-first order, so the subtrees that wait for their parent
   * form a queue, with siblings side by side. */
  bf_subtree *queue;
  int32_t capacity, head, waiting;
  /* If the vertex at hand diffuses: the most that each number of routers below it saves. */
  bf_line *inner;
  int32_t inner_count;
} solver;

static void enqueue(solver *s, bf_subtree subtree) {
  if (s->head + s->waiting == s->capacity) {
    memmove(s->queue, s->queue + s->head, (size_t)s->waiting * sizeof *s->queue);
    s->head = 0;
  }
  s->queue[s->head + s->waiting++] = subtree;
}

static bf_siblings children_of(const solver *s, int32_t v) {
  bf_siblings children = {s->tree, s->survey.sites, v, 0, s->queue + s->head};
  while (children.count < s->waiting &&
         s->tree->vertices[children.subtrees[children.count].vertex].parent == v)
    children.count++;
  return children;
}

/* Adds the lines in which v diffuses, spending `spent` routers on it. */
static void add_diffusing(solver *s, int32_t v, int32_t spent, bf_subtree *grown) {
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

static void visit(solver *s, const bf_siblings *children) {
  int32_t v = children->parent;
  const bf_vertex *vertex = &s->tree->vertices[v];
  const bf_site *site = &s->survey.sites[v];
  bool may_diffuse = vertex->installed || site->candidate;
  bf_subtree grown = {};
  if (may_diffuse)
    s->inner_count = bf_siblings_fed(&s->work, children, s->inner);
  if (!vertex->installed)
    grown = bf_siblings_join(&s->work, children);
  if (may_diffuse && !s->work.failed)
    add_diffusing(s, v, !vertex->installed, &grown);
  if (may_diffuse || children->count > 1)
    bf_hulls_trim(&grown.table, site->range, s->survey.least_gain);
  for (int32_t i = 0; i < children->count; i++) {
    grown.most_gain = BF_MAX(grown.most_gain, children->subtrees[i].most_gain);
    bf_hulls_free(&children->subtrees[i].table);
  }
  s->head += children->count;
  s->waiting -= children->count;
  grown.vertex = v;
  grown.most_gain += grown.most_merged * vertex->cost;
  if (grown.table.count > 1)
    enqueue(s, grown);
  else
    bf_hulls_free(&grown.table);
}

static void climb(solver *s) {
  for (int32_t v = s->tree->count - 1; v >= 0 && !s->work.failed; v--) {
    bf_siblings children = children_of(s, v);
    if (v == 0)
      s->inner_count = bf_siblings_fed(&s->work, &children, s->inner);
    else if (children.count > 0 || s->survey.sites[v].candidate)
      visit(s, &children);
  }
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
    bf_hulls_free(&s->queue[s->head + i].table);
  for (size_t i = 0; i < sizeof s->work.spare / sizeof *s->work.spare; i++)
    bf_hull_free(&s->work.spare[i]);
  free(s->work.halves);
}

/* For each row of its table, a candidate may add a set, and so may a vertex at which two tables
 * meet. `below` is zeroed scratch. */
static double count_new_sets(const solver *s, int32_t *below) {
  double count = 0;
  for (int32_t v = s->tree->count - 1; v > 0; v--) {
    const bf_vertex *vertex = &s->tree->vertices[v];
    int32_t tables = 0, candidate = s->survey.sites[v].candidate;
    for (int32_t i = 0; i < vertex->child_count; i++)
      tables += below[vertex->first_child + i] > 0;
    below[v] += candidate;
    below[vertex->parent] += below[v];
    count += (candidate + (tables > 1)) * BF_MIN(below[v], s->work.budget);
  }
  return count;
}

bf_status bf_place_hull(const bf_tree *tree, int32_t budget, bf_wanted wanted, bf_arena *arena,
                        bf_placements *placements) {
  bf_arena scratch = {};
  solver s = {.tree = tree};
  if (bf_survey_tree(tree, budget, &scratch, &s.survey) != BF_OK)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  int32_t candidates = 0;
  for (int32_t v = 1; v < tree->count; v++)
    candidates += s.survey.sites[v].candidate;
  s.work.budget = BF_MIN(budget, candidates);
  if (2.0 * s.work.budget * candidates > BF_MOST_SETS) {
    int32_t *below = BF_NEW(&scratch, int32_t, tree->count);
    if (!below || count_new_sets(&s, below) > BF_MOST_SETS)
      return bf_arena_close(&scratch, BF_LIMIT_EXCEEDED);
  }
  s.work.sets.arena = wanted == BF_WANT_LOADS ? nullptr : &scratch;
  /* At most one subtree waits for each candidate; the room to spare makes moving them rare. */
  s.capacity = candidates + candidates / 4 + 1;
  s.queue = BF_NEW(&scratch, bf_subtree, s.capacity);
  s.inner = BF_NEW(&scratch, bf_line, s.work.budget + 1);
  if (!scratch.failed)
    climb(&s);
  if (!scratch.failed && !s.work.failed)
    read_off(&s, wanted, arena, placements);
  release(&s);
  return bf_arena_close(&scratch, s.work.failed || arena->failed ? BF_OUT_OF_MEMORY : BF_OK);
}
