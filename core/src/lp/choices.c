#include "lp/choices.h"

#include "beamfork/referee.h"
#include "graph/legs.h"
#include "graph/shortest_path_dag.h"
#include "support/growth.h"

/* Of links looked at. Few of a large network's legs may be kept, but all must be found. */
#define MOST_STEPS 5e7

typedef struct lister {
  bf_job *job;
  bf_lp_choices *choices;
  int32_t stop_room, leg_room;
  double variables, steps;
  /* For the demand in hand: */
  bf_graph graph;             /* The links that it may use. */
  int32_t *router, *receiver; /* For each node: a stop, or BF_NONE. */
  bf_legs direct, onward;     /* From the source, and from the stop in hand. */
  int32_t *above; /* For each node, on trees: as in bf_lp_leg, for a leg that goes on from there. */
  int32_t extras; /* Variables of a leg that the stream goes on from, beside the leg itself. */
} lister;

/* A tree's arcs as the rows of a graph. */
static void keep_tree(const bf_graph *whole, const bf_tree *tree, bf_arena *arena,
                      bf_graph *graph) {
  graph->first = BF_NEW(arena, int32_t, whole->node_count + 1);
  graph->neighbours = BF_NEW(arena, bf_neighbour, tree->count);
  if (arena->failed)
    return;
  for (int32_t v = 0; v < tree->count; v++)
    graph->first[tree->vertices[v].node] = tree->vertices[v].child_count;
  for (int32_t v = 0; v < whole->node_count; v++)
    graph->first[v + 1] += graph->first[v];
  for (const bf_vertex *at = tree->vertices + 1; at < tree->vertices + tree->count; at++) {
    int32_t parent = tree->vertices[at->parent].node;
    graph->neighbours[--graph->first[parent]] =
        (bf_neighbour){at->node, bf_graph_link(whole, parent, at->node), at->cost};
  }
}

static bf_status check_size(const lister *l) {
  if (l->job->arena.failed)
    return BF_OUT_OF_MEMORY;
  if (l->variables <= BF_MAX_LP_VARIABLES && l->steps <= MOST_STEPS)
    return BF_OK;
  return BF_FAIL(l->job->error, BF_LIMIT_EXCEEDED, "",
                 "The integer program is too large: it would %s. Try fewer nodes, destinations or "
                 "demands.",
                 l->steps > MOST_STEPS
                     ? bf_format("take more than %.0f steps to list its paths", MOST_STEPS).text
                     : bf_format("have more than %d variables", BF_MAX_LP_VARIABLES).text);
}

static int32_t add_stop(lister *l, int32_t demand, int32_t node, bf_lp_role role) {
  bf_lp_choices *c = l->choices;
  if (l->job->arena.failed)
    return BF_NONE;
  bf_lp_stop *stops =
      bf_make_room(&l->job->arena, c->stops, c->stop_count, &l->stop_room, sizeof *stops);
  if (!stops)
    return BF_NONE;
  c->stops = stops;
  stops[c->stop_count] = (bf_lp_stop){demand, node, role, BF_NONE, BF_NONE};
  l->variables += role == BF_LP_ROUTER;
  return c->stop_count++;
}

/* The source starts any number of circuits, so no plan needs a leg that one from there matches. */
static bool source_matches(const lister *l, const bf_leg *leg, bool length_matters) {
  for (int32_t i = l->direct.cheapest[leg->node]; i != BF_NONE; i = l->direct.legs[i].dearer)
    if (l->direct.legs[i].cost <= leg->cost &&
        (!length_matters || l->direct.legs[i].length <= leg->length))
      return true;
  return false;
}

static void add_leg(lister *l, int32_t from, int32_t to, const bf_leg *leg, bool is_detour) {
  bf_lp_choices *c = l->choices;
  if (to == BF_NONE || l->job->arena.failed)
    return;
  bf_lp_stop *start = &c->stops[from], *end = &c->stops[to];
  bool goes_on = end->role == BF_LP_RECEIVER && c->carries_lengths;
  bool is_stay = start->node == end->node;
  if ((is_stay && start->role >= end->role) ||
      (is_detour && !goes_on && !(start->role == BF_LP_RECEIVER && c->carries_lengths)) ||
      (start->role != BF_LP_SOURCE && source_matches(l, leg, goes_on)))
    return;
  bf_lp_leg *legs = bf_make_room(&l->job->arena, c->legs, c->leg_count, &l->leg_room, sizeof *legs);
  if (!legs)
    return;
  c->legs = legs;
  legs[c->leg_count] =
      (bf_lp_leg){from,      to,          end->first_in, start->first_out, l->above[leg->node],
                  leg->cost, leg->length, is_detour};
  if (c->on_trees && end->role == BF_LP_ROUTER)
    l->above[leg->node] = c->leg_count;
  end->first_in = start->first_out = c->leg_count++;
  l->variables += 1 + goes_on + (end->role == BF_LP_ROUTER || c->has_drops ? l->extras : 0);
}

static bf_status add_legs_from(lister *l, int32_t stop) {
  bf_legs *found = &l->onward;
  bf_legs_from(found, &l->graph, l->choices->stops[stop].node, INFINITY);
  if (found->arena->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t i = 0; i < found->count; i++) {
    const bf_leg *leg = &found->legs[i];
    l->above[leg->node] =
        i > 0 && l->choices->on_trees ? l->above[found->legs[leg->before].node] : BF_NONE;
    add_leg(l, stop, l->router[leg->node], leg, found->cheapest[leg->node] != i);
    add_leg(l, stop, l->receiver[leg->node], leg, found->cheapest[leg->node] != i);
    l->steps += 1 + bf_degree(&l->graph, leg->node);
  }
  return check_size(l);
}

static bf_status restrict_links(lister *l, int32_t q, bf_arena *scratch) {
  const bf_job *job = l->job;
  l->graph = job->graph;
  if (l->choices->on_trees) {
    keep_tree(&job->graph, &job->trees[q], scratch, &l->graph);
  } else if (job->problem->options.routing == BF_ROUTING_BEST_SHORTEST_PATH) {
    bf_dag dag;
    BF_TRY(bf_dag_build(&job->graph, &job->requests[q], scratch, &dag));
    l->graph = dag.graph;
  }
  return BF_OK;
}

static bf_status list_demand(lister *l, int32_t q, bf_arena *scratch) {
  const bf_request *request = &l->job->requests[q];
  bf_lp_choices *c = l->choices;
  int32_t count = l->job->graph.node_count;
  BF_TRY(restrict_links(l, q, scratch));
  l->router = BF_NEW(scratch, int32_t, count);
  l->receiver = BF_NEW(scratch, int32_t, count);
  l->above = BF_NEW(scratch, int32_t, count);
  l->direct = bf_legs_new(count, scratch);
  l->onward = bf_legs_new(count, scratch);
  bf_legs_from(&l->direct, &l->graph, request->source, INFINITY);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  l->extras = c->on_trees ? 1 : request->destinations.count;

  add_stop(l, q, request->source, BF_LP_SOURCE);
  for (int32_t v = 0; v < count; v++) {
    bool is_site = v != request->source && bf_degree(&l->graph, v) > 0 &&
                   bf_graph_router(&l->graph, v) != BF_ROUTER_FORBIDDEN;
    l->router[v] = is_site ? add_stop(l, q, v, BF_LP_ROUTER) : BF_NONE;
    l->receiver[v] = BF_NONE;
  }
  for (int32_t i = 0; i < request->destinations.count; i++) {
    int32_t v = request->destinations.nodes[i];
    /* On a tree, some circuit passes every inner destination. */
    if (!(c->on_trees && l->graph.drop_and_continue && bf_degree(&l->graph, v) > 0))
      l->receiver[v] = add_stop(l, q, v, BF_LP_RECEIVER);
  }
  BF_TRY(check_size(l));
  for (int32_t stop = c->first_stop[q]; stop < c->stop_count; stop++)
    if (c->stops[stop].role != BF_LP_RECEIVER || c->has_drops)
      BF_TRY(add_legs_from(l, stop));
  c->first_stop[q + 1] = c->stop_count;
  return BF_OK;
}

bf_status bf_lp_list_choices(bf_job *job, bf_lp_choices *choices) {
  bf_routing routing = job->problem->options.routing;
  int32_t count = job->problem->demand_count;
  *choices = (bf_lp_choices){.on_trees = bf_routing_builds_trees(routing),
                             .first_stop = BF_NEW(&job->arena, int32_t, count + 1)};
  choices->has_drops = job->graph.drop_and_continue && !choices->on_trees;
  choices->carries_lengths = choices->has_drops && bf_has_reach(&job->graph);
  lister l = {.job = job, .choices = choices};
  BF_TRY(check_size(&l));
  if (choices->on_trees)
    BF_TRY(bf_job_route(job, routing, count, job->search));
  for (int32_t q = 0; q < count; q++) {
    bf_arena scratch = {0};
    BF_TRY(bf_arena_close(&scratch, list_demand(&l, q, &scratch)));
  }
  return BF_OK;
}
