#include "cli.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_LISTED = 40 };

void cli_print_text(const char *text) {
  for (; *text; text++)
    putchar((unsigned char)*text < ' ' || *text == 0x7F ? ' ' : *text);
}

void cli_print_node(const bf_scenario *scenario, int32_t node) {
  const char *id = scenario->problem.network.labels[node], *name = scenario->names[node];
  cli_print_text(id);
  if (name && strcmp(name, id) != 0) {
    fputs(" (", stdout);
    cli_print_text(name);
    putchar(')');
  }
}

static void end_list(int32_t count) {
  if (count > MOST_LISTED)
    printf(" … and %d more (--json lists all)", count - MOST_LISTED);
  puts(count ? "" : "none");
}

void cli_print_nodes(const bf_scenario *scenario, bf_nodes list) {
  for (int32_t i = 0; i < list.count && i < MOST_LISTED; i++) {
    fputs(i ? ", " : "", stdout);
    cli_print_node(scenario, list.nodes[i]);
  }
  end_list(list.count);
}

const char *cli_scope(const bf_problem *problem) {
  bf_routing routing = problem->options.routing;
  return routing == BF_ROUTING_JOINT                ? ""
         : routing == BF_ROUTING_BEST_SHORTEST_PATH ? " on shortest paths"
         : problem->demand_count > 1                ? " for these trees"
                                                    : " for this tree";
}

static void print_verdict(const bf_problem *problem, const bf_result *result) {
  const bf_options *options = &problem->options;
  printf("Load       %.10g", result->load);
  if (result->optimal)
    printf(", optimal%s\n", cli_scope(problem));
  else
    printf(", %s; no load within the budget is below %.10g (gap %.2f%%)\n",
           options->evaluate   ? "with the given routers"
           : result->cancelled ? "the best found before the stop"
                               : "the best found",
           result->lower_bound,
           result->load > 0 ? 100 * (1 - result->lower_bound / result->load) : 0);
}

/* A given tree that is cut may lose destinations that shortest paths still reach. */
static bool may_serve_fewer(const bf_options *options, const bf_result *result) {
  for (int32_t q = 0; q < result->demand_count && options->routing == BF_ROUTING_GIVEN; q++)
    if (result->demands[q].unreachable.count > 0)
      return true;
  return false;
}

static void print_saving(const bf_options *options, const bf_result *result) {
  printf("Unicast    %.10g on shortest paths", result->baseline_load);
  if (may_serve_fewer(options, result))
    fputs(", to every destination that they reach", stdout);
  else if (result->baseline_load > 0)
    printf(", so this plan saves %.1f%%", 100 * (1 - result->load / result->baseline_load));
  putchar('\n');
}

static void print_loads(const char *heading, const double *loads, int32_t count) {
  fputs(heading, stdout);
  for (int32_t i = 0; i < count && i < MOST_LISTED; i++) {
    fputs(i ? " " : "", stdout);
    if (isfinite(loads[i]))
      printf("%.10g", loads[i]);
    else
      fputs("none", stdout);
  }
  end_list(count);
}

static void print_curve(const bf_result *result) {
  bool is_proved = true;
  for (int32_t i = 0; i < result->curve_count && i < MOST_LISTED; i++)
    is_proved &= result->curve_bounds[i] == result->curve[i];
  print_loads("Curve      ", result->curve, result->curve_count);
  if (!is_proved)
    print_loads("At least   ", result->curve_bounds, result->curve_count);
}

static void print_model(bf_model model) {
  if (!model.directed && !model.drop_and_continue && model.reach == 0 && model.fan_out == 0 &&
      model.delay_bound == 0 && model.capacity == 0)
    return;
  printf("Model      %s links, %sdrop-and-continue", model.directed ? "one-way" : "two-way",
         model.drop_and_continue ? "" : "no ");
  if (model.reach > 0)
    printf(", reach %.10g", model.reach);
  if (model.fan_out > 0)
    printf(", fan-out %d", model.fan_out);
  if (model.delay_bound > 0)
    printf(", delay bound %.10g", model.delay_bound);
  if (model.capacity > 0)
    printf(", capacity %.10g%s", model.capacity, model.link_capacities ? " or a link's own" : "");
  putchar('\n');
}

static void print_ends(const bf_scenario *scenario, int32_t from, int32_t to) {
  fputs(", from ", stdout);
  cli_print_node(scenario, from);
  fputs(" to ", stdout);
  cli_print_node(scenario, to);
}

static void print_stretch(const bf_scenario *scenario, const char *heading, bf_stretch stretch) {
  const bf_options *options = &scenario->problem.options;
  printf("%s%.10g", heading, stretch.length);
  if (options->metric == BF_METRIC_HOPS)
    fputs(stretch.length == 1 ? " hop" : " hops", stdout);
  if (stretch.weight != stretch.length)
    printf(" (%.10g in weight)", stretch.weight);
  print_ends(scenario, stretch.from, stretch.to);
  putchar('\n');
}

static void print_extremes(const bf_scenario *scenario, const bf_result *result) {
  bf_link_use busiest = result->busiest_link;
  bf_link_load loaded = result->most_loaded_link;
  printf("Busiest    link: %d circuit%s", busiest.circuits, busiest.circuits == 1 ? "" : "s");
  print_ends(scenario, busiest.from, busiest.to);
  if (busiest.reverse > 0)
    printf(", %d of them the other way", busiest.reverse);
  if (loaded.from != busiest.from || loaded.to != busiest.to ||
      loaded.bandwidth != busiest.circuits) {
    printf("\nMost loaded link: bandwidth %.10g", loaded.bandwidth);
    print_ends(scenario, loaded.from, loaded.to);
    if (loaded.reverse > 0)
      printf(", %.10g of it the other way", loaded.reverse);
  }
  putchar('\n');
  print_stretch(scenario, "Longest    circuit: ", result->longest_circuit);
  print_stretch(scenario, "           way: ", result->longest_way);
  if (result->largest_fan_out.circuits == 0)
    return;
  printf("Largest    fan-out: %d, at ", result->largest_fan_out.circuits);
  cli_print_node(scenario, result->largest_fan_out.node);
  putchar('\n');
}

static void print_demand(const bf_scenario *scenario, int32_t index,
                         const bf_demand_result *demand) {
  const bf_problem *problem = &scenario->problem;
  printf("Demand %-3d from ", index + 1);
  cli_print_node(scenario, problem->demands[index].source);
  printf(": load %.10g in %d circuit%s", demand->load, demand->circuit_count,
         demand->circuit_count == 1 ? "" : "s");
  int32_t drops = 0;
  for (int32_t i = 0; i < demand->circuit_count; i++)
    drops += demand->circuits[i].drops.count;
  if (drops > 0)
    printf(" with %d drop%s", drops, drops == 1 ? "" : "s");
  if (problem->demands[index].bandwidth != 1)
    printf(", at bandwidth %.10g", problem->demands[index].bandwidth);
  if (bf_routing_builds_trees(problem->options.routing))
    printf("; the tree costs %.10g", demand->tree_cost);
  if (demand->tree_optimal)
    fputs(", the least possible", stdout);
  else if (problem->options.routing == BF_ROUTING_STEINER)
    printf(", and none less than %.10g", demand->tree_lower_bound);
  putchar('\n');
  if (demand->unreachable.count > 0) {
    fputs("  Cut off  ", stdout);
    cli_print_nodes(scenario, demand->unreachable);
  }
}

void cli_print_question(const bf_scenario *scenario, bool with_k) {
  const bf_options *options = &scenario->problem.options;
  printf("Network    %d nodes, %d links; routing %s, metric %s",
         scenario->problem.network.node_count, scenario->problem.network.link_count,
         bf_routing_names()[options->routing], bf_metric_names()[options->metric]);
  if (with_k)
    printf(", k = %d%s", options->k, options->count_source ? " with the source" : "");
  putchar('\n');
  print_model(options->model);
}

void cli_print_summary(const bf_scenario *scenario, const bf_result *result) {
  const bf_options *options = &scenario->problem.options;
  cli_print_question(scenario, true);
  print_verdict(&scenario->problem, result);
  print_saving(options, result);
  fputs("Diffusing  ", stdout);
  cli_print_nodes(scenario, result->diffusing);
  if (options->greedy && isinf(result->greedy_load)) {
    puts("Greedy     found no plan within the limits");
  } else if (options->greedy) {
    printf("Greedy     load %.10g with ", result->greedy_load);
    cli_print_nodes(scenario, result->greedy);
  }
  print_curve(result);
  if (result->busiest_link.circuits > 0)
    print_extremes(scenario, result);
  for (int32_t q = 0; q < result->demand_count && q < MOST_LISTED; q++)
    print_demand(scenario, q, &result->demands[q]);
  if (result->demand_count == 0)
    fputs("Demands    ", stdout);
  if (result->demand_count == 0 || result->demand_count > MOST_LISTED)
    end_list(result->demand_count);
}
