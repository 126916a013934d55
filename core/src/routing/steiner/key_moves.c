#include "routing/steiner/key_moves.h"

#include "support/disjoint_sets.h"
#include "support/order.h"

enum { LINKS_COMPARED = 16 };

bf_key_moves bf_key_moves_new(bf_sketch *sketch, bf_arena *arena) {
  int32_t count = sketch->graph->node_count;
  bf_key_moves m = {.sketch = sketch, .regions = bf_regions_new(sketch->graph, arena)};
  m.lower = BF_NEW(arena, int32_t, count);
  m.freed = BF_NEW(arena, int32_t, count);
  m.is_freed = BF_NEW(arena, bool, count);
  m.detours = BF_NEW(arena, bf_region_entry, count);
  m.links = BF_NEW(arena, bf_bridge, count);
  m.sets = BF_NEW(arena, int32_t, count);
  m.used = BF_NEW(arena, int32_t, count);
  return m;
}

/* BF_NONE for a place that nothing may be joined to. */
static inline int32_t part_of(const bf_key_moves *m, int32_t base) {
  if (base == BF_NONE || m->regions.places[base].moved)
    return BF_NONE;
  if (base < m->top || base >= m->end)
    return 0;
  int32_t low = 0;
  for (int32_t span = m->lower_count; span > 1; span -= span / 2)
    low += m->lower[low + span / 2] <= base ? span / 2 : 0;
  return m->lower[low] <= base && base < m->regions.places[m->lower[low]].end ? low + 1 : BF_NONE;
}

static void add_link(bf_key_moves *m, double length, int32_t from, int32_t to, int32_t a,
                     int32_t b) {
  if (a == b || b == BF_NONE || length >= m->saving)
    return;
  bf_bridge link = {length, from, to, BF_MIN(a, b), BF_MAX(a, b)};
  for (int32_t i = BF_MAX(m->link_count - LINKS_COMPARED, 0); i < m->link_count; i++)
    if (m->links[i].left == link.left && m->links[i].right == link.right) {
      if (length < m->links[i].length)
        m->links[i] = link;
      return;
    }
  if (m->link_count < m->sketch->graph->node_count)
    m->links[m->link_count++] = link;
}

/* Takes a subtree's bridges as far as the first to the root's part. Later moves are higher up, and
 * have no use for those before it. */
static void link_by_bridges(bf_key_moves *m, int32_t part) {
  bf_regions *r = &m->regions;
  for (int32_t *heap = &r->places[m->lower[part - 1]].bridges; *heap != BF_NONE;) {
    const bf_bridge *bridge = &r->bridges[*heap];
    if (bridge->length >= m->saving)
      return;
    int32_t other = part_of(m, r->ways[bridge->to].base);
    if (!r->places[r->ways[bridge->from].base].moved) {
      add_link(m, bridge->length, bridge->from, bridge->to, part, other);
      if (other == 0)
        return;
    }
    *heap = bf_bridges_merge(r->bridges, bridge->left, bridge->right);
    bf_work_spend(m->sketch->work, BF_SETTLE_STEPS);
  }
}

/* Returns false where one of the places has to stay. */
static bool free_regions(bf_key_moves *m) {
  const bf_regions *r = &m->regions;
  for (int32_t i = 0, at = m->top; i < m->lower_count; at = r->places[m->lower[i++]].end) {
    if (r->places[m->lower[i]].moved)
      return false;
    for (; at < m->lower[i]; at++) {
      if (r->places[at].pinned)
        return false;
      for (int32_t v = r->places[at].node; v != BF_NONE && 2 * r->ways[v].distance <= m->saving;
           v = r->next[v]) {
        m->freed[m->freed_count++] = v;
        m->is_freed[v] = true;
      }
    }
  }
  return true;
}

static void start_detour(bf_key_moves *m, int32_t node) {
  bf_region_entry best = {m->saving / 2, BF_NONE, BF_NONE};
  BF_EACH_NEIGHBOUR (next, bf_around(m->sketch->graph, node)) {
    const bf_region_entry *there = &m->regions.ways[next->node];
    if (m->is_freed[next->node] || there->distance + next->cost >= best.distance)
      continue;
    int32_t part = part_of(m, there->base);
    if (part != BF_NONE)
      best = (bf_region_entry){there->distance + next->cost, part, next->node};
  }
  m->detours[node] = best;
  if (best.base != BF_NONE)
    bf_heap_push(&m->sketch->paths.heap, node, best.distance);
  bf_work_spend(m->sketch->work, 4 + 2 * bf_degree(m->sketch->graph, node));
}

/* Shares the freed nodes out among the parts, and notes where those then meet. */
static void link_by_detours(bf_key_moves *m) {
  bf_heap *heap = &m->sketch->paths.heap;
  for (int32_t i = 0; i < m->freed_count; i++)
    start_detour(m, m->freed[i]);
  while (heap->count > 0) {
    int32_t node = bf_heap_pop(heap);
    bf_region_entry here = m->detours[node];
    BF_EACH_NEIGHBOUR (next, bf_around(m->sketch->graph, node)) {
      bool is_freed = m->is_freed[next->node];
      bf_region_entry *there = is_freed ? &m->detours[next->node] : &m->regions.ways[next->node];
      double distance = here.distance + next->cost;
      if (is_freed && distance < there->distance) {
        *there = (bf_region_entry){distance, here.base, node};
        bf_heap_push(heap, next->node, distance);
      } else if (distance + there->distance < m->saving && !heap->slot[next->node]) {
        add_link(m, distance + there->distance, node, next->node, here.base,
                 is_freed ? there->base : part_of(m, there->base));
      }
    }
    bf_work_spend(m->sketch->work, BF_SETTLE_STEPS + 3 * bf_degree(m->sketch->graph, node));
  }
}

/* Kruskal's algorithm. Returns whether the links in `used` join all parts for less. */
static bool choose_links(bf_key_moves *m) {
  bf_heap *heap = &m->sketch->paths.heap;
  int32_t count = 0;
  double length = 0;
  bf_sets_reset(m->sets, m->lower_count + 1);
  for (int32_t i = 0; i < m->link_count; i++)
    bf_heap_push(heap, i, m->links[i].length);
  while (heap->count > 0) {
    int32_t i = bf_heap_pop(heap);
    if (bf_sets_join(m->sets, m->links[i].left, m->links[i].right)) {
      m->used[count++] = i;
      length += m->links[i].length;
    }
  }
  bf_work_spend(m->sketch->work, BF_SETTLE_STEPS * (1 + m->link_count));
  return count == m->lower_count && length < m->saving * (1 - 1e-12);
}

static void add_way(bf_key_moves *m, int32_t node) {
  for (; m->is_freed[node]; node = m->detours[node].previous)
    m->sketch->in[node] = true;
  m->regions.places[m->regions.ways[node].base].pinned = true;
  for (; node != BF_NONE; node = m->regions.ways[node].previous)
    m->sketch->in[node] = true;
}

static void make_move(bf_key_moves *m) {
  bf_place *places = m->regions.places;
  for (int32_t i = 0; i < m->freed_count; i++)
    if (m->regions.ways[m->freed[i]].previous == BF_NONE)
      m->sketch->in[m->freed[i]] = false;
  for (int32_t i = 0; i < m->lower_count; i++) {
    add_way(m, m->links[m->used[i]].from);
    add_way(m, m->links[m->used[i]].to);
  }
  for (int32_t at = m->top; at < m->end;)
    if (places[at].moved)
      at = places[at].end;
    else
      places[at++].moved = true;
}

static bool try_move(bf_key_moves *m, double saving) {
  m->saving = saving;
  m->freed_count = m->link_count = 0;
  bool pays = free_regions(m);
  if (pays) {
    for (int32_t part = 1; part <= m->lower_count; part++)
      link_by_bridges(m, part);
    link_by_detours(m);
    pays = choose_links(m);
  }
  if (pays)
    make_move(m);
  for (int32_t i = 0; i < m->freed_count; i++)
    m->is_freed[m->freed[i]] = false;
  return pays;
}

/* Tries to do without the node, then without the key path above it. */
static bool try_place(bf_key_moves *m, int32_t at) {
  bf_place *places = m->regions.places, *place = &places[at];
  m->top = place->top;
  m->end = place->end;
  m->lower_count = 0;
  for (int32_t child = at + 1; child < place->end; child = places[child].end) {
    while (!places[child].crucial)
      child++;
    m->lower[m->lower_count++] = child;
  }
  if (!m->sketch->instance->terminal[place->node] && try_move(m, place->star))
    return true;
  for (int32_t i = 0; i < m->lower_count; i++)
    for (int32_t below = places[m->lower[i]].top; below <= m->lower[i]; below++)
      if (!places[below].moved)
        place->bridges =
            bf_bridges_merge(m->regions.bridges, place->bridges, places[below].bridges);
  m->lower[0] = at;
  m->lower_count = 1;
  return try_move(m, place->length);
}

bool bf_key_moves_pass(bf_key_moves *moves) {
  bool changed = false;
  if (!bf_regions_build(&moves->regions, moves->sketch))
    return false;
  for (int32_t at = moves->sketch->count - 1; at > 0; at--)
    if (moves->regions.places[at].crucial && !bf_work_cancelled(moves->sketch->work))
      changed |= try_place(moves, at);
  return changed;
}
