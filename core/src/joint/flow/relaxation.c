#include "joint/flow/relaxation.h"

#include "joint/flow/multipliers.h"

enum { MOST_CHOICES = 6 };
/* In steps. */
constexpr int TOLL_STRIDE = 2;

/* The near-best feeders of a row. */
typedef struct choices {
  double floor; /* A feeder's share grows with its worth above this. */
  int32_t count;
  int32_t feeders[MOST_CHOICES]; /* BF_NONE is the source. */
  double worths[MOST_CHOICES];
} choices;

/* For each row of a demand. */
typedef struct rows {
  choices *choices;
  double *tolls, *toll_speeds, *outflows;
} rows;

typedef struct relaxation {
  bf_priced_flows flows;
  rows *demands;
} relaxation;

static void add_choice(choices *c, int32_t feeder, double worth) {
  int32_t at = c->count;
  if (at == MOST_CHOICES) {
    at = 0;
    for (int32_t i = 1; i < MOST_CHOICES; i++)
      at = c->worths[i] < c->worths[at] ? i : at;
    if (c->worths[at] >= worth)
      return;
  } else {
    c->count++;
  }
  c->feeders[at] = feeder;
  c->worths[at] = worth;
}

/* The worth of a row's best feeder. Where that is a loss and the row need not be fed, it may be
 * overstated, up to 0. */
static double choose_feeders(relaxation *r, int32_t d, int32_t row, double margin) {
  const bf_multipliers *m = &r->flows.demands[d];
  const bf_demand_costs *demand = m->demand;
  const int32_t *feeders = demand->feeders + row * demand->place_count;
  choices *c = &r->demands[d].choices[row];
  double total = m->totals[row], best = total - demand->from_source[row];
  int32_t tried = 0, seen = 0;
  c->count = 0;
  c->floor = (bf_row_must_be_fed(&r->flows, row) ? best : bf_max(best, 0)) - margin;
  if (best > c->floor)
    add_choice(c, BF_NONE, best);
  for (; feeders[seen] != BF_NONE; seen++) {
    int32_t feeder = feeders[seen];
    if (bf_row_is_closed(&r->flows, feeder))
      continue;
    double cost = demand->between[row * demand->place_count + feeder];
    if (cost >= demand->from_source[row])
      break;
    if (total - cost <= c->floor) {
      best = bf_max(best, total - cost);
      break;
    }
    double worth = bf_potential_rise(m, feeder, row) - cost - r->demands[d].tolls[feeder];
    tried++;
    best = bf_max(best, worth);
    if (worth > c->floor) {
      c->floor = bf_max(c->floor, worth - margin);
      add_choice(c, feeder, worth);
    }
  }
  r->flows.joint->problem.meter->spent += 16 + 2 * seen + tried * (demand->width / 2.0 + 12);
  return best;
}

static bool evaluate(bf_relaxation *base, double pace, bool) {
  relaxation *r = (relaxation *)base;
  const bf_costs *costs = r->flows.joint->costs;
  bf_start_evaluation(&r->flows);
  for (int32_t d = 0; d < costs->demand_count; d++) {
    const bf_demand_costs *demand = r->flows.demands[d].demand;
    double margin = BF_CHOICE_SMOOTHING * pace * r->flows.demands[d].scale;
    if (demand->bandwidth == 0)
      continue;
    for (int32_t site = 0; site < costs->site_count; site++)
      if (base->decisions[site] != BF_CLOSED)
        bf_add_worth(&r->flows, d, site, choose_feeders(r, d, site, margin));
    for (int32_t drop = costs->site_count; drop < demand->row_count; drop++)
      base->base -=
          demand->bandwidth * (choose_feeders(r, d, drop, margin) + r->demands[d].tolls[drop]);
    r->flows.joint->problem.meter->spent += 2 * costs->site_count;
  }
  return true;
}

/* Returns how much of the row the demand uses. */
static double feed_row(relaxation *r, int32_t d, int32_t row, double opening) {
  const choices *c = &r->demands[d].choices[row];
  double total = bf_row_must_be_fed(&r->flows, row) ? 0 : bf_max(-c->floor, 0), usage = 0;
  for (int32_t i = 0; i < c->count; i++)
    total += bf_max(c->worths[i] - c->floor, 0);
  for (int32_t i = 0; i < c->count; i++) {
    if (c->worths[i] <= c->floor)
      continue;
    double flow = opening * (c->worths[i] - c->floor) / total;
    bf_send_flow(&r->flows, d, c->feeders[i], row, flow);
    if (c->feeders[i] != BF_NONE)
      r->demands[d].outflows[c->feeders[i]] += flow;
    usage += flow;
  }
  return usage;
}

static void move_tolls(relaxation *r, int32_t d, double pace) {
  const bf_multipliers *m = &r->flows.demands[d];
  rows *own = &r->demands[d];
  for (int32_t drop = r->flows.joint->costs->site_count; drop < m->demand->row_count; drop++) {
    double *speed = &own->toll_speeds[drop];
    *speed += (1 - BF_MOMENTUM) * (own->outflows[drop] - 1 - *speed) + BF_TINY;
    own->tolls[drop] = bf_max(own->tolls[drop] + TOLL_STRIDE * pace * m->scale * *speed, 0);
    own->outflows[drop] = 0;
  }
}

static void ascend(bf_relaxation *base, const double *openings, double pace) {
  relaxation *r = (relaxation *)base;
  const bf_costs *costs = r->flows.joint->costs;
  for (int32_t d = 0; d < costs->demand_count; d++) {
    bf_multipliers *m = &r->flows.demands[d];
    if (m->demand->bandwidth == 0)
      continue;
    for (int32_t row = 0; row < m->demand->row_count; row++) {
      double opening = row < costs->site_count ? openings[row] : 1;
      bf_note_usage(&m->usage[row], opening > 0 ? feed_row(r, d, row, opening) : 0);
    }
    move_tolls(r, d, pace);
    bf_move_multipliers(&r->flows, d, pace);
  }
  bf_gather_usage(&r->flows);
}

/* Each demand takes the routers that it uses at least half as much as any demand does. */
static void suggest_routes(bf_relaxation *base, bf_plan *plan) {
  const bf_priced_flows *flows = (bf_priced_flows *)base;
  const bf_site_problem *problem = &flows->joint->problem;
  for (int32_t d = 0; d < plan->route_count; d++) {
    bf_route *route = &plan->routes[d];
    *route = (bf_route){.load = INFINITY, .stops = route->stops};
    for (int32_t site = 0; site < problem->site_count; site++) {
      double most = problem->installed[site] ? 1 : base->usage[site];
      if (flows->demands[d].usage[site] > most / 2)
        route->stops[route->count++] = (bf_stop){problem->nodes[site], BF_NONE, BF_NONE, 0};
    }
  }
}

static const bf_relaxation_methods DIRECT = {evaluate, ascend, bf_refresh_potentials,
                                             suggest_routes};
/* With drops, the routers alone say little about a route. */
static const bf_relaxation_methods WITH_DROPS = {evaluate, ascend, bf_refresh_potentials, nullptr};

static const bf_demand_costs *add_drop_rows(const bf_joint *joint, bf_arena *arena) {
  const bf_costs *costs = joint->costs;
  bf_demand_costs *demands = BF_NEW(arena, bf_demand_costs, costs->demand_count);
  bf_nodes all = {costs->site_count, BF_NEW(arena, int32_t, costs->site_count)};
  for (int32_t site = 0; site < all.count && !arena->failed; site++)
    all.nodes[site] = site;
  for (int32_t d = 0; d < costs->demand_count && !arena->failed; d++) {
    demands[d] = bf_select_costs(&costs->demands[d], all, true, arena);
    joint->problem.meter->spent += 30.0 * demands[d].row_count * demands[d].row_count;
  }
  return demands;
}

bf_relaxation *bf_flow_relaxation_new(bf_site_search *search, bool with_drops, bf_arena *arena) {
  const bf_joint *joint = (bf_joint *)search->problem;
  if (!bf_multipliers_fit(joint, with_drops))
    return nullptr;
  const bf_demand_costs *demands = with_drops ? add_drop_rows(joint, arena) : joint->costs->demands;
  relaxation *r = BF_NEW(arena, relaxation, 1);
  if (arena->failed)
    return nullptr;
  r->flows = bf_priced_flows_new(joint, demands, &search->best, arena);
  r->flows.relaxation.methods = with_drops ? &WITH_DROPS : &DIRECT;
  r->demands = BF_NEW(arena, rows, joint->costs->demand_count);
  for (int32_t d = 0; d < joint->costs->demand_count && !arena->failed; d++) {
    int32_t count = demands[d].row_count;
    double *room = BF_NEW(arena, double, 3 * count);
    if (room)
      r->demands[d] = (rows){BF_NEW(arena, choices, count), room, room + count, room + 2 * count};
  }
  return &r->flows.relaxation;
}
