#include "lp/choices.h"

#include "beamfork/referee.h"
#include "graph/legs.h"
#include "graph/shortest_path_dag.h"
#include "support/growth.h"

/* Of links looked at. Few of a large network's legs may be kept, but all must be found. */
constexpr double MOST_STEPS = 5e7;

typedef struct lister {
  bf_job *job;
  bf_lp_choices *choices;
  int32_t stop_room, leg_room, vertex_room, arc_room;
  int32_t *last_arc; /* With capacities, for each direction of each edge: an arc, or BF_NONE. */
  double variables, steps;
  /* For the demand in hand: */
  bf_graph graph; /* The links that it may use. Its reach is also within the delay bound. */
  int32_t *router, *receiver; /* For each node: a stop, or BF_NONE. */
  bf_legs direct, onward;     /* From the source, and from the stop in hand. */
  bf_legs soonest;            /* With a delay bound: from the source, whatever the reach. */
  int32_t *vertex;            /* For each node, with capacities: a vertex, or BF_NONE. */
  int32_t *above; /* For each node: as in bf_lp_leg, for a leg that goes on from there. */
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
  if (l->job->arena.failed)
    return BF_NONE;
  c->stops = stops;
  stops[c->stop_count] = (bf_lp_stop){demand, node, role, BF_NONE, BF_NONE};
  l->variables += role == BF_LP_ROUTER;
  return c->stop_count++;
}

/* The source starts any number of circuits, so no plan needs a leg that one from there matches,
 * unless the links that it would take are full. */
static bool source_matches(const lister *l, const bf_leg *leg, bool length_matters) {
  if (l->graph.capacities)
    return false;
  for (int32_t i = l->direct.cheapest[leg->node]; i != BF_NONE; i = l->direct.legs[i].dearer)
    if (l->direct.legs[i].cost <= leg->cost &&
        (!length_matters || l->direct.legs[i].length <= leg->length))
      return true;
  return false;
}

static bool is_too_late(const lister *l, int32_t from, const bf_leg *leg) {
  if (!l->soonest.shortest)
    return false;
  int32_t way = l->soonest.shortest[from];
  return way == BF_NONE || !bf_within_delay(&l->graph, l->soonest.legs[way].length + leg->length);
}

static void add_leg(lister *l, int32_t from, int32_t to, const bf_leg *leg, bool is_detour) {
  bf_lp_choices *c = l->choices;
  if (to == BF_NONE || l->job->arena.failed)
    return;
  bf_lp_stop *start = &c->stops[from], *end = &c->stops[to];
  bool goes_on = end->role == BF_LP_RECEIVER && c->carries_lengths;
  bool is_stay = start->node == end->node;
  bool length_matters = goes_on || c->adds_delays;
  if ((is_stay && start->role >= end->role) || is_too_late(l, start->node, leg) ||
      (is_detour && !length_matters && !(start->role == BF_LP_RECEIVER && c->carries_lengths)) ||
      (start->role != BF_LP_SOURCE && source_matches(l, leg, length_matters)))
    return;
  bf_lp_leg *legs = bf_make_room(&l->job->arena, c->legs, c->leg_count, &l->leg_room, sizeof *legs);
  if (!legs)
    return;
  c->legs = legs;
  legs[c->leg_count] =
      (bf_lp_leg){from,      to,          end->first_in, start->first_out, l->above[leg->node],
                  leg->cost, leg->length, is_detour};
  if (c->stops_at_routers && end->role == BF_LP_ROUTER)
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
    l->steps += 1 + bf_degree(&l->graph, leg->node);
    if (l->choices->picks_paths && found->shortest[leg->node] != i)
      continue;
    bool is_detour = !l->choices->picks_paths && found->cheapest[leg->node] != i;
    add_leg(l, stop, l->router[leg->node], leg, is_detour);
    add_leg(l, stop, l->receiver[leg->node], leg, is_detour);
  }
  return check_size(l);
}

static int32_t vertex_at(lister *l, int32_t node) {
  bf_lp_choices *c = l->choices;
  if (l->vertex[node] != BF_NONE)
    return l->vertex[node];
  bf_lp_vertex *vertices =
      bf_make_room(&l->job->arena, c->vertices, c->vertex_count, &l->vertex_room, sizeof *vertices);
  if (l->job->arena.failed)
    return BF_NONE;
  c->vertices = vertices;
  vertices[c->vertex_count] =
      (bf_lp_vertex){node, {l->router[node], l->receiver[node]}, BF_NONE, BF_NONE};
  return l->vertex[node] = c->vertex_count++;
}

static void add_arc(lister *l, int32_t q, int32_t node, bf_neighbour next) {
  bf_lp_choices *c = l->choices;
  int32_t from = vertex_at(l, node), to = vertex_at(l, next.node);
  bf_lp_arc *arcs = bf_make_room(&l->job->arena, c->arcs, c->arc_count, &l->arc_room, sizeof *arcs);
  if (l->job->arena.failed)
    return;
  c->arcs = arcs;
  int32_t *last = &l->last_arc[bf_arc_from(&l->graph, next.edge, node)];
  if (*last != BF_NONE)
    arcs[*last].is_last_demand = false;
  arcs[c->arc_count] = (bf_lp_arc){
      q, next.edge, from, to, c->vertices[to].first_in, c->vertices[from].first_out, *last, true};
  c->vertices[to].first_in = c->vertices[from].first_out = *last = c->arc_count++;
}

static bf_status list_arcs(lister *l, int32_t q, bf_arena *scratch) {
  bf_lp_choices *c = l->choices;
  const bf_graph *graph = &l->graph;
  double paths = c->picks_paths ? c->stop_count - c->first_stop[q] : 0;
  double trips = c->picks_paths && c->adds_delays ? l->job->requests[q].destinations.count : 0;
  l->variables += (1 + paths + trips) * graph->first[graph->node_count] + 3 * paths;
  BF_TRY(check_size(l));
  l->vertex = BF_NEW(scratch, int32_t, graph->node_count);
  if (!l->vertex)
    return BF_OUT_OF_MEMORY;
  for (int32_t v = 0; v < graph->node_count; v++)
    l->vertex[v] = BF_NONE;
  for (int32_t v = 0; v < graph->node_count; v++)
    for (int32_t i = graph->first[v]; i < graph->first[v + 1]; i++)
      add_arc(l, q, v, graph->neighbours[i]);
  int32_t root = l->vertex[l->job->requests[q].source];
  if (root != BF_NONE)
    c->vertices[root].stops[0] = c->first_stop[q];
  c->first_vertex[q + 1] = c->vertex_count;
  c->first_arc[q + 1] = c->arc_count;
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
  if (l->graph.delay_bound < INFINITY) {
    l->graph.reach = l->graph.delay_bound;
    l->soonest = bf_legs_new(count, scratch);
    bf_legs_from(&l->soonest, &l->graph, request->source, INFINITY);
    l->graph.reach = fmin(l->job->graph.reach, l->graph.delay_bound);
  }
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
  BF_TRY(l->graph.capacities ? list_arcs(l, q, scratch) : check_size(l));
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
                             .first_stop = BF_NEW(&job->arena, int32_t, count + 1),
                             .first_vertex = BF_NEW(&job->arena, int32_t, count + 1),
                             .first_arc = BF_NEW(&job->arena, int32_t, count + 1)};
  choices->has_drops = job->graph.drop_and_continue && !choices->on_trees;
  choices->carries_lengths = choices->has_drops && bf_has_reach(&job->graph);
  choices->adds_delays = job->graph.delay_bound < INFINITY && !choices->on_trees;
  choices->stops_at_routers = job->graph.fan_out == BF_NO_BUDGET && choices->on_trees;
  choices->picks_paths = job->graph.capacities && !choices->on_trees;
  int32_t arcs = job->graph.capacities ? 2 * job->graph.edge_count : 0;
  lister l = {.job = job, .choices = choices, .last_arc = BF_NEW(&job->arena, int32_t, arcs)};
  BF_TRY(check_size(&l));
  for (int32_t a = 0; a < arcs; a++)
    l.last_arc[a] = BF_NONE;
  if (choices->on_trees)
    BF_TRY(bf_job_route(job, routing, count, job->search));
  for (int32_t q = 0; q < count; q++) {
    bf_arena scratch = {};
    BF_TRY(bf_arena_close(&scratch, list_demand(&l, q, &scratch)));
  }
  return BF_OK;
}
