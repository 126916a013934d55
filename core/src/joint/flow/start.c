/* A destination pays an equal part of each leg on its way. Its potential is what it has paid by
 * each router on that way, and falls off from there at the rate at which it pays for that router's
 * feed. It starts half way there, as it rises faster than it falls. */
#include "joint/flow/start.h"

/* Where nearly all of the load is unavoidable, steps are sized to this many times the rest. */
constexpr int SCALE_TO_AVOIDABLE = 2;
constexpr double LEAST_SCALE = 1e-6;
/* Of the load. */
constexpr double LONG_SPUR = 0.3;

typedef struct share {
  double sharers; /* The destinations that a stop leads to. */
  double cost;    /* The part of its leg that they share. */
} share;

/* The cheapest leg that can bring the stream to a destination's node: from the source, a site, or
 * where circuits go on, another destination. */
static double least_entry(const bf_joint *joint, const bf_demand_costs *demand,
                          const bf_stop *stop) {
  double least = demand->direct[stop->destination];
  for (int32_t site = 0; site < joint->costs->site_count; site++)
    if (joint->costs->nodes[site] != stop->node)
      least = bf_min(least, demand->access[site * demand->width + stop->destination]);
  for (int32_t t = 0; t < demand->destination_count && joint->model->goes_on; t++)
    if (t != stop->destination)
      least =
          bf_min(least, bf_cost_of(demand, demand->places[t], demand->places[stop->destination]));
  return least;
}

/* Each destination pays its least entry alone, even where a router at its node takes the leg.
 * Returns the sum of those payments. */
static double share_legs(const bf_joint *joint, const bf_route *route, share *shares,
                         bf_multipliers *m) {
  double unavoidable = 0;
  for (int32_t i = 0; i < route->count; i++)
    shares[i] = (share){!bf_stop_is_router(&route->stops[i]), route->stops[i].cost};
  for (int32_t i = route->count - 1; i >= 0; i--) {
    const bf_stop *stop = &route->stops[i];
    if (stop->feeder != BF_NONE)
      shares[stop->feeder].sharers += shares[i].sharers;
    if (bf_stop_is_router(stop))
      continue;
    bool is_at_router = stop->feeder != BF_NONE && route->stops[stop->feeder].node == stop->node;
    share *entry = &shares[is_at_router ? stop->feeder : i];
    double own = fmin(entry->cost, least_entry(joint, m->demand, stop));
    entry->cost -= own;
    unavoidable += m->prices[stop->destination] = own;
  }
  return unavoidable;
}

/* A long spur out of the source would swamp all prices if it were shared. So the destination that
 * pays most already pays for it alone. Returns that payment. */
static double assign_spur(const bf_joint *joint, const bf_route *route, share *shares,
                          bf_multipliers *m) {
  const bf_graph *graph = joint->costs->traffic->graph;
  int32_t source = joint->costs->traffic->requests[m->demand->request].source, payer = BF_NONE;
  double spur = INFINITY;
  for (int32_t i = graph->first[source]; i < graph->first[source + 1]; i++)
    spur = bf_min(spur, graph->neighbours[i].cost);
  for (int32_t i = 0; i < route->count; i++) {
    int32_t t = route->stops[i].destination;
    if (t != BF_NONE &&
        (payer == BF_NONE || m->prices[t] > m->prices[route->stops[payer].destination]))
      payer = i;
  }
  int32_t first = payer;
  while (route->stops[first].feeder != BF_NONE)
    first = route->stops[first].feeder;
  spur = fmin(spur, shares[first].cost);
  if (spur < LONG_SPUR * route->load)
    return 0;
  shares[first].cost -= spur;
  m->prices[route->stops[payer].destination] += spur;
  return spur;
}

static void raise_extras(int32_t t, int32_t router, double paid, double rate, bf_multipliers *m) {
  const bf_demand_costs *demand = m->demand;
  for (int32_t row = 0; row < demand->row_count; row++) {
    double distance = row == router ? 0 : bf_cost_of(demand, row, router);
    double least = bf_max(m->prices[t] - demand->access[row * demand->width + t], 0);
    double *extra = &m->extras[row * demand->width + t];
    *extra = bf_max(*extra, (paid - rate * distance - least) / 2);
  }
}

static void start_destination(const bf_joint *joint, const bf_route *route, const share *shares,
                              int32_t last, bf_multipliers *m) {
  const bf_stop *stops = route->stops;
  int32_t t = stops[last].destination;
  double paid = 0;
  for (int32_t i = last; i != BF_NONE; i = stops[i].feeder)
    paid += shares[i].cost / shares[i].sharers;
  m->prices[t] = fmin(m->prices[t] + paid, m->demand->direct[t]);
  m->strides[t] = bf_stride_of(m, t);
  for (int32_t i = last; i != BF_NONE; i = stops[i].feeder) {
    double rate = 1 / shares[i].sharers;
    if (bf_stop_is_router(&stops[i]))
      raise_extras(t, joint->costs->site_of[stops[i].node], paid, rate, m);
    paid -= rate * shares[i].cost;
  }
}

void bf_start_multipliers(const bf_joint *joint, const bf_route *route, bf_arena *arena,
                          bf_multipliers *m) {
  share *shares = BF_NEW(arena, share, route->count);
  if (arena->failed)
    return;
  double avoidable = route->load - share_legs(joint, route, shares, m);
  avoidable -= assign_spur(joint, route, shares, m);
  double scale = fmax(SCALE_TO_AVOIDABLE * avoidable, LEAST_SCALE * route->load);
  m->scale =
      (joint->problem.uses_all_opened ? fmin(scale, route->load) : route->load) / m->demand->width;
  for (int32_t i = 0; i < route->count; i++)
    if (!bf_stop_is_router(&route->stops[i]))
      start_destination(joint, route, shares, i, m);
  joint->problem.meter->spent += 8.0 * m->demand->row_count * m->demand->width;
}
