#include "limits/bound/subtrees.h"

#include "graph/granularity.h"
#include "support/bits.h"
#include "support/growth.h"
#include "support/random.h"

#include <stdlib.h>

enum { MOST_SUBTREES = 400000, FIRST_SLOTS = 256, MOST_WATCHED = 64 };

typedef struct subtree {
  uint64_t set;
  uint64_t watched; /* Those of the watched routers that it has below its root. */
  double cost, slack;
  double depth, tail; /* In weight: to its farthest end, and to the end of a drop's circuit. */
  int32_t root;       /* A row, or BF_NONE for the source. */
  int32_t routers, circuits;
  /* It is a destination alone; a leg and the subtree at its end; or two subtrees. */
  int32_t leg, one, other;
  int32_t same_slot, same_size; /* The next in each list, or BF_NONE. */
  bool is_beaten;
} subtree;

typedef struct entry {
  uint64_t set;
  double slack;
  int32_t index;
} entry;

typedef struct entries {
  entry *items;
  int32_t count, capacity;
} entries;

typedef struct root {
  bf_feed *feeds; /* Those within the gap, by rising slack, which is in `worth`. */
  int32_t feed_count;
  double charge, least_slack;
  /* That have had their turn. A branch is a subtree with one leg at its root. */
  entries branches, all;
} root;

typedef struct program {
  const bf_subtree_query *query;
  const bf_commodities *c;
  const bf_graph *graph;
  bf_meter *meter;
  bf_arena arena;
  const uint64_t *bits; /* For each site: its bit if it is watched, or 0. */
  root *roots;          /* For each row, BF_NONE included. */
  subtree *subtrees;
  int32_t count, capacity;
  int32_t *slots, slot_count;          /* A hash table by root and set. */
  int32_t waiting[BF_MOST_JOINED + 1]; /* By the size of the set. */
  int32_t best;                        /* The cheapest whole route, or BF_NONE. */
} program;

static bool is_site(const program *p, int32_t row) {
  return row != BF_NONE && row < p->c->sites;
}

static bool is_new(const program *p, int32_t row) {
  return is_site(p, row) && p->query->is_new[row];
}

static int compare_feeds(const void *a, const void *b) {
  const bf_feed *x = a, *y = b;
  return x->worth != y->worth ? (x->worth > y->worth) - (x->worth < y->worth)
         : x->leg != y->leg   ? x->leg - y->leg
                              : x->from - y->from;
}

static void list_feeds(program *p, int32_t row) {
  const bf_commodities *c = p->c;
  const int32_t *first = c->table->first + bf_row_node(c, row);
  root *own = &p->roots[row];
  own->charge = is_site(p, row) ? p->query->charges[row] : row < c->rows ? c->feeds[row].worth : 0;
  own->least_slack = INFINITY;
  own->feeds = BF_NEW(&p->arena, bf_feed, 2 * (first[1] - first[0]) + 1);
  for (int32_t leg = first[0]; leg < first[1] && own->feeds; leg++) {
    bf_feed feeds[3];
    for (int32_t i = bf_list_feeds(c, row, leg, feeds) - 1; i >= 0; i--) {
      feeds[i].worth = own->charge - bf_credit_of(c, row) - bf_feed_worth(c, row, feeds[i]);
      own->least_slack = fmin(own->least_slack, feeds[i].worth);
      if (feeds[i].worth < p->query->gap)
        own->feeds[own->feed_count++] = feeds[i];
    }
  }
  if (own->feeds)
    qsort(own->feeds, (size_t)own->feed_count, sizeof *own->feeds, compare_feeds);
  p->meter->spent += (first[1] - first[0]) * (c->width + 30.0);
}

static int32_t *slot_of(const program *p, const subtree *tree) {
  bf_random mixer = {tree->set * 0x2545F4914F6CDD1DU + (uint64_t)tree->root};
  return &p->slots[bf_random_next(&mixer) & (uint64_t)(p->slot_count - 1)];
}

static void make_slots(program *p, int32_t count) {
  int32_t *slots = BF_NEW(&p->arena, int32_t, count);
  if (!slots)
    return;
  p->slots = memset(slots, 0xFF, (size_t)count * sizeof *slots);
  p->slot_count = count;
  for (int32_t i = 0; i < p->count; i++) {
    int32_t *slot = slot_of(p, &p->subtrees[i]);
    p->subtrees[i].same_slot = *slot;
    *slot = i;
  }
}

/* Only a branch can be the first part of a merger, so only a branch can stand in for one. */
static bool beats(const program *p, const subtree *a, const subtree *b) {
  bool can_stand_in = a->other == BF_NONE || b->other != BF_NONE;
  bool is_as_whole =
      b->other == BF_NONE || a->other != BF_NONE || !is_site(p, a->root) || bf_has_reach(p->graph);
  return !bf_is_lower(b->cost, a->cost) && a->slack <= b->slack + BF_TOLERANCE * b->cost &&
         a->routers <= b->routers && a->circuits <= b->circuits && a->depth <= b->depth &&
         a->tail <= b->tail && !(a->watched & ~b->watched) && can_stand_in && is_as_whole;
}

static void offer(program *p, subtree tree) {
  p->meter->spent += 30;
  tree.depth = tree.root == BF_NONE ? 0 : tree.depth;
  if (tree.slack + p->roots[tree.root].least_slack >= p->query->gap || p->count == MOST_SUBTREES ||
      tree.routers + is_new(p, tree.root) > p->query->budget)
    return;
  for (int32_t i = *slot_of(p, &tree); i != BF_NONE; i = p->subtrees[i].same_slot) {
    subtree *rival = &p->subtrees[i];
    p->meter->spent += 12;
    if (rival->set != tree.set || rival->root != tree.root || rival->is_beaten)
      continue;
    if (beats(p, rival, &tree))
      return;
    rival->is_beaten = beats(p, &tree, rival);
  }
  subtree *all = bf_make_room(&p->arena, p->subtrees, p->count, &p->capacity, sizeof tree);
  if (p->arena.failed)
    return;
  p->subtrees = all;
  int32_t size = bf_count_bits(tree.set), *slot = slot_of(p, &tree);
  tree.same_slot = *slot;
  tree.same_size = p->waiting[size];
  if (tree.root == BF_NONE && size == p->c->width &&
      (p->best == BF_NONE || tree.cost < all[p->best].cost))
    p->best = p->count;
  *slot = p->waiting[size] = p->count;
  all[p->count++] = tree;
  p->meter->spent += 60;
  if (p->count > p->slot_count)
    make_slots(p, 4 * p->slot_count);
}

/* What the destinations of a set pay for a feed. */
static double paid_by(const program *p, uint64_t set, int32_t row, bf_feed feed) {
  const bf_commodities *c = p->c;
  const double *from = c->potentials + feed.from * c->width, *to = c->potentials + row * c->width;
  double paid = 0, detour = bf_detour(c, feed.leg, bf_row_node(c, row));
  for (; set; set &= set - 1) {
    int32_t t = bf_lowest_bit(set);
    paid += to[t] - from[t] - c->urgencies[t] * detour;
    p->meter->spent += 3;
  }
  return paid;
}

static void feed_root(program *p, int32_t index) {
  subtree below = p->subtrees[index];
  const root *own = &p->roots[below.root];
  bool is_router = is_site(p, below.root);
  uint64_t bit = is_router ? p->bits[below.root] : 0;
  double closing = own->charge - p->c->tolls[below.root].value * below.circuits;
  /* A router that does not copy can only be there to regenerate. */
  if (below.watched & bit || (is_router && below.other == BF_NONE && !bf_has_reach(p->graph)))
    return;
  for (const bf_feed *feed = own->feeds;
       feed < own->feeds + own->feed_count && below.slack + feed->worth < p->query->gap; feed++) {
    const bf_priced_leg *leg = &p->c->table->legs[feed->leg];
    bool is_drop = feed->from >= p->c->sites;
    uint64_t dropped = is_drop ? (uint64_t)1 << (feed->from - p->c->sites) : 0;
    double depth = p->c->remainders ? below.depth + leg->weight : 0,
           tail = bf_has_reach(p->graph) ? below.tail + leg->weight : 0;
    p->meter->spent += 8;
    if (below.set & dropped || (feed->is_own && below.one != BF_NONE) ||
        !bf_within_reach(p->graph, tail) ||
        !bf_within_delay(p->graph, p->c->nearness[leg->from] + depth))
      continue;
    bool is_counted =
        feed->from != BF_NONE && !feed->is_own && (is_drop || p->graph->fan_out < BF_NO_BUDGET);
    offer(p, (subtree){.set = below.set | dropped,
                       .watched = below.watched | bit,
                       .cost = below.cost + leg->cost +
                               (is_new(p, below.root) ? p->query->prices[below.root] : 0),
                       .slack = below.slack + closing + leg->cost + bf_toll_of(p->c, *feed) -
                                paid_by(p, below.set, below.root, *feed),
                       .depth = depth,
                       .tail = is_drop ? tail : 0,
                       .root = feed->from,
                       .routers = below.routers + is_new(p, below.root),
                       .circuits = is_counted,
                       .leg = feed->leg,
                       .one = index,
                       .other = BF_NONE});
  }
}

static void add_entry(program *p, entries *list, entry made) {
  entry *items = bf_make_room(&p->arena, list->items, list->count, &list->capacity, sizeof made);
  if (p->arena.failed)
    return;
  list->items = items;
  items[list->count++] = made;
}

/* Each merger is made in one way. At a router, the branch has the lowest destination. At the
 * source, which must serve all, it has the lowest that the rest lacks. */
static bool can_merge(int32_t root_row, uint64_t branch, uint64_t rest) {
  uint64_t lowest = branch & (0 - branch);
  return !(branch & rest) && (root_row == BF_NONE ? (rest & 1) && (~rest & (rest + 1)) == lowest
                                                  : !(rest & (lowest - 1)));
}

static void merge_with(program *p, int32_t index, const entries *list, bool is_branch) {
  subtree one = p->subtrees[index];
  double room = p->query->gap - p->roots[one.root].least_slack - one.slack;
  for (const entry *e = list->items; list->count > 0 && e < list->items + list->count; e++) {
    if (e->slack >= room ||
        !(is_branch ? can_merge(one.root, one.set, e->set) : can_merge(one.root, e->set, one.set)))
      continue;
    const subtree *other = &p->subtrees[e->index];
    if (!other->is_beaten && one.circuits + other->circuits <= p->graph->fan_out &&
        !(one.watched & other->watched))
      offer(p, (subtree){.set = one.set | other->set,
                         .watched = one.watched | other->watched,
                         .cost = one.cost + other->cost,
                         .slack = one.slack + other->slack,
                         .depth = bf_max(one.depth, other->depth),
                         .root = one.root,
                         .routers = one.routers + other->routers,
                         .circuits = one.circuits + other->circuits,
                         .leg = BF_NONE,
                         .one = index,
                         .other = e->index});
  }
  p->meter->spent += 2 * list->count;
}

static void merge_at_root(program *p, int32_t index) {
  subtree own = p->subtrees[index];
  root *at = &p->roots[own.root];
  if (own.other == BF_NONE)
    merge_with(p, index, &at->all, true);
  bool can_be_rest = own.root != BF_NONE || own.set & 1;
  if (can_be_rest) {
    merge_with(p, index, &at->branches, false);
    add_entry(p, &at->all, (entry){own.set, own.slack, index});
  }
  if (own.other == BF_NONE)
    add_entry(p, &at->branches, (entry){own.set, own.slack, index});
}

static bool must_stop(program *p) {
  return p->arena.failed || p->count == MOST_SUBTREES || bf_meter_stops(p->meter);
}

/* Returns whether it ran to its end. */
static bool grow_subtrees(program *p) {
  for (int32_t row = 0; row < p->c->sites + p->c->width; row++)
    if (bf_row_is_usable(p->c, row))
      list_feeds(p, row);
  for (int32_t t = 0; t < p->c->width && !p->arena.failed; t++)
    offer(p, (subtree){.set = (uint64_t)1 << t,
                       .root = p->c->sites + t,
                       .leg = BF_NONE,
                       .one = BF_NONE,
                       .other = BF_NONE});
  for (int32_t size = 1; size <= BF_MOST_JOINED; size++)
    while (p->waiting[size] != BF_NONE && !must_stop(p)) {
      int32_t index = p->waiting[size], row = p->subtrees[index].root;
      p->waiting[size] = p->subtrees[index].same_size;
      if (p->subtrees[index].is_beaten)
        continue;
      if (row != BF_NONE)
        feed_root(p, index);
      if (row < p->c->sites)
        merge_at_root(p, index);
    }
  return !must_stop(p);
}

/* Returns the stop at the leg's end, or BF_NONE if the route is full. */
static int32_t write_leg(const program *p, const subtree *tree, int32_t feeder, bf_route *route) {
  const bf_priced_leg *legs = p->c->table->legs, *at = &legs[tree->leg];
  int32_t row = p->subtrees[tree->one].root;
  do {
    if (route->count >= p->c->limited->problem.passing_stops - 1)
      return BF_NONE;
    at = at->arc == BF_NONE ? at : &legs[at->rest];
    int32_t kind = at->arc != BF_NONE ? BF_PASSING : is_site(p, row) ? BF_NONE : row - p->c->sites;
    route->stops[route->count] = (bf_stop){at->from, kind, feeder, 0};
    feeder = route->count++;
  } while (at->arc != BF_NONE);
  return feeder;
}

static void write_best(const program *p, bf_route *route) {
  /* Both parts of a merger serve fewer destinations than it does, which bounds the stack. */
  struct {
    int32_t subtree, feeder;
  } stack[BF_MOST_JOINED + 1] = {{p->best, BF_NONE}};
  *route = (bf_route){.load = INFINITY, .stops = route->stops};
  for (int32_t height = 1; height > 0;) {
    const subtree *tree = &p->subtrees[stack[--height].subtree];
    int32_t feeder = stack[height].feeder;
    if (tree->leg != BF_NONE) {
      feeder = write_leg(p, tree, feeder, route);
      if (feeder == BF_NONE)
        return;
    }
    for (int side = 0; side < 2; side++) {
      stack[height].subtree = side ? tree->other : tree->one;
      stack[height].feeder = feeder;
      height += stack[height].subtree != BF_NONE;
    }
  }
}

static bf_status run(const bf_subtree_query *query, const uint64_t *bits, bf_route *route,
                     double *cost, bool *is_done) {
  const bf_commodities *c = query->commodities;
  program p = {.query = query,
               .c = c,
               .graph = c->limited->traffic.graph,
               .meter = c->limited->problem.meter,
               .bits = bits,
               .best = BF_NONE};
  memset(p.waiting, 0xFF, sizeof p.waiting);
  make_slots(&p, FIRST_SLOTS);
  root *roots = BF_NEW(&p.arena, root, c->sites + c->width + 1);
  if (!roots || !p.slots)
    return bf_arena_close(&p.arena, BF_OUT_OF_MEMORY);
  p.roots = roots + 1;
  *is_done = grow_subtrees(&p);
  *cost = p.best == BF_NONE ? INFINITY : p.subtrees[p.best].cost;
  if (p.best != BF_NONE && !p.arena.failed)
    write_best(&p, route);
  return bf_arena_close(&p.arena, BF_OK);
}

/* Gives a bit to each router that the route has twice, and returns whether there was any. */
static bool watch_repeats(const bf_site_problem *problem, const bf_route *route, uint64_t *bits,
                          int32_t *watched) {
  int32_t before = *watched;
  for (int32_t i = 0; i < route->count; i++)
    for (int32_t j = 0; j < i && bf_stop_is_router(&route->stops[i]); j++) {
      uint64_t *bit = &bits[problem->site_of[route->stops[i].node]];
      if (bf_stop_is_router(&route->stops[j]) && route->stops[j].node == route->stops[i].node &&
          !*bit && *watched < MOST_WATCHED)
        *bit = (uint64_t)1 << (*watched)++;
    }
  return *watched > before;
}

/* Two subtrees may use one router, and so double its fan-out. Ruling that out for all routers would
 * multiply the subtrees, so it is done only for those at which it happens. */
bf_status bf_join_subtrees(const bf_subtree_query *query, bf_route *route, double *cost,
                           bool *is_done) {
  const bf_site_problem *problem = &query->commodities->limited->problem;
  bf_arena scratch = {};
  uint64_t *bits = BF_NEW(&scratch, uint64_t, problem->site_count);
  int32_t watched = 0;
  bf_status status = bits ? run(query, bits, route, cost, is_done) : BF_OUT_OF_MEMORY;
  while (status == BF_OK && *is_done && *cost < INFINITY &&
         watch_repeats(problem, route, bits, &watched))
    status = run(query, bits, route, cost, is_done);
  return bf_arena_close(&scratch, status);
}
