#include "fewest/hitting_set.h"

#include "fewest/relaxation.h"
#include "fewest/weighting.h"
#include "sites/branching.h"
#include "sites/subproblem.h"

#include <string.h>

/* Of a polish, for each site and router. */
constexpr int POLISH_STEPS = 300;

typedef struct hitting_set {
  bf_site_problem problem;
  bf_separator *separator;
  bf_cuts pool;
  bf_weighting weighting;
  bool *is_open;
  int32_t bound;
} hitting_set;

static void open_only(hitting_set *h, bf_nodes routers) {
  memset(h->is_open, 0, (size_t)h->problem.site_count);
  for (int32_t i = 0; i < routers.count; i++)
    h->is_open[h->problem.site_of[routers.nodes[i]]] = true;
  h->problem.meter->spent += 20 + routers.count;
}

static void reroute(bf_site_problem *problem, bf_plan *plan, int32_t) {
  hitting_set *h = (hitting_set *)problem;
  open_only(h, plan->routers);
  bool meets_reach = h->separator->separate(h->separator, h->is_open, nullptr);
  plan->load = meets_reach ? (double)plan->routers.count : INFINITY;
}

static void polish(bf_site_search *search, double steps) {
  hitting_set *h = (hitting_set *)search->problem;
  bf_plan *plan = &search->current;
  double end = bf_meter_limit(h->problem.meter, steps);
  bf_shrink_by_weighting(&h->weighting, &search->random, h->bound, &plan->routers);
  bf_meter_resume(h->problem.meter, end);
  plan->load = plan->routers.count;
}

static bf_relaxation *relax(bf_site_search *search, int32_t turn, bf_arena *arena) {
  hitting_set *h = (hitting_set *)search->problem;
  return turn == 0 ? bf_cut_relaxation_new(h->separator, &h->pool, arena) : nullptr;
}

static bf_status finish(bf_subproblem *s, double) {
  hitting_set *h = (hitting_set *)s->search->problem;
  s->bound = fmax(s->bound, h->bound);
  const int32_t *substitutes = h->separator->substitutes;
  for (int32_t site = 0; site < h->problem.site_count; site++) {
    if (substitutes && substitutes[site] != site)
      s->decisions[site] = BF_CLOSED;
    h->is_open[site] = s->decisions[site] != BF_CLOSED;
  }
  bf_subproblem_count(s);
  if (!h->separator->separate(h->separator, h->is_open, nullptr))
    s->bound = INFINITY;
  else if (s->undecided == 0)
    BF_TRY(bf_subproblem_solve_leaf(s));
  return h->pool.arena->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

static const bf_site_methods METHODS = {reroute, nullptr, relax, finish, polish, nullptr};

static bf_status search_from(hitting_set *h, bf_arena *scratch, bf_nodes *routers) {
  bf_site_search search = bf_site_search_new(&h->problem, nullptr, scratch);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  bf_site_search_restart(&search, routers->count, &(bf_plan){*routers, routers->count, 0, nullptr});
  bf_site_search_polish(&search, 1);
  double bound = 0;
  BF_TRY(bf_solve_budget(&search, &bound));
  h->bound = (int32_t)fmax(h->bound, bf_round_to_whole(bound));
  routers->count = search.best.routers.count;
  memcpy(routers->nodes, search.best.routers.nodes, (size_t)routers->count * sizeof(int32_t));
  return BF_OK;
}

bf_status bf_shrink_hitting_set(bf_separator *separator, bf_nodes *routers, int32_t *bound) {
  if (routers->count <= *bound)
    return BF_OK;
  bf_arena scratch = {};
  int32_t sites = separator->site_count;
  hitting_set h = {.problem = {.methods = &METHODS,
                               .meter = separator->meter,
                               .site_count = sites,
                               .nodes = separator->nodes,
                               .site_of = separator->site_of,
                               .load_unit = 1,
                               .uses_all_opened = true,
                               .most_enumerated = 1,
                               .polish_steps = POLISH_STEPS * (sites + 10.0) * routers->count},
                   .separator = separator,
                   .bound = *bound};
  h.problem.installed = BF_NEW(&scratch, bool, sites);
  h.pool = bf_cuts_new(sites, &scratch);
  h.weighting = bf_weighting_new(separator, &h.pool, &scratch);
  h.is_open = BF_NEW(&scratch, bool, sites);
  bf_status status = scratch.failed ? BF_OUT_OF_MEMORY : search_from(&h, &scratch, routers);
  *bound = h.bound;
  return bf_arena_close(&scratch, status);
}
