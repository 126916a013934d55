#include "json/result.h"

#include "beamfork/beamfork.h"
#include "json/messages.h"
#include "json/network.h"

#include <math.h>

static void write_nodes(bf_writer *out, const char *key, const char *const *ids, bf_nodes list) {
  bf_write_ids(out, key, ids, list.nodes, list.count);
}

static void open_between(bf_writer *out, const char *key, const char *from, const char *to) {
  bf_write_open(out, key, '{');
  bf_write_string(out, "from", from);
  bf_write_string(out, "to", to);
}

static void write_routes(bf_writer *out, const char *const *ids, const bf_demand_result *demand) {
  bf_write_open(out, "arcs", '[');
  for (int32_t i = 0; i < demand->arc_count; i++) {
    open_between(out, nullptr, ids[demand->arcs[i].from], ids[demand->arcs[i].to]);
    bf_write_number(out, "circuits", demand->arcs[i].circuits);
    bf_write_close(out, '}');
  }
  bf_write_close(out, ']');
  bf_write_open(out, "circuits", '[');
  for (int32_t i = 0; i < demand->circuit_count; i++) {
    const bf_circuit *circuit = &demand->circuits[i];
    open_between(out, nullptr, ids[circuit->from], ids[circuit->to]);
    bf_write_number(out, "length", circuit->length);
    if (circuit->path.count > 0)
      write_nodes(out, "path", ids, circuit->path);
    if (circuit->drops.count > 0)
      write_nodes(out, "drops", ids, circuit->drops);
    bf_write_close(out, '}');
  }
  bf_write_close(out, ']');
}

static void write_demand(bf_writer *out, const bf_problem *problem,
                         const bf_demand_result *demand) {
  bf_write_open(out, nullptr, '{');
  bf_write_number(out, "load", demand->load);
  bf_write_number(out, "unicastLoad", demand->unicast_load);
  bf_write_number(out, "baselineLoad", demand->baseline_load);
  write_nodes(out, "diffusing", problem->network.labels, demand->diffusing);
  if (bf_routing_builds_trees(problem->options.routing))
    bf_write_number(out, "treeCost", demand->tree_cost);
  if (problem->options.routing == BF_ROUTING_STEINER) {
    bf_write_number(out, "treeLowerBound", demand->tree_lower_bound);
    bf_write_bool(out, "treeOptimal", demand->tree_optimal);
  }
  if (problem->options.skip_unreachable)
    write_nodes(out, "unreachable", problem->network.labels, demand->unreachable);
  write_routes(out, problem->network.labels, demand);
  bf_write_close(out, '}');
}

static void write_way(bf_writer *out, const char *key, const char *const *ids, bf_stretch way) {
  open_between(out, key, ids[way.from], ids[way.to]);
  bf_write_number(out, "demand", way.demand);
  bf_write_number(out, "length", way.length);
  bf_write_number(out, "weight", way.weight);
  bf_write_close(out, '}');
}

static void write_extremes(bf_writer *out, const char *const *ids, const bf_result *result) {
  bf_link_use busiest = result->busiest_link;
  open_between(out, "busiestLink", ids[busiest.from], ids[busiest.to]);
  bf_write_number(out, "circuits", busiest.circuits);
  bf_write_number(out, "reverse", busiest.reverse);
  bf_write_close(out, '}');
  bf_link_load loaded = result->most_loaded_link;
  open_between(out, "mostLoadedLink", ids[loaded.from], ids[loaded.to]);
  bf_write_number(out, "bandwidth", loaded.bandwidth);
  bf_write_number(out, "reverse", loaded.reverse);
  bf_write_close(out, '}');
  write_way(out, "longestCircuit", ids, result->longest_circuit);
  write_way(out, "longestWay", ids, result->longest_way);
  if (result->largest_fan_out.circuits == 0)
    return;
  bf_write_open(out, "largestFanOut", '{');
  bf_write_string(out, "node", ids[result->largest_fan_out.node]);
  bf_write_number(out, "demand", result->largest_fan_out.demand);
  bf_write_number(out, "circuits", result->largest_fan_out.circuits);
  bf_write_close(out, '}');
}

static void write_curve_diffusing(bf_writer *out, const char *const *ids, const bf_result *result) {
  bf_write_open(out, "curveDiffusing", '[');
  for (int32_t i = 0; i < result->curve_count; i++)
    if (isfinite(result->curve[i]))
      write_nodes(out, nullptr, ids, result->curve_diffusing[i]);
    else
      bf_write_number(out, nullptr, result->curve[i]);
  bf_write_close(out, ']');
}

void bf_write_result(bf_writer *out, const char *key, const bf_scenario *scenario,
                     const bf_result *result) {
  const bf_problem *problem = &scenario->problem;
  bf_write_open(out, key, '{');
  bf_write_number(out, "load", result->load);
  write_nodes(out, "diffusing", problem->network.labels, result->diffusing);
  bf_write_numbers(out, "curve", result->curve, result->curve_count);
  bf_write_bool(out, "optimal", result->optimal);
  bf_write_number(out, "lowerBound", result->lower_bound);
  bf_write_numbers(out, "curveBounds", result->curve_bounds, result->curve_count);
  bf_write_number(out, "unicastLoad", result->unicast_load);
  bf_write_number(out, "baselineLoad", result->baseline_load);
  bf_write_numbers(out, "savings", result->savings, result->diffusing.count);
  if (result->curve_diffusing)
    write_curve_diffusing(out, problem->network.labels, result);
  if (result->busiest_link.circuits > 0)
    write_extremes(out, problem->network.labels, result);
  if (problem->options.greedy) {
    bf_write_open(out, "greedy", '{');
    bf_write_number(out, "load", result->greedy_load);
    write_nodes(out, "diffusing", problem->network.labels, result->greedy);
    bf_write_close(out, '}');
  }
  if (result->cancelled)
    bf_write_bool(out, "cancelled", true);
  bf_write_open(out, "demands", '[');
  for (int32_t q = 0; q < result->demand_count; q++)
    write_demand(out, problem, &result->demands[q]);
  bf_write_close(out, ']');
  bf_write_warnings(out, scenario, result->warnings, result->warning_mentions,
                    result->warning_count);
  bf_write_string(out, "engineVersion", BF_VERSION);
  bf_write_number(out, "seed", (double)problem->options.seed);
  bf_write_number(out, "effort", problem->options.effort);
  bf_write_close(out, '}');
}

char *bf_result_json(const bf_scenario *scenario, const bf_result *result) {
  bf_writer out = {};
  bf_write_result(&out, nullptr, scenario, result);
  return bf_writer_finish(&out);
}
