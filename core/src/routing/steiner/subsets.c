/* A label is the cheapest tree found for a set of terminals and one more node, its top. It is
 * dropped if its reduced cost shows that it leads to nothing better, or if the set can be joined
 * to another terminal for less (Hougardy, Silvanus and Vygen). */
#include "routing/steiner/subsets.h"

#include "graph/paths.h"
#include "routing/steiner/bound.h"
#include "support/order.h"

#include <math.h>

enum { MOST_LABELS = 5000000, MOST_DISTANCES = 8000000, BLOCK_LABELS = 4096 };

typedef struct label {
  double cost, reduced;
  int32_t node;
  int32_t origin; /* The edge below; or ~A, for a merger of the set A, maybe empty, and the rest. */
} label;

typedef struct row {
  label *labels;
  int32_t count;
} row;

typedef struct table {
  const bf_instance *instance;
  bf_work *work;
  bf_arena arena;
  bf_bound bound;
  double slack; /* The reduced cost that a better tree stays below. */
  int32_t terminals[BF_MOST_SUBSET_TERMINALS]; /* Bit i of a set; the root comes last. */
  int32_t count;
  double *distances; /* From each node to each terminal. */
  row *rows;
  bool *has_labels;
  row spare;
  int64_t label_count;
  label *open; /* For the set in hand, by node. */
  int32_t *touched, touched_count, *index;
  bf_paths paths;
} table;

int64_t bf_subsets_least_steps(int32_t terminal_count) {
  int64_t splits = 1;
  if (terminal_count > BF_MOST_SUBSET_TERMINALS)
    return INT64_MAX;
  for (int32_t i = 1; i < terminal_count; i++)
    splits *= 3;
  return splits / 4;
}

static inline bool improve(table *t, label offer) {
  label *held = &t->open[offer.node];
  if (offer.cost >= held->cost)
    return false;
  if (held->cost == INFINITY)
    t->touched[t->touched_count++] = offer.node;
  *held = offer;
  return true;
}

static void merge(table *t, int32_t part, int32_t rest) {
  row a = t->rows[part], b = t->rows[rest];
  for (int32_t i = 0; i < a.count; i++)
    t->index[a.labels[i].node] = i;
  for (const label *right = b.labels; right < b.labels + b.count; right++) {
    int32_t i = t->index[right->node];
    if (i < a.count && a.labels[i].node == right->node)
      improve(t, (label){a.labels[i].cost + right->cost, a.labels[i].reduced + right->reduced,
                         right->node, ~part});
  }
  bf_work_spend(t->work, 8 + (a.count + 2 * b.count) / 3);
}

static void seed(table *t, int32_t set) {
  int32_t others = set & (set - 1), splits = 0;
  for (int32_t i = 0; others == 0 && i < t->count; i++)
    if (set == 1 << i)
      improve(t, (label){0, 0, t->terminals[i], ~0});
  for (int32_t part = others; part > 0; part = (part - 1) & others, splits++)
    if (t->has_labels[part] & t->has_labels[set ^ part])
      merge(t, part, set ^ part);
  bf_work_spend(t->work, splits / 2);
}

static double distance_out(const table *t, int32_t node, int32_t set) {
  double least = INFINITY;
  for (int32_t i = 0; i < t->count; i++) {
    double distance = t->distances[node * t->count + i];
    least = !(set >> i & 1) && distance < least ? distance : least;
  }
  return least;
}

static void push_if_promising(table *t, int32_t node) {
  if (t->open[node].reduced + t->bound.from_root[node] < t->slack)
    bf_heap_push(&t->paths.heap, node, t->open[node].cost);
}

/* Settles the set's labels into `spare`, and returns their number. */
static int32_t spread(table *t, int32_t set) {
  double gap = INFINITY, most = INFINITY;
  int32_t count = 0;
  for (int32_t i = 0; i < t->touched_count; i++)
    push_if_promising(t, t->touched[i]);
  for (int32_t i = 0; i < t->count && t->paths.heap.count > 0; i++)
    if (set >> i & 1)
      gap = fmin(gap, distance_out(t, t->terminals[i], set));
  while (t->paths.heap.count > 0 && t->paths.heap.entries[0].key <= most) {
    label here = t->spare.labels[count++] = t->open[bf_heap_pop(&t->paths.heap)];
    most = fmin(most, (here.cost + fmin(gap, distance_out(t, here.node, set))) * (1 + 1e-12));
    BF_EACH_NEIGHBOUR (next, bf_around(&t->instance->graph, here.node)) {
      double reduced =
          here.reduced + t->bound.reduced[bf_arc_of(next->edge, next->node, here.node)];
      if (improve(t, (label){here.cost + next->cost, reduced, next->node, next->edge}))
        push_if_promising(t, next->node);
    }
    bf_work_spend(t->work,
                  BF_SETTLE_STEPS + t->count + 2 * bf_degree(&t->instance->graph, here.node));
  }
  bf_heap_clear(&t->paths.heap);
  bf_work_spend(t->work, 4 * t->touched_count);
  while (t->touched_count > 0)
    t->open[t->touched[--t->touched_count]].cost = INFINITY;
  return count;
}

static bf_status fill_row(table *t, int32_t set) {
  int32_t nodes = t->instance->graph.node_count;
  if (t->spare.count < nodes) {
    t->spare.count = 4 * nodes + BLOCK_LABELS;
    t->spare.labels = BF_NEW(&t->arena, label, t->spare.count);
    if (!t->spare.labels)
      return BF_OUT_OF_MEMORY;
  }
  seed(t, set);
  int32_t count = spread(t, set);
  t->rows[set] = (row){t->spare.labels, count};
  t->has_labels[set] = count > 0;
  t->spare = (row){t->spare.labels + count, t->spare.count - count};
  t->label_count += count;
  return BF_OK;
}

static const label *find(const table *t, int32_t set, int32_t node) {
  for (int32_t i = 0; i < t->rows[set].count; i++)
    if (t->rows[set].labels[i].node == node)
      return &t->rows[set].labels[i];
  return nullptr;
}

static bf_status offer_tree(table *t, int32_t all, bf_incumbent *best) {
  int32_t sets[BF_MOST_SUBSET_TERMINALS] = {all}, tops[BF_MOST_SUBSET_TERMINALS] = {t->bound.root};
  bool *chosen = BF_NEW(&t->arena, bool, t->instance->graph.edge_count);
  if (!chosen)
    return BF_OUT_OF_MEMORY;
  for (int32_t at = 0; at >= 0;) {
    const label *here = find(t, sets[at], tops[at]);
    if (!here)
      return BF_OK;
    if (here->origin >= 0) {
      chosen[here->origin] = true;
      tops[at] = bf_graph_across(&t->instance->graph, here->origin, here->node);
    } else if (here->origin == ~0) {
      at--;
    } else {
      sets[at++] ^= ~here->origin;
      sets[at] = ~here->origin;
      tops[at] = here->node;
    }
  }
  return bf_incumbent_offer(best, t->instance, chosen, t->work);
}

static void measure_terminals(table *t) {
  const bf_instance *instance = t->instance;
  for (int32_t i = 0, placed = 0; i < t->count && !bf_work_cancelled(t->work); i++) {
    int32_t bit = instance->terminals[i] == t->bound.root ? t->count - 1 : placed++;
    t->terminals[bit] = instance->terminals[i];
    bf_paths_from(&t->paths, instance->terminals[i]);
    for (int32_t v = 0; v < instance->graph.node_count; v++) {
      t->distances[v * t->count + bit] = t->paths.distance[v];
      t->open[v].cost = INFINITY;
    }
    bf_work_spend(t->work,
                  2 * bf_instance_size(instance) + BF_SETTLE_STEPS * instance->graph.node_count);
  }
}

static bf_status solve(table *t, bf_incumbent *best, int64_t limit, double *lower) {
  int32_t nodes = t->instance->graph.node_count, all = (1 << (t->count - 1)) - 1;
  BF_TRY(bf_bound_find(t->instance, t->work, limit, &t->arena, &t->bound));
  t->slack = bf_incumbent_cutoff(best) - t->bound.value;
  t->distances = BF_NEW(&t->arena, double, nodes * t->count);
  t->rows = BF_NEW(&t->arena, row, all + 1);
  t->has_labels = BF_NEW(&t->arena, bool, all + 1);
  t->open = BF_NEW(&t->arena, label, nodes);
  t->touched = BF_NEW(&t->arena, int32_t, nodes);
  t->index = BF_NEW(&t->arena, int32_t, nodes);
  t->paths = bf_paths_new(&t->instance->graph, &t->arena);
  if (t->arena.failed)
    return BF_OUT_OF_MEMORY;
  measure_terminals(t);
  for (int32_t set = 1; set <= all; set++) {
    if (bf_work_over(t->work, limit) || t->label_count > MOST_LABELS)
      return BF_OK;
    BF_TRY(fill_row(t, set));
  }
  BF_TRY(offer_tree(t, all, best));
  *lower = INFINITY;
  return BF_OK;
}

bf_status bf_solve_subsets(const bf_instance *instance, bf_incumbent *best, bf_work *work,
                           int64_t limit, double *lower) {
  table t = {.instance = instance, .work = work, .count = instance->terminal_count};
  if (bf_subsets_least_steps(t.count) > limit - bf_work_steps(work) ||
      instance->graph.node_count > MOST_DISTANCES / t.count)
    return BF_OK;
  return bf_arena_close(&t.arena, solve(&t, best, limit, lower));
}
