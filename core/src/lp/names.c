#include "lp/names.h"

#include "beamfork/beamfork.h"

#include <string.h>

void bf_lp_write_node(bf_lp_program *p, const char *before, int32_t node) {
  bf_lp_write(p, before);
  bf_lp_write(p, p->words[node].text);
}

void bf_lp_write_stop(bf_lp_program *p, const char *kind, int32_t stop) {
  bf_lp_write(p, kind);
  bf_lp_write(p, p->numbers[p->stops[stop].demand].text);
  bf_lp_write_node(p, "_", p->stops[stop].node);
}

void bf_lp_write_leg(bf_lp_program *p, int32_t variable, int32_t index) {
  const bf_lp_leg *leg = &p->legs[index];
  if (variable >= 0) {
    bf_lp_write_node(p, "to_", p->stops[variable].node);
    bf_lp_write(p, "_");
  }
  bf_lp_write(p, variable == BF_LP_BEYOND ? "beyond_" : variable == BF_LP_PAST ? "past_" : "");
  bf_lp_write(p, bf_lp_is_receiver(p, leg->from) ? "drop" : "");
  bf_lp_write_stop(p, bf_lp_is_receiver(p, leg->to) ? "serve" : "feed", leg->from);
  bf_lp_write_node(p, "_", p->stops[leg->to].node);
  if (leg->is_detour)
    bf_lp_write(p, bf_format("_%.0f", leg->cost).text);
}

void bf_lp_add_leg(bf_lp_program *p, double coefficient, int32_t variable, int32_t leg) {
  bf_lp_coefficient(&p->out, coefficient);
  bf_lp_write_leg(p, variable, leg);
}

void bf_lp_end(bf_lp_program *p, const char *end) {
  bf_lp_end_row(&p->out, "routers", end);
}

void bf_lp_end_at_most(bf_lp_program *p, double bound) {
  bf_lp_end(p, bf_format(" <= %.15g", bound).text);
}

void bf_lp_write_legend(bf_lp_program *p, const char *const *names) {
  const bf_options *options = &p->job->problem->options;
  bf_lp_write(p, "\\ Beamfork " BF_VERSION ". The objective is the load.\n");
  bf_lp_write(p, bf_format("\\ Routing %s, metric %s.\n", bf_routing_names()[options->routing],
                           bf_metric_names()[options->metric])
                     .text);
  bf_lp_write(
      p, p->job->graph.capacities
             ? "\\ Q is a demand, from 0.\n"
             : "\\ Q is a demand, from 0. Legs that one from the source matches are left out.\n");
  bf_lp_write(p, "\\   router_V     V gets a new router; routers is their number\n"
                 "\\   fedQ_V       Q uses the router at V\n"
                 "\\   feedQ_U_V    a leg from the source or router U to the router at V\n"
                 "\\   serveQ_U_V   the same to the destination V\n");
  if (p->choices.has_drops)
    bf_lp_write(p, "\\   dropLEG      the same from the destination U, where a circuit drops\n");
  if (p->choices.carries_lengths)
    bf_lp_write(p, "\\   beyond_LEG   how far the circuit runs on after the leg\n");
  if (!p->choices.picks_paths && (p->choices.carries_lengths || p->choices.adds_delays))
    bf_lp_write(p, "\\   LEG_N        a leg of N links that is shorter than the one of fewest\n");
  if (p->choices.stops_at_routers)
    bf_lp_write(
        p,
        "\\   past_LEG     U diffuses, and does not take the leg or one to a router on its way\n");
  if (p->job->graph.capacities)
    bf_lp_write(p, "\\   circuitsQ_A_B  the circuits of Q on the link from A to B\n");
  if (p->choices.picks_paths)
    bf_lp_write(
        p, "\\   path_END_A_B the leg to END, which is feedQ_V or serveQ_V, crosses that link\n"
           "\\   span_END     the weight of that leg\n"
           "\\   run_END      at least the weight of its circuit so far\n"
           "\\   way_END      at least the weight of the way from the source\n"
           "\\   trip_END_A_B that way crosses the link\n");
  bf_lp_write(p, p->choices.on_trees
                     ? "\\ All legs run down the trees that this routing gave.\n"
                     : "\\   to_T_LEG     the stream to the destination T takes the leg\n");
  if (p->job->graph.delay_bound < INFINITY)
    bf_lp_write(p, "\\ Legs that cannot end within the delay bound are left out.\n");
  bf_lp_write(p, "\\ A node is written as its id. Any with a name or an unfit id follow.\n");
  for (int32_t v = 0; v < p->job->graph.node_count; v++) {
    const char *id = p->job->graph.labels ? p->job->graph.labels[v] : nullptr;
    const char *name = names ? names[v] : nullptr;
    if (!id || !p->words[v].text[0] || (!name && !strchr(p->words[v].text, '.')))
      continue;
    bf_lp_write_node(p, "\\   ", v);
    bf_lp_put_quoted(&p->out, id);
    if (name)
      bf_lp_put_quoted(&p->out, name);
    bf_lp_write(p, "\n");
  }
}
