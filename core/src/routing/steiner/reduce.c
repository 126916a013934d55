#include "routing/steiner/reduce.h"

#include "graph/paths.h"

#include <math.h>

typedef struct region {
  double nearest; /* The distance to the nearest other terminal. */
  int32_t border; /* The last node of this region on the way there, and the edge that leaves. */
  int32_t exit;
  bool merged;
  /* A union-find forest by size, without path compression, that remembers when sets met. */
  int32_t parent, size;
  double joined_at;
} region;

typedef struct survey {
  const bf_instance *instance;
  bf_paths paths; /* From all terminals, which gives each its region. */
  region *regions;
  int32_t *bridges, bridge_count;
  int32_t *verdicts;
} survey;

static int32_t top_of(const region *regions, int32_t terminal) {
  while (regions[terminal].parent != terminal)
    terminal = regions[terminal].parent;
  return terminal;
}

static void join_regions(survey *s, int32_t bridge) {
  const bf_link *edge = &s->instance->graph.edges[bridge];
  double length = s->paths.distance[edge->a] + edge->weight + s->paths.distance[edge->b];
  int32_t ends[] = {edge->a, edge->b}, tops[2];
  for (int i = 0; i < 2; i++) {
    region *own = &s->regions[s->paths.root[ends[i]]];
    tops[i] = top_of(s->regions, s->paths.root[ends[i]]);
    if (length < own->nearest) {
      own->nearest = length;
      own->border = ends[i];
      own->exit = bridge;
    }
  }
  int small = s->regions[tops[1]].size < s->regions[tops[0]].size;
  s->regions[tops[small]].parent = tops[!small];
  s->regions[tops[small]].joined_at = length;
  s->regions[tops[!small]].size += s->regions[tops[small]].size;
}

static int32_t top_below(const region *regions, int32_t terminal, double length) {
  while (regions[terminal].joined_at < length)
    terminal = regions[terminal].parent;
  return terminal;
}

/* The special distance test: an edge is in no cheapest tree if another way joins its ends, on
 * which every stretch between terminals is shorter than the edge. */
static void drop_long_edges(survey *s) {
  const bf_paths *paths = &s->paths;
  for (int32_t e = 0; e < s->instance->graph.edge_count; e++) {
    bf_link edge = s->instance->graph.edges[e];
    if (paths->distance[edge.a] < edge.weight && paths->distance[edge.b] < edge.weight &&
        top_below(s->regions, paths->root[edge.a], edge.weight) ==
            top_below(s->regions, paths->root[edge.b], edge.weight))
      s->verdicts[e] = BF_DROP;
  }
}

/* The nearest vertex test: a terminal takes the first edge towards the nearest other terminal, if
 * each of its other edges costs as much as that whole way. */
static void take_short_edge(survey *s, int32_t terminal) {
  const bf_graph *graph = &s->instance->graph;
  region *own = &s->regions[terminal];
  int32_t edge = own->exit;
  if (own->merged)
    return;
  for (int32_t node = own->border; node != terminal; node = bf_graph_across(graph, edge, node))
    edge = s->paths.via[node];
  BF_EACH_NEIGHBOUR (next, bf_around(graph, terminal))
    if (next->edge != edge && next->cost < own->nearest)
      return;
  s->verdicts[edge] = BF_TAKE;
  s->regions[bf_graph_across(graph, edge, terminal)].merged = true;
}

static bf_status judge(survey *s, bf_work *work) {
  const bf_instance *instance = s->instance;
  bf_paths_reset(&s->paths);
  for (int32_t i = 0; i < instance->terminal_count; i++) {
    int32_t terminal = instance->terminals[i];
    bf_paths_add_root(&s->paths, terminal);
    s->regions[terminal] =
        (region){.nearest = INFINITY, .parent = terminal, .size = 1, .joined_at = INFINITY};
  }
  while (s->paths.heap.count > 0 && !bf_work_cancelled(work))
    bf_work_spend(work,
                  BF_SETTLE_STEPS + 2 * bf_degree(&instance->graph, bf_paths_step(&s->paths)));
  if (bf_work_cancelled(work))
    return BF_OK;
  BF_TRY(bf_paths_bridges(&s->paths, s->bridges, &s->bridge_count));
  for (int32_t i = 0; i < s->bridge_count; i++)
    join_regions(s, s->bridges[i]);
  drop_long_edges(s);
  for (int32_t i = 0; i < instance->terminal_count; i++)
    take_short_edge(s, instance->terminals[i]);
  bf_work_spend(work, 12 * bf_instance_size(instance));
  return BF_OK;
}

static bf_status reduce_once(bf_instance *instance, bf_work *work) {
  bf_arena scratch = {};
  survey s = {.instance = instance, .paths = bf_paths_new(&instance->graph, &scratch)};
  s.regions = BF_NEW(&scratch, region, instance->graph.node_count);
  s.bridges = BF_NEW(&scratch, int32_t, instance->terminal_count);
  s.verdicts = bf_verdicts_new(instance, &scratch);
  bf_status status = scratch.failed ? BF_OUT_OF_MEMORY : judge(&s, work);
  if (status == BF_OK && !bf_work_cancelled(work))
    status = bf_instance_shrink(instance, s.verdicts, work);
  return bf_arena_close(&scratch, status);
}

bf_status bf_reduce(bf_instance *instance, bf_work *work, int64_t limit) {
  int64_t before = INT64_MAX;
  while (instance->terminal_count > 1 && instance->taken < INFINITY &&
         bf_instance_size(instance) < before - before / 24 && !bf_work_over(work, limit)) {
    before = bf_instance_size(instance);
    BF_TRY(reduce_once(instance, work));
  }
  return BF_OK;
}
