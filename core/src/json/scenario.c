#include "beamfork/json.h"

#include "json/model.h"
#include "json/network.h"
#include "json/parse.h"
#include "json/prices.h"

static bf_status read_options(const bf_field *root, bf_options *options) {
  static const char *const reactions[] = {"error", "skip", nullptr};
  int routing = 0, metric = 0, algorithm = 0, skip = 0;
  BF_TRY(bf_read_choice(root, "routing", bf_routing_names(), &routing));
  BF_TRY(bf_read_choice(root, "metric", bf_metric_names(), &metric));
  BF_TRY(bf_read_choice(root, "algorithm", bf_algorithm_names(), &algorithm));
  BF_TRY(bf_read_choice(root, "unreachable", reactions, &skip));
  options->routing = (bf_routing)routing;
  options->metric = (bf_metric)metric;
  options->algorithm = (bf_algorithm)algorithm;
  options->skip_unreachable = skip;
  BF_TRY(bf_read_integer(root, "k", 0, BF_MAX_BUDGET, &options->k));
  BF_TRY(bf_read_bool(root, "countSource", &options->count_source));
  BF_TRY(bf_read_bool(root, "greedy", &options->greedy));
  BF_TRY(bf_read_bool(root, "curveDiffusing", &options->curve_diffusing));
  BF_TRY(bf_read_seed(root, "seed", &options->seed));
  return bf_read_number(root, "effort", &options->effort);
}

static bf_status read_tree(const bf_json_network *network, const bf_field *tree, bf_arena *arena,
                           bf_demand *demand) {
  int32_t count;
  BF_TRY(bf_read_count(tree, BF_MAX_LINKS, &count));
  bf_tree_arc *arcs = BF_NEW(arena, bf_tree_arc, count);
  if (!arcs)
    return BF_OUT_OF_MEMORY;
  BF_EACH (pair, tree) {
    if (!cJSON_IsArray(pair.json) || cJSON_GetArraySize(pair.json) != 2)
      return bf_field_refuse(&pair, "a pair: [parent, child]");
    BF_EACH (end, &pair) {
      bf_tree_arc *arc = &arcs[pair.index];
      BF_TRY(bf_read_node(network, &end, end.index ? &arc->child : &arc->parent));
    }
  }
  demand->tree = arcs;
  demand->tree_arc_count = count;
  return BF_OK;
}

static bf_status read_demand(const bf_json_network *network, const bf_field *field,
                             bf_routing routing, bf_arena *arena, bf_demand *demand) {
  static const char *const keys[] = {"source", "destinations", "bandwidth", "tree", nullptr};
  *demand = bf_make_demand(0, nullptr, 0);
  BF_TRY(bf_require_object(field));
  BF_TRY(bf_check_keys(field, keys, BF_ALLOW_OTHER_KEYS, nullptr));
  bf_field source = bf_member_of(field, "source"), tree = bf_member_of(field, "tree");
  bf_field destinations = bf_member_of(field, "destinations");
  BF_TRY(bf_read_node(network, &source, &demand->source));
  BF_TRY(bf_read_nodes(network, &destinations, arena, &demand->destinations,
                       &demand->destination_count));
  BF_TRY(bf_read_number(field, "bandwidth", &demand->bandwidth));
  bf_status status = tree.json ? read_tree(network, &tree, arena, demand) : BF_OK;
  /* A tree left over from before an edit must not block the other routings. */
  return routing == BF_ROUTING_GIVEN || status == BF_OUT_OF_MEMORY ? status : BF_OK;
}

static bf_status read_demands(const bf_json_network *network, const bf_field *root, bf_arena *arena,
                              bf_problem *problem) {
  bf_field list = bf_member_of(root, "demands");
  BF_TRY(bf_read_count(&list, BF_MAX_DEMANDS, &problem->demand_count));
  bf_demand *demands = BF_NEW(arena, bf_demand, problem->demand_count);
  if (!demands)
    return BF_OUT_OF_MEMORY;
  problem->demands = demands;
  BF_EACH (demand, &list) {
    BF_TRY(read_demand(network, &demand, problem->options.routing, arena, &demands[demand.index]));
  }
  return BF_OK;
}

static bf_status read_placement(const bf_json_network *network, const bf_field *root,
                                bf_arena *arena, bf_options *options) {
  bf_field list = bf_member_of(root, "placement");
  if (!list.json)
    return BF_OK;
  options->evaluate = true;
  BF_TRY(bf_read_nodes(network, &list, arena, &options->placement, &options->placement_count));
  if (!bf_member_of(root, "k").json)
    options->k = options->placement_count + options->count_source;
  return BF_OK;
}

static bf_status read_scenario(const bf_field *root, bf_warnings *warnings, bf_scenario *scenario) {
  static const char *const keys[] = {
      "version",   "graph",       "demands",        "k",           "routing", "metric",
      "algorithm", "countSource", "placement",      "unreachable", "greedy",  "seed",
      "effort",    "title",       "description",    "example",     "view",    "experiment",
      "talk",      "model",       "curveDiffusing", "prices",      nullptr};
  bf_arena *arena = warnings->arena;
  bf_problem *problem = &scenario->problem;
  bf_json_network network;
  problem->options = bf_default_options();
  BF_TRY(bf_read_model(root, &problem->options.model, warnings));
  BF_TRY(bf_check_keys(root, keys, BF_ALLOW_OTHER_KEYS, warnings));
  BF_TRY(read_options(root, &problem->options));
  BF_TRY(bf_read_network(root, arena, &network));
  BF_TRY(read_demands(&network, root, arena, problem));
  BF_TRY(read_placement(&network, root, arena, &problem->options));
  if (network.unweighted > 0 &&
      (problem->options.metric == BF_METRIC_WEIGHT || problem->options.model.reach > 0 ||
       problem->options.model.delay_bound > 0))
    bf_warn(warnings, "Links with no weight count as 1: %d of %d.", network.unweighted,
            network.network.link_count);
  problem->network = network.network;
  problem->options.model.link_capacities = network.capacities;
  scenario->names = network.names;
  scenario->warning_count = warnings->count;
  scenario->warnings = BF_COPY(arena, char *, warnings->texts, warnings->count);
  return arena->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

static bf_status read_text(const char *text, size_t length, bool with_prices,
                           bf_scenario **scenario, bf_error *error) {
  *scenario = bf_owner_new(sizeof **scenario);
  if (!*scenario)
    return bf_finish(BF_OUT_OF_MEMORY, error);
  bf_warnings warnings = {.arena = bf_owner_arena(*scenario)};
  bf_warnings notes = warnings;
  bf_document document;
  bf_status status = bf_parse((bf_span){text, length}, &document, &notes, error);
  (*scenario)->encoding_note = notes.texts[0];
  bf_field root = {.json = document.root, .error = error};
  (*scenario)->prices = bf_default_advice_options().prices;
  if (status == BF_OK)
    status = read_scenario(&root, &warnings, *scenario);
  if (status == BF_OK && with_prices)
    status = bf_read_prices(&root, *scenario);
  bf_document_free(&document);
  if (status != BF_OK) {
    bf_scenario_free(*scenario);
    *scenario = nullptr;
  }
  return bf_finish(status, error);
}

bf_status bf_scenario_read(const char *text, size_t length, bf_scenario **scenario,
                           bf_error *error) {
  return read_text(text, length, false, scenario, error);
}

bf_status bf_scenario_read_priced(const char *text, size_t length, bf_scenario **scenario,
                                  bf_error *error) {
  return read_text(text, length, true, scenario, error);
}

void bf_scenario_free(bf_scenario *scenario) {
  bf_owner_free(scenario);
}
