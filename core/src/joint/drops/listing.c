#include "joint/drops/listing.h"

#include "support/growth.h"

enum { MOST_CIRCUITS = 300000 };

static void add_stop(bf_listing *l, bf_stop stop) {
  bf_stop *stops = bf_make_room(l->arena, l->stops, l->stop_count, &l->stop_capacity, sizeof stop);
  if (l->arena->failed)
    return;
  l->stops = stops;
  stops[l->stop_count++] = stop;
}

/* From the end backwards. Each link counts for the leg into the stop listed last. */
static void list_stops(bf_listing *l, const bf_pricer *pricer, int32_t label, bool ends_at_router) {
  int32_t first = l->stop_count;
  if (ends_at_router)
    add_stop(l, (bf_stop){pricer->labels[label].node, BF_NONE, BF_NONE, 0});
  for (; label != BF_NONE && !l->arena->failed; label = pricer->labels[label].before) {
    const bf_label *at = &pricer->labels[label];
    if (bf_label_drops(pricer, label))
      add_stop(l, (bf_stop){at->node, pricer->destination_at[at->node], BF_NONE, 0});
    if (at->before != BF_NONE && l->stop_count > first)
      l->stops[l->stop_count - 1].cost += pricer->graph->edges[at->edge].weight;
  }
}

static void take_circuit(void *user, const bf_pricer *pricer, int32_t label, int32_t end,
                         double worth) {
  bf_listing *l = user;
  int32_t sites = pricer->flows->joint->costs->site_count;
  double charge = end < sites ? l->charges[end] : bf_circuit_excess(l->relaxation, end - sites);
  if (charge - worth >= l->gap || l->count == MOST_CIRCUITS)
    return;
  bf_listed_circuit *circuits =
      bf_make_room(l->arena, l->circuits, l->count, &l->capacity, sizeof *circuits);
  if (l->arena->failed)
    return;
  l->circuits = circuits;
  end = end < sites ? end : BF_NONE;
  int32_t first = l->stop_count;
  list_stops(l, pricer, label, end != BF_NONE);
  circuits[l->count] = (bf_listed_circuit){.start = pricer->start,
                                           .end = end,
                                           .same_end = l->last_with_end[end],
                                           .first_stop = first,
                                           .stop_count = l->stop_count - first,
                                           .set = *bf_label_set(pricer, label),
                                           .cost = pricer->labels[label].cost,
                                           .charge = charge,
                                           .slack = charge - worth};
  l->last_with_end[end] = l->count++;
  pricer->flows->joint->problem.meter->spent += 100;
}

bool bf_list_circuits(const bf_subproblem *s, double gap, bf_arena *arena, bf_listing *l) {
  bf_circuit_relaxation *relaxation = bf_as_circuit_relaxation(s->relaxation);
  const bf_costs *costs = relaxation->flows.joint->costs;
  *l = (bf_listing){.relaxation = relaxation, .gap = gap, .arena = arena};
  int32_t *lasts = BF_NEW(arena, int32_t, costs->site_count + 1);
  l->charges = BF_NEW(arena, double, costs->site_count);
  if (arena->failed)
    return false;
  l->last_with_end = lasts + 1;
  l->last_with_end[BF_NONE] = BF_NONE;
  for (int32_t site = 0; site < costs->site_count; site++) {
    l->last_with_end[site] = BF_NONE;
    l->charges[site] = bf_subproblem_charge(s, site) / costs->demands->bandwidth;
  }
  bf_pricer *pricer = &relaxation->pricer;
  pricer->is_exact = true;
  pricer->slack = gap;
  pricer->take = take_circuit;
  pricer->user = l;
  return bf_price_circuits(pricer, 0) && l->count < MOST_CIRCUITS && !arena->failed;
}
