#include "joint/costs.h"

#include "graph/granularity.h"
#include "graph/legs.h"

#include <string.h>

enum { STEPS_PER_SCAN = 20 };

static void allocate_rows(bf_arena *arena, bf_demand_costs *demand) {
  demand->direct = BF_NEW(arena, double, demand->width);
  demand->from_source = BF_NEW(arena, double, demand->row_count);
  demand->access = BF_NEW(arena, double, demand->row_count * demand->width);
}

static void allocate_pairs(bool has_tradeoffs, bf_arena *arena, bf_demand_costs *demand) {
  int32_t pairs = demand->place_count * demand->place_count;
  demand->between = BF_NEW(arena, double, pairs);
  demand->feeders = BF_NEW(arena, int32_t, pairs);
  demand->tradeoffs = has_tradeoffs ? BF_NEW(arena, const bf_tradeoff *, pairs) : nullptr;
}

static void rank_feeders(bf_ranked *ranked, bf_demand_costs *demand) {
  for (int32_t to = 0; to < demand->place_count; to++) {
    int32_t count = 0, *feeders = demand->feeders + to * demand->place_count;
    for (int32_t from = 0; from < demand->row_count; from++)
      if (from != to && bf_cost_of(demand, from, to) < INFINITY)
        ranked[count++] = (bf_ranked){bf_cost_of(demand, from, to), from};
    bf_sort_ranked(ranked, count);
    for (int32_t i = 0; i < count; i++)
      feeders[i] = ranked[i].item;
    feeders[count] = BF_NONE;
  }
}

typedef struct builder {
  bf_costs *costs;
  bool goes_on;
  bf_meter *meter;
  bf_arena *arena, scratch;
  bf_graph graph; /* Of the demands in hand. */
  bf_legs legs;
  bf_nodes places;
  int32_t *place_of;
  bf_ranked *ranked;
} builder;

static const bf_request *request_of(const builder *b, const bf_demand_costs *demand) {
  return &b->costs->traffic->requests[demand->request];
}

static int32_t add_place(builder *b, int32_t node) {
  if (b->place_of[node] == BF_NONE) {
    b->place_of[node] = b->places.count;
    b->places.nodes[b->places.count++] = node;
  }
  return b->place_of[node];
}

static void add_terminals(builder *b, bf_demand_costs *demand) {
  const bf_request *request = request_of(b, demand);
  int32_t count = demand->destination_count;
  demand->places = BF_NEW(b->arena, int32_t, count + 1);
  for (int32_t t = 0; t <= count && demand->places; t++)
    demand->places[t] = add_place(b, t < count ? request->destinations.nodes[t] : request->source);
}

static void read_costs(const builder *b, bf_nodes nodes, double *out) {
  for (int32_t i = 0; i < nodes.count; i++)
    out[i] = bf_legs_cost(&b->legs, nodes.nodes[i]);
}

static void read_tradeoffs(const builder *b, int32_t from, const bf_demand_costs *demand) {
  const bf_leg *legs = b->legs.legs;
  const int32_t *cheapest = b->legs.cheapest;
  int32_t count = b->places.count;
  for (int32_t to = 0; to < b->places.count; to++)
    for (int32_t leg = cheapest[b->places.nodes[to]]; leg != BF_NONE; leg = legs[leg].dearer)
      count++;
  bf_tradeoff *next = BF_NEW(b->arena, bf_tradeoff, count);
  for (int32_t to = 0; to < b->places.count && next; to++) {
    demand->tradeoffs[to * demand->place_count + from] = next;
    for (int32_t leg = cheapest[b->places.nodes[to]]; leg != BF_NONE; leg = legs[leg].dearer)
      *next++ = (bf_tradeoff){legs[leg].cost, legs[leg].length};
    *next++ = (bf_tradeoff){INFINITY, 0};
  }
}

static void search_from(builder *b, int32_t node) {
  bf_legs_from(&b->legs, &b->graph, node, INFINITY);
  double degree = 1.0 * b->graph.first[b->graph.node_count] / b->graph.node_count;
  b->meter->spent += b->places.count + b->legs.count * (1 + STEPS_PER_SCAN * degree);
}

static void measure(builder *b, bf_demand_costs *demands, int32_t count) {
  bf_nodes sites = {b->costs->site_count, b->costs->nodes};
  for (bf_demand_costs *demand = demands; demand < demands + count; demand++) {
    search_from(b, request_of(b, demand)->source);
    read_costs(b, request_of(b, demand)->destinations, demand->direct);
    read_costs(b, sites, demand->from_source);
  }
  for (int32_t from = 0; from < b->places.count; from++) {
    search_from(b, b->places.nodes[from]);
    for (int32_t to = 0; to < b->places.count; to++)
      demands->between[to * demands->place_count + from] =
          bf_legs_cost(&b->legs, b->places.nodes[to]);
    for (int32_t d = 0; d < count && from < sites.count; d++)
      read_costs(b, request_of(b, &demands[d])->destinations,
                 demands[d].access + from * demands[d].width);
    if (demands->tradeoffs)
      read_tradeoffs(b, from, demands);
    if (bf_meter_stops(b->meter) && bf_search_cancelled(&b->meter->search))
      return;
  }
}

/* Sites no distance apart could feed each other. Either way is as good, so one is kept. */
static void break_cycles(bf_demand_costs *demand) {
  for (int32_t to = 0; to < demand->row_count; to++)
    for (int32_t from = to; from < demand->row_count; from++)
      if (bf_cost_of(demand, to, from) < INFINITY)
        demand->between[to * demand->place_count + from] = INFINITY;
}

/* For demands that may use the same links. */
static bf_status fill_group(builder *b, bf_demand_costs *demands, int32_t count,
                            bf_arena *scratch) {
  const bf_costs *costs = b->costs;
  BF_TRY(bf_traffic_graph(costs->traffic, demands->request, scratch, &b->graph));
  memcpy(b->place_of, costs->site_of, (size_t)b->graph.node_count * sizeof *b->place_of);
  b->places.count = costs->site_count;
  for (int32_t d = 0; d < count && b->goes_on; d++)
    add_terminals(b, &demands[d]);
  demands->place_count = b->places.count;
  allocate_pairs(b->goes_on && bf_cost_differs_from_length(&b->graph), b->arena, demands);
  for (bf_demand_costs *demand = demands; demand < demands + count; demand++) {
    demand->place_count = demands->place_count;
    demand->between = demands->between;
    demand->feeders = demands->feeders;
    demand->tradeoffs = demands->tradeoffs;
    allocate_rows(b->arena, demand);
  }
  if (b->arena->failed)
    return BF_OUT_OF_MEMORY;
  measure(b, demands, count);
  if (costs->symmetry == BF_ACYCLIC)
    break_cycles(demands);
  rank_feeders(b->ranked, demands);
  return b->arena->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

static bf_status fill(builder *b) {
  bf_costs *costs = b->costs;
  int32_t node_count = costs->traffic->graph->node_count;
  b->legs = bf_legs_new(node_count, &b->scratch);
  b->places.nodes = BF_NEW(&b->scratch, int32_t, node_count);
  b->place_of = BF_NEW(&b->scratch, int32_t, node_count);
  b->ranked = BF_NEW(&b->scratch, bf_ranked, costs->site_count);
  if (b->scratch.failed)
    return BF_OUT_OF_MEMORY;
  memcpy(b->places.nodes, costs->nodes, (size_t)costs->site_count * sizeof *costs->nodes);
  int32_t group = costs->traffic->shortest_only ? 1 : costs->demand_count;
  for (int32_t d = 0; d < costs->demand_count && !bf_search_cancelled(&b->meter->search);
       d += group) {
    bf_arena scratch = {};
    BF_TRY(bf_arena_close(&scratch, fill_group(b, &costs->demands[d], group, &scratch)));
  }
  return BF_OK;
}

static bf_symmetry symmetry_of(const bf_traffic *traffic, bool goes_on) {
  if (traffic->shortest_only)
    return goes_on ? BF_ASYMMETRIC : BF_ACYCLIC;
  return traffic->graph->directed ? BF_ASYMMETRIC : BF_SYMMETRIC;
}

bf_status bf_costs_build(const bf_traffic *traffic, bf_nodes sites, bool goes_on, bf_meter *meter,
                         bf_arena *arena, bf_costs *costs) {
  const bf_graph *graph = traffic->graph;
  *costs = (bf_costs){.traffic = traffic,
                      .site_count = sites.count,
                      .demand_count = traffic->count,
                      .cost_unit = bf_cost_unit(graph),
                      .symmetry = symmetry_of(traffic, goes_on)};
  costs->nodes = BF_COPY(arena, int32_t, sites.nodes, sites.count);
  costs->site_of = BF_NEW(arena, int32_t, graph->node_count);
  costs->demands = BF_NEW(arena, bf_demand_costs, traffic->count);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t v = 0; v < graph->node_count; v++)
    costs->site_of[v] = BF_NONE;
  for (int32_t site = 0; site < sites.count; site++)
    costs->site_of[sites.nodes[site]] = site;
  for (int32_t q = 0; q < traffic->count; q++) {
    int32_t count = traffic->requests[q].destinations.count;
    costs->demands[q] = (bf_demand_costs){.request = q,
                                          .destination_count = count,
                                          .width = (count + BF_LANES - 1) / BF_LANES * BF_LANES,
                                          .row_count = sites.count,
                                          .bandwidth = traffic->requests[q].bandwidth};
    costs->most_width = BF_MAX(costs->most_width, costs->demands[q].width);
  }
  builder b = {.costs = costs, .goes_on = goes_on, .meter = meter, .arena = arena};
  return bf_arena_close(&b.scratch, fill(&b));
}

static void select_rows(const bf_demand_costs *all, bf_nodes sites, bf_demand_costs *own) {
  size_t row_size = (size_t)own->width * sizeof(double);
  memcpy(own->direct, all->direct, row_size);
  for (int32_t row = 0; row < sites.count; row++) {
    own->from_source[row] = all->from_source[sites.nodes[row]];
    memcpy(own->access + row * own->width, all->access + sites.nodes[row] * own->width, row_size);
  }
  for (int32_t row = sites.count; row < own->row_count; row++) {
    own->from_source[row] = all->direct[row - sites.count];
    for (int32_t t = 0; t < own->destination_count; t++)
      own->access[row * own->width + t] = t == row - sites.count ? 0 : INFINITY;
  }
}

static int32_t place_in_whole(const bf_demand_costs *all, bf_nodes sites, int32_t place) {
  return all->places && place >= sites.count ? all->places[place - sites.count]
                                             : sites.nodes[place];
}

bf_demand_costs bf_select_costs(const bf_demand_costs *all, bf_nodes sites, bool drop_rows,
                                bf_arena *arena) {
  int32_t terminals = all->places ? all->destination_count + 1 : 0;
  bf_demand_costs own = *all;
  own.row_count = sites.count + (drop_rows ? all->destination_count : 0);
  own.place_count = sites.count + terminals;
  own.places = all->places ? BF_NEW(arena, int32_t, terminals) : nullptr;
  allocate_rows(arena, &own);
  allocate_pairs(all->tradeoffs != nullptr, arena, &own);
  bf_ranked *ranked = BF_NEW(arena, bf_ranked, own.row_count);
  if (arena->failed)
    return own;
  for (int32_t t = 0; t < terminals; t++)
    own.places[t] = sites.count + t;
  select_rows(all, sites, &own);
  for (int32_t to = 0; to < own.place_count; to++)
    for (int32_t from = 0; from < own.place_count; from++) {
      int32_t pair =
          place_in_whole(all, sites, to) * all->place_count + place_in_whole(all, sites, from);
      own.between[to * own.place_count + from] = all->between[pair];
      if (all->tradeoffs)
        own.tradeoffs[to * own.place_count + from] = all->tradeoffs[pair];
    }
  rank_feeders(ranked, &own);
  return own;
}
