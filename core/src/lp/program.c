/* The integer program: a variable for each router and each leg. Where routes are free, one unit
 * also flows to each destination along the chosen legs, which is as strong as all directed cuts.
 * docs/checking.md states the rows. */
#include "beamfork/beamfork.h"
#include "beamfork/referee.h"

#include "lp/choices.h"
#include "lp/text.h"

#include <stdlib.h>
#include <string.h>

typedef struct program {
  const bf_job *job;
  bf_lp_choices choices;
  const bf_lp_stop *stops; /* Those of the choices. */
  const bf_lp_leg *legs;
  bf_lp_writer out;
  bf_lp_word *words;   /* For each node that has a stop; else empty. */
  bf_lp_word *numbers; /* For each demand. */
  bool *is_for_sale;   /* For each node: a new router there has a variable. */
} program;

/* A variable of a leg is the leg itself, one of those in the legend, or, for a receiver's stop, the
 * flow to that. */
enum { LEG = -1, BEYOND = -2, PAST = -3, NO_FLOW = -4 };

static void put(program *p, const char *text) {
  bf_lp_put(&p->out, text);
}

static bool is_receiver(const program *p, int32_t stop) {
  return p->stops[stop].role == BF_LP_RECEIVER;
}

static void put_node(program *p, const char *before, int32_t node) {
  put(p, before);
  put(p, p->words[node].text);
}

/* Such as fed0_Paris. */
static void put_stop(program *p, const char *kind, int32_t stop) {
  put(p, kind);
  put(p, p->numbers[p->stops[stop].demand].text);
  put_node(p, "_", p->stops[stop].node);
}

/* Such as serve0_Paris_Lyon, or to_Nice_feed0_Paris_Lyon. */
static void put_leg(program *p, int32_t variable, int32_t index) {
  const bf_lp_leg *leg = &p->legs[index];
  if (variable >= 0) {
    put_node(p, "to_", p->stops[variable].node);
    put(p, "_");
  }
  put(p, variable == BEYOND ? "beyond_" : variable == PAST ? "past_" : "");
  put(p, is_receiver(p, leg->from) ? "drop" : "");
  put_stop(p, is_receiver(p, leg->to) ? "serve" : "feed", leg->from);
  put_node(p, "_", p->stops[leg->to].node);
  if (leg->is_detour)
    put(p, bf_format("_%.0f", leg->cost).text);
}

static void add_leg(program *p, double coefficient, int32_t variable, int32_t leg) {
  bf_lp_coefficient(&p->out, coefficient);
  put_leg(p, variable, leg);
}

static void add_fed(program *p, double coefficient, int32_t stop) {
  bf_lp_coefficient(&p->out, coefficient);
  put_stop(p, "fed", stop);
}

static void add_router(program *p, double coefficient, int32_t node) {
  bf_lp_coefficient(&p->out, coefficient);
  put_node(p, "router_", node);
}

static void start_row(program *p, const char *kind, int32_t stop) {
  put_stop(p, kind, stop);
  bf_lp_start_terms(&p->out);
}

static void end_row(program *p, const char *end) {
  bf_lp_end_row(&p->out, "routers", end);
}

/* Starts the row that caps one of a leg's variables. */
static void start_cap(program *p, int32_t variable, int32_t leg) {
  put(p, " cap_");
  put_leg(p, variable, leg);
  bf_lp_start_terms(&p->out);
  add_leg(p, 1, variable, leg);
}

static void write_legend(program *p, const char *const *names) {
  const bf_options *options = &p->job->problem->options;
  put(p, "\\ Beamfork " BF_VERSION ". The objective is the load.\n");
  put(p, bf_format("\\ Routing %s, metric %s.\n", bf_routing_names()[options->routing],
                   bf_metric_names()[options->metric])
             .text);
  put(p, "\\ Q is a demand, from 0. Legs that one from the source matches are left out.\n"
         "\\   router_V     V gets a new router; routers is their number\n"
         "\\   fedQ_V       Q uses the router at V\n"
         "\\   feedQ_U_V    a leg from the source or router U to the router at V\n"
         "\\   serveQ_U_V   the same to the destination V\n");
  if (p->choices.has_drops)
    put(p, "\\   dropLEG      the same from the destination U, where a circuit drops\n");
  if (p->choices.carries_lengths)
    put(p, "\\   beyond_LEG   how far the circuit runs on after the leg\n"
           "\\   LEG_N        a leg of N links that is shorter than the one of fewest\n");
  put(p, p->choices.on_trees ? "\\   past_LEG     U diffuses, and does not take the leg or one to "
                               "a router on its way\n"
                               "\\ All legs run down the trees that this routing gave.\n"
                             : "\\   to_T_LEG     the stream to the destination T takes the leg\n");
  put(p, "\\ A node is written as its id. Any with a name or an unfit id follow.\n");
  for (int32_t v = 0; v < p->job->graph.node_count; v++) {
    const char *id = p->job->graph.labels ? p->job->graph.labels[v] : NULL;
    const char *name = names ? names[v] : NULL;
    if (!id || !p->words[v].text[0] || (!name && !strchr(p->words[v].text, '.')))
      continue;
    put_node(p, "\\   ", v);
    bf_lp_put_quoted(&p->out, id);
    if (name)
      bf_lp_put_quoted(&p->out, name);
    put(p, "\n");
  }
}

static void write_objective(program *p) {
  put(p, "Minimize\n");
  put(p, " load");
  bf_lp_start_terms(&p->out);
  for (int32_t i = 0; i < p->choices.leg_count; i++) {
    const bf_lp_leg *leg = &p->legs[i];
    add_leg(p, p->job->requests[p->stops[leg->from].demand].bandwidth * leg->cost, LEG, i);
  }
  end_row(p, "");
}

/* A placement fixes the routers, whatever k is. */
static void write_budget(program *p) {
  const bf_job *job = p->job;
  put(p, " count");
  bf_lp_start_terms(&p->out);
  for (int32_t v = 0; v < job->graph.node_count; v++)
    if (p->is_for_sale[v])
      add_router(p, 1, v);
  bf_lp_coefficient(&p->out, -1);
  put(p, "routers = 0\n");
  if (!job->problem->options.evaluate) {
    put(p, bf_format(" budget: routers <= %d\n", job->budget).text);
    return;
  }
  for (int32_t v = 0, next = 0; v < job->graph.node_count; v++) {
    bool is_given = next < job->given.count && job->given.nodes[next] == v;
    next += is_given;
    if (!p->is_for_sale[v])
      continue;
    put_node(p, " placed_", v);
    put_node(p, ": router_", v);
    put(p, is_given ? " = 1\n" : " = 0\n");
  }
}

/* A router is fed by at most one leg, only where there is one, and starts legs only if it is fed.
 * On a tree it also starts none past a router that it feeds, which serves them at no more cost. */
static void write_router(program *p, int32_t stop) {
  int32_t node = p->stops[stop].node;
  start_row(p, " feeding", stop);
  for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in)
    add_leg(p, 1, LEG, i);
  add_fed(p, -1, stop);
  end_row(p, " = 0");
  start_row(p, " site", stop);
  add_fed(p, 1, stop);
  if (p->is_for_sale[node])
    add_router(p, -1, node);
  end_row(p, p->is_for_sale[node] ? " <= 0" : " <= 1");
  for (int32_t i = p->stops[stop].first_out; i != BF_NONE; i = p->legs[i].next_out) {
    start_cap(p, LEG, i);
    bool goes_past = p->choices.on_trees && !is_receiver(p, p->legs[i].to);
    if (goes_past)
      add_leg(p, 1, PAST, i);
    if (p->legs[i].above == BF_NONE)
      add_fed(p, -1, stop);
    else
      add_leg(p, -1, PAST, p->legs[i].above);
    end_row(p, goes_past ? " = 0" : " <= 0");
  }
}

/* What a circuit runs beyond the leg that enters a receiver is the leg that leaves it and what lies
 * beyond that. */
static void write_lengths(program *p, int32_t stop) {
  start_row(p, " length", stop);
  for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in)
    add_leg(p, 1, BEYOND, i);
  for (int32_t i = p->stops[stop].first_out; i != BF_NONE; i = p->legs[i].next_out) {
    add_leg(p, -p->legs[i].length, LEG, i);
    if (is_receiver(p, p->legs[i].to))
      add_leg(p, -1, BEYOND, i);
  }
  end_row(p, " = 0");
  for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in) {
    start_cap(p, BEYOND, i);
    add_leg(p, -fmax(p->job->graph.reach - p->legs[i].length, 0), LEG, i);
    end_row(p, " <= 0");
  }
}

/* The variable for the flow to `receiver` along a leg, or NO_FLOW. The flow's last leg
 * needs no variable of its own. */
static int32_t flow_on(const program *p, int32_t receiver, int32_t index) {
  const bf_lp_leg *leg = &p->legs[index];
  if (leg->to == receiver)
    return LEG;
  bool is_dead_end = is_receiver(p, leg->to) && !p->choices.has_drops;
  return is_dead_end || leg->from == receiver ? NO_FLOW : receiver;
}

static void write_flow(program *p, int32_t receiver) {
  const bf_lp_stop *target = &p->stops[receiver];
  const int32_t *first = p->choices.first_stop + target->demand;
  for (int32_t stop = first[0] + 1; stop < first[1]; stop++) {
    if (stop == receiver || (is_receiver(p, stop) && !p->choices.has_drops))
      continue;
    put_node(p, " to_", target->node);
    start_row(p, is_receiver(p, stop) ? "_drop" : "_through", stop);
    for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in)
      if (flow_on(p, receiver, i) != NO_FLOW)
        add_leg(p, 1, receiver, i);
    for (int32_t i = p->stops[stop].first_out; i != BF_NONE; i = p->legs[i].next_out)
      if (flow_on(p, receiver, i) != NO_FLOW)
        add_leg(p, -1, flow_on(p, receiver, i), i);
    end_row(p, " = 0");
    for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in)
      if (flow_on(p, receiver, i) != NO_FLOW) {
        start_cap(p, receiver, i);
        add_leg(p, -1, LEG, i);
        end_row(p, " <= 0");
      }
  }
}

/* A receiver is served by one leg, and with drops passes the stream on along at most one. */
static void write_receiver(program *p, int32_t stop) {
  start_row(p, " served", stop);
  for (int32_t i = p->stops[stop].first_in; i != BF_NONE; i = p->legs[i].next_in)
    add_leg(p, 1, LEG, i);
  end_row(p, " = 1");
  if (p->choices.has_drops) {
    start_row(p, " onward", stop);
    for (int32_t i = p->stops[stop].first_out; i != BF_NONE; i = p->legs[i].next_out)
      add_leg(p, 1, LEG, i);
    end_row(p, " <= 1");
  }
  if (p->choices.carries_lengths)
    write_lengths(p, stop);
  if (!p->choices.on_trees)
    write_flow(p, stop);
}

/* On trees, whole routers make the best legs whole. Declaring those too misleads HiGHS's presolve.
 */
static void write_binaries(program *p) {
  put(p, "Binary\n");
  for (int32_t v = 0; v < p->job->graph.node_count; v++)
    if (p->is_for_sale[v]) {
      bf_lp_space(&p->out);
      put_node(p, "router_", v);
    }
  for (int32_t i = 0; i < p->choices.leg_count && !p->choices.on_trees; i++) {
    bf_lp_space(&p->out);
    put_leg(p, LEG, i);
  }
  put(p, "\n");
}

static bf_status write_program(program *p, bf_job *job, const char *const *names) {
  const bf_graph *graph = &job->graph;
  BF_TRY(bf_lp_list_choices(job, &p->choices));
  p->stops = p->choices.stops;
  p->legs = p->choices.legs;
  p->words = BF_NEW(&job->arena, bf_lp_word, graph->node_count);
  p->numbers = BF_NEW(&job->arena, bf_lp_word, job->problem->demand_count);
  p->is_for_sale = BF_NEW(&job->arena, bool, graph->node_count);
  if (job->arena.failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t q = 0; q < job->problem->demand_count; q++)
    p->numbers[q] = bf_lp_word_for(bf_format("%d", q).text, q);
  for (int32_t stop = 0; stop < p->choices.stop_count; stop++) {
    int32_t v = p->stops[stop].node;
    p->words[v] = bf_lp_word_for(graph->labels ? graph->labels[v] : bf_format("%d", v).text, v);
    p->is_for_sale[v] |=
        p->stops[stop].role == BF_LP_ROUTER && bf_graph_router(graph, v) == BF_ROUTER_ALLOWED;
  }

  write_legend(p, names);
  write_objective(p);
  put(p, "Subject To\n");
  write_budget(p);
  for (int32_t stop = 0; stop < p->choices.stop_count; stop++)
    if (p->stops[stop].role == BF_LP_ROUTER)
      write_router(p, stop);
    else if (is_receiver(p, stop))
      write_receiver(p, stop);
  write_binaries(p);
  put(p, "End\n");
  return p->out.failed ? BF_OUT_OF_MEMORY : BF_OK;
}

bf_status bf_lp_text(const bf_problem *problem, const char *const *names, char **text,
                     bf_error *error) {
  bf_job job;
  program p = {.job = &job};
  bf_status status = bf_job_start(problem, &job, error);
  status = bf_arena_close(&job.arena, status == BF_OK ? write_program(&p, &job, names) : status);
  *text = status == BF_OK ? p.out.text : NULL;
  if (status != BF_OK)
    free(p.out.text);
  return bf_finish(status, error);
}
