#include "joint/drops/draft.h"

#include "support/assert.h"

/* The chance of passing over a place, as in Christiaens and Vanden Berghe's blinks. */
constexpr double BLINK_RATE = 0.03;

bf_draft bf_draft_new(const bf_costs *costs, bf_meter *meter, bf_arena *arena) {
  int32_t most = costs->site_count + costs->most_width + 1;
  bf_draft d = {.costs = costs, .meter = meter, .reach = bf_reach_limit(costs->traffic->graph)};
  d.stops = BF_NEW(arena, bf_draft_stop, most);
  d.saved_stops = BF_NEW(arena, bf_draft_stop, most);
  d.members = BF_NEW(arena, int32_t, most);
  d.saved_members = BF_NEW(arena, int32_t, most);
  d.index = BF_NEW(arena, int32_t, most);
  for (int32_t stop = 0; stop < most && !arena->failed; stop++)
    d.stops[stop] = (bf_draft_stop){.place = stop, .slot = BF_NONE};
  return d;
}

/* The legs between two stops by rank, from the cheapest up to one that costs INFINITY. */
static bf_tradeoff leg_between(const bf_draft *d, int32_t from, int32_t to, int32_t rank) {
  const bf_demand_costs *demand = d->demand;
  int32_t pair = d->stops[to].place * demand->place_count + d->stops[from].place;
  if (demand->tradeoffs)
    return demand->tradeoffs[pair][rank];
  double cost = rank == 0 ? demand->between[pair] : INFINITY;
  return (bf_tradeoff){cost, d->reach < INFINITY ? cost : 0};
}

/* It costs INFINITY where none is that short. */
static bf_tradeoff cheapest_leg(const bf_draft *d, int32_t from, int32_t to, double most_length) {
  bf_tradeoff leg = leg_between(d, from, to, 0);
  for (int32_t rank = 1; leg.cost < INFINITY && leg.length > most_length; rank++)
    leg = leg_between(d, from, to, rank);
  return leg;
}

/* How much of its circuit's length lies before a leg that starts at the stop. */
static double length_before(const bf_draft *d, int32_t stop) {
  return bf_draft_is_drop(d, stop) ? d->stops[stop].arrival : 0;
}

static double length_after(const bf_draft *d, int32_t stop) {
  return d->stops[stop].total - d->stops[stop].arrival;
}

/* Sets the lengths along the circuit that brings the stream to a stop. */
static void measure_circuit(bf_draft *d, int32_t stop) {
  bf_draft_stop *stops = d->stops;
  while (bf_draft_is_drop(d, stops[stop].feeder))
    stop = stops[stop].feeder;
  double length = 0;
  for (int32_t at = stop; at != BF_NONE; at = stops[at].next) {
    length += stops[at].leg.length;
    stops[at].arrival = length;
    d->meter->spent += 8;
  }
  BF_ASSERT(bf_bound_holds(length, d->reach));
  for (int32_t at = stop; at != BF_NONE; at = stops[at].next)
    stops[at].total = length;
}

static void join(bf_draft *d, int32_t feeder, int32_t stop, bf_tradeoff leg) {
  BF_ASSERT(d->stops[stop].feeder == BF_NONE && d->stops[feeder].next == BF_NONE);
  d->stops[stop].feeder = feeder;
  d->stops[stop].leg = leg;
  d->stops[feeder].children++;
  if (bf_draft_is_drop(d, feeder))
    d->stops[feeder].next = stop;
  if (d->reach < INFINITY)
    measure_circuit(d, stop);
}

void bf_draft_cut(bf_draft *d, int32_t stop) {
  int32_t feeder = d->stops[stop].feeder;
  if (feeder == BF_NONE)
    return;
  d->stops[feeder].children--;
  d->stops[feeder].next = d->stops[stop].feeder = BF_NONE;
  d->stops[stop].leg = (bf_tradeoff){0, 0};
  if (d->reach == INFINITY)
    return;
  measure_circuit(d, stop);
  if (bf_draft_is_drop(d, feeder))
    measure_circuit(d, feeder);
}

static void add_member(bf_draft *d, int32_t stop) {
  d->stops[stop] = (bf_draft_stop){
      .place = d->stops[stop].place, .slot = d->count, .feeder = BF_NONE, .next = BF_NONE};
  d->members[d->count++] = stop;
}

static void clear(bf_draft *d) {
  while (d->count > 0)
    d->stops[d->members[--d->count]].slot = BF_NONE;
}

/* The shortest that costs no more than the route says. */
static bf_tradeoff find_leg(const bf_draft *d, int32_t from, int32_t to, double cost) {
  int32_t rank = 0;
  while (leg_between(d, from, to, rank).cost < INFINITY &&
         leg_between(d, from, to, rank + 1).cost <= cost)
    rank++;
  return leg_between(d, from, to, rank);
}

void bf_draft_read(bf_draft *d, int32_t demand, const bf_route *route) {
  int32_t sites = d->costs->site_count;
  clear(d);
  d->demand = &d->costs->demands[demand];
  d->source = sites + d->demand->destination_count;
  for (int32_t stop = sites; stop <= d->source; stop++)
    d->stops[stop].place = d->demand->places[stop - sites];
  add_member(d, d->source);
  for (const bf_stop *at = route->stops; at < route->stops + route->count; at++) {
    int32_t stop = bf_stop_is_router(at) ? d->costs->site_of[at->node] : sites + at->destination;
    int32_t feeder = d->members[at->feeder + 1];
    add_member(d, stop);
    bf_tradeoff leg = find_leg(d, feeder, stop, at->cost);
    if (leg.cost < INFINITY && length_before(d, feeder) + leg.length <= d->reach)
      join(d, feeder, stop, leg);
  }
  d->meter->spent += 20 * d->count;
}

/* Lists a stop, after those that lead to it. */
static void write_stop(bf_draft *d, int32_t stop, bf_route *route) {
  const bf_costs *costs = d->costs;
  const int32_t *destinations = costs->traffic->requests[d->demand->request].destinations.nodes;
  int32_t unlisted = 0;
  for (int32_t at = stop; at != d->source && d->index[at] == BF_NONE; at = d->stops[at].feeder)
    unlisted++;
  route->count += unlisted;
  for (int32_t index = route->count - 1; unlisted > 0; unlisted--, index--) {
    const bf_draft_stop *at = &d->stops[stop];
    int32_t t = bf_draft_is_drop(d, stop) ? stop - costs->site_count : BF_NONE;
    route->stops[index] = (bf_stop){t == BF_NONE ? costs->nodes[stop] : destinations[t], t,
                                    unlisted > 1 ? index - 1 : d->index[at->feeder], at->leg.cost};
    d->index[stop] = index;
    stop = at->feeder;
  }
}

void bf_draft_write(bf_draft *d, bf_route *route) {
  route->count = 0;
  for (int32_t i = 0; i < d->count; i++)
    d->index[d->members[i]] = BF_NONE;
  for (int32_t i = 1; i < d->count; i++)
    write_stop(d, d->members[i], route);
  route->load = bf_draft_load(d);
  d->meter->spent += 10 * d->count;
}

double bf_draft_load(const bf_draft *d) {
  double load = 0;
  for (int32_t i = 1; i < d->count; i++) {
    BF_ASSERT(d->stops[d->members[i]].feeder != BF_NONE);
    load += d->stops[d->members[i]].leg.cost;
  }
  return load;
}

void bf_draft_save(bf_draft *d) {
  d->saved_count = d->count;
  for (int32_t i = 0; i < d->count; i++) {
    d->saved_members[i] = d->members[i];
    d->saved_stops[i] = d->stops[d->members[i]];
  }
}

void bf_draft_restore(bf_draft *d) {
  clear(d);
  for (; d->count < d->saved_count; d->count++) {
    d->members[d->count] = d->saved_members[d->count];
    d->stops[d->members[d->count]] = d->saved_stops[d->count];
  }
}

bool bf_draft_descends_from(const bf_draft *d, int32_t stop, int32_t ancestor) {
  int32_t steps = 0;
  for (; stop != BF_NONE && stop != ancestor; steps++)
    stop = d->stops[stop].feeder;
  d->meter->spent += 2 * steps;
  return stop == ancestor;
}

/* Joins two stops if a leg fits the reach. */
static bool try_join(bf_draft *d, int32_t feeder, int32_t stop) {
  double room = d->reach - length_before(d, feeder) - length_after(d, stop);
  bf_tradeoff leg = cheapest_leg(d, feeder, stop, room);
  if (leg.cost < INFINITY)
    join(d, feeder, stop, leg);
  return leg.cost < INFINITY;
}

void bf_draft_remove(bf_draft *d, int32_t stop) {
  bf_draft_stop *at = &d->stops[stop];
  int32_t feeder = at->feeder, next = at->next;
  bf_draft_cut(d, stop);
  if (next != BF_NONE)
    bf_draft_cut(d, next);
  for (int32_t i = 1; at->children > 0; i++)
    if (d->stops[d->members[i]].feeder == stop)
      bf_draft_cut(d, d->members[i]);
  int32_t last = d->members[--d->count];
  d->members[at->slot] = last;
  d->stops[last].slot = at->slot;
  at->slot = BF_NONE;
  if (feeder != BF_NONE && next != BF_NONE)
    try_join(d, feeder, next);
}

/* A place for a stop: after `feeder`, and before `next` unless that is BF_NONE. */
typedef struct insertion {
  double cost;
  int32_t feeder, next;
  bf_tradeoff entering, leaving;
} insertion;

/* Within the leg into `next`. A router starts the length anew; a drop does not. */
static insertion insertion_before(const bf_draft *d, int32_t stop, int32_t next) {
  int32_t feeder = d->stops[next].feeder;
  double before = length_before(d, feeder), after = length_after(d, next);
  insertion best = {.cost = INFINITY};
  bf_tradeoff in = leg_between(d, feeder, stop, 0);
  for (int32_t rank = 1; in.cost < INFINITY; in = leg_between(d, feeder, stop, rank++)) {
    double used = before + in.length;
    bf_tradeoff out =
        cheapest_leg(d, stop, next, d->reach - after - (bf_draft_is_drop(d, stop) ? used : 0));
    double cost = in.cost + out.cost - d->stops[next].leg.cost;
    if (used <= d->reach && cost < best.cost)
      best = (insertion){cost, feeder, next, in, out};
  }
  return best;
}

static insertion insertion_after(const bf_draft *d, int32_t stop, int32_t feeder) {
  double room = d->reach - length_before(d, feeder) - length_after(d, stop);
  bf_tradeoff leg = cheapest_leg(d, feeder, stop, room);
  return (insertion){leg.cost, feeder, BF_NONE, leg, {0, 0}};
}

static void consider(const bf_draft *d, insertion other, bf_random *random, insertion *best) {
  d->meter->spent += 12;
  if (other.cost >= best->cost || (random && bf_random_unit(random) < BLINK_RATE))
    return;
  if (bf_draft_descends_from(d, other.feeder, d->source))
    *best = other;
}

static insertion find_insertion(const bf_draft *d, int32_t stop, bf_random *random) {
  const bf_demand_costs *demand = d->demand;
  const bf_draft_stop *stops = d->stops;
  int32_t place = stops[stop].place;
  /* A row is quicker to read than a column, and symmetric costs allow it both ways. */
  bool is_symmetric = d->costs->symmetry == BF_SYMMETRIC;
  const double *into = demand->between + place * demand->place_count;
  const double *out_of = is_symmetric ? into : demand->between + place;
  int32_t stride = is_symmetric ? 1 : demand->place_count;
  bool can_go_on = stops[stop].next == BF_NONE;
  insertion best = {.cost = INFINITY};
  for (int32_t i = 0; i < d->count; i++) {
    const bf_draft_stop *at = &stops[d->members[i]];
    if (into[at->place] < best.cost && at->next == BF_NONE)
      consider(d, insertion_after(d, stop, d->members[i]), random, &best);
    if (can_go_on && at->feeder != BF_NONE &&
        into[stops[at->feeder].place] + out_of[at->place * stride] - at->leg.cost < best.cost)
      consider(d, insertion_before(d, stop, d->members[i]), random, &best);
  }
  d->meter->spent += 6 * d->count;
  return best;
}

bool bf_draft_insert(bf_draft *d, int32_t stop, bf_random *random) {
  bool is_new = !bf_draft_has(d, stop);
  if (is_new)
    add_member(d, stop);
  insertion best = find_insertion(d, stop, random);
  if (best.cost == INFINITY) {
    if (is_new)
      bf_draft_remove(d, stop);
    return false;
  }
  if (best.next != BF_NONE) {
    bf_draft_cut(d, best.next);
    join(d, stop, best.next, best.leaving);
  }
  join(d, best.feeder, stop, best.entering);
  return true;
}

/* Takes out the stop's feeder if that is a router that feeds nothing else, and is not needed. */
static bool bypass_feeder(bf_draft *d, int32_t stop) {
  int32_t router = d->stops[stop].feeder;
  if (router >= d->costs->site_count || d->stops[router].children > 1)
    return false;
  int32_t before = d->stops[router].feeder;
  double room = d->reach - length_before(d, before) - length_after(d, stop);
  bf_tradeoff leg = cheapest_leg(d, before, stop, room);
  if (bf_is_lower(d->stops[router].leg.cost + d->stops[stop].leg.cost, leg.cost))
    return false;
  bf_draft_remove(d, router);
  join(d, before, stop, leg);
  return true;
}

void bf_draft_prune(bf_draft *d) {
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    for (int32_t i = d->count - 1; i > 0; i = BF_MIN(i, d->count) - 1) {
      int32_t stop = d->members[i];
      bool is_idle = stop < d->costs->site_count && d->stops[stop].children == 0;
      if (is_idle)
        bf_draft_remove(d, stop);
      has_changed |= is_idle || bypass_feeder(d, stop);
    }
    d->meter->spent += 4 * d->count;
  }
}
