#include "limits/trees/fronts.h"

#include "limits/limited.h"
#include "placement/placement.h"
#include "placement/router_sets.h"
#include "support/order.h"

#include <stdlib.h>

constexpr double MOST_STEPS = 4e9;

typedef struct choice {
  int32_t routers, circuits, set;
  int32_t other_set; /* Of a candidate: not yet united with its own. */
  double cost;
} choice;

/* By routers, and then by rising circuits and falling cost. */
typedef struct table {
  choice *choices;
  int32_t count, capacity;
  bool has_begun;
} table;

typedef struct program {
  bf_front_query query;
  bf_router_sets sets;
  table *tables; /* For each vertex. */
  table made;
  /* The candidates for one front: the cheapest by circuits, and the circuits that have any. */
  choice *cheapest;
  bf_nodes offered;
  int32_t *starts; /* Scratch, for each number of routers. */
  double steps;
  bool failed;
} program;

static void add(program *p, table *t, choice made) {
  if (t->count == t->capacity) {
    choice *more = realloc(t->choices, (2 * (size_t)t->capacity + 1) * sizeof *more);
    p->failed |= !more;
    if (!more)
      return;
    *t = (table){more, t->count, 2 * t->capacity + 1, true};
  }
  t->choices[t->count++] = made;
}

static inline void offer(program *p, choice candidate) {
  choice *kept = &p->cheapest[candidate.circuits];
  if (kept->cost == INFINITY)
    p->offered.nodes[p->offered.count++] = candidate.circuits;
  if (candidate.cost < kept->cost)
    *kept = candidate;
}

/* Moves the front of the candidates to `made`. One more circuit costs at most `dearest` above. */
static void keep_front(program *p, double dearest) {
  int32_t first = p->made.count;
  bf_sort_integers(p->offered.nodes, p->offered.count);
  for (int32_t i = 0; i < p->offered.count; i++) {
    choice next = p->cheapest[p->offered.nodes[i]], *kept = p->made.choices;
    p->cheapest[next.circuits].cost = INFINITY;
    if (p->made.count > first && next.cost >= kept[p->made.count - 1].cost)
      continue;
    while (p->made.count > first &&
           next.cost + (next.circuits - kept[p->made.count - 1].circuits) * dearest <=
               kept[p->made.count - 1].cost)
      p->made.count--;
    add(p, &p->made, next);
  }
  for (choice *kept = p->made.choices + first; first < p->made.count; first++, kept++) {
    kept->set = bf_set_union(&p->sets, kept->set, kept->other_set);
    kept->other_set = 0;
  }
  p->steps += 10 * p->offered.count;
  p->offered.count = 0;
}

static void take_made(program *p, table *t) {
  table old = *t;
  *t = p->made;
  t->has_begun = true;
  p->made = (table){old.choices, 0, old.capacity, true};
}

/* Under capacities, one circuit too many can cost the whole plan. */
static double dearest_above(const program *p, const bf_vertex *vertex) {
  bool may_overload = p->query.graph->capacities && vertex->parent != BF_NONE;
  return may_overload ? INFINITY : p->query.load_price * vertex->depth;
}

static int32_t most_routers(const table *t) {
  return t->count > 0 ? t->choices[t->count - 1].routers : BF_NONE;
}

/* Fills p->starts: the choices with d routers run from starts[d] up to starts[d + 1]. */
static void index_rows(program *p, const table *t) {
  for (int32_t routers = 0, i = 0; routers <= most_routers(t) + 1; routers++) {
    while (i < t->count && t->choices[i].routers < routers)
      i++;
    p->starts[routers] = i;
  }
}

static void convolve(program *p, table *into, const table *small, double dearest) {
  int32_t most = most_routers(into);
  index_rows(p, into);
  for (int32_t routers = 0; routers <= BF_MIN(most + most_routers(small), p->query.budget);
       routers++) {
    for (const choice *b = small->choices;
         b < small->choices + small->count && b->routers <= routers; b++) {
      int32_t left = routers - b->routers;
      if (left > most)
        continue;
      for (const choice *a = into->choices + p->starts[left];
           a < into->choices + p->starts[left + 1]; a++)
        offer(p, (choice){routers, a->circuits + b->circuits, a->set, b->set, a->cost + b->cost});
      p->steps += 1 + p->starts[left + 1] - p->starts[left];
    }
    keep_front(p, dearest);
  }
  take_made(p, into);
}

/* Adds a child's table to its parent's, and frees it. */
static void merge(program *p, int32_t parent, table *child) {
  table *into = &p->tables[parent];
  bool is_first = !into->has_begun;
  if (is_first || child->count > into->count) {
    table other = *into;
    *into = *child;
    *child = other;
  }
  if (!is_first && child->count == 0) {
    into->count = 0;
  } else if (child->count == 1 && child->choices->set == 0) {
    for (choice *own = into->choices; own < into->choices + into->count; own++) {
      own->circuits += child->choices->circuits;
      own->cost += child->choices->cost;
    }
    p->steps += into->count;
  } else if (!is_first) {
    convolve(p, into, child, dearest_above(p, &p->query.tree->vertices[parent]));
  }
  free(child->choices);
  *child = (table){};
}

/* Offers the choice with these circuits on the arc above the vertex, if they fit. */
static void offer_above(program *p, const bf_vertex *vertex, int32_t arc, choice made) {
  made.cost += p->query.load_price * vertex->cost * made.circuits;
  if (bf_overload(p->query.graph, arc, p->query.bandwidth * made.circuits) == 0)
    offer(p, made);
}

/* Turns the table of a vertex's children into its own, with the arc above it. */
static void leave(program *p, int32_t v) {
  const bf_front_query *query = &p->query;
  const bf_vertex *vertex = &query->tree->vertices[v],
                  *above = &query->tree->vertices[vertex->parent];
  int32_t arc = bf_arc_from(query->graph, bf_graph_link(query->graph, above->node, vertex->node),
                            above->node);
  table *own = &p->tables[v];
  if (!own->has_begun)
    add(p, own, (choice){});
  int32_t most = most_routers(own), spent = !query->prices;
  double price = query->prices ? query->prices[vertex->node] : 0;
  index_rows(p, own);
  for (int32_t routers = 0; routers <= BF_MIN(most + spent, query->budget) && most >= 0;
       routers++) {
    int32_t first = p->starts[BF_MAX(routers - spent, 0)],
            end = p->starts[BF_MIN(routers, most) + 1];
    for (const choice *c = own->choices + first; c < own->choices + end; c++) {
      int32_t plain = c->circuits + vertex->destination;
      int32_t merged = 1 + BF_MAX(c->circuits - query->graph->fan_out, 0);
      if (c->routers == routers)
        offer_above(p, vertex, arc,
                    (choice){routers, vertex->installed ? merged : plain, c->set, 0, c->cost});
      if (c->routers == routers - spent && bf_vertex_is_free(vertex) && merged < plain)
        offer_above(p, vertex, arc,
                    (choice){routers, merged, c->set, bf_set_of(v), c->cost + price});
    }
    keep_front(p, dearest_above(p, above));
  }
  take_made(p, own);
}

static bf_status run(program *p, bf_arena *arena, bf_nodes *routers) {
  const bf_tree *tree = p->query.tree;
  for (int32_t circuits = 0; circuits <= tree->count; circuits++)
    p->cheapest[circuits].cost = INFINITY;
  for (int32_t v = tree->count - 1; v > 0; v--) {
    leave(p, v);
    merge(p, tree->vertices[v].parent, &p->tables[v]);
    if (p->failed || p->sets.arena->failed)
      return BF_OUT_OF_MEMORY;
    if (p->steps > MOST_STEPS || p->sets.count > BF_MOST_SETS)
      return BF_LIMIT_EXCEEDED;
  }
  for (int32_t count = 0; count <= p->query.budget; count++)
    routers[count] = (bf_nodes){count == 0 && tree->count == 1 ? 0 : BF_NONE, nullptr};
  const table *whole = &p->tables[0];
  for (const choice *c = whole->choices; whole->count > 0 && c < whole->choices + whole->count;
       c++) {
    BF_ASSERT(c->routers >= 0 && c->routers <= p->query.budget);
    if (c == whole->choices + whole->count - 1 || c[1].routers > c->routers)
      routers[c->routers] =
          bf_set_nodes(&p->sets, c->set, p->query.prices ? tree->count : c->routers, tree, arena);
  }
  return arena->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

bf_status bf_place_by_fronts(const bf_front_query *query, bf_arena *arena, bf_nodes *routers) {
  int32_t count = query->tree->count;
  bf_arena scratch = {};
  program p = {.query = *query, .sets.arena = &scratch};
  p.tables = BF_NEW(&scratch, table, count);
  p.cheapest = BF_NEW(&scratch, choice, count + 1);
  p.offered.nodes = BF_NEW(&scratch, int32_t, count + 1);
  p.starts = BF_NEW(&scratch, int32_t, query->budget + 2);
  bf_status status = scratch.failed ? BF_OUT_OF_MEMORY : run(&p, arena, routers);
  for (int32_t v = 0; v < count && p.tables; v++)
    free(p.tables[v].choices);
  free(p.made.choices);
  return bf_arena_close(&scratch, status);
}

bf_status bf_count_by_fronts(const bf_front_query *query, int32_t *fewest) {
  bf_arena scratch = {};
  bf_nodes routers = {};
  double *ones = BF_NEW(&scratch, double, query->graph->node_count);
  if (!ones)
    return BF_OUT_OF_MEMORY;
  for (int32_t v = 0; v < query->graph->node_count; v++)
    ones[v] = 1;
  bf_front_query counting = {query->graph, query->tree, query->bandwidth, 0, ones, 0};
  bf_status status = bf_place_by_fronts(&counting, &scratch, &routers);
  *fewest = routers.count == BF_NONE ? BF_NO_BUDGET : routers.count;
  return bf_arena_close(&scratch, status);
}
