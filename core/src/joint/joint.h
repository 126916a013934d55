/* Joint routing as a problem for the site search: a table of costs, and a model that routes one
 * demand at a time through the open sites. */
#ifndef BF_JOINT_JOINT_H
#define BF_JOINT_JOINT_H

#include "joint/archive.h"
#include "sites/budgets.h"
#include "sites/subproblem.h"

typedef struct bf_joint bf_joint;

/* How a circuit may run. Each model has a folder. */
typedef struct bf_circuit_model {
  bool goes_on; /* A circuit can go on from a destination. */
  bf_allowance (*allow)(const bf_traffic *traffic);
  /* Sets joint->router, and the problem's `most_enumerated` and `polish_steps`. Check the arena. */
  void (*start)(bf_joint *joint, bf_arena *arena);
  /* Makes the route one through joint->open, which allows one within the reach, and improves it. It
   * tries the `added` site, BF_ALL_SITES or BF_NONE. */
  void (*improve)(bf_joint *joint, int32_t demand, bf_route *route, int32_t added);
  /* For each site: the load that the route would have if it used that one too. */
  void (*estimate)(bf_joint *joint, int32_t demand, const bf_route *route, double *loads);
  /* As in bf_site_methods. `finish` is asked only where there is one demand; `polish` may be
   * null. */
  bf_relaxation *(*relax)(bf_site_search *search, int32_t turn, bf_arena *arena);
  bf_status (*finish)(bf_subproblem *subproblem, double steps);
  void (*polish)(bf_site_search *search, double steps);
} bf_circuit_model;

struct bf_joint {
  bf_site_problem problem;
  const bf_costs *costs;
  const bf_circuit_model *model;
  double fixed_load; /* Of the demands that routers cannot affect, which are not in the table. */
  void *router;      /* The model's own. */
  /* As of bf_joint_open: the installed sites and a plan's. */
  bf_nodes open;
  bool *is_open;
  bf_archive *archives; /* For each demand, where several have inexact routes. Else null. */
  /* Scratch. */
  struct bf_estimates *estimates;
  int32_t *fed, *unserved;
  double *scores;
};

/* Check the arena. */
bf_joint *bf_joint_new(const bf_costs *costs, const bf_circuit_model *model, double fixed_load,
                       double load_unit, bf_meter *meter, bf_arena *arena);

void bf_joint_open(bf_joint *joint, const bf_plan *plan);

/* Sets the plan's load from its routes, and any prices. */
void bf_joint_add_up(const bf_joint *joint, bf_plan *plan);

/* Keeps its routes for later plans. */
void bf_joint_archive(const bf_joint *joint, const bf_plan *plan);

/* Where there is one demand: gives the plan the new routers of its route, and its load. */
void bf_joint_adopt_route(const bf_joint *joint, bf_plan *plan);

#endif
