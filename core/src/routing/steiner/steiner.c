#include "routing/steiner/steiner.h"

#include "routing/routing.h"
#include "routing/steiner/branch.h"
#include "routing/steiner/evolve.h"
#include "routing/steiner/subsets.h"
#include "support/order.h"

#include <math.h>

typedef struct solver {
  bf_instance whole;
  bf_instance kernel; /* What is left of it for a tree that beats the best. */
  bf_incumbent best;
  bf_work work;
  double lower; /* On such a tree. */
  bf_steiner *answer;
} solver;

/* Returns whether the search is over. */
static bool publish(solver *s) {
  bool is_exact = s->best.whole_costs && s->best.cost < 1e10;
  s->answer->optimal = s->lower >= bf_cutoff(&s->best);
  s->answer->lower_bound = s->answer->optimal ? s->best.cost : is_exact ? ceil(s->lower) : s->lower;
  return s->answer->optimal || bf_work_cancelled(&s->work);
}

static bf_status list_terminals(const bf_request *request, bf_instance *whole) {
  whole->terminal_count = request->destinations.count + 1;
  whole->terminal = BF_NEW(&whole->arena, bool, whole->graph.node_count);
  whole->terminals = BF_NEW(&whole->arena, int32_t, whole->terminal_count);
  if (whole->arena.failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t i = 0; i < whole->terminal_count; i++) {
    whole->terminals[i] = i == 0 ? request->source : request->destinations.nodes[i - 1];
    whole->terminal[whole->terminals[i]] = true;
  }
  return BF_OK;
}

static bf_status offer_plain_trees(solver *s, const bf_request *request, bf_arena *scratch) {
  const bf_graph *graph = &s->whole.graph;
  bool *network = BF_NEW(scratch, bool, graph->edge_count);
  bool *shortest = BF_NEW(scratch, bool, graph->edge_count);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  BF_TRY(bf_incumbent_offer(&s->best, &s->whole, s->best.chosen, &s->work));
  BF_TRY(bf_route_distance_network(graph, request, network));
  BF_TRY(bf_incumbent_offer(&s->best, &s->whole, network, &s->work));
  BF_TRY(bf_route_shortest_paths(graph, request, shortest));
  BF_TRY(bf_incumbent_offer(&s->best, &s->whole, shortest, &s->work));
  /* The distance network's tree costs at most twice the cheapest. */
  s->lower = s->whole.terminal_count <= 2 ? INFINITY : s->best.cost / 2;
  return BF_OK;
}

static bf_status make_kernel(solver *s, bf_arena *scratch) {
  int32_t *verdicts = bf_verdicts_new(&s->whole, scratch);
  if (!verdicts)
    return BF_OUT_OF_MEMORY;
  for (int32_t e = 0; e < s->whole.graph.edge_count; e++)
    if (s->whole.graph.edges[e].weight == 0)
      verdicts[e] = BF_TAKE;
  return bf_instance_derive(&s->whole, verdicts, BF_NONE, &s->work, &s->kernel);
}

/* The steps of an effort of 1. */
static double usual_steps(const bf_instance *whole) {
  double size = (double)bf_instance_size(whole);
  return fmin(400 * size * whole->terminal_count, 3e8) + 100 * size;
}

static bf_status take_turns(solver *s, int64_t turn, bf_arena *scratch) {
  bf_work *work = &s->work;
  bf_evolution evolution;
  bf_evolution_start(&evolution, &s->kernel, &s->best, work, scratch);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  for (; !publish(s) && work->steps < work->budget; turn *= 2) {
    BF_TRY(bf_evolve(&evolution, BF_MIN(work->steps + turn, work->budget), s->lower));
    if (!publish(s))
      BF_TRY(bf_branch(&s->kernel, &s->best, work,
                       BF_MIN(work->steps + (int64_t)(turn * 0.2), work->budget), &s->lower));
  }
  return BF_OK;
}

static bf_status solve(solver *s, const bf_request *request) {
  bf_arena scratch = {0};
  bf_work *work = &s->work;
  BF_TRY(list_terminals(request, &s->whole));
  double usual = usual_steps(&s->whole), effort = work->search->effort;
  int64_t least = 100 * bf_instance_size(&s->whole), steps = (int64_t)(effort * usual);
  int64_t exact = s->whole.terminal_count <= 18 ? (int64_t)(effort * 1e9) : 0;
  work->budget = least + steps + exact;
  BF_TRY(bf_arena_close(&scratch, offer_plain_trees(s, request, &scratch)));
  if (publish(s))
    return BF_OK;
  BF_TRY(bf_arena_close(&scratch, make_kernel(s, &scratch)));
  BF_TRY(bf_tighten(&s->kernel, &s->best, work, least + steps / 4, &s->lower));
  int64_t turn = (int64_t)(fmin(effort, 1) * usual / 16) + 1;
  if (!publish(s) && s->kernel.terminal_count > 10)
    BF_TRY(bf_branch(&s->kernel, &s->best, work, work->steps + turn, &s->lower));
  int64_t before = work->steps;
  if (!publish(s))
    BF_TRY(bf_solve_subsets(&s->kernel, &s->best, work, before + BF_MAX(exact, turn), &s->lower));
  work->steps = BF_MAX(work->steps, before + exact);
  if (!publish(s))
    BF_TRY(bf_arena_close(&scratch, take_turns(s, turn, &scratch)));
  return BF_OK;
}

bf_status bf_route_steiner(const bf_graph *graph, const bf_request *request,
                           const bf_search *search, bf_steiner *best) {
  solver s = {
      .whole.graph = *graph, .work = {.search = search, .random = {search->seed}}, .answer = best};
  s.best = (bf_incumbent){&s.whole, best->chosen, INFINITY, graph->whole_costs};
  bf_status status = solve(&s, request);
  bf_arena_free(&s.kernel.arena);
  return bf_arena_close(&s.whole.arena, status);
}
