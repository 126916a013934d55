#include "joint/drops/subsets.h"

#include "joint/drops/listing.h"
#include "support/assert.h"
#include "support/bits.h"
#include "support/growth.h"

enum { MOST_DESTINATIONS = 64, MOST_SUBTREES = 500000, FIRST_SLOTS = 256 };
/* The first gap tried is this share of the whole, and each is this many times the last. */
constexpr double FIRST_SHARE = 1.0 / 8;
constexpr int GAP_GROWTH = 2;
/* It may take this many times the steps of the ascent, and some more. */
constexpr int STEP_RATIO = 2;
constexpr double LEAST_STEPS = 1e6;

typedef struct subtree {
  uint64_t set;
  double cost, slack; /* The cost includes the prices of `routers`. */
  int32_t root;       /* A site, or BF_NONE for the source. */
  int32_t routers;    /* Below the root, of those that take from what is left of the budget. */
  /* It is a circuit and the subtree at its end, if any; or two subtrees. */
  int32_t circuit, one, other;
  int32_t same_slot, same_size; /* The next in each list, or BF_NONE. */
  bool is_beaten;
} subtree;

/* The subtrees at one root that have had their turn. */
typedef struct finished {
  struct entry {
    uint64_t set;
    double slack;
    int32_t index;
  } *entries;
  int32_t count, capacity;
} finished;

typedef struct program {
  bf_subproblem *subproblem;
  const bf_joint *joint;
  const bf_multipliers *multipliers;
  bf_meter *meter;
  bf_arena arena;
  bf_listing listing;
  double gap;
  subtree *subtrees;
  int32_t count, capacity;
  int32_t *slots, slot_count;             /* A hash table by root and set. */
  int32_t waiting[MOST_DESTINATIONS + 1]; /* By the size of the set. */
  finished *finished;                     /* For each root, BF_NONE included. */
  int32_t best;                           /* The cheapest whole route, or BF_NONE. */
} program;

static bool takes_from_budget(const program *p, int32_t root) {
  return root != BF_NONE && p->subproblem->decisions[root] == BF_UNDECIDED &&
         !p->joint->problem.installed[root];
}

/* For a unit of bandwidth. That of an opened site is in the bound already. */
static double price_of(const program *p, int32_t root) {
  double price = takes_from_budget(p, root) ? bf_site_price(&p->joint->problem, root) : 0;
  return price / p->joint->costs->demands->bandwidth;
}

/* What the destinations pay from a root onwards. */
static double prizes_of(const program *p, uint64_t set, int32_t root) {
  const double *potentials = bf_potentials_at(p->multipliers, root);
  double sum = 0;
  for (; set; set &= set - 1)
    sum += p->multipliers->prices[bf_lowest_bit(set)] - potentials[bf_lowest_bit(set)];
  return sum;
}

/* The slack that a router at the root adds, whatever feeds it. */
static double slack_of_root(const program *p, int32_t root) {
  double bandwidth = p->joint->costs->demands->bandwidth;
  return root == BF_NONE
             ? 0
             : p->listing.charges[root] - p->subproblem->relaxation->worth[root] / bandwidth;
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

/* Sums that differ only by rounding count as equal. */
static bool beats(const subtree *a, const subtree *b) {
  return !bf_is_lower(b->cost, a->cost) && a->routers <= b->routers &&
         a->slack <= b->slack + BF_TOLERANCE * b->cost;
}

/* Returns false where one that is kept is as good. */
static bool beat_rivals(program *p, const subtree *tree) {
  for (int32_t i = *slot_of(p, tree); i != BF_NONE; i = p->subtrees[i].same_slot) {
    subtree *rival = &p->subtrees[i];
    p->meter->spent += 10;
    if (rival->set != tree->set || rival->root != tree->root || rival->is_beaten)
      continue;
    if (beats(rival, tree))
      return false;
    rival->is_beaten = beats(tree, rival);
  }
  return true;
}

static void offer(program *p, subtree tree) {
  p->meter->spent += 30;
  if (tree.slack + slack_of_root(p, tree.root) >= p->gap ||
      tree.routers + takes_from_budget(p, tree.root) > p->subproblem->left ||
      p->count == MOST_SUBTREES || !beat_rivals(p, &tree))
    return;
  subtree *all = bf_make_room(&p->arena, p->subtrees, p->count, &p->capacity, sizeof tree);
  if (p->arena.failed)
    return;
  p->subtrees = all;
  int32_t size = bf_count_bits(tree.set), *slot = slot_of(p, &tree);
  tree.same_slot = *slot;
  tree.same_size = p->waiting[size];
  bool is_whole = tree.root == BF_NONE && size == p->multipliers->demand->destination_count;
  if (is_whole && (p->best == BF_NONE || tree.cost < all[p->best].cost))
    p->best = p->count;
  *slot = p->waiting[size] = p->count;
  all[p->count++] = tree;
  if (p->count > p->slot_count)
    make_slots(p, 4 * p->slot_count);
}

static void feed_root(program *p, int32_t index) {
  subtree below = p->subtrees[index];
  const bf_listed_circuit *circuits = p->listing.circuits;
  double price = price_of(p, below.root);
  double charges = below.slack - below.cost - price + prizes_of(p, below.set, below.root);
  for (int32_t i = p->listing.last_with_end[below.root]; i != BF_NONE; i = circuits[i].same_end) {
    const bf_listed_circuit *c = &circuits[i];
    p->meter->spent += 3;
    if (below.slack + c->slack >= p->gap)
      continue;
    subtree tree = {.set = below.set | c->set,
                    .cost = below.cost + c->cost + price,
                    .root = c->start,
                    .routers = below.routers + takes_from_budget(p, below.root),
                    .circuit = i,
                    .one = index,
                    .other = BF_NONE};
    tree.slack = tree.cost + charges + c->charge - prizes_of(p, tree.set, tree.root);
    offer(p, tree);
  }
}

static void merge_at_root(program *p, int32_t index) {
  subtree one = p->subtrees[index];
  finished *done = &p->finished[one.root];
  double room = p->gap - slack_of_root(p, one.root) - one.slack;
  for (int32_t i = 0; i < done->count; i++) {
    const struct entry *e = &done->entries[i];
    /* Those before it are no larger, so only they can be a part of it. */
    if (e->slack >= room || (e->set & ~one.set) == 0)
      continue;
    double twice = prizes_of(p, one.set & e->set, one.root);
    p->meter->spent += 10;
    const subtree *other = &p->subtrees[e->index];
    if (e->slack + twice < room && !other->is_beaten)
      offer(p, (subtree){.set = one.set | other->set,
                         .cost = one.cost + other->cost,
                         .slack = one.slack + other->slack + twice,
                         .root = one.root,
                         .routers = one.routers + other->routers,
                         .circuit = BF_NONE,
                         .one = index,
                         .other = e->index});
  }
  p->meter->spent += 2 * done->count;
  struct entry *entries =
      bf_make_room(&p->arena, done->entries, done->count, &done->capacity, sizeof *entries);
  if (p->arena.failed)
    return;
  done->entries = entries;
  entries[done->count++] = (struct entry){one.set, one.slack, index};
}

static bool must_stop(program *p) {
  return p->arena.failed || p->count == MOST_SUBTREES || bf_meter_stops(p->meter);
}

/* Returns whether it ran to its end. */
static bool grow_subtrees(program *p) {
  const bf_listed_circuit *circuits = p->listing.circuits;
  for (int32_t i = p->listing.last_with_end[BF_NONE]; i != BF_NONE; i = circuits[i].same_end)
    offer(p, (subtree){.set = circuits[i].set,
                       .cost = circuits[i].cost,
                       .slack = circuits[i].slack,
                       .root = circuits[i].start,
                       .circuit = i,
                       .one = BF_NONE,
                       .other = BF_NONE});
  for (int32_t size = 1; size <= MOST_DESTINATIONS; size++)
    while (p->waiting[size] != BF_NONE && !must_stop(p)) {
      int32_t index = p->waiting[size];
      p->waiting[size] = p->subtrees[index].same_size;
      if (p->subtrees[index].is_beaten)
        continue;
      if (p->subtrees[index].root != BF_NONE)
        feed_root(p, index);
      merge_at_root(p, index);
    }
  return !must_stop(p);
}

/* Two circuits may pass one destination, or end at one router. The first keeps it. Returns the stop
 * of the router at the circuit's end. */
static int32_t write_circuit(const program *p, const bf_listed_circuit *c, int32_t feeder,
                             bf_route *route) {
  double cost = 0;
  for (int32_t i = c->stop_count - 1; i >= 0; i--) {
    bf_stop stop = p->listing.stops[c->first_stop + i];
    int32_t known = 0;
    while (known < route->count && (route->stops[known].node != stop.node ||
                                    route->stops[known].destination != stop.destination))
      known++;
    cost += stop.cost;
    if (known == route->count) {
      route->stops[route->count++] = (bf_stop){stop.node, stop.destination, feeder, cost};
      cost = 0;
      feeder = known;
    } else if (bf_stop_is_router(&stop)) {
      feeder = known;
    }
  }
  return feeder;
}

static void keep_best(program *p) {
  bf_site_search *search = p->subproblem->search;
  bf_route *route = search->current.routes;
  /* Both parts of a merger serve fewer destinations than it does, which bounds the stack. */
  struct {
    int32_t subtree, feeder;
  } stack[MOST_DESTINATIONS + 1] = {{p->best, BF_NONE}};
  int32_t *scratch = BF_NEW(&p->arena, int32_t, p->joint->costs->site_count + MOST_DESTINATIONS);
  if (!scratch)
    return;
  route->count = 0;
  for (int32_t height = 1; height > 0;) {
    const subtree *tree = &p->subtrees[stack[--height].subtree];
    int32_t feeder = stack[height].feeder;
    if (tree->circuit != BF_NONE)
      feeder = write_circuit(p, &p->listing.circuits[tree->circuit], feeder, route);
    for (int side = 0; side < 2; side++) {
      stack[height].subtree = side ? tree->other : tree->one;
      stack[height].feeder = feeder;
      height += stack[height].subtree != BF_NONE;
      BF_ASSERT(height <= MOST_DESTINATIONS);
    }
  }
  bf_route_prune(route, scratch);
  BF_ASSERT(bf_bound_holds(route->load, p->subtrees[p->best].cost));
  bf_joint_adopt_route(p->joint, &search->current);
  bf_site_search_keep(search);
}

/* Keeps the best plan within the gap, if there is one. Sets *is_done to whether it got through. */
static bf_status search_gap(bf_subproblem *s, double gap, bool *is_done) {
  const bf_priced_flows *flows = (bf_priced_flows *)s->relaxation;
  const bf_joint *joint = flows->joint;
  program p = {.subproblem = s,
               .joint = joint,
               .multipliers = flows->demands,
               .meter = joint->problem.meter,
               .gap = gap / joint->costs->demands->bandwidth,
               .best = BF_NONE};
  memset(p.waiting, 0xFF, sizeof p.waiting);
  make_slots(&p, FIRST_SLOTS);
  finished *roots = BF_NEW(&p.arena, finished, joint->costs->site_count + 1);
  p.finished = roots ? roots + 1 : nullptr;
  *is_done =
      !p.arena.failed && bf_list_circuits(s, p.gap, &p.arena, &p.listing) && grow_subtrees(&p);
  if (p.best != BF_NONE && !p.arena.failed)
    keep_best(&p);
  return bf_arena_close(&p.arena, BF_OK);
}

static bf_status widen_gaps(bf_subproblem *s) {
  double value;
  bool is_done = bf_subproblem_evaluate(s, 0, true, &value);
  double gap = FIRST_SHARE * (bf_subproblem_cutoff(s) - value);
  for (; is_done && bf_subproblem_may_beat(s); gap *= GAP_GROWTH) {
    /* A little beyond the cutoff, so that rounding cannot hide a plan just below it. */
    gap = fmin(gap, bf_subproblem_cutoff(s) * (1 + BF_LEAST_GAIN) - value);
    BF_TRY(search_gap(s, gap, &is_done));
    if (is_done)
      s->bound = fmax(s->bound, fmin(value + gap, bf_site_search_load(s->search)));
  }
  return BF_OK;
}

bf_status bf_finish_by_subsets(bf_subproblem *s, double steps) {
  bf_meter *meter = s->search->problem->meter;
  const bf_costs *costs = ((bf_joint *)s->search->problem)->costs;
  if (steps == 0 || !bf_as_circuit_relaxation(s->relaxation) ||
      costs->most_width > MOST_DESTINATIONS)
    return BF_OK;
  /* Where no site is left to branch on, nothing else can use the steps. */
  double end = s->undecided == 0 ? bf_meter_share(meter, 0.5)
                                 : bf_meter_limit(meter, STEP_RATIO * steps + LEAST_STEPS);
  bf_status status = widen_gaps(s);
  bf_meter_resume(meter, end);
  return status;
}
