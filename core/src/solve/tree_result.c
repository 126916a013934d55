/* Arcs and circuits under a tree routing. */
#include "solve/job.h"

#include "graph/granularity.h"
#include "placement/reach/cover.h"
#include "support/assert.h"
#include "support/order.h"

#include <math.h>

/* A drop is served by the circuit that leaves it for its first child. */
static bf_nodes list_drops(const bf_tree *tree, const bf_flow *flows, int32_t end, int32_t **room) {
  const bf_vertex *vertices = tree->vertices;
  int32_t count = 0;
  for (int32_t v = end, above = vertices[v].parent;
       !flows[above].diffuses && vertices[above].first_child == v;
       v = above, above = vertices[v].parent)
    if (vertices[above].drop) {
      *--*room = vertices[above].node;
      count++;
    }
  return (bf_nodes){count, *room};
}

static void describe_demand(const bf_tree *tree, const bool *placed, bf_flow *flows,
                            bf_arena *arena, bf_demand_result *out) {
  const bf_vertex *vertices = tree->vertices;
  out->load = bf_evaluate(tree, placed, flows);
  out->unicast_load = bf_tree_unicast_load(tree);
  out->tree_cost = bf_tree_cost(tree);
  BF_ASSERT(bf_bound_holds(out->tree_cost, out->load) &&
            bf_bound_holds(out->load, out->unicast_load));
  int32_t routers = 0, circuits = 0, drops = 0;
  for (int32_t v = 1; v < tree->count; v++) {
    routers += flows[v].diffuses;
    drops += vertices[v].drop;
    circuits += flows[v].diffuses || vertices[v].destination;
  }
  out->arcs = BF_NEW(arena, bf_arc, tree->count - 1);
  out->circuits = BF_NEW(arena, bf_circuit, circuits);
  out->diffusing.nodes = BF_NEW(arena, int32_t, routers);
  int32_t *room = drops > 0 ? BF_NEW(arena, int32_t, drops) : nullptr;
  if (arena->failed)
    return;
  room = room ? room + drops : nullptr;
  for (int32_t v = 1; v < tree->count; v++) {
    int32_t node = vertices[v].node;
    out->arcs[out->arc_count++] =
        (bf_arc){vertices[vertices[v].parent].node, node, bf_flow_circuits(flows[v])};
    if (flows[v].diffuses || vertices[v].destination)
      out->circuits[out->circuit_count++] =
          (bf_circuit){.from = vertices[flows[v].feeder].node,
                       .to = node,
                       .length = flows[v].feed,
                       .drops = room ? list_drops(tree, flows, v, &room) : (bf_nodes){}};
    if (flows[v].diffuses)
      out->diffusing.nodes[out->diffusing.count++] = node;
  }
  bf_sort_integers(out->diffusing.nodes, out->diffusing.count);
}

void bf_job_add_tree_bound(const bf_job *job, int32_t q, bf_demand_result *demand) {
  if (!job->steiner)
    return;
  BF_ASSERT(bf_bound_holds(job->steiner[q].lower_bound, demand->tree_cost));
  demand->tree_optimal = job->steiner[q].optimal;
  demand->tree_lower_bound = demand->tree_optimal
                                 ? demand->tree_cost
                                 : fmin(job->steiner[q].lower_bound, demand->tree_cost);
}

/* Rounding can make a solver keep a router that saves exactly nothing. Taking one away may make
 * another useful, so they go one at a time. */
static bool drop_idle_router(bf_nodes *routers, const double *gains, bool *placed) {
  int32_t idle = routers->count - 1;
  while (idle >= 0 && gains[routers->nodes[idle]] > 0)
    idle--;
  if (idle < 0)
    return false;
  placed[routers->nodes[idle]] = false;
  for (routers->count--; idle < routers->count; idle++)
    routers->nodes[idle] = routers->nodes[idle + 1];
  return true;
}

/* Room to evaluate placements, of which `placed` is all false between uses. */
typedef struct evaluator {
  bf_forest forest;
  bool *placed;
  bf_flow *flows;
  double *gains;
  double *ends; /* Under a reach. */
} evaluator;

static void set_placed(const evaluator *e, bf_nodes routers, bool placed) {
  for (int32_t i = 0; i < routers.count; i++)
    e->placed[routers.nodes[i]] = placed;
}

static double evaluate(const evaluator *e) {
  double load = bf_evaluate_forest(&e->forest, e->placed, e->flows, e->gains);
  if (e->ends)
    bf_mark_indispensable(&e->forest, e->placed, e->flows, e->ends, e->gains);
  return load;
}

static void describe(const bf_job *job, const evaluator *e, bf_result *result) {
  bf_nodes *routers = &result->diffusing;
  set_placed(e, *routers, true);
  do
    evaluate(e);
  while (!job->problem->options.evaluate && drop_idle_router(routers, e->gains, e->placed));
  for (int32_t i = 0; i < routers->count; i++)
    result->savings[i] = e->gains[routers->nodes[i]];
  for (int32_t q = 0; q < e->forest.count; q++) {
    bf_demand_result *demand = &result->demands[q];
    describe_demand(&e->forest.trees[q], e->placed, e->flows, bf_owner_arena(result), demand);
    bf_job_add_tree_bound(job, q, demand);
  }
  set_placed(e, *routers, false);
}

/* Of equally good sets, a budget takes one that the next budget keeps whole: a mere tie should not
 * tell a buyer to move a router. */
static void nest_sets(const evaluator *e, bf_result *result) {
  for (int32_t i = result->curve_count - 2; i >= 0 && result->curve[i] < INFINITY; i--) {
    bf_nodes next = result->curve_diffusing[i + 1], *own = &result->curve_diffusing[i];
    if (own->count == next.count && result->curve[i] == result->curve[i + 1])
      *own = next;
    if (own->count != next.count - 1 || own->nodes == result->diffusing.nodes)
      continue;
    set_placed(e, next, true);
    double load = evaluate(e);
    set_placed(e, next, false);
    int32_t least = 0;
    for (int32_t j = 1; j < next.count; j++)
      least = e->gains[next.nodes[j]] <= e->gains[next.nodes[least]] ? j : least;
    load += e->gains[next.nodes[least]];
    if (!bf_is_lower(result->curve[i], load) && !bf_is_lower(load, result->curve[i]))
      for (int32_t j = 0; j < own->count; j++)
        own->nodes[j] = next.nodes[j + (j >= least)];
  }
}

static bf_status fill(const bf_job *job, const evaluator *e, const bf_placements *placements,
                      bf_result *result) {
  const bf_options *options = &job->problem->options;
  bf_arena *arena = bf_owner_arena(result);
  bf_nodes routers = options->evaluate ? job->given : placements->routers[placements->last];
  result->diffusing = (bf_nodes){routers.count,
                                 BF_COPY(arena, int32_t, routers.nodes, routers.count)};
  result->savings = BF_NEW(arena, double, routers.count);
  if (!arena->failed)
    describe(job, e, result);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  if (options->greedy)
    BF_TRY(bf_place_greedily(&e->forest, job->budget, arena, &result->greedy, &result->greedy_load,
                             job->error));
  BF_TRY(bf_result_complete(job, placements, result));
  /* The solver's own sum must be the definition's. */
  BF_ASSERT(options->evaluate || bf_bound_holds(result->load, placements->loads[placements->last]));
  BF_ASSERT(!options->greedy ||
            bf_bound_holds(result->curve_bounds[options->k], result->greedy_load));
  if (options->curve_diffusing)
    nest_sets(e, result);
  return BF_OK;
}

bf_status bf_result_from_trees(const bf_job *job, const bf_tree *trees,
                               const bf_placements *placements, bf_result *result) {
  BF_TRY(bf_job_check_reach(job, trees, placements));
  int32_t node_count = job->graph.node_count;
  bf_arena scratch = {};
  evaluator e = {.forest = bf_job_forest(job, trees)};
  e.placed = BF_NEW(&scratch, bool, node_count);
  e.gains = BF_NEW(&scratch, double, node_count);
  e.ends = bf_has_reach(&job->graph) ? BF_NEW(&scratch, double, node_count) : nullptr;
  e.flows = bf_forest_flows(&e.forest, &scratch);
  return bf_arena_close(&scratch,
                        scratch.failed ? BF_OUT_OF_MEMORY : fill(job, &e, placements, result));
}
