#include "joint/drops/pool.h"

/* In steps of the ascent. */
enum { OLD_AGE = 8, MOST_AGE = 200 };
/* A circuit with more drops is priced, but not kept. */
enum { MOST_DROPS = 96 };

static double appraise(const bf_multipliers *m, const bf_pooled_circuit *c, int32_t router) {
  const double *from = bf_potentials_at(m, c->start);
  const double *to = router == BF_NONE ? from : bf_potentials_at(m, router);
  double worth = (router == BF_NONE ? 0 : bf_potential_rise(m, c->start, router)) - c->cost;
  for (int32_t i = 0; i < c->drop_count; i++) {
    int32_t t = c->drops[i];
    worth += m->prices[t] - (i < c->memory ? bf_max(from[t], to[t]) : from[t]);
  }
  return worth;
}

/* Its room for drops stays in the pool. */
static void remove_circuit(bf_pool *p, bf_pooled_circuit *c) {
  bf_pooled_circuit removed = *c;
  *c = p->circuits[--p->count];
  p->circuits[p->count] = removed;
}

void bf_pool_appraise(bf_pool *p, const bf_priced_flows *flows, bool all) {
  const bf_multipliers *m = &flows->demands[p->demand];
  double steps = 12 + 3 * p->count;
  p->best = -INFINITY;
  for (int32_t i = p->count - 1; i >= 0; i--) {
    bf_pooled_circuit *c = &p->circuits[i];
    bool rests = !all && c->age > OLD_AGE && c->age % OLD_AGE != 0;
    if (c->age > MOST_AGE) {
      remove_circuit(p, c);
    } else if (rests || (c->start != BF_NONE && bf_row_is_closed(flows, c->start))) {
      c->worth = -INFINITY;
    } else {
      c->worth = appraise(m, c, p->router);
      p->best = bf_max(p->best, c->worth);
      steps += 16 + 2 * c->drop_count + (p->router == BF_NONE ? 0 : m->demand->width / 2.0);
    }
  }
  flows->joint->problem.meter->spent += steps;
}

static bool must_choose(const bf_pool *p, const bf_priced_flows *flows) {
  return p->router != BF_NONE && bf_row_must_be_fed(flows, p->router);
}

void bf_pool_set_floor(bf_pool *p, const bf_priced_flows *flows, double pace) {
  double margin = BF_CHOICE_SMOOTHING * pace * flows->demands[p->demand].scale;
  p->floor = (must_choose(p, flows) ? p->best : bf_max(p->best, 0)) - margin;
}

static bf_pooled_circuit *make_room(bf_pool *p) {
  if (p->count < BF_MOST_POOLED)
    return &p->circuits[p->count++];
  bf_pooled_circuit *least = p->circuits;
  for (bf_pooled_circuit *c = p->circuits + 1; c < p->circuits + p->count; c++)
    least = c->worth < least->worth ? c : least;
  return least;
}

void bf_pool_offer(bf_pool *p, const bf_pricer *pricer, int32_t label, double worth,
                   bf_arena *arena) {
  const bf_label *end = &pricer->labels[label];
  bool is_new = worth > p->best + BF_TOLERANCE * (end->cost + fabs(worth));
  p->best = bf_max(p->best, worth);
  int32_t room = BF_MIN(2 * pricer->multipliers->demand->destination_count, MOST_DROPS);
  if (!is_new || worth <= p->floor || end->drop_count > room)
    return;
  bf_pooled_circuit *c = make_room(p);
  int32_t *drops = c->drops ? c->drops : BF_NEW(arena, int32_t, room);
  *c = (bf_pooled_circuit){.start = pricer->start,
                           .memory = end->drop_count - end->forgotten_count,
                           .drops = drops,
                           .cost = end->cost,
                           .worth = worth};
  for (; label != BF_NONE && drops; label = pricer->labels[label].before)
    if (bf_label_drops(pricer, label))
      drops[c->drop_count++] = pricer->destination_at[pricer->labels[label].node];
}

/* A drop takes its flow from the circuit's start, and none of that goes on to the router. */
static void send_circuit(const bf_pool *p, const bf_pooled_circuit *c, double flow,
                         bf_priced_flows *flows) {
  const bf_multipliers *m = &flows->demands[p->demand];
  const double *from = bf_potentials_at(m, c->start), *to = bf_potentials_at(m, p->router);
  if (p->router != BF_NONE)
    bf_send_flow(flows, p->demand, c->start, p->router, flow);
  for (int32_t i = 0; i < c->drop_count; i++) {
    int32_t t = c->drops[i];
    bool was_sent = p->router != BF_NONE && (c->start == BF_NONE || to[t] > from[t]);
    int32_t row = was_sent && i < c->memory ? p->router : c->start;
    flows->gradient.prices[t] -= flow;
    if (row != BF_NONE)
      flows->gradient.potentials[row * m->demand->width + t] += flow;
  }
  flows->joint->problem.meter->spent += 10 + 4 * c->drop_count;
}

double bf_pool_send(bf_pool *p, bf_priced_flows *flows, double opening) {
  double total = must_choose(p, flows) ? 0 : bf_max(-p->floor, 0), sent = 0;
  for (bf_pooled_circuit *c = p->circuits; c < p->circuits + p->count; c++) {
    c->age = c->worth > p->floor ? 0 : c->age + 1;
    total += c->age == 0 ? c->worth - p->floor : 0;
  }
  for (bf_pooled_circuit *c = p->circuits; c < p->circuits + p->count; c++) {
    double flow = c->age == 0 ? opening * (c->worth - p->floor) / total : 0;
    if (flow > 0)
      send_circuit(p, c, flow, flows);
    bf_note_usage(&c->usage, flow);
    sent += flow;
  }
  flows->joint->problem.meter->spent += 4 + 4 * p->count;
  return sent;
}
