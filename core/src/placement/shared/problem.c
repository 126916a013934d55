#include "placement/shared/problem.h"

#include "placement/shared/relaxation.h"
#include "sites/subproblem.h"

#include <string.h>

constexpr int MOST_ENUMERATED = 16;

double bf_sharing_evaluate(bf_sharing *s, bf_nodes routers) {
  memset(s->open, 0, (size_t)s->taps.candidate_count);
  for (int32_t i = 0; i < routers.count; i++)
    s->open[s->taps.candidate_of[routers.nodes[i]]] = true;
  double load = bf_taps_evaluate(&s->taps, s->open);
  s->problem.meter->spent += 20 + 2.0 * (s->taps.count + s->taps.candidate_count);
  return s->taps.penalty == 0 || load < s->taps.penalty ? load : INFINITY;
}

static void reroute(bf_site_problem *problem, bf_plan *plan, int32_t) {
  plan->load = bf_sharing_evaluate((bf_sharing *)problem, plan->routers) +
               bf_price_of(problem->prices, plan->routers);
}

static bool was_last_evaluated(const bf_sharing *s, bf_nodes routers) {
  int32_t open = 0, kept = 0;
  for (int32_t c = 0; c < s->taps.candidate_count; c++)
    open += s->open[c];
  for (int32_t i = 0; i < routers.count; i++)
    kept += s->open[s->taps.candidate_of[routers.nodes[i]]];
  return open == routers.count && kept == open;
}

static void find_gains(bf_site_problem *problem, const bf_plan *plan, double *gains) {
  bf_sharing *s = (bf_sharing *)problem;
  if (!was_last_evaluated(s, plan->routers))
    bf_sharing_evaluate(s, plan->routers);
  memcpy(gains, s->taps.gains, (size_t)problem->site_count * sizeof *gains);
}

static bf_relaxation *relax(bf_site_search *search, int32_t turn, bf_arena *arena) {
  bf_sharing *s = (bf_sharing *)search->problem;
  if (turn > 0)
    return nullptr;
  bf_sharing_evaluate(s, search->best.routers);
  return bf_tap_relaxation_new(&s->taps, search->best.load, s->problem.meter, arena);
}

static bf_status finish(bf_subproblem *s, double) {
  return s->undecided == 0 ? bf_subproblem_solve_leaf(s) : BF_OK;
}

static const bf_site_methods METHODS = {reroute, find_gains, relax, finish, nullptr, nullptr};

bf_status bf_sharing_start(const bf_forest *forest, bool regenerates, bf_meter *meter,
                           bf_arena *arena, bf_sharing *s) {
  BF_TRY(bf_taps_build(forest, regenerates, arena, &s->taps));
  s->problem =
      (bf_site_problem){.methods = &METHODS,
                        .meter = meter,
                        .site_count = s->taps.candidate_count,
                        .nodes = s->taps.nodes,
                        .site_of = s->taps.candidate_of,
                        .load_unit = bf_load_unit(forest->graph, forest->requests, forest->count),
                        .is_complete = true,
                        .most_enumerated = MOST_ENUMERATED};
  s->problem.installed = BF_NEW(arena, bool, s->taps.candidate_count);
  s->open = BF_NEW(arena, bool, s->taps.candidate_count);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  bf_sharing_evaluate(s, (bf_nodes){});
  return BF_OK;
}
