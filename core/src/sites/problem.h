/* All that the site search knows of a model. A site is a node that has, or may get, a router. The
 * search decides which sites open; the model routes the demands through them, and bounds the load.
 * A model's own struct begins with a bf_site_problem, and its methods cast to it. */
#ifndef BF_SITES_PROBLEM_H
#define BF_SITES_PROBLEM_H

#include "plan/plan.h"
#include "support/meter.h"

constexpr int BF_ALL_SITES = -2;

typedef struct bf_site_problem bf_site_problem;
typedef struct bf_site_search bf_site_search;
typedef struct bf_subproblem bf_subproblem;
typedef struct bf_relaxation bf_relaxation;

/* Each counts its steps on the problem's meter, and works within its round. */
typedef struct bf_site_methods {
  /* After the plan's routers changed: mends its routes, and sets its load, which is INFINITY only
   * if these routers have no plan. The demands try the `added` site, BF_ALL_SITES or BF_NONE. */
  void (*reroute)(bf_site_problem *problem, bf_plan *plan, int32_t added);
  /* What opening each closed site would save. Where the load is INFINITY, a score that is above 0
   * for the sites that bring a plan nearer. A model whose `polish` does better may leave it
   * null. */
  void (*find_gains)(bf_site_problem *problem, const bf_plan *plan, double *gains);
  /* Makes a relaxation whose multipliers start from the search's best plan. A model may have
   * several, to be tried in turn; past the last, it gives null. Check the arena. */
  bf_relaxation *(*relax)(bf_site_search *search, int32_t turn, bf_arena *arena);
  /* Solves a subproblem outright where it can in about this many steps: keeps its best plan, and
   * raises its bound to match. It must try wherever all sites are decided. */
  bf_status (*finish)(bf_subproblem *subproblem, double steps);

  /* Optional: a randomised search of the model's own, on search->current, for about this many
   * steps. It may move routers within the budget. */
  void (*polish)(bf_site_search *search, double steps);
  /* Optional, where `reroute` may miss the best routes for a plan's routers: finds them, and gives
   * a bound on their load. */
  bf_status (*settle)(bf_site_problem *problem, bf_plan *plan, double *bound);
} bf_site_methods;

struct bf_site_problem {
  const bf_site_methods *methods;
  bf_meter *meter;
  int32_t site_count;
  const int32_t *nodes;
  const int32_t *site_of; /* For each of those nodes. */
  bool *installed;        /* For each site: it is always there, and no budget counts it. */
  int32_t request_count;  /* That have routes in a plan. */
  const bf_request *requests;
  int32_t passing_stops; /* The room that a route needs for them. */
  double load_unit;
  /* For each node, or null. While they are set, a plan's load includes its routers' prices. */
  const double *prices;
  bool is_complete; /* Some optimal plan, for every budget, uses these sites alone. */
  /* To open a site is to use it, so the installed ones are branched on too. Otherwise each demand
   * takes what it likes of the open sites. */
  bool uses_all_opened;
  bool is_hard_to_mend; /* So even rounding a relaxation keeps to the share of local search. */
  /* A subproblem with no more placements than this is enumerated, not bounded. At 0, even one with
   * all sites decided needs its bound. */
  double most_enumerated;
  /* Where gains are estimates: the steps for polishing a plan. Else 0. */
  double polish_steps;
};

static inline double bf_site_price(const bf_site_problem *problem, int32_t site) {
  return problem->prices && !problem->installed[site] ? problem->prices[problem->nodes[site]] : 0;
}

static inline void bf_set_installed(bf_site_problem *problem, bf_nodes routers, bool installed) {
  for (int32_t i = 0; i < routers.count; i++)
    problem->installed[problem->site_of[routers.nodes[i]]] = installed;
}

/* Gives the plan a new router at every site that has none installed. */
static inline void bf_open_all_sites(const bf_site_problem *problem, bf_plan *plan) {
  plan->routers.count = 0;
  for (int32_t site = 0; site < problem->site_count; site++)
    if (!problem->installed[site])
      plan->routers.nodes[plan->routers.count++] = problem->nodes[site];
}

/* Check the arena. */
static inline bf_plan bf_site_plan_new(const bf_site_problem *problem, bf_arena *arena) {
  return bf_plan_new(problem->requests, problem->request_count,
                     problem->site_count + problem->passing_stops, arena);
}

#endif
