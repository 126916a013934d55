#include "routing/steiner/regions.h"

#include <math.h>

bf_regions bf_regions_new(const bf_graph *graph, bf_arena *arena) {
  bf_regions regions = {};
  regions.places = BF_NEW(arena, bf_place, graph->node_count);
  regions.ways = BF_NEW(arena, bf_region_entry, graph->node_count);
  regions.next = BF_NEW(arena, int32_t, graph->node_count);
  regions.last = BF_NEW(arena, int32_t, graph->node_count);
  regions.bridges = BF_NEW(arena, bf_bridge, 2 * graph->edge_count);
  return regions;
}

int32_t bf_bridges_merge(bf_bridge *bridges, int32_t a, int32_t b) {
  int32_t top, *link = &top;
  while (a != BF_NONE && b != BF_NONE) {
    int32_t least = bridges[b].length < bridges[a].length ? b : a;
    b ^= a ^ least;
    a = bridges[least].right;
    bridges[least].right = bridges[least].left;
    *link = least;
    link = &bridges[least].left;
  }
  *link = a == BF_NONE ? b : a;
  return top;
}

/* Returns the most that any one move can take out of the tree. */
static double number_places(bf_regions *r, const bf_sketch *s) {
  int32_t *size = r->last;
  for (int32_t at = 0; at < s->count; at++)
    size[s->order[at]] = 1;
  for (int32_t at = s->count - 1; at > 0; at--)
    size[s->above[s->order[at]].node] += size[s->order[at]];
  r->places[0] = (bf_place){.node = s->root, .end = 1, .crucial = true};
  r->ways[s->root] = (bf_region_entry){0, 0, BF_NONE};
  double most = 0;
  for (int32_t at = 1; at < s->count; at++) {
    int32_t node = s->order[at];
    bf_place *parent = &r->places[r->ways[s->above[node].node].base];
    int32_t index = parent->end;
    bf_place *place = &r->places[index];
    parent->end += size[node];
    *place =
        (bf_place){.node = node, .end = index + 1, .top = parent->crucial ? index : parent->top};
    place->star = place->length = s->above[node].cost + (parent->crucial ? 0 : parent->length);
    place->crucial = s->instance->terminal[node] || s->children[node] > 1;
    r->ways[node] = (bf_region_entry){0, index, BF_NONE};
    int32_t upper = s->above[r->places[place->top].node].node;
    if (place->crucial && !s->instance->terminal[upper])
      most = fmax(most, r->places[r->ways[upper].base].star += place->length);
    most = fmax(most, place->length);
  }
  return most;
}

static void reach_from(bf_regions *r, bf_sketch *s, int32_t node) {
  bf_region_entry here = r->ways[node];
  BF_EACH_NEIGHBOUR (next, bf_around(s->graph, node))
    if (here.distance + next->cost < r->ways[next->node].distance) {
      r->ways[next->node] = (bf_region_entry){here.distance + next->cost, here.base, node};
      bf_heap_push(&s->paths.heap, next->node, here.distance + next->cost);
    }
  r->next[node] = BF_NONE;
  r->last[here.base] = node;
  bf_work_spend(s->work, BF_SETTLE_STEPS + 2 * bf_degree(s->graph, node));
}

/* Only the shortest bridge to each other region is kept. */
static void find_bridges(bf_regions *r, const bf_sketch *s, int32_t base, double longest) {
  int32_t start = r->bridge_count;
  for (int32_t node = r->places[base].node; node != BF_NONE; node = r->next[node]) {
    BF_EACH_NEIGHBOUR (next, bf_around(s->graph, node)) {
      const bf_region_entry *there = &r->ways[next->node];
      double length = r->ways[node].distance + next->cost + there->distance;
      if (there->base == base || there->base == BF_NONE || length >= longest)
        continue;
      int32_t *index = &r->places[there->base].latest;
      if (*index < start)
        *index = r->bridge_count++;
      else if (length >= r->bridges[*index].length)
        continue;
      r->bridges[*index] = (bf_bridge){length, node, next->node, BF_NONE, BF_NONE};
    }
    bf_work_spend(s->work, 2 * bf_degree(s->graph, node));
  }
  for (int32_t i = start; i < r->bridge_count; i++)
    r->places[base].bridges = bf_bridges_merge(r->bridges, r->places[base].bridges, i);
  bf_work_spend(s->work, 8 * (r->bridge_count - start));
}

bool bf_regions_build(bf_regions *regions, bf_sketch *sketch) {
  double longest = number_places(regions, sketch);
  /* Each node of a path that could pay is within half its length of one end. */
  for (int32_t v = 0; v < sketch->graph->node_count; v++)
    if (!sketch->in[v])
      regions->ways[v] = (bf_region_entry){longest / 2, BF_NONE, BF_NONE};
  for (int32_t i = 0; i < sketch->count; i++) {
    regions->places[i].bridges = regions->places[i].latest = BF_NONE;
    reach_from(regions, sketch, regions->places[i].node);
  }
  while (sketch->paths.heap.count > 0 && !bf_work_cancelled(sketch->work)) {
    int32_t node = bf_heap_pop(&sketch->paths.heap);
    regions->next[regions->last[regions->ways[node].base]] = node;
    reach_from(regions, sketch, node);
  }
  regions->bridge_count = 0;
  for (int32_t i = 0; i < sketch->count && !bf_work_cancelled(sketch->work); i++)
    find_bridges(regions, sketch, i, longest);
  return !bf_work_cancelled(sketch->work);
}
