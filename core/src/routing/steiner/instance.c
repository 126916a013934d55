#include "routing/steiner/instance.h"

#include "routing/steiner/degrees.h"
#include "support/assert.h"
#include "support/disjoint_sets.h"
#include "support/order.h"

#include <math.h>

typedef struct derivation {
  const bf_graph *graph;
  const int32_t *verdicts;
  bool *terminal;
  int32_t *merged, *connected; /* Disjoint sets. */
  int32_t *number;             /* Of each node in the derived graph, or BF_NONE. */
  double *weight;              /* Of each edge, with those in series. */
  int32_t *head, *next;        /* The kept edges, listed by their lower new end. */
  int32_t kept_count;
} derivation;

int32_t *bf_verdicts_new(const bf_instance *instance, bf_arena *arena) {
  int32_t *verdicts = BF_NEW(arena, int32_t, instance->graph.edge_count);
  for (int32_t e = 0; verdicts && e < instance->graph.edge_count; e++)
    verdicts[e] = BF_KEEP;
  return verdicts;
}

static void contract(derivation *d, bf_instance *derived) {
  bf_sets_reset(d->merged, d->graph->node_count);
  bf_sets_reset(d->connected, d->graph->node_count);
  for (int32_t e = 0; e < d->graph->edge_count; e++) {
    bf_link edge = d->graph->edges[e];
    int32_t verdict = d->verdicts[e];
    derived->fate[e] = BF_DROP;
    if (verdict == BF_DROP)
      continue;
    bf_sets_join(d->connected, edge.a, edge.b);
    d->weight[verdict >= 0 ? verdict : e] += edge.weight;
    d->kept_count += verdict == BF_KEEP;
    if (verdict != BF_KEEP && bf_sets_join(d->merged, edge.a, edge.b) && verdict == BF_TAKE) {
      derived->fate[e] = BF_TAKE;
      derived->taken += edge.weight;
    }
  }
}

static void number_nodes(derivation *d, int32_t root, bf_instance *derived) {
  int32_t component = bf_sets_find(d->connected, root);
  for (int32_t v = 0; v < d->graph->node_count; v++) {
    int32_t lowest = bf_sets_find(d->merged, v);
    if (bf_sets_find(d->connected, v) == component) {
      d->number[v] = lowest == v ? derived->graph.node_count++ : d->number[lowest];
    } else {
      d->number[v] = BF_NONE;
      derived->taken += d->terminal[v] ? INFINITY : 0;
    }
  }
}

static void list_terminals(const derivation *d, bf_instance *derived) {
  for (int32_t v = 0; v < d->graph->node_count; v++)
    if (d->terminal[v] && d->number[v] != BF_NONE && !derived->terminal[d->number[v]]) {
      derived->terminal[d->number[v]] = true;
      derived->terminals[derived->terminal_count++] = d->number[v];
    }
}

static void list_kept_edges(derivation *d, int32_t node_count) {
  for (int32_t v = 0; v < node_count; v++)
    d->head[v] = BF_NONE;
  for (int32_t e = d->graph->edge_count - 1; e >= 0; e--) {
    int32_t a = d->number[d->graph->edges[e].a], b = d->number[d->graph->edges[e].b];
    if (d->verdicts[e] == BF_KEEP && a != b) {
      d->next[e] = d->head[BF_MIN(a, b)];
      d->head[BF_MIN(a, b)] = e;
    }
  }
}

/* `cheapest` is scratch: for each far end, the best old edge from the node in hand. */
static void copy_edges(const derivation *d, int32_t *cheapest, bf_instance *derived) {
  bf_graph *graph = &derived->graph;
  for (int32_t v = 0; v < graph->node_count; v++)
    cheapest[v] = BF_NONE;
  for (int32_t a = 0; a < graph->node_count; a++) {
    int32_t start = graph->edge_count;
    for (int32_t e = d->head[a]; e != BF_NONE; e = d->next[e]) {
      int32_t b = d->number[d->graph->edges[e].a] ^ d->number[d->graph->edges[e].b] ^ a;
      int32_t rival = cheapest[b], index = rival == BF_NONE ? BF_NONE : derived->fate[rival];
      if (index < start)
        index = graph->edge_count++;
      else if (d->weight[e] < d->weight[rival])
        derived->fate[rival] = BF_DROP;
      else
        continue;
      cheapest[b] = e;
      derived->fate[e] = index;
      graph->edges[index] = (bf_link){a, b, d->weight[e]};
    }
  }
  for (int32_t e = 0; e < d->graph->edge_count; e++)
    if (d->verdicts[e] >= 0)
      derived->fate[e] = derived->fate[d->verdicts[e]];
}

/* `place` is scratch, one entry a node. */
static bf_status build(derivation *d, int32_t root, bf_instance *derived) {
  bf_graph *graph = &derived->graph;
  contract(d, derived);
  number_nodes(d, root, derived);
  derived->terminal = BF_NEW(&derived->arena, bool, graph->node_count);
  derived->terminals = BF_NEW(&derived->arena, int32_t, graph->node_count);
  graph->first = BF_NEW(&derived->arena, int32_t, graph->node_count + 1);
  graph->edges = BF_NEW(&derived->arena, bf_link, d->kept_count);
  graph->neighbours = BF_NEW(&derived->arena, bf_neighbour, 2 * d->kept_count);
  if (derived->arena.failed)
    return BF_OUT_OF_MEMORY;
  list_terminals(d, derived);
  list_kept_edges(d, graph->node_count);
  copy_edges(d, d->merged, derived);
  bf_graph_fill_rows(graph);
  BF_ASSERT(bf_graph_is_valid(graph));
  BF_ASSERT(derived->terminal_count > 0 && derived->taken >= derived->base->taken);
  return BF_OK;
}

bf_status bf_instance_derive(const bf_instance *base, int32_t *verdicts, int32_t required,
                             bf_work *work, bf_instance *derived) {
  int32_t nodes = base->graph.node_count, edges = base->graph.edge_count;
  *derived = (bf_instance){.taken = base->taken, .base = base};
  derived->fate = BF_NEW(&derived->arena, int32_t, edges);
  bf_arena scratch = {};
  derivation d = {.graph = &base->graph, .verdicts = verdicts};
  d.terminal = BF_COPY(&scratch, bool, base->terminal, nodes);
  d.merged = BF_NEW(&scratch, int32_t, nodes);
  d.head = d.connected = BF_NEW(&scratch, int32_t, nodes);
  d.number = BF_NEW(&scratch, int32_t, nodes);
  d.weight = BF_NEW(&scratch, double, edges);
  d.next = BF_NEW(&scratch, int32_t, edges);
  if (scratch.failed || !derived->fate)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  if (required != BF_NONE)
    d.terminal[required] = true;
  bf_work_spend(work, 300 + 5 * bf_instance_size(base));
  bf_status status = bf_judge_degrees(d.graph, d.terminal, base->terminals[0], verdicts);
  return bf_arena_close(&scratch,
                        status == BF_OK ? build(&d, base->terminals[0], derived) : status);
}

bf_status bf_instance_shrink(bf_instance *instance, int32_t *verdicts, bf_work *work) {
  bf_instance smaller;
  int32_t count = instance->base->graph.edge_count;
  bf_status status = bf_instance_derive(instance, verdicts, BF_NONE, work, &smaller);
  int32_t *fate = BF_COPY(&smaller.arena, int32_t, instance->fate, count);
  if (status != BF_OK || !fate)
    return bf_arena_close(&smaller.arena, status);
  for (int32_t e = 0; e < count; e++)
    fate[e] = fate[e] >= 0 ? smaller.fate[fate[e]] : fate[e];
  bf_work_spend(work, count / 2);
  smaller.fate = fate;
  smaller.base = instance->base;
  bf_arena_free(&instance->arena);
  *instance = smaller;
  return BF_OK;
}
