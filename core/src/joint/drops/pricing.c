#include "joint/drops/pricing.h"

#include "support/bits.h"

enum { MOST_LABELS = 40000 };
/* In typical prices, for each drop of the memory. */
constexpr double HORIZON = 0.5;
/* At one node, where pricing is not exact. */
enum { MOST_QUICK_LABELS = 32 };

/* Room for several at each node for each set of destinations, where that is less than the most. */
static int32_t most_labels(const bf_costs *costs) {
  double sets = 1 << BF_MIN(costs->most_width, 16);
  return (int32_t)fmin(8 * sets * costs->traffic->graph->node_count, MOST_LABELS);
}

bf_pricer bf_pricer_new(const bf_priced_flows *flows, bf_arena *arena) {
  const bf_costs *costs = flows->joint->costs;
  int32_t nodes = costs->traffic->graph->node_count;
  bf_pricer p = {.flows = flows,
                 .words = bf_words_for(costs->most_width),
                 .memory = costs->most_width,
                 .capacity = most_labels(costs)};
  p.labels = BF_NEW(arena, bf_label, p.capacity);
  p.sets = BF_NEW(arena, uint64_t, p.capacity * p.words);
  p.heap = bf_heap_new(arena, p.capacity);
  p.destination_at = BF_NEW(arena, int32_t, nodes);
  p.site_at = BF_NEW(arena, int32_t, nodes);
  p.settled = BF_NEW(arena, int32_t, nodes);
  p.rises = BF_NEW(arena, double, nodes);
  p.prizes = BF_NEW(arena, double, costs->most_width);
  if (arena->failed)
    return p;
  for (int32_t v = 0; v < nodes; v++)
    p.destination_at[v] = p.site_at[v] = p.settled[v] = BF_NONE;
  for (int32_t site = 0; site < costs->site_count; site++)
    p.site_at[costs->nodes[site]] = site;
  return p;
}

static bf_meter *meter_of(const bf_pricer *p) {
  return p->flows->joint->problem.meter;
}

/* Whether `rival` saves enough to make up for every prize that only `label` has. */
static bool makes_up(const bf_pricer *p, int32_t rival, int32_t label) {
  const uint64_t *theirs = bf_label_set(p, rival), *own = bf_label_set(p, label);
  const bf_label *a = &p->labels[rival], *b = &p->labels[label];
  double spare = b->cost - a->cost + (a->forgotten - b->forgotten) - p->slack;
  for (int32_t w = 0; w < p->words; w++)
    for (uint64_t missed = own[w] & ~theirs[w]; missed; missed &= missed - 1) {
      spare -= p->prizes[64 * w + bf_lowest_bit(missed)];
      if (spare < 0)
        return false;
    }
  /* In a listing, passing all the same destinations for no more is enough. */
  return spare >= 0 || p->slack > 0;
}

/* Labels are settled by rising cost, so no rival costs more. */
static bool is_dominated(const bf_pricer *p, int32_t label) {
  const bf_label *own = &p->labels[label];
  int32_t rival = p->settled[own->node], steps = 4;
  for (int32_t seen = 1; rival != BF_NONE; rival = p->labels[rival].rival, seen++) {
    if (!p->is_exact && seen == MOST_QUICK_LABELS)
      break;
    const bf_label *other = &p->labels[rival];
    steps += 3;
    if (other->length > own->length ||
        other->prize - other->cost < own->prize - own->cost - p->tolerance)
      continue;
    steps += 6 * p->words;
    if (!p->is_exact || makes_up(p, rival, label))
      break;
  }
  meter_of(p)->spent += steps;
  return rival != BF_NONE;
}

/* A drop is remembered for a number of drops, and for a cost too: where nodes lie close together, a
 * short cycle would else earn their prizes again and again. */
static void forget_old_drops(bf_pricer *p, bf_label *label, uint64_t *set) {
  double horizon = label->cost - HORIZON * p->memory * p->multipliers->scale;
  int32_t known = label->forgotten_count;
  for (int32_t at = label->before; at != BF_NONE && p->labels[at].drop_count > known;
       at = p->labels[at].before) {
    const bf_label *old = &p->labels[at];
    meter_of(p)->spent += 3;
    if (!bf_label_drops(p, at) || old->drop_count > label->drop_count - p->memory ||
        old->cost > horizon)
      continue;
    bf_bits_remove(set, p->destination_at[old->node]);
    label->forgotten += p->prizes[p->destination_at[old->node]];
    label->forgotten_count++;
  }
}

/* Returns false where there is no room. */
static bool add_label(bf_pricer *p, bf_label label) {
  if (p->count == p->capacity)
    return false;
  uint64_t *set = p->sets + p->count * p->words;
  for (int32_t w = 0; w < p->words; w++)
    set[w] = label.before == BF_NONE ? 0 : bf_label_set(p, label.before)[w];
  int32_t t = p->destination_at[label.node];
  if (t != BF_NONE && !bf_bits_has(set, t) && (p->prizes[t] > 0 || p->slack > 0)) {
    bf_bits_add(set, t);
    label.prize += p->prizes[t];
    label.drop_count++;
    if (label.drop_count > p->memory && p->slack == 0)
      forget_old_drops(p, &label, set);
  }
  p->labels[p->count] = label;
  if (!is_dominated(p, p->count))
    bf_heap_push(&p->heap, p->count++, label.cost);
  return true;
}

/* The worth of the label's circuit if it ends at a router there. */
static double worth_at_site(bf_pricer *p, int32_t label, int32_t site) {
  const bf_multipliers *m = p->multipliers;
  const bf_label *at = &p->labels[label];
  const double *from = bf_potentials_at(m, p->start), *to = bf_potentials_at(m, site);
  if (p->settled[at->node] == BF_NONE) {
    p->rises[at->node] = bf_potential_rise(m, p->start, site);
    meter_of(p)->spent += m->demand->width / 2.0;
  }
  double worth = p->rises[at->node] + at->prize - at->cost;
  for (int32_t w = 0; w < p->words; w++)
    for (uint64_t passed = bf_label_set(p, label)[w]; passed; passed &= passed - 1) {
      int32_t t = 64 * w + bf_lowest_bit(passed);
      worth -= bf_max(to[t] - from[t], 0);
    }
  return worth;
}

/* Offers the circuits that end with the label, and returns whether it is worth extending. */
static bool settle(bf_pricer *p, int32_t label) {
  bf_label *at = &p->labels[label];
  int32_t site = p->site_at[at->node], t = p->destination_at[at->node];
  bool goes_on = true;
  if (t != BF_NONE)
    p->take(p->user, p, label, p->flows->joint->costs->site_count + t, at->prize - at->cost);
  if (site != BF_NONE && site != p->start && !bf_row_is_closed(p->flows, site)) {
    double worth = worth_at_site(p, label, site);
    p->take(p->user, p, label, site, worth);
    goes_on = worth > -p->slack || at->before == BF_NONE;
  }
  at->rival = p->settled[at->node];
  p->settled[at->node] = label;
  return goes_on;
}

static bool extend(bf_pricer *p, int32_t label) {
  const bf_graph *graph = p->graph;
  bf_label at = p->labels[label];
  for (int32_t i = graph->first[at.node]; i < graph->first[at.node + 1]; i++) {
    bf_neighbour next = graph->neighbours[i];
    double length = bf_has_reach(graph) ? at.length + graph->weights[next.edge] : 0;
    bf_label longer = at;
    longer.node = next.node;
    longer.before = label;
    longer.edge = next.edge;
    longer.cost += next.cost;
    longer.length = length;
    if (bf_within_reach(graph, length) && !add_label(p, longer))
      return false;
  }
  meter_of(p)->spent += 10 * (graph->first[at.node + 1] - graph->first[at.node]);
  return true;
}

static bool search_from(bf_pricer *p, int32_t start, int32_t node) {
  const bf_multipliers *m = p->multipliers;
  double total = 0;
  p->start = start;
  for (int32_t t = 0; t < m->demand->width; t++) {
    p->prizes[t] = m->prices[t] - bf_potentials_at(m, start)[t];
    total += m->prices[t];
  }
  p->tolerance = BF_PRECISION * total;
  bool has_room = add_label(p, (bf_label){.node = node, .before = BF_NONE, .edge = BF_NONE});
  while (has_room && p->heap.count > 0) {
    int32_t label = bf_heap_pop(&p->heap);
    if (!is_dominated(p, label) && settle(p, label))
      has_room = extend(p, label) && bf_meter_has_steps(meter_of(p));
  }
  meter_of(p)->spent += 2 * m->demand->width + 40 * p->count;
  bf_heap_clear(&p->heap);
  while (p->count > 0)
    p->settled[p->labels[--p->count].node] = BF_NONE;
  return has_room;
}

bool bf_price_circuits(bf_pricer *p, int32_t demand) {
  const bf_joint *joint = p->flows->joint;
  const bf_request *request = &joint->problem.requests[demand];
  bf_nodes destinations = request->destinations;
  p->multipliers = &p->flows->demands[demand];
  for (int32_t t = 0; t < destinations.count; t++)
    p->destination_at[destinations.nodes[t]] = t;
  bool is_whole = search_from(p, BF_NONE, request->source);
  for (int32_t site = 0; site < joint->costs->site_count && is_whole; site++)
    is_whole = bf_row_is_closed(p->flows, site) || search_from(p, site, joint->costs->nodes[site]);
  for (int32_t t = 0; t < destinations.count; t++)
    p->destination_at[destinations.nodes[t]] = BF_NONE;
  return is_whole;
}
