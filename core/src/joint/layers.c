/* A bound from a Steiner problem in two layers. A circuit runs along a trunk, whose links are paid
 * once and which may branch anywhere; leaves it through a router, at a price; and pays its own way
 * from there. The budget's worth of prices is then paid back. */
#include "joint/bounds.h"

#include "graph/dual_ascent.h"

/* Nodes are the network's, then one for each site, then one for each destination. */
typedef struct layers {
  int32_t arc_count;
  int32_t *tails, *heads;
  double *costs;
} layers;

static void add_arc(layers *l, int32_t tail, int32_t head, double cost) {
  l->tails[l->arc_count] = tail;
  l->heads[l->arc_count] = head;
  l->costs[l->arc_count++] = cost;
}

/* The first arcs are those into the sites, and are priced later. */
static void build(layers *l, const bf_graph *graph, const bf_atlas *atlas, const bf_chart *chart,
                  int32_t source) {
  int32_t first_site = graph->node_count, first_destination = first_site + atlas->count;
  for (int32_t site = 0; site < atlas->count; site++)
    add_arc(l, atlas->nodes[site], first_site + site, 0);
  for (int32_t e = 0; e < graph->edge_count; e++) {
    add_arc(l, graph->edges[e].a, graph->edges[e].b, graph->edges[e].weight);
    add_arc(l, graph->edges[e].b, graph->edges[e].a, graph->edges[e].weight);
  }
  for (int32_t t = 0; t < chart->count; t++) {
    add_arc(l, source, first_destination + t, chart->direct[t]);
    for (int32_t site = 0; site < atlas->count; site++)
      if (chart->onwards[site * chart->count + t] < chart->direct[t])
        add_arc(l, first_site + site, first_destination + t,
                chart->onwards[site * chart->count + t]);
  }
}

/* Shares of the appraised price that are tried. */
static const double SCALES[] = {0.25, 0.5, 0.7, 0.85, 1, 1.25};
enum { SCALE_COUNT = sizeof SCALES / sizeof *SCALES };

typedef struct pricing {
  const bf_graph *graph;
  const bf_atlas *atlas;
  const bf_appraisal *appraisal;
  double bandwidth; /* Of all charts. */
  double totals[SCALE_COUNT];
} pricing;

/* The demands share a site's price by what it is worth to each, and any rest evenly. */
static double share_of(const pricing *p, int32_t chart, int32_t site, double price) {
  double worth = p->appraisal->worth[site],
         value = p->appraisal->values[chart * p->atlas->count + site];
  if (site < p->atlas->installed_count)
    return 0;
  return worth > price ? value * price / worth : value + (price - worth) / p->bandwidth;
}

static bf_status add_chart(pricing *p, int32_t index, int32_t source, double steps,
                           bf_meter *meter) {
  const bf_atlas *atlas = p->atlas;
  const bf_chart *chart = &atlas->charts[index];
  int32_t most_arcs = 2 * p->graph->edge_count + (atlas->count + 1) * (chart->count + 1);
  int32_t first_destination = p->graph->node_count + atlas->count;
  bf_arena scratch = {0};
  layers l = {0};
  l.tails = BF_NEW(&scratch, int32_t, most_arcs);
  l.heads = BF_NEW(&scratch, int32_t, most_arcs);
  l.costs = BF_NEW(&scratch, double, most_arcs);
  double *costs = BF_NEW(&scratch, double, most_arcs);
  int32_t *terminals = BF_NEW(&scratch, int32_t, chart->count);
  if (scratch.failed)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  build(&l, p->graph, atlas, chart, source);
  for (int32_t t = 0; t < chart->count; t++)
    terminals[t] = first_destination + t;
  bf_ascent ascent =
      bf_ascent_new(&scratch, first_destination + chart->count, l.arc_count, l.tails, l.heads);
  for (int scale = 0; scale < SCALE_COUNT && !scratch.failed && !bf_meter_stops(meter); scale++) {
    for (int32_t arc = 0; arc < l.arc_count; arc++)
      costs[arc] = arc < atlas->count ? share_of(p, index, arc, SCALES[scale] * p->appraisal->price)
                                      : l.costs[arc];
    bf_ascent_run(&ascent, costs, source, terminals, chart->count, (int64_t)(steps / SCALE_COUNT));
    p->totals[scale] += chart->bandwidth * ascent.bound;
    meter->spent += (double)ascent.steps + l.arc_count;
  }
  return bf_arena_close(&scratch, BF_OK);
}

bf_status bf_bound_by_layers(const bf_graph *graph, const bf_request *requests,
                             const bf_atlas *atlas, int32_t budget, const bf_appraisal *appraisal,
                             bf_meter *meter, double *bound) {
  pricing p = {.graph = graph, .atlas = atlas, .appraisal = appraisal};
  for (int32_t chart = 0; chart < atlas->chart_count; chart++)
    p.bandwidth += atlas->charts[chart].bandwidth;
  for (int32_t chart = 0; chart < atlas->chart_count && !bf_meter_stops(meter); chart++)
    BF_TRY(add_chart(&p, chart, requests[atlas->charts[chart].demand].source,
                     (meter->round_end - meter->spent) / (atlas->chart_count - chart), meter));
  for (int scale = 0; scale < SCALE_COUNT; scale++)
    *bound = fmax(*bound,
                  atlas->fixed_load + p.totals[scale] - budget * SCALES[scale] * appraisal->price);
  return BF_OK;
}
