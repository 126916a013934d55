/* The error for a budget or a placement that has no plan within the reach. */
#include "solve/shortfall.h"

#include "placement/reach/cover.h"
#include "support/assert.h"

static int32_t as_k(const bf_job *job, int32_t routers) {
  bool counts = job->inquiry ? job->inquiry->counts_source : job->problem->options.count_source;
  return routers == BF_NO_BUDGET || routers == 0 ? routers : routers + counts;
}

int32_t bf_find_link(const bf_job *job, int32_t from, int32_t to) {
  const bf_network *network = &job->problem->network;
  int32_t found = BF_NONE;
  for (int32_t i = 0; i < network->link_count; i++) {
    bf_link link = network->links[i];
    bool joins = (link.a == from && link.b == to) ||
                 (link.a == to && link.b == from && !job->graph.directed);
    if (joins && (found == BF_NONE || link.weight < network->links[found].weight))
      found = i;
  }
  return found;
}

bf_text bf_destination_path(const bf_job *job, int32_t q, int32_t destination) {
  const bf_demand *demand = &job->problem->demands[q];
  int32_t i = 0;
  while (i + 1 < demand->destination_count && demand->destinations[i] != destination)
    i++;
  return bf_format("demands[%d].destinations[%d]", q, i);
}

static bool has_free_routes(const bf_job *job) {
  return job->problem->options.routing == BF_ROUTING_JOINT;
}

const char *bf_on_these_routes(const bf_job *job) {
  return has_free_routes(job) ? "" : " on these routes";
}

void bf_note_shortfall(const bf_job *job, const char *limit, bool is_proved, int32_t least,
                       int32_t least_bound) {
  *job->error = (bf_error){.proved = is_proved,
                           .least_k = as_k(job, least),
                           .least_k_bound = as_k(job, least_bound),
                           .limit = limit};
}

bf_text bf_no_plan_with(const bf_job *job) {
  const bf_options *options = &job->problem->options;
  bf_text asked =
      job->error->least_k_bound == BF_NO_BUDGET ? (bf_text){""}
      : options->evaluate
          ? (bf_text){" with these routers"}
          : bf_format(" with k = %d", job->inquiry ? as_k(job, job->budget) : options->k);
  return bf_format("No plan %s%s%s", job->error->proved ? "exists" : "was found",
                   bf_on_these_routes(job), asked.text);
}

bf_text bf_remedy(const bf_job *job) {
  int32_t least = job->error->least_k, bound = job->error->least_k_bound;
  const char *other = has_free_routes(job)    ? ""
                      : least == BF_NO_BUDGET ? "; the routing \"joint\" may find other routes"
                                              : "; the routing \"joint\" may need fewer";
  if (least == BF_NO_BUDGET)
    return bf_format(
        "%s%s.", bound == BF_NO_BUDGET ? "No number of routers helps" : "None was found for any k",
        other);
  if (bound == 0)
    return bf_format("The least k found to work is %d%s.", least, other);
  return bound >= least ? bf_format("The least k that works is %d%s.", least, other)
                        : bf_format("The least k found to work is %d, and none below %d can%s.",
                                    least, bound, other);
}

static void describe(const bf_job *job, bf_hardest hardest, const char *advice) {
  const bf_graph *graph = &job->graph;
  const bf_options *options = &job->problem->options;
  bf_text destination = bf_graph_label(graph, hardest.destination);
  int32_t link = hardest.from == BF_NONE ? BF_NONE : bf_find_link(job, hardest.from, hardest.to);
  if (link != BF_NONE) {
    bf_text way = hardest.to == hardest.destination
                      ? (bf_text){""}
                      : bf_format(", on the way to %s,", destination.text);
    bf_describe(
        job->error, BF_INFEASIBLE, bf_format("graph.links[%d]", link).text,
        "No plan exists%s within the reach of %.15g: the link from %s to %s%s is %.15g long. %s",
        bf_on_these_routes(job), graph->reach, bf_graph_label(graph, hardest.from).text,
        bf_graph_label(graph, hardest.to).text, way.text, job->problem->network.links[link].weight,
        advice);
    return;
  }
  bool is_hopeless = job->error->least_k_bound == BF_NO_BUDGET;
  bool is_crowded_out = !options->evaluate && hardest.routers <= job->budget;
  bf_describe(job->error, BF_INFEASIBLE,
              bf_destination_path(job, hardest.demand, hardest.destination).text,
              "%s within the reach of %.15g: the destination %s is out of reach%s. %s",
              bf_no_plan_with(job).text, graph->reach, destination.text,
              is_hopeless      ? " even with a router wherever one is allowed"
              : is_crowded_out ? " unless another is left out"
                               : "",
              advice);
}

bf_status bf_job_refuse(const bf_job *job, bf_hardest hardest, int32_t least, int32_t least_bound) {
  BF_ASSERT(least_bound <= least);
  BF_ASSERT(job->problem->options.evaluate || least > job->budget);
  if (job->error) {
    bf_note_shortfall(job, "reach", job->problem->options.evaluate || least_bound > job->budget,
                      least, least_bound);
    describe(job, hardest, bf_remedy(job).text);
  }
  return BF_INFEASIBLE;
}

bf_status bf_job_check_reach(const bf_job *job, const bf_tree *trees,
                             const bf_placements *placements) {
  bool evaluate = job->problem->options.evaluate;
  if (evaluate ? placements->least == 0 : placements->least <= job->budget)
    return BF_OK;
  bf_forest forest = bf_job_forest(job, trees);
  bf_hardest hardest;
  BF_TRY(bf_find_hardest(&forest, evaluate ? &job->given : nullptr, &hardest));
  if (hardest.routers == 0)
    return BF_OK;
  return bf_job_refuse(job, hardest, placements->least, placements->least_bound);
}
