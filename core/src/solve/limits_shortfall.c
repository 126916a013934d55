/* The errors for what has no plan under limits. */
#include "solve/limits.h"

#include "limits/trees/fronts.h"
#include "solve/shortfall.h"
#include "support/order.h"

typedef struct farthest {
  int32_t demand, destination;
  double way;
} farthest;

static void offer_ways(const bf_job *job, int32_t q, const double *ways, farthest *most) {
  bf_nodes destinations = job->requests[q].destinations;
  for (int32_t t = 0; t < destinations.count; t++)
    if (ways[destinations.nodes[t]] > most->way)
      *most = (farthest){q, destinations.nodes[t], ways[destinations.nodes[t]]};
}

static bf_status find_farthest_by_any_route(const bf_job *job, farthest *most) {
  for (int32_t q = 0; q < job->problem->demand_count; q++) {
    bf_arena scratch = {};
    const double *ways =
        bf_least_weights(&job->graph, nullptr, job->requests[q].source, false, &scratch);
    if (!scratch.failed)
      offer_ways(job, q, ways, most);
    BF_TRY(bf_arena_close(&scratch, BF_OK));
  }
  return BF_OK;
}

/* `is_least` says that a delay bound of that way would do. */
static bf_status refuse_delay(const bf_job *job, farthest own, bool is_least) {
  const bf_options *options = &job->problem->options;
  farthest any = {};
  BF_TRY(find_farthest_by_any_route(job, &any));
  if (!job->error)
    return BF_INFEASIBLE;
  bool is_free = options->routing == BF_ROUTING_JOINT;
  bf_note_shortfall(job, "delayBound", true, BF_NO_BUDGET, BF_NO_BUDGET);
  job->error->least_limit = is_least ? own.way : 0;
  if (!is_free && bf_within_delay(&job->graph, any.way))
    job->error->routing =
        options->metric == BF_METRIC_WEIGHT && !job->graph.capacities ? "shortest-path" : "joint";
  bf_text remedy =
      job->error->routing ? bf_format(" The routing \"%s\" can meet it.", job->error->routing)
      : is_free || any.way == own.way ? (bf_text){""}
                                      : bf_format(" No routing can go below %.15g.", any.way);
  return BF_FAIL(
      job->error, BF_INFEASIBLE, bf_destination_path(job, own.demand, own.destination).text,
      "No plan exists%s within the delay bound of %.15g: the %sway to %s%s is %.15g long.%s",
      bf_on_these_routes(job), job->graph.delay_bound, is_free ? "shortest " : "",
      bf_graph_label(&job->graph, own.destination).text,
      is_free && own.way > any.way ? " on links that are wide enough" : "", own.way, remedy.text);
}

bf_status bf_check_delay_on_trees(const bf_job *job) {
  const bf_graph *graph = &job->graph;
  bf_arena scratch = {};
  farthest most = {};
  double *ways = BF_NEW(&scratch, double, graph->node_count);
  for (int32_t q = 0; q < job->problem->demand_count && ways; q++) {
    const bf_vertex *vertices = job->trees[q].vertices;
    ways[vertices->node] = 0;
    for (const bf_vertex *at = vertices + 1; at < vertices + job->trees[q].count; at++) {
      int32_t from = vertices[at->parent].node;
      ways[at->node] = ways[from] + graph->weights[bf_graph_link(graph, from, at->node)];
    }
    offer_ways(job, q, ways, &most);
  }
  BF_TRY(bf_arena_close(&scratch, BF_OK));
  return bf_within_delay(graph, most.way) ? BF_OK : refuse_delay(job, most, true);
}

bf_status bf_limited_check_ways(const bf_limited_job *limited, const bf_limited *problem) {
  const bf_job *job = limited->job;
  const bf_graph *graph = &job->graph;
  farthest most = {};
  for (int32_t q = 0; q < problem->traffic.count && !problem->trees; q++)
    offer_ways(job, q, problem->nearness[q], &most);
  if (most.way < INFINITY)
    return bf_within_delay(graph, most.way)
               ? BF_OK
               : refuse_delay(job, most, !graph->capacities && !bf_has_reach(graph));
  if (job->error)
    bf_note_shortfall(job, "capacity", true, BF_NO_BUDGET, BF_NO_BUDGET);
  return BF_FAIL(job->error, BF_INFEASIBLE,
                 bf_destination_path(job, most.demand, most.destination).text,
                 "No plan exists%s within the links' capacities: every way to %s has a link that "
                 "cannot carry the bandwidth of %.15g. No number of routers helps.",
                 bf_on_these_routes(job), bf_graph_label(graph, most.destination).text,
                 job->requests[most.demand].bandwidth);
}

/* Where all links have the same: by bisection on the circuits that one carries. Else 0. */
static bf_status find_least_capacity(const bf_limited_job *limited, double *least) {
  const bf_job *job = limited->job;
  if (!bf_limited_is_lone_tree(limited) || job->problem->options.model.link_capacities ||
      job->problem->options.evaluate)
    return BF_OK;
  bf_arena scratch = {};
  bf_graph graph = job->graph;
  graph.capacities = BF_NEW(&scratch, double, graph.edge_count);
  bf_front_query query = {
      .graph = &graph, .tree = limited->trees, .bandwidth = job->requests->bandwidth};
  int32_t too_few = 0, enough = job->requests->destinations.count;
  bf_status status = scratch.failed ? BF_OUT_OF_MEMORY : BF_OK;
  while (too_few + 1 < enough && status == BF_OK) {
    int32_t circuits = BF_MIN((too_few + enough) / 2, 2 * too_few + 8), routers = 0;
    for (int32_t e = 0; e < graph.edge_count; e++)
      graph.capacities[e] = circuits * query.bandwidth;
    status = bf_count_by_fronts(&query, &routers);
    *(routers <= job->budget ? &enough : &too_few) = circuits;
  }
  *least = status == BF_OK ? enough * query.bandwidth : 0;
  return bf_arena_close(&scratch, status == BF_LIMIT_EXCEEDED ? BF_OK : status);
}

bf_status bf_limited_refuse(const bf_limited_job *limited, bf_breach breach, bool is_proved) {
  const bf_job *job = limited->job;
  const bf_graph *graph = &job->graph;
  bool is_overload = breach.arc != BF_NONE;
  double least = 0;
  BF_TRY(find_least_capacity(limited, &least));
  if (!job->error)
    return BF_INFEASIBLE;
  bf_note_shortfall(job,
                    is_overload           ? "capacity"
                    : bf_has_reach(graph) ? "reach"
                                          : "delayBound",
                    is_proved, limited->fewest.count, limited->fewest.bound);
  job->error->least_limit = least;
  bf_text start = bf_no_plan_with(job), remedy = bf_remedy(job);
  if (!is_overload)
    return BF_FAIL(
        job->error, BF_INFEASIBLE, bf_destination_path(job, breach.demand, breach.destination).text,
        "%s within the %s of %.15g and the other limits: the destination %s is out of reach. %s",
        start.text, bf_has_reach(graph) ? "reach" : "delay bound",
        bf_has_reach(graph) ? graph->reach : graph->delay_bound,
        bf_graph_label(graph, breach.destination).text, remedy.text);
  int32_t from = bf_arc_tail(graph, breach.arc), to = bf_arc_head(graph, breach.arc);
  return BF_FAIL(
      job->error, BF_INFEASIBLE, bf_format("graph.links[%d]", bf_find_link(job, from, to)).text,
      "%s within the links' capacities, such as %.15g from %s to %s. %s%s", start.text,
      graph->capacities[breach.arc / 2], bf_graph_label(graph, from).text,
      bf_graph_label(graph, to).text, remedy.text,
      least > 0 ? bf_format(" The least capacity that works with this k is %.15g.", least).text
                : "");
}
