#include "joint/drops/relaxation.h"

#include "support/bits.h"

#include <string.h>

enum { POOL_SIZE = 12, MOST_AGE = 60, MOST_FAILURES = 3 };
/* Between two pricings, the ascent takes this many times the steps of one. */
#define ASCENT_TO_PRICING 1.0
/* Of the demands' ends, and of their links, all together. */
#define MOST_ENDS 1e5
#define MOST_LINKS 5e6

typedef struct circuit {
  int32_t start; /* A site, or BF_NONE for the source. */
  int32_t age;   /* The evaluations since it last came near the best. */
  double cost, worth;
} circuit;

/* The circuits that end in one place. */
typedef struct bf_pool {
  int32_t count;
  double best;  /* The most that one is worth. */
  double floor; /* A circuit's share of the flow grows with its worth above this. */
  circuit circuits[POOL_SIZE];
  uint64_t *sets;
} pool;

typedef bf_circuit_relaxation relaxation;

static int32_t site_count(const relaxation *r) {
  return r->flows.joint->costs->site_count;
}

static pool *pools_of(const relaxation *r, int32_t demand) {
  return r->pools + demand * r->end_count;
}

static bool must_choose(const relaxation *r, int32_t end) {
  return end < site_count(r) && bf_row_must_be_fed(&r->flows, end);
}

static bool is_closed(const relaxation *r, int32_t row) {
  return row != BF_NONE && bf_row_is_closed(&r->flows, row);
}

static double appraise(const relaxation *r, const bf_multipliers *m, const circuit *c,
                       const uint64_t *set, int32_t end) {
  bool is_trunk = end < site_count(r);
  const double *from = bf_potentials_at(m, c->start);
  const double *to = is_trunk ? bf_potentials_at(m, end) : from;
  double worth = (is_trunk ? bf_potential_rise(m, c->start, end) : 0) - c->cost;
  for (int32_t w = 0; w < r->pricer.words; w++)
    for (uint64_t passed = set[w]; passed; passed &= passed - 1) {
      int32_t t = 64 * w + bf_lowest_bit(passed);
      worth += m->prices[t] - bf_max(from[t], to[t]);
    }
  r->flows.joint->problem.meter->spent += 25 + is_trunk * m->demand->width / 2.0;
  return worth;
}

static void remove_circuit(const relaxation *r, pool *p, int32_t index) {
  int32_t words = r->pricer.words, last = --p->count;
  p->circuits[index] = p->circuits[last];
  memmove(p->sets + index * words, p->sets + last * words, (size_t)words * sizeof *p->sets);
}

static void appraise_pool(const relaxation *r, const bf_multipliers *m, pool *p, int32_t end) {
  p->best = -INFINITY;
  for (int32_t i = p->count - 1; i >= 0; i--) {
    circuit *c = &p->circuits[i];
    if (c->age > MOST_AGE) {
      remove_circuit(r, p, i);
      continue;
    }
    c->worth =
        is_closed(r, c->start) ? -INFINITY : appraise(r, m, c, p->sets + i * r->pricer.words, end);
    p->best = bf_max(p->best, c->worth);
  }
}

/* A circuit that beats its pool joins it. If the pool is full, the least goes. */
static void take_circuit(void *user, const bf_pricer *pricer, int32_t label, int32_t end,
                         double worth) {
  pool *p = (pool *)user + end;
  if (worth <= p->best)
    return;
  bool is_known = worth <= p->best + BF_TOLERANCE * (pricer->labels[label].cost + fabs(worth));
  p->best = worth;
  if (is_known || worth <= p->floor)
    return;
  int32_t at = 0;
  for (int32_t i = 1; i < p->count; i++)
    at = p->circuits[i].worth < p->circuits[at].worth ? i : at;
  at = p->count < POOL_SIZE ? p->count++ : at;
  p->circuits[at] = (circuit){pricer->start, 0, pricer->labels[label].cost, worth};
  memcpy(p->sets + at * pricer->words, bf_label_set(pricer, label),
         (size_t)pricer->words * sizeof *p->sets);
}

static void set_floors(const relaxation *r, int32_t d, double pace) {
  const bf_multipliers *m = &r->flows.demands[d];
  double margin = BF_CHOICE_SMOOTHING * pace * m->scale;
  for (int32_t end = 0; end < site_count(r) + m->demand->destination_count; end++) {
    pool *p = &pools_of(r, d)[end];
    p->floor = (must_choose(r, end) ? p->best : bf_max(p->best, 0)) - margin;
  }
}

/* Returns whether no circuit is worth more than its pool's best. */
static bool evaluate_demand(relaxation *r, int32_t d, double pace, bool prices) {
  const bf_multipliers *m = &r->flows.demands[d];
  pool *pools = pools_of(r, d);
  int32_t sites = site_count(r), ends = sites + m->demand->destination_count;
  bool is_whole = false;
  for (int32_t end = 0; end < ends; end++)
    if (!is_closed(r, end))
      appraise_pool(r, m, &pools[end], end);
  set_floors(r, d, pace);
  if (prices) {
    r->pricer.graph = &r->graphs[d];
    r->pricer.user = pools;
    is_whole = bf_price_circuits(&r->pricer, d);
    set_floors(r, d, pace);
  }
  for (int32_t site = 0; site < sites; site++)
    if (!is_closed(r, site))
      bf_add_worth(&r->flows, d, site, pools[site].best);
  for (int32_t end = sites; end < ends; end++)
    r->flows.relaxation.base -= m->demand->bandwidth * bf_max(pools[end].best, 0);
  r->flows.joint->problem.meter->spent += 8 * ends;
  return is_whole && r->pricer.is_exact;
}

static bool evaluate(bf_relaxation *base, double pace, bool must_bound) {
  relaxation *r = (relaxation *)base;
  bf_meter *meter = r->flows.joint->problem.meter;
  double start = meter->spent;
  bool prices = must_bound || start - r->priced_at >= ASCENT_TO_PRICING * r->pricing_steps;
  bool is_bound = true;
  r->pricer.take = take_circuit;
  r->pricer.slack = 0;
  bf_start_evaluation(&r->flows);
  for (int32_t d = 0; d < r->flows.joint->costs->demand_count; d++) {
    r->pricer.is_exact = must_bound && is_bound;
    if (r->flows.demands[d].demand->bandwidth > 0)
      is_bound &= evaluate_demand(r, d, pace, prices);
  }
  if (must_bound)
    r->failures = is_bound ? 0 : r->failures + 1;
  else if (prices)
    r->pricing_steps = meter->spent - start;
  r->priced_at = prices ? meter->spent : r->priced_at;
  base->has_failed = r->failures >= MOST_FAILURES;
  return is_bound;
}

/* A drop takes its flow from the circuit's start, and none of it goes on to the end. */
static void send_circuit(relaxation *r, int32_t d, int32_t start, const uint64_t *set, int32_t end,
                         double flow) {
  const bf_multipliers *m = &r->flows.demands[d];
  bf_gradient *gradient = &r->flows.gradient;
  int32_t width = m->demand->width;
  bool is_trunk = end < site_count(r);
  if (is_trunk)
    bf_send_flow(&r->flows, d, start, end, flow);
  for (int32_t w = 0; w < r->pricer.words; w++)
    for (uint64_t passed = set[w]; passed; passed &= passed - 1) {
      int32_t t = 64 * w + bf_lowest_bit(passed);
      bool was_sent = is_trunk && (start == BF_NONE ||
                                   bf_potentials_at(m, end)[t] > bf_potentials_at(m, start)[t]);
      int32_t row = was_sent ? end : start;
      gradient->prices[t] -= flow;
      if (row != BF_NONE)
        gradient->potentials[row * width + t] += flow;
    }
  r->flows.joint->problem.meter->spent += 25;
}

/* Returns how much flow the pool's circuits carry. */
static double send_pool(relaxation *r, int32_t d, int32_t end, double opening) {
  pool *p = &pools_of(r, d)[end];
  double total = must_choose(r, end) ? 0 : bf_max(-p->floor, 0), sent = 0;
  for (circuit *c = p->circuits; c < p->circuits + p->count; c++) {
    c->age = c->worth > p->floor ? 0 : c->age + 1;
    total += c->age == 0 ? c->worth - p->floor : 0;
  }
  for (int32_t i = 0; i < p->count && opening > 0; i++) {
    const circuit *c = &p->circuits[i];
    if (c->age > 0)
      continue;
    double flow = opening * (c->worth - p->floor) / total;
    send_circuit(r, d, c->start, p->sets + i * r->pricer.words, end, flow);
    sent += flow;
  }
  return sent;
}

static void ascend(bf_relaxation *base, const double *openings, double pace) {
  relaxation *r = (relaxation *)base;
  int32_t sites = site_count(r);
  for (int32_t d = 0; d < r->flows.joint->costs->demand_count; d++) {
    bf_multipliers *m = &r->flows.demands[d];
    if (m->demand->bandwidth == 0)
      continue;
    for (int32_t site = 0; site < sites; site++)
      bf_note_usage(&m->usage[site],
                    is_closed(r, site) ? 0 : send_pool(r, d, site, openings[site]));
    for (int32_t t = 0; t < m->demand->destination_count; t++)
      send_pool(r, d, sites + t, 1);
    bf_move_multipliers(&r->flows, d, pace);
  }
  bf_gather_usage(&r->flows);
}

static const bf_relaxation_methods METHODS = {evaluate, ascend, bf_refresh_potentials, NULL};

bool bf_circuits_fit(const bf_joint *joint) {
  const bf_costs *costs = joint->costs;
  double graphs = costs->traffic->shortest_only ? costs->demand_count : 0;
  return bf_multipliers_fit(joint, false) &&
         (double)costs->demand_count * (costs->site_count + costs->most_width) <= MOST_ENDS &&
         graphs * costs->traffic->graph->edge_count <= MOST_LINKS;
}

bf_relaxation *bf_circuit_relaxation_new(bf_site_search *search, bf_arena *arena) {
  const bf_joint *joint = (bf_joint *)search->problem;
  const bf_costs *costs = joint->costs;
  relaxation *r = BF_NEW(arena, relaxation, 1);
  if (!r)
    return NULL;
  r->flows = bf_priced_flows_new(joint, costs->demands, &search->best, arena);
  r->flows.relaxation.methods = &METHODS;
  r->pricer = bf_pricer_new(&r->flows, arena);
  r->end_count = costs->site_count + costs->most_width;
  int32_t pool_count = costs->demand_count * r->end_count, pool_words = POOL_SIZE * r->pricer.words;
  r->pools = BF_NEW(arena, pool, pool_count);
  uint64_t *sets = BF_NEW(arena, uint64_t, pool_count * pool_words);
  r->graphs = BF_NEW(arena, bf_graph, costs->demand_count);
  for (int32_t i = 0; i < pool_count && !arena->failed; i++)
    r->pools[i].sets = sets + i * pool_words;
  for (int32_t d = 0; d < costs->demand_count && !arena->failed; d++)
    arena->failed =
        bf_traffic_graph(costs->traffic, costs->demands[d].request, arena, &r->graphs[d]) != BF_OK;
  return &r->flows.relaxation;
}

bf_circuit_relaxation *bf_as_circuit_relaxation(bf_relaxation *base) {
  return base->methods == &METHODS ? (relaxation *)base : NULL;
}

double bf_circuit_excess(const relaxation *r, int32_t destination) {
  return bf_max(r->pools[site_count(r) + destination].best, 0);
}
