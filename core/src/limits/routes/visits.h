/* One demand's route, link by link, while it is being changed. A visit is one arrival of the stream
 * at a node, so a node has as many as there are circuits that touch it. A visit that has lost its
 * parent is an orphan, and keeps all that follows it.
 *
 * In a bf_route each visit is a stop, BF_PASSING where it neither copies nor serves. */
#ifndef BF_LIMITS_ROUTES_VISITS_H
#define BF_LIMITS_ROUTES_VISITS_H

#include "limits/limited.h"
#include "support/order.h"

typedef struct bf_visit {
  int32_t node;
  int32_t parent, arc; /* BF_NONE at the source and at an orphan. */
  int32_t serves;      /* The index of a destination, or BF_NONE. */
  bool is_router;
  bool is_kept;  /* It stays though it leads nowhere yet. */
  bool is_stuck; /* An orphan for which no place was found. */
  bool is_gone;
  /* As of bf_visits_tidy. Weights: from the source and from its circuit's start; to the farthest
   * end after it, and to its own circuit's. */
  bool is_fed;
  int32_t children, same_node;
  double way, arrival, depth, tail;
} bf_visit;

typedef struct bf_visits {
  bf_limited *limited;
  const bf_graph *graph;
  bf_meter *meter;
  int32_t room; /* Of visits. A route needs room for a stop more at each destination. */
  /* The search pays these for each unit of bandwidth over an arc's capacity, and this share of the
   * arc's price. */
  double *fines;
  double price_share;
  int32_t budget; /* Of new routers, at any sites; BF_NONE to keep to the open ones. */

  int32_t demand;
  const bf_request *request;
  bf_visit *visits; /* The source first, and after bf_visits_tidy, parents before children. */
  int32_t count, new_routers;
  double fined; /* The fines since bf_visits_save, for a unit of bandwidth. */
  bf_visit *saved;
  int32_t saved_count;
  /* For each node. */
  int32_t *destination_at;
  int32_t *first_at; /* Of its visits that are fed. */
  bool *has_router;
  /* Scratch. */
  bf_visit *spare;
  int32_t *index, *trail, *server;
} bf_visits;

/* Check the arena. */
bf_visits bf_visits_new(bf_limited *limited, bf_arena *arena);

/* Adds a route's bandwidth to the usage of its arcs. */
void bf_add_usage(bf_limited *limited, int32_t demand, const bf_route *route);

/* Takes up a route whose bandwidth is in the usage, which then follows every change. Routers that
 * are not open are lost. */
void bf_visits_read(bf_visits *v, int32_t demand, const bf_route *route);

/* With orphans, it writes what is fed, as a hint. */
void bf_visits_write(bf_visits *v, bf_route *route);

void bf_visits_save(bf_visits *v);
void bf_visits_restore(bf_visits *v);

/* What the search minimises, for a unit of bandwidth. */
double bf_visits_value(const bf_visits *v);

/* What one more circuit on the arc adds to that. */
static inline double bf_visits_arc_cost(const bf_visits *v, int32_t arc) {
  double cost = v->graph->edges[arc / 2].weight, bandwidth = v->request->bandwidth;
  if (!v->graph->capacities || bandwidth == 0)
    return cost;
  double excess = bf_overload(v->graph, arc, v->limited->usage[arc] + bandwidth);
  return cost + v->price_share * v->limited->arc_prices[arc] +
         v->fines[arc] * bf_min(excess / bandwidth, 1);
}

/* What a router at the node adds to that; INFINITY where it cannot have one, once `bought` more new
 * ones are paid for. */
double bf_visits_router_cost(const bf_visits *v, int32_t node, int32_t bought);

/* Adds an orphan, for which there must be room, and returns it. */
int32_t bf_visits_add(bf_visits *v, int32_t node);
void bf_visits_join(bf_visits *v, int32_t parent, int32_t visit, int32_t arc);
void bf_visits_cut(bf_visits *v, int32_t visit);

/* Cuts what breaks a limit other than capacity, takes out what serves nobody, adds an orphan for
 * each destination that has no visit, and measures. Returns the number of orphans. O(count). */
int32_t bf_visits_tidy(bf_visits *v);

/* For a route with no orphan: takes out the routers that it can do without. */
void bf_visits_shed_routers(bf_visits *v);

#endif
