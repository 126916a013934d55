/* The integer program: a variable for each router and each leg. Where routes are free, one unit
 * also flows to each destination along the chosen legs, which is as strong as all directed cuts.
 * docs/checking.md states the rows. */
#include "beamfork/beamfork.h"
#include "beamfork/referee.h"

#include "lp/links.h"

#include <stdlib.h>

enum { NO_FLOW = BF_LP_PAST - 1 };

static void add_fed(bf_lp_program *p, double coefficient, int32_t stop) {
  bf_lp_coefficient(&p->out, coefficient);
  bf_lp_write_stop(p, "fed", stop);
}

static void add_router(bf_lp_program *p, double coefficient, int32_t node) {
  bf_lp_coefficient(&p->out, coefficient);
  bf_lp_write_node(p, "router_", node);
}

static void start_row(bf_lp_program *p, const char *kind, int32_t stop) {
  bf_lp_write_stop(p, kind, stop);
  bf_lp_start_terms(&p->out);
}

/* Starts the row that caps one of a leg's variables. */
static void start_cap(bf_lp_program *p, int32_t variable, int32_t leg) {
  bf_lp_write(p, " cap_");
  bf_lp_write_leg(p, variable, leg);
  bf_lp_start_terms(&p->out);
  bf_lp_add_leg(p, 1, variable, leg);
}

static void write_objective(bf_lp_program *p) {
  bf_lp_write(p, "Minimize\n");
  bf_lp_write(p, " load");
  bf_lp_start_terms(&p->out);
  if (p->choices.picks_paths)
    bf_lp_add_link_costs(p);
  for (int32_t i = 0; i < p->choices.leg_count && !p->choices.picks_paths; i++) {
    const bf_lp_leg *leg = &p->legs[i];
    bf_lp_add_leg(p, p->job->requests[p->stops[leg->from].demand].bandwidth * leg->cost, BF_LP_LEG,
                  i);
  }
  bf_lp_end(p, "");
}

/* A placement fixes the routers, whatever k is. */
static void write_budget(bf_lp_program *p) {
  const bf_job *job = p->job;
  bf_lp_write(p, " count");
  bf_lp_start_terms(&p->out);
  for (int32_t v = 0; v < job->graph.node_count; v++)
    if (p->is_for_sale[v])
      add_router(p, 1, v);
  bf_lp_coefficient(&p->out, -1);
  bf_lp_write(p, "routers = 0\n");
  if (!job->problem->options.evaluate) {
    bf_lp_write(p, bf_format(" budget: routers <= %d\n", job->budget).text);
    return;
  }
  for (int32_t v = 0, next = 0; v < job->graph.node_count; v++) {
    bool is_given = next < job->given.count && job->given.nodes[next] == v;
    next += is_given;
    if (!p->is_for_sale[v])
      continue;
    bf_lp_write_node(p, " placed_", v);
    bf_lp_write_node(p, ": router_", v);
    bf_lp_write(p, is_given ? " = 1\n" : " = 0\n");
  }
}

/* A router is fed by at most one leg, only where there is one, and starts legs only if it is fed.
 * Where it stops at routers, it also starts none past one that it feeds. */
static void write_router(bf_lp_program *p, int32_t stop) {
  int32_t node = p->stops[stop].node;
  start_row(p, " feeding", stop);
  for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in)
    bf_lp_add_leg(p, 1, BF_LP_LEG, i);
  add_fed(p, -1, stop);
  bf_lp_end(p, " = 0");
  start_row(p, " site", stop);
  add_fed(p, 1, stop);
  if (p->is_for_sale[node])
    add_router(p, -1, node);
  bf_lp_end(p, p->is_for_sale[node] ? " <= 0" : " <= 1");
  for (int32_t i = p->stops[stop].first_out; i != BF_NONE; i = p->legs[i].next_out) {
    start_cap(p, BF_LP_LEG, i);
    bool goes_past = p->choices.stops_at_routers && !bf_lp_is_receiver(p, p->legs[i].to);
    if (goes_past)
      bf_lp_add_leg(p, 1, BF_LP_PAST, i);
    if (p->legs[i].above == BF_NONE)
      add_fed(p, -1, stop);
    else
      bf_lp_add_leg(p, -1, BF_LP_PAST, p->legs[i].above);
    bf_lp_end(p, goes_past ? " = 0" : " <= 0");
  }
}

static void write_fan_out(bf_lp_program *p, int32_t stop) {
  int32_t count = 0;
  for (int32_t i = p->stops[stop].first_out; i != BF_NONE; i = p->legs[i].next_out)
    count += !bf_lp_is_stay(p, i);
  if (count <= p->job->graph.fan_out)
    return;
  start_row(p, " fanout", stop);
  for (int32_t i = p->stops[stop].first_out; i != BF_NONE; i = p->legs[i].next_out)
    if (!bf_lp_is_stay(p, i))
      bf_lp_add_leg(p, 1, BF_LP_LEG, i);
  add_fed(p, -p->job->graph.fan_out, stop);
  bf_lp_end(p, " <= 0");
}

/* What a circuit runs beyond the leg that enters a receiver is the leg that leaves it and what lies
 * beyond that. */
static void write_lengths(bf_lp_program *p, int32_t stop) {
  start_row(p, " length", stop);
  for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in)
    bf_lp_add_leg(p, 1, BF_LP_BEYOND, i);
  for (int32_t i = p->stops[stop].first_out; i != BF_NONE; i = p->legs[i].next_out) {
    bf_lp_add_leg(p, -p->legs[i].length, BF_LP_LEG, i);
    if (bf_lp_is_receiver(p, p->legs[i].to))
      bf_lp_add_leg(p, -1, BF_LP_BEYOND, i);
  }
  bf_lp_end(p, " = 0");
  for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in) {
    start_cap(p, BF_LP_BEYOND, i);
    bf_lp_add_leg(p, -fmax(p->job->graph.reach - p->legs[i].length, 0), BF_LP_LEG, i);
    bf_lp_end(p, " <= 0");
  }
}

/* The variable for the flow to `receiver` along a leg, or NO_FLOW. The flow's last leg
 * needs no variable of its own. */
static int32_t flow_on(const bf_lp_program *p, int32_t receiver, int32_t index) {
  const bf_lp_leg *leg = &p->legs[index];
  if (leg->to == receiver)
    return BF_LP_LEG;
  bool is_dead_end = bf_lp_is_receiver(p, leg->to) && !p->choices.has_drops;
  return is_dead_end || leg->from == receiver ? NO_FLOW : receiver;
}

static void write_flow(bf_lp_program *p, int32_t receiver) {
  const bf_lp_stop *target = &p->stops[receiver];
  const int32_t *first = p->choices.first_stop + target->demand;
  for (int32_t stop = first[0] + 1; stop < first[1]; stop++) {
    if (stop == receiver || (bf_lp_is_receiver(p, stop) && !p->choices.has_drops))
      continue;
    bf_lp_write_node(p, " to_", target->node);
    start_row(p, bf_lp_is_receiver(p, stop) ? "_drop" : "_through", stop);
    for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in)
      if (flow_on(p, receiver, i) != NO_FLOW)
        bf_lp_add_leg(p, 1, receiver, i);
    for (int32_t i = p->stops[stop].first_out; i != BF_NONE; i = p->legs[i].next_out)
      if (flow_on(p, receiver, i) != NO_FLOW)
        bf_lp_add_leg(p, -1, flow_on(p, receiver, i), i);
    bf_lp_end(p, " = 0");
    for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in)
      if (flow_on(p, receiver, i) != NO_FLOW) {
        start_cap(p, receiver, i);
        bf_lp_add_leg(p, -1, BF_LP_LEG, i);
        bf_lp_end(p, " <= 0");
      }
  }
}

/* One leg enters each stop, so the flow to a receiver follows its way from the source. */
static void write_delay(bf_lp_program *p, int32_t receiver) {
  const int32_t *first = p->choices.first_stop + p->stops[receiver].demand;
  start_row(p, " delay", receiver);
  for (int32_t stop = first[0]; stop < first[1]; stop++)
    for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in)
      if (flow_on(p, receiver, i) != NO_FLOW)
        bf_lp_add_leg(p, p->legs[i].length, flow_on(p, receiver, i), i);
  bf_lp_end_at_most(p, p->job->graph.delay_bound);
}

/* A receiver is served by one leg, and with drops passes the stream on along at most one. If its
 * own router serves it, that would be a circuit which the fan-out does not count. */
static void write_receiver(bf_lp_program *p, int32_t stop) {
  start_row(p, " served", stop);
  for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in)
    bf_lp_add_leg(p, 1, BF_LP_LEG, i);
  bf_lp_end(p, " = 1");
  if (p->choices.has_drops) {
    start_row(p, " onward", stop);
    for (int32_t i = p->stops[stop].first_out; i != BF_NONE; i = p->legs[i].next_out)
      bf_lp_add_leg(p, 1, BF_LP_LEG, i);
    for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in)
      if (p->job->graph.fan_out < BF_NO_BUDGET && bf_lp_is_stay(p, i))
        bf_lp_add_leg(p, 1, BF_LP_LEG, i);
    bf_lp_end(p, " <= 1");
  }
  if (p->choices.carries_lengths)
    write_lengths(p, stop);
  if (!p->choices.on_trees)
    write_flow(p, stop);
  if (p->choices.adds_delays)
    write_delay(p, stop);
}

/* On trees, whole routers make the best legs whole, unless those share a fan-out or a capacity.
 * Declaring them too misleads HiGHS's presolve. */
static void write_integers(bf_lp_program *p) {
  bf_lp_write(p, "Binary\n");
  bool legs_follow = p->choices.stops_at_routers && !p->job->graph.capacities;
  for (int32_t v = 0; v < p->job->graph.node_count; v++)
    if (p->is_for_sale[v]) {
      bf_lp_space(&p->out);
      bf_lp_write_node(p, "router_", v);
    }
  for (int32_t i = 0; i < p->choices.leg_count && !legs_follow; i++) {
    bf_lp_space(&p->out);
    bf_lp_write_leg(p, BF_LP_LEG, i);
  }
  bf_lp_write_link_integers(p);
  bf_lp_write(p, "\n");
}

static void choose_word(bf_lp_program *p, int32_t v) {
  const char *const *labels = p->job->graph.labels;
  p->words[v] = bf_lp_word_for(labels ? labels[v] : bf_format("%d", v).text, v);
}

static bf_status write_program(bf_lp_program *p, bf_job *job, const char *const *names) {
  const bf_graph *graph = &job->graph;
  BF_TRY(bf_lp_list_choices(job, &p->choices));
  p->stops = p->choices.stops;
  p->legs = p->choices.legs;
  p->words = BF_NEW(&job->arena, bf_lp_word, graph->node_count);
  p->numbers = BF_NEW(&job->arena, bf_lp_word, job->problem->demand_count);
  p->is_for_sale = BF_NEW(&job->arena, bool, graph->node_count);
  p->leg_from = BF_NEW(&job->arena, int32_t, p->choices.stop_count);
  if (job->arena.failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t q = 0; q < job->problem->demand_count; q++)
    p->numbers[q] = bf_lp_word_for(bf_format("%d", q).text, q);
  for (int32_t stop = 0; stop < p->choices.stop_count; stop++) {
    int32_t v = p->stops[stop].node;
    choose_word(p, v);
    p->is_for_sale[v] |=
        p->stops[stop].role == BF_LP_ROUTER && bf_graph_router(graph, v) == BF_ROUTER_ALLOWED;
  }
  for (int32_t i = 0; i < p->choices.vertex_count; i++)
    choose_word(p, p->choices.vertices[i].node);

  bf_lp_write_legend(p, names);
  write_objective(p);
  bf_lp_write(p, "Subject To\n");
  write_budget(p);
  for (int32_t stop = 0; stop < p->choices.stop_count; stop++)
    if (p->stops[stop].role == BF_LP_ROUTER) {
      write_router(p, stop);
      write_fan_out(p, stop);
    } else if (bf_lp_is_receiver(p, stop)) {
      write_receiver(p, stop);
    }
  bf_lp_write_link_rows(p);
  write_integers(p);
  bf_lp_write(p, "End\n");
  return p->out.failed ? BF_OUT_OF_MEMORY : BF_OK;
}

bf_status bf_lp_text(const bf_problem *problem, const char *const *names, char **text,
                     bf_error *error) {
  bf_job job;
  bf_lp_program p = {.job = &job};
  bf_status status = bf_job_start(problem, &job, error);
  status = bf_arena_close(&job.arena, status == BF_OK ? write_program(&p, &job, names) : status);
  *text = status == BF_OK ? p.out.text : nullptr;
  if (status != BF_OK)
    free(p.out.text);
  return bf_finish(status, error);
}
