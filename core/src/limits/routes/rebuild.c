#include "limits/routes/rebuild.h"

enum { MOST_RUINED = 9, MENDING_TRIES = 12 };

typedef enum order { AT_RANDOM, FARTHEST_FIRST, NEAREST_FIRST, ORDERS } order;

bf_rebuilder bf_rebuilder_new(bf_limited *limited, bf_arena *arena) {
  const bf_graph *graph = limited->traffic.graph;
  bf_rebuilder r = {.random = bf_random_stream(limited->problem.meter->search.seed, 4)};
  r.visits = bf_visits_new(limited, arena);
  r.attacher = bf_attacher_new(graph, arena);
  r.around.nodes = BF_NEW(arena, int32_t, graph->node_count);
  r.is_around = BF_NEW(arena, bool, graph->node_count);
  for (int32_t e = 0; e < graph->edge_count; e++)
    r.link_cost += graph->edges[e].weight / graph->edge_count;
  r.link_cost = r.link_cost > 0 ? r.link_cost : 1;
  return r;
}

static bool by_chance(bf_rebuilder *r, double chance) {
  return bf_random_unit(&r->random) < chance;
}

/* A router that waits for its circuits goes first. BF_NONE where every orphan is stuck. */
static int32_t next_orphan(bf_rebuilder *r, order by) {
  const bf_visits *v = &r->visits;
  const double *nearness = v->limited->nearness[v->demand];
  bf_ranked best = {-INFINITY, BF_NONE};
  for (int32_t i = 1; i < v->count; i++) {
    const bf_visit *at = &v->visits[i];
    if (at->parent != BF_NONE || at->is_stuck)
      continue;
    double key = at->is_kept            ? INFINITY
                 : by == AT_RANDOM      ? bf_random_unit(&r->random)
                 : by == FARTHEST_FIRST ? nearness[at->node] + at->depth
                                        : -nearness[at->node];
    best = key > best.key || best.item == BF_NONE ? (bf_ranked){key, i} : best;
  }
  return best.item;
}

/* Returns false where each orphan is a single destination. */
static bool take_orphans_apart(bf_visits *v) {
  bool has_parts = false;
  for (int32_t i = 1; i < v->count; i++) {
    bf_visit *at = &v->visits[i];
    at->is_gone = at->parent == BF_NONE && (at->children > 0 || at->is_router);
    has_parts |= at->is_gone;
  }
  return has_parts;
}

static bool recreate(bf_rebuilder *r, order by) {
  bf_visits *v = &r->visits;
  bool has_attached = false;
  int32_t orphans = bf_visits_tidy(v);
  for (int32_t left = 8 * v->count + 16; orphans > 0 && left > 0; left--) {
    int32_t orphan = next_orphan(r, by);
    if (orphan != BF_NONE && !bf_attach(&r->attacher, v, orphan)) {
      v->visits[orphan].is_stuck = true;
      continue;
    }
    if (orphan == BF_NONE && !has_attached && !take_orphans_apart(v))
      return false;
    for (int32_t i = 0; i < v->count && orphan == BF_NONE; i++)
      v->visits[i].is_stuck = false;
    has_attached = orphan != BF_NONE;
    orphans = bf_visits_tidy(v);
  }
  if (orphans == 0)
    bf_visits_shed_routers(v);
  return orphans == 0 && (v->budget == BF_NONE || v->new_routers <= v->budget);
}

static void list_neighbours(bf_rebuilder *r, const bf_graph *rows, int32_t node) {
  int32_t degree = bf_degree(rows, node), first = bf_random_below(&r->random, degree);
  for (int32_t i = 0; i < degree; i++) {
    int32_t next = rows->neighbours[rows->first[node] + (first + i) % degree].node;
    if (!r->is_around[next])
      r->around.nodes[r->around.count++] = next;
    r->is_around[next] = true;
  }
  r->visits.meter->spent += 10 + 4 * degree;
}

/* Breadth first from the centre, cuts the visits at this many nodes. Returns a node whose router it
 * took out, or BF_NONE. */
static int32_t ruin_around(bf_rebuilder *r, int32_t centre, int32_t nodes) {
  bf_visits *v = &r->visits;
  int32_t lost = BF_NONE;
  r->around.nodes[0] = centre;
  r->around.count = r->is_around[centre] = true;
  for (int32_t at = 0; at < r->around.count && nodes > 0; at++) {
    int32_t node = r->around.nodes[at];
    nodes -= v->first_at[node] != BF_NONE;
    for (int32_t i = v->first_at[node]; i != BF_NONE; i = v->visits[i].same_node) {
      if (i > 0 && v->visits[i].is_router && by_chance(r, 0.35)) {
        v->visits[i].is_gone = true;
        lost = node;
      } else if (by_chance(r, 0.85)) {
        bf_visits_cut(v, i);
      }
    }
    list_neighbours(r, v->graph, node);
    if (v->graph->directed)
      list_neighbours(r, v->graph->reversed, node);
  }
  while (r->around.count > 0)
    r->is_around[r->around.nodes[--r->around.count]] = false;
  return lost;
}

static int32_t any_node_on_route(bf_rebuilder *r) {
  return r->visits.visits[bf_random_below(&r->random, r->visits.count)].node;
}

static int32_t wander(bf_rebuilder *r, int32_t node) {
  const bf_graph *graph = r->visits.graph;
  for (int32_t left = bf_random_below(&r->random, 4); left > 0 && bf_degree(graph, node) > 0;
       left--)
    node =
        graph->neighbours[graph->first[node] + bf_random_below(&r->random, bf_degree(graph, node))]
            .node;
  return node;
}

static void add_router(bf_visits *v, int32_t node) {
  bf_visits_tidy(v);
  if (v->count >= v->room || bf_visits_router_cost(v, node, 0) == INFINITY)
    return;
  int32_t visit = bf_visits_add(v, node);
  v->visits[visit].is_router = v->visits[visit].is_kept = true;
}

static void leave_arc(bf_rebuilder *r, int32_t arc) {
  bf_visits *v = &r->visits;
  int32_t chosen = BF_NONE, seen = 0;
  for (int32_t i = 1; i < v->count; i++)
    if (v->visits[i].arc == arc && bf_random_below(&r->random, ++seen) == 0)
      chosen = i;
  if (chosen != BF_NONE)
    bf_visits_cut(v, chosen);
}

static void ruin(bf_rebuilder *r, bf_move move) {
  bf_visits *v = &r->visits;
  int32_t centre = move.centre == BF_NONE ? any_node_on_route(r) : move.centre;
  if (move.arc != BF_NONE)
    leave_arc(r, move.arc);
  int32_t nodes = bf_random_below(&r->random, MOST_RUINED) + (move.arc == BF_NONE);
  int32_t lost = ruin_around(r, centre, move.arc != BF_NONE && by_chance(r, 0.3) ? 0 : nodes);
  /* A router that was taken out mostly comes back nearby, and now and then anywhere. */
  if (lost != BF_NONE && v->budget != BF_NONE && by_chance(r, 0.25)) {
    centre = any_node_on_route(r);
    ruin_around(r, centre, 1 + bf_random_below(&r->random, MOST_RUINED));
  }
  if (move.router != BF_NONE || by_chance(r, 0.5))
    add_router(v, move.router != BF_NONE ? move.router : wander(r, centre));
}

double bf_try_move(bf_rebuilder *r, bf_move move, double tolerance) {
  bf_visits *v = &r->visits;
  double before = bf_visits_value(v);
  ruin(r, move);
  r->attacher.random = &r->random;
  r->attacher.reluctance = 2 * r->link_cost * bf_random_unit(&r->random);
  bool is_whole =
      recreate(r, by_chance(r, 0.4) ? AT_RANDOM : (order)bf_random_below(&r->random, ORDERS));
  double change = is_whole ? bf_visits_value(v) - before : INFINITY;
  if (!(change < tolerance)) {
    bf_visits_restore(v);
    return INFINITY;
  }
  bf_visits_save(v);
  return change;
}

static int32_t any_orphan(const bf_visits *v) {
  int32_t i = 1;
  while (i < v->count && v->visits[i].parent != BF_NONE)
    i++;
  return i < v->count ? i : 0;
}

/* What was placed first may have taken all the room, so each further try ruins more. */
bool bf_mend_visits(bf_rebuilder *r) {
  r->attacher.random = nullptr;
  bool is_whole = recreate(r, NEAREST_FIRST);
  bool can_crowd =
      r->visits.graph->fan_out < BF_NO_BUDGET || r->visits.graph->delay_bound < INFINITY;
  for (int32_t tries = 1; !is_whole && can_crowd && tries <= MENDING_TRIES; tries++) {
    ruin_around(r, r->visits.visits[any_orphan(&r->visits)].node, 2 * tries * tries);
    is_whole = recreate(r, tries % 2 ? FARTHEST_FIRST : AT_RANDOM);
  }
  return is_whole;
}
