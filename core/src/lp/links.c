#include "lp/links.h"

/* Such as _Paris_Lyon. */
static void write_ends(bf_lp_program *p, int32_t arc) {
  bf_lp_write_node(p, "_", p->choices.vertices[p->choices.arcs[arc].from].node);
  bf_lp_write_node(p, "_", p->choices.vertices[p->choices.arcs[arc].to].node);
}

/* Such as circuits0_Paris_Lyon. */
static void write_arc(bf_lp_program *p, const char *kind, int32_t arc) {
  bf_lp_write(p, kind);
  bf_lp_write(p, p->numbers[p->choices.arcs[arc].demand].text);
  write_ends(p, arc);
}

static void add_circuits(bf_lp_program *p, double coefficient, int32_t arc) {
  bf_lp_coefficient(&p->out, coefficient);
  write_arc(p, "circuits", arc);
}

/* Such as span_serve0_Nice: of whichever leg enters that stop. */
static void write_entry(bf_lp_program *p, const char *kind, int32_t stop) {
  bf_lp_write(p, kind);
  bf_lp_write_stop(p, bf_lp_is_receiver(p, stop) ? "serve" : "feed", stop);
}

static void add_entry(bf_lp_program *p, double coefficient, const char *kind, int32_t stop) {
  bf_lp_coefficient(&p->out, coefficient);
  write_entry(p, kind, stop);
}

/* A flow has no use for an arc out of its own end. */
static bool may_cross(const bf_lp_program *p, int32_t stop, int32_t arc) {
  return p->stops[stop].first_in != BF_NONE &&
         p->choices.vertices[p->choices.arcs[arc].from].node != p->stops[stop].node;
}

/* `flow` is "path_" or "trip_". */
static void add_flow(bf_lp_program *p, double coefficient, const char *flow, int32_t stop,
                     int32_t arc) {
  if (!may_cross(p, stop, arc))
    return;
  add_entry(p, coefficient, flow, stop);
  write_ends(p, arc);
}

static void add_outflow(bf_lp_program *p, const char *flow, int32_t stop, const bf_lp_vertex *at) {
  for (int32_t a = at->first_out; a != BF_NONE; a = p->choices.arcs[a].next_out)
    add_flow(p, 1, flow, stop, a);
  for (int32_t a = at->first_in; a != BF_NONE; a = p->choices.arcs[a].next_in)
    add_flow(p, -1, flow, stop, a);
}

static double bandwidth_of(const bf_lp_program *p, int32_t arc) {
  return p->job->requests[p->choices.arcs[arc].demand].bandwidth;
}

void bf_lp_add_link_costs(bf_lp_program *p) {
  for (int32_t a = 0; a < p->choices.arc_count; a++)
    add_circuits(p, bandwidth_of(p, a) * p->job->graph.edges[p->choices.arcs[a].edge].weight, a);
}

/* On a tree, the circuits that come down to a node end there or go on, with those that start. */
static void write_tree_count(bf_lp_program *p, int32_t arc) {
  const bf_lp_vertex *below = &p->choices.vertices[p->choices.arcs[arc].to];
  for (int32_t a = below->first_out; a != BF_NONE; a = p->choices.arcs[a].next_out)
    add_circuits(p, -1, a);
  for (int32_t s = 0; s < 2; s++) {
    if (below->stops[s] == BF_NONE)
      continue;
    const bf_lp_stop *stop = &p->stops[below->stops[s]];
    for (int32_t i = stop->first_in; i != BF_NONE; i = p->legs[i].next_in)
      if (!bf_lp_is_stay(p, i))
        bf_lp_add_leg(p, -1, BF_LP_LEG, i);
    for (int32_t i = stop->first_out; i != BF_NONE; i = p->legs[i].next_out)
      if (!bf_lp_is_stay(p, i))
        bf_lp_add_leg(p, 1, BF_LP_LEG, i);
  }
}

static void write_count(bf_lp_program *p, int32_t arc) {
  const int32_t *first = p->choices.first_stop + p->choices.arcs[arc].demand;
  write_arc(p, " crossing", arc);
  bf_lp_start_terms(&p->out);
  add_circuits(p, 1, arc);
  if (p->choices.on_trees)
    write_tree_count(p, arc);
  else
    for (int32_t stop = first[0]; stop < first[1]; stop++)
      add_flow(p, -1, "path_", stop, arc);
  bf_lp_end(p, " = 0");
}

static void write_capacity(bf_lp_program *p, int32_t first) {
  bf_lp_write(p, " capacity");
  write_ends(p, first);
  bf_lp_start_terms(&p->out);
  for (int32_t a = first; a != BF_NONE; a = p->choices.arcs[a].next_demand)
    add_circuits(p, bandwidth_of(p, a), a);
  bf_lp_end_at_most(p, p->job->graph.capacities[p->choices.arcs[first].edge]);
}

/* One unit leaves the start of the leg that enters the stop, and only the stop's node absorbs it.
 */
static void write_path(bf_lp_program *p, int32_t stop) {
  const bf_lp_choices *c = &p->choices;
  const int32_t *first = c->first_vertex + p->stops[stop].demand;
  for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in)
    p->leg_from[p->legs[i].from] = i;
  for (const bf_lp_vertex *at = c->vertices + first[0]; at < c->vertices + first[1]; at++) {
    if (at->node == p->stops[stop].node)
      continue;
    write_entry(p, " route_", stop);
    bf_lp_write_node(p, "_", at->node);
    bf_lp_start_terms(&p->out);
    add_outflow(p, "path_", stop, at);
    for (int32_t s = 0; s < 2; s++) {
      const bf_lp_leg *leg =
          at->stops[s] == BF_NONE ? nullptr : &p->legs[p->leg_from[at->stops[s]]];
      if (leg && leg->from == at->stops[s] && leg->to == stop)
        bf_lp_add_leg(p, -1, BF_LP_LEG, p->leg_from[leg->from]);
    }
    bf_lp_end(p, " = 0");
  }
}

/* Starts the row of a variable less the weight of a flow. */
static void start_weighing(bf_lp_program *p, const char *variable, const char *flow, int32_t stop) {
  const int32_t *first = p->choices.first_arc + p->stops[stop].demand;
  bf_lp_write(p, " weigh_");
  write_entry(p, flow, stop);
  bf_lp_start_terms(&p->out);
  add_entry(p, 1, variable, stop);
  for (int32_t a = first[0]; a < first[1]; a++)
    add_flow(p, -p->job->graph.weights[p->choices.arcs[a].edge], flow, stop, a);
}

/* Bounds a sum of spans, which starts anew at each stop whose role is below `carrier`: the sum at a
 * stop is at least its span, plus the sum at the start of its leg. The row of a leg that is not
 * chosen is slack. */
static void write_sum(bf_lp_program *p, int32_t stop, const char *sum, bf_lp_role carrier,
                      double bound) {
  bf_lp_write(p, " least_");
  write_entry(p, sum, stop);
  bf_lp_start_terms(&p->out);
  add_entry(p, 1, "span_", stop);
  add_entry(p, -1, sum, stop);
  bf_lp_end(p, " <= 0");
  bf_lp_write(p, " most_");
  write_entry(p, sum, stop);
  bf_lp_start_terms(&p->out);
  add_entry(p, 1, sum, stop);
  bf_lp_end_at_most(p, bound);
  for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in) {
    if (p->stops[p->legs[i].from].role < carrier)
      continue;
    bf_lp_write(p, " add_");
    bf_lp_write(p, sum);
    bf_lp_write_leg(p, BF_LP_LEG, i);
    bf_lp_start_terms(&p->out);
    add_entry(p, 1, sum, p->legs[i].from);
    add_entry(p, 1, "span_", stop);
    add_entry(p, -1, sum, stop);
    bf_lp_add_leg(p, bound, BF_LP_LEG, i);
    bf_lp_end_at_most(p, bound);
  }
}

/* The sums above are exact, but weak where legs are fractional. So one unit also flows from the
 * source to the receiver, on arcs that have circuits and within the delay bound. */
static void write_trip(bf_lp_program *p, int32_t receiver) {
  const bf_lp_choices *c = &p->choices;
  int32_t q = p->stops[receiver].demand;
  for (int32_t v = c->first_vertex[q]; v < c->first_vertex[q + 1]; v++) {
    if (c->vertices[v].node == p->stops[receiver].node)
      continue;
    write_entry(p, " travel_", receiver);
    bf_lp_write_node(p, "_", c->vertices[v].node);
    bf_lp_start_terms(&p->out);
    add_outflow(p, "trip_", receiver, &c->vertices[v]);
    bf_lp_end(p, c->vertices[v].node == p->job->requests[q].source ? " = 1" : " = 0");
  }
  for (int32_t a = c->first_arc[q]; a < c->first_arc[q + 1]; a++) {
    if (!may_cross(p, receiver, a))
      continue;
    write_entry(p, " cap_trip_", receiver);
    write_ends(p, a);
    bf_lp_start_terms(&p->out);
    add_flow(p, 1, "trip_", receiver, a);
    add_circuits(p, -1, a);
    bf_lp_end(p, " <= 0");
  }
  start_weighing(p, "way_", "trip_", receiver);
  bf_lp_end(p, " >= 0");
}

void bf_lp_write_link_rows(bf_lp_program *p) {
  const bf_graph *graph = &p->job->graph;
  for (int32_t a = 0; a < p->choices.arc_count; a++) {
    write_count(p, a);
    if (p->choices.arcs[a].is_last_demand)
      write_capacity(p, a);
  }
  for (int32_t stop = 0; stop < p->choices.stop_count && p->choices.picks_paths; stop++) {
    if (p->stops[stop].first_in == BF_NONE)
      continue;
    write_path(p, stop);
    if (bf_has_reach(graph) || p->choices.adds_delays) {
      start_weighing(p, "span_", "path_", stop);
      bf_lp_end(p, " = 0");
    }
    if (bf_has_reach(graph))
      write_sum(p, stop, "run_", BF_LP_RECEIVER, graph->reach);
    if (p->choices.adds_delays)
      write_sum(p, stop, "way_", BF_LP_ROUTER, graph->delay_bound);
    if (p->choices.adds_delays && bf_lp_is_receiver(p, stop))
      write_trip(p, stop);
  }
}

void bf_lp_write_link_integers(bf_lp_program *p) {
  for (int32_t stop = 0; stop < p->choices.stop_count && p->choices.picks_paths; stop++) {
    const int32_t *first = p->choices.first_arc + p->stops[stop].demand;
    for (int32_t a = first[0]; a < first[1]; a++)
      if (may_cross(p, stop, a)) {
        bf_lp_space(&p->out);
        write_entry(p, "path_", stop);
        write_ends(p, a);
      }
  }
  if (p->choices.arc_count == 0)
    return;
  bf_lp_write(p, "\n");
  bf_lp_write(p, "General\n");
  for (int32_t a = 0; a < p->choices.arc_count; a++) {
    bf_lp_space(&p->out);
    write_arc(p, "circuits", a);
  }
}
