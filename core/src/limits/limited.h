/* The site search under a fan-out, a delay bound or capacities. These break what the other models
 * rest on: a circuit may pass a router, and need not take a shortest path. What is here is common
 * to fixed trees, in trees/, and free routes, in routes/; both take their bound from bound/. */
#ifndef BF_LIMITS_LIMITED_H
#define BF_LIMITS_LIMITED_H

#include "sites/problem.h"

/* Where a plan fails: a link is overloaded, or else a destination cannot be served. */
typedef struct bf_breach {
  int32_t arc; /* Or BF_NONE. */
  int32_t demand, destination;
} bf_breach;

typedef struct bf_limited {
  bf_site_problem problem;
  bf_traffic traffic;
  const bf_tree *trees; /* null where routes are free. */
  /* For each demand. An arc is barred if the routing or its capacity rules it out; null for
   * none. */
  const bool **barred;
  const double **nearness; /* Of each node: the least weight from the source, or INFINITY. */
  double most_load;        /* If there is any plan, some plan is lighter than this. */
  /* As of the last plan that was routed. */
  bool *is_open; /* For each node. */
  double *usage; /* The bandwidth on each arc. */
  bf_breach breach;
  double *arc_prices; /* What the bound last charged for a unit of bandwidth on each arc. */
} bf_limited;

/* Fills in all but the problem's methods and its settings. The sites are the nodes that some demand
 * can reach, and the `given` ones. Check the arena. */
void bf_limited_start(const bf_traffic *traffic, const bf_tree *trees, bf_nodes given,
                      bf_meter *meter, bf_arena *arena, bf_limited *limited);

/* Sets is_open from the installed sites and the plan's routers, and clears the usage. */
void bf_limited_open(bf_limited *limited, const bf_plan *plan);

/* The least weight from the root to each node, or with `backwards` from each node to the root,
 * along the arcs that are not barred. `barred` may be null. Check the arena. */
double *bf_least_weights(const bf_graph *graph, const bool *barred, int32_t root, bool backwards,
                         bf_arena *arena);

static inline double bf_overload(const bf_graph *graph, int32_t arc, double usage) {
  double excess = graph->capacities ? usage - graph->capacities[arc / 2] : 0;
  return excess > 1e-10 * usage ? excess : 0;
}

/* The arc that is most overloaded, or BF_NONE. */
int32_t bf_most_overloaded(const bf_limited *limited);

#endif
