#include "graph/paths.h"

#include "support/assert.h"
#include "support/disjoint_sets.h"
#include "support/order.h"

#include <math.h>
#include <string.h>

bf_paths bf_paths_new(const bf_graph *graph, bf_arena *arena) {
  bf_paths paths = {.graph = graph};
  paths.distance = BF_NEW(arena, double, graph->node_count);
  paths.via = BF_NEW(arena, int32_t, graph->node_count);
  paths.root = BF_NEW(arena, int32_t, graph->node_count);
  paths.heap = bf_heap_new(arena, graph->node_count + 1);
  paths.ways = graph->unit_costs ? BF_NEW(arena, uint64_t, graph->node_count) : nullptr;
  return paths;
}

void bf_paths_reset(bf_paths *paths) {
  bf_heap_clear(&paths->heap);
  paths->begun = false;
  for (int32_t v = 0; v < paths->graph->node_count; v++) {
    paths->distance[v] = INFINITY;
    paths->via[v] = paths->root[v] = BF_NONE;
  }
}

void bf_paths_add_root(bf_paths *paths, int32_t node) {
  paths->distance[node] = 0;
  paths->via[node] = BF_NONE;
  paths->root[node] = node;
  bf_heap_push(&paths->heap, node, 0);
}

int32_t bf_paths_step(bf_paths *paths) {
  if (paths->heap.count == 0)
    return BF_NONE;
  const bf_graph *graph = paths->graph;
  int32_t node = bf_heap_pop(&paths->heap);
  paths->begun = true;
  double here = paths->distance[node];
  BF_ASSERT(here < INFINITY && paths->root[node] != BF_NONE);
  for (int32_t i = graph->first[node], end = graph->first[node + 1]; i < end; i++) {
    bf_neighbour next = graph->neighbours[i];
    if (here + next.cost < paths->distance[next.node]) {
      paths->distance[next.node] = here + next.cost;
      paths->via[next.node] = next.edge;
      paths->root[next.node] = paths->root[node];
      bf_heap_push(&paths->heap, next.node, here + next.cost);
    }
  }
  return node;
}

/* A way to a node, packed so that the one Dijkstra's algorithm keeps is the least: by hops, then by
 * the node that it comes from, then by its last edge. */
enum { EDGE_BITS = 23, NODE_BITS = 20, HOPS_SHIFT = EDGE_BITS + NODE_BITS };
static_assert(BF_MAX_LINKS < 1 << EDGE_BITS && BF_MAX_NODES < 1 << NODE_BITS, "a way must fit");
#define NO_WAY UINT64_MAX

/* The heap's array, which holds the roots, serves as the queue. It has one place to spare, so that
 * the inner loop needs no branch. */
static void search_breadth_first(bf_paths *paths, const bool *wanted, int32_t count) {
  const bf_graph *graph = paths->graph;
  const bf_neighbour *neighbours = graph->neighbours;
  bf_ranked *queue = paths->heap.entries;
  uint64_t *ways = paths->ways;
  int32_t roots = paths->heap.count;
  bf_heap_clear(&paths->heap);
  paths->begun = true;
  memset(ways, 0xFF, (size_t)graph->node_count * sizeof *ways);
  for (int32_t i = 0; i < roots; i++)
    ways[queue[i].item] = 0;
  for (int32_t at = 0, queued = roots; at < queued && count > 0; at++) {
    int32_t node = queue[at].item, hops = (int32_t)(ways[node] >> HOPS_SHIFT);
    if (at >= roots) {
      paths->distance[node] = hops;
      paths->via[node] = (int32_t)(ways[node] & ((1U << EDGE_BITS) - 1));
      paths->root[node] = paths->root[ways[node] >> EDGE_BITS & ((1U << NODE_BITS) - 1)];
    }
    count -= wanted && wanted[node];
    uint64_t onward = (uint64_t)(hops + 1) << HOPS_SHIFT | (uint64_t)node << EDGE_BITS;
    for (int32_t i = graph->first[node], end = graph->first[node + 1]; i < end; i++) {
      int32_t next = queue[queued].item = neighbours[i].node;
      uint64_t known = ways[next], offered = onward | (uint64_t)neighbours[i].edge;
      queued += known == NO_WAY;
      ways[next] = BF_MIN(offered, known);
    }
  }
}

void bf_paths_settle(bf_paths *paths, const bool *wanted, int32_t count) {
  if (paths->ways && paths->graph->unit_costs && !paths->begun)
    search_breadth_first(paths, wanted, count);
  while (paths->heap.count > 0 && count > 0) {
    int32_t node = bf_paths_step(paths);
    count -= wanted && wanted[node];
  }
}

void bf_paths_finish(bf_paths *paths) {
  bf_paths_settle(paths, nullptr, 1);
}

void bf_paths_from(bf_paths *paths, int32_t root) {
  bf_paths_reset(paths);
  bf_paths_add_root(paths, root);
  bf_paths_finish(paths);
}

void bf_paths_mark(const bf_paths *paths, int32_t node, bool *chosen) {
  BF_ASSERT(paths->distance[node] < INFINITY);
  while (paths->via[node] != BF_NONE && !chosen[paths->via[node]]) {
    chosen[paths->via[node]] = true;
    node = bf_graph_across(paths->graph, paths->via[node], node);
  }
}

/* An edge between the regions of two groups of roots, and the length of the path through it. */
typedef struct crossing {
  double length;
  int32_t edge;
  int32_t ends[2];
} crossing;

static int32_t list_crossings(const bf_paths *paths, crossing *crossings) {
  int32_t count = 0;
  for (int32_t e = 0; e < paths->graph->edge_count; e++) {
    bf_link edge = paths->graph->edges[e];
    int32_t a = paths->root[edge.a], b = paths->root[edge.b];
    crossings[count] =
        (crossing){paths->distance[edge.a] + edge.weight + paths->distance[edge.b], e, {a, b}};
    count += a != b;
  }
  return count;
}

typedef struct spanning {
  int32_t *groups; /* The root that stands for each. */
  int32_t group_count;
  int32_t *sets;       /* Of roots. */
  bf_ranked *shortest; /* For each group, the length and index of its best crossing. */
  bf_ranked *bridges;
  int32_t bridge_count;
} spanning;

/* A round of Borůvka's algorithm: each group takes its shortest crossing, the first of equals.
 * Returns how many crossings are still between groups. */
static int32_t join_groups(spanning *s, crossing *crossings, int32_t count) {
  for (int32_t g = 0; g < s->group_count; g++)
    s->shortest[s->groups[g]] = (bf_ranked){INFINITY, BF_NONE};
  for (int32_t i = 0; i < count; i++)
    for (int end = 0; end < 2; end++) {
      bf_ranked *best = &s->shortest[crossings[i].ends[end]];
      best->item += (crossings[i].length < best->key) * (i - best->item);
      best->key = bf_min(crossings[i].length, best->key);
    }
  for (int32_t g = 0; g < s->group_count; g++) {
    int32_t i = s->shortest[s->groups[g]].item;
    if (i != BF_NONE && bf_sets_join(s->sets, crossings[i].ends[0], crossings[i].ends[1]))
      s->bridges[s->bridge_count++] = (bf_ranked){crossings[i].length, crossings[i].edge};
  }
  int32_t kept = 0;
  for (int32_t g = 0; g < s->group_count; g++) {
    int32_t root = s->groups[kept] = s->groups[g];
    s->sets[root] = bf_sets_find(s->sets, root);
    kept += s->sets[root] == root;
  }
  s->group_count = kept;
  kept = 0;
  for (int32_t i = 0; i < count; i++) {
    int32_t a = s->sets[crossings[i].ends[0]], b = s->sets[crossings[i].ends[1]];
    crossings[kept] = (crossing){crossings[i].length, crossings[i].edge, {a, b}};
    kept += a != b;
  }
  return kept;
}

bf_status bf_paths_bridges(const bf_paths *paths, int32_t *bridges, int32_t *count) {
  int32_t node_count = paths->graph->node_count;
  bf_arena scratch = {};
  crossing *crossings = BF_NEW(&scratch, crossing, paths->graph->edge_count);
  spanning s = {.groups = BF_NEW(&scratch, int32_t, node_count)};
  s.sets = BF_NEW(&scratch, int32_t, node_count);
  s.shortest = BF_NEW(&scratch, bf_ranked, node_count);
  for (int32_t v = 0; v < node_count && !scratch.failed; v++) {
    s.groups[s.group_count] = s.sets[v] = v;
    s.group_count += paths->root[v] == v;
  }
  s.bridges = BF_NEW(&scratch, bf_ranked, s.group_count);
  if (!scratch.failed)
    for (int32_t left = list_crossings(paths, crossings); left > 0;)
      left = join_groups(&s, crossings, left);
  bf_sort_ranked(s.bridges, s.bridge_count);
  for (*count = 0; *count < s.bridge_count; ++*count)
    bridges[*count] = s.bridges[*count].item;
  return bf_arena_close(&scratch, BF_OK);
}
