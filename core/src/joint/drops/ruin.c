#include "joint/drops/ruin.h"

#include "support/assert.h"

enum { MOST_NEARBY = 12, LONGEST_STRING = 6, NEAR_SITES = 10 };
/* After a change of routers: the ruins around each. */
enum { LOCAL_RUINS = 6 };
/* The first temperature, in mean legs. It varies, as a good route needs little and a poor one much.
 */
constexpr double LEAST_HEAT = 0.06;
constexpr int MOST_HEAT = 2;

bf_ruiner bf_ruiner_new(bf_joint *joint, bf_arena *arena) {
  const bf_costs *costs = joint->costs;
  bf_meter *meter = joint->problem.meter;
  bf_ruiner r = {.joint = joint,
                 .draft = bf_draft_new(costs, meter, arena),
                 .random = bf_random_stream(meter->search.seed, 3)};
  r.missing.nodes = BF_NEW(arena, int32_t, costs->most_width);
  r.orphans = BF_NEW(arena, int32_t, costs->site_count + costs->most_width);
  r.nearby = BF_NEW(arena, bf_ranked, MOST_NEARBY + 1);
  return r;
}

static bool by_chance(bf_ruiner *r, double chance) {
  return bf_random_unit(&r->random) < chance;
}

static void take_out(bf_ruiner *r, int32_t stop) {
  bf_draft_remove(&r->draft, stop);
  if (bf_draft_is_drop(&r->draft, stop))
    r->missing.nodes[r->missing.count++] = stop;
}

static double distance(const bf_draft *d, int32_t a, int32_t b) {
  double cost = bf_draft_cost(d, b, a);
  return d->costs->symmetry == BF_SYMMETRIC ? cost : bf_min(cost, bf_draft_cost(d, a, b));
}

/* Lists the members nearest to a stop, in order, and returns their number. */
static int32_t list_nearby(bf_ruiner *r, int32_t centre, int32_t most) {
  const bf_draft *d = &r->draft;
  int32_t count = 0;
  for (int32_t i = 1; i < d->count; i++) {
    bf_ranked entry = {distance(d, centre, d->members[i]), d->members[i]};
    if (entry.key == INFINITY || (count == most && entry.key >= r->nearby[most - 1].key))
      continue;
    int32_t at = count < most ? count++ : most - 1;
    for (; at > 0 && r->nearby[at - 1].key > entry.key; at--)
      r->nearby[at] = r->nearby[at - 1];
    r->nearby[at] = entry;
  }
  d->meter->spent += 4 * d->count + 10 * most;
  return count;
}

/* A run of drops along one circuit, around the given one. */
static void take_out_string(bf_ruiner *r, int32_t stop) {
  const bf_draft *d = &r->draft;
  int32_t length = 1 + bf_random_below(&r->random, LONGEST_STRING);
  for (int32_t back = bf_random_below(&r->random, length);
       back > 0 && bf_draft_is_drop(d, d->stops[stop].feeder); back--)
    stop = d->stops[stop].feeder;
  for (; length > 0 && bf_draft_is_drop(d, stop); length--) {
    int32_t next = d->stops[stop].next;
    take_out(r, stop);
    stop = next;
  }
}

/* Returns a router that was taken out, or BF_NONE. */
static int32_t ruin_around(bf_ruiner *r, int32_t centre) {
  bf_draft *d = &r->draft;
  bool by_strings = by_chance(r, 0.5);
  int32_t most = 1 + bf_random_below(&r->random, by_strings ? MOST_NEARBY / 3 : MOST_NEARBY);
  int32_t count = list_nearby(r, centre, most), lost = BF_NONE;
  for (int32_t i = 0; i < count; i++) {
    int32_t stop = r->nearby[i].item;
    if (!bf_draft_has(d, stop))
      continue;
    bool is_router = !bf_draft_is_drop(d, stop);
    if (is_router && by_chance(r, 0.35)) {
      take_out(r, stop);
      lost = stop;
    } else if (by_chance(r, is_router ? 0.7 : 0.1)) {
      bf_draft_cut(d, stop);
    } else if (!is_router && by_strings) {
      take_out_string(r, stop);
    } else if (!is_router) {
      take_out(r, stop);
    }
  }
  return lost;
}

/* Puts a router in, and orphans the stops that it would feed more cheaply. */
static bool add_router(bf_ruiner *r, int32_t site) {
  bf_draft *d = &r->draft;
  if (site == BF_NONE || bf_draft_has(d, site) || !bf_draft_insert(d, site, nullptr))
    return false;
  for (int32_t i = 1; i < d->count; i++) {
    int32_t stop = d->members[i];
    if (bf_draft_cost(d, site, stop) < d->stops[stop].leg.cost && d->stops[stop].feeder != site &&
        !bf_draft_descends_from(d, site, stop))
      bf_draft_cut(d, stop);
  }
  d->meter->spent += 3 * d->count;
  return true;
}

static int32_t count_new_routers(const bf_ruiner *r) {
  const bf_draft *d = &r->draft;
  int32_t count = 0;
  for (int32_t i = 1; i < d->count; i++)
    count += d->members[i] < d->costs->site_count && !r->joint->problem.installed[d->members[i]];
  return count;
}

/* Of the open sites that the route does not use, about the nearest to a stop; or BF_NONE. */
static int32_t pick_open_site(bf_ruiner *r, int32_t centre) {
  const bf_draft *d = &r->draft;
  bf_ranked best = {INFINITY, BF_NONE};
  for (int32_t i = 0; i < r->joint->open.count; i++) {
    int32_t site = r->joint->open.nodes[i];
    if (bf_draft_has(d, site))
      continue;
    double key = distance(d, centre, site) * (1 + 2 * bf_random_unit(&r->random));
    best = key < best.key ? (bf_ranked){key, site} : best;
  }
  d->meter->spent += 4 * r->joint->open.count;
  return best.item;
}

/* One of the sites nearest to a stop, or BF_NONE. */
static int32_t pick_any_site(bf_ruiner *r, int32_t centre) {
  const bf_demand_costs *demand = r->draft.demand;
  int32_t site = r->draft.stops[centre].place;
  const int32_t *nearest = demand->feeders + site * demand->place_count;
  int32_t most = by_chance(r, 0.8) ? NEAR_SITES : 4 * NEAR_SITES;
  for (int32_t rank = bf_random_below(&r->random, most); rank > 0 && *nearest != BF_NONE; rank--)
    site = *nearest++;
  return site < demand->row_count ? site : BF_NONE;
}

/* Lists the orphans, in random order. */
static int32_t list_orphans(bf_ruiner *r) {
  const bf_draft *d = &r->draft;
  int32_t count = 0;
  for (int32_t i = 1; i < d->count; i++)
    if (d->stops[d->members[i]].feeder == BF_NONE)
      r->orphans[count++] = d->members[i];
  bf_random_shuffle(&r->random, r->orphans, count, count);
  d->meter->spent += 2 * d->count;
  return count;
}

/* Keeps in the list those that find no place, and returns whether any did. */
static bool insert_all(bf_ruiner *r, bf_nodes *stops, bf_random *random) {
  int32_t count = stops->count;
  stops->count = 0;
  for (int32_t i = 0; i < count; i++)
    if (!bf_draft_insert(&r->draft, stops->nodes[i], random))
      stops->nodes[stops->count++] = stops->nodes[i];
  return stops->count < count;
}

static bool take_out_orphans(bf_ruiner *r, bf_nodes orphans, bool drops) {
  bool has_taken = false;
  for (int32_t i = 0; i < orphans.count; i++)
    if (bf_draft_is_drop(&r->draft, orphans.nodes[i]) == drops) {
      take_out(r, orphans.nodes[i]);
      has_taken = true;
    }
  return has_taken;
}

static bool add_open_routers(bf_ruiner *r) {
  bool has_added = false;
  for (int32_t i = 0; i < r->joint->open.count; i++) {
    int32_t site = r->joint->open.nodes[i];
    has_added |= !bf_draft_has(&r->draft, site) && bf_draft_insert(&r->draft, site, nullptr);
  }
  return has_added;
}

/* Gives every orphan and missing drop a place. What does not fit is taken apart. If it `persists`,
 * it takes in any open router, and so fails only where no route exists. */
static bool recreate(bf_ruiner *r, bool persists) {
  for (bf_random *random = persists ? nullptr : &r->random;; random = nullptr) {
    bf_nodes orphans = {list_orphans(r), r->orphans};
    while (insert_all(r, &orphans, random))
      continue;
    bool has_inserted = insert_all(r, &r->missing, random);
    if (orphans.count == 0 && r->missing.count == 0)
      break;
    if (has_inserted || random || take_out_orphans(r, orphans, true))
      continue;
    if (!persists || !(add_open_routers(r) || take_out_orphans(r, orphans, false)))
      return false;
  }
  bf_draft_prune(&r->draft);
  return true;
}

/* They are listed from the centre of the ruin outwards. */
static void order_missing(bf_ruiner *r) {
  int32_t *drops = r->missing.nodes, count = r->missing.count;
  if (by_chance(r, 0.6)) {
    bf_random_shuffle(&r->random, drops, count, count);
  } else if (by_chance(r, 0.75)) {
    for (int32_t i = 0; i < count / 2; i++) {
      int32_t drop = drops[i];
      drops[i] = drops[count - 1 - i];
      drops[count - 1 - i] = drop;
    }
  }
}

static int32_t pick_member(bf_ruiner *r) {
  return r->draft.members[bf_random_below(&r->random, r->draft.count)];
}

/* A router that was taken out mostly comes back nearby, and now and then anywhere. */
static void move_router(bf_ruiner *r, int32_t centre, int32_t lost) {
  if (count_new_routers(r) >= r->budget)
    return;
  if (lost != BF_NONE && by_chance(r, 0.2)) {
    centre = pick_member(r);
    ruin_around(r, centre);
  } else if (lost != BF_NONE) {
    centre = lost;
  }
  add_router(r, pick_any_site(r, centre));
}

/* One move. Returns the new load, or INFINITY where the draft is to be restored. */
static double ruin_and_recreate(bf_ruiner *r, int32_t centre) {
  r->missing.count = 0;
  int32_t lost = ruin_around(r, centre);
  if (r->budget > 0)
    move_router(r, centre, lost);
  if (centre < r->draft.costs->site_count && r->joint->is_open[centre] && centre != lost)
    add_router(r, centre);
  else if (by_chance(r, lost == BF_NONE ? 0.25 : 0.7))
    add_router(r, pick_open_site(r, centre));
  order_missing(r);
  r->draft.meter->spent += 200 + 8 * r->draft.count;
  bool fits = recreate(r, false) && (r->budget == BF_NONE || count_new_routers(r) <= r->budget);
  return fits ? bf_draft_load(&r->draft) : INFINITY;
}

/* Keeps the draft if its load is below `most`, and the route follows where that is its best. */
static bool accept(bf_ruiner *r, double load, double most, bf_route *route) {
  if (!(load < most)) {
    bf_draft_restore(&r->draft);
    return false;
  }
  bf_draft_save(&r->draft);
  if (bf_is_lower(load, route->load))
    bf_draft_write(&r->draft, route);
  return true;
}

static void improve_around(bf_ruiner *r, int32_t site, bf_route *route) {
  for (int32_t calm = 0; calm < LOCAL_RUINS && bf_meter_has_steps(r->draft.meter); calm++)
    if (accept(r, ruin_and_recreate(r, site), route->load * (1 - BF_LEAST_GAIN), route))
      calm = -1;
}

static void try_router(bf_ruiner *r, int32_t site, bf_route *route) {
  if (add_router(r, site))
    accept(r, recreate(r, false) ? bf_draft_load(&r->draft) : INFINITY, route->load, route);
  r->missing.count = 0;
}

/* Returns one of the closed routers that the route used, or BF_NONE. */
static int32_t mend(bf_ruiner *r, int32_t added, bf_route *route) {
  bf_draft *d = &r->draft;
  const bf_joint *joint = r->joint;
  int32_t lost = BF_NONE;
  /* New routers go in while the old ones still hold the route together. */
  if (added >= 0 && route->load == INFINITY)
    add_router(r, added);
  for (int32_t i = d->count - 1; i > 0; i--) {
    int32_t stop = d->members[i];
    if (stop < d->costs->site_count && !joint->is_open[stop]) {
      take_out(r, stop);
      lost = stop;
    }
  }
  for (int32_t drop = d->costs->site_count; drop < d->source; drop++)
    if (!bf_draft_has(d, drop))
      r->missing.nodes[r->missing.count++] = drop;
  if (added == BF_ALL_SITES && route->load == INFINITY)
    add_open_routers(r);
  bool is_mended = recreate(r, true);
  BF_ASSERT(is_mended);
  bf_draft_write(d, route);
  bf_draft_save(d);
  return lost;
}

static void begin(bf_ruiner *r, int32_t demand, const bf_route *route, int32_t budget) {
  bf_draft_read(&r->draft, demand, route);
  r->budget = budget;
  r->missing.count = 0;
}

void bf_mend_and_improve(bf_ruiner *r, int32_t demand, bf_route *route, int32_t added) {
  begin(r, demand, route, BF_NONE);
  int32_t lost = mend(r, added, route);
  for (int32_t i = 0; i < r->joint->open.count && bf_meter_has_steps(r->draft.meter); i++)
    if (added == BF_ALL_SITES || added == r->joint->open.nodes[i])
      try_router(r, r->joint->open.nodes[i], route);
  if (added >= 0)
    improve_around(r, added, route);
  if (lost != BF_NONE)
    improve_around(r, lost, route);
}

void bf_anneal_route(bf_ruiner *r, int32_t demand, bf_route *route, int32_t budget, double steps) {
  bf_meter *meter = r->draft.meter;
  begin(r, demand, route, budget);
  mend(r, BF_NONE, route);
  double load = route->load, end = meter->spent + steps;
  double heat =
      (LEAST_HEAT + (MOST_HEAT - LEAST_HEAT) * bf_random_unit(&r->random)) * load / route->count;
  while (meter->spent < end && !bf_meter_stops(meter)) {
    double left = (end - meter->spent) / steps;
    double most = load + heat * left * left * bf_random_unit(&r->random);
    double other = ruin_and_recreate(r, pick_member(r));
    load = accept(r, other, most, route) ? other : load;
  }
}
