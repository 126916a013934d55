#include "routing/steiner/steiner.h"

#include "graph/granularity.h"
#include "routing/routing.h"
#include "routing/steiner/branch.h"
#include "routing/steiner/evolve.h"
#include "routing/steiner/subsets.h"
#include "support/assert.h"
#include "support/order.h"

#include <math.h>
#include <string.h>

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
  double lower = bf_counts_exactly(&s->best) ? ceil(s->lower) : s->lower;
  s->answer->optimal = s->lower >= bf_incumbent_cutoff(&s->best);
  s->answer->lower_bound = s->answer->optimal ? s->best.cost : lower;
  BF_ASSERT(bf_bound_holds(s->answer->lower_bound, s->best.cost));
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
  bool *chosen = BF_NEW(scratch, bool, graph->edge_count);
  if (!chosen)
    return BF_OUT_OF_MEMORY;
  BF_TRY(bf_incumbent_offer(&s->best, &s->whole, s->best.chosen, &s->work));
  BF_ASSERT(bf_bound_holds(s->answer->lower_bound, s->best.cost));
  /* The Takahashi–Matsuyama tree costs at most twice the cheapest, and is a shortest path for one
   * destination. */
  s->lower =
      s->whole.terminal_count <= 2 ? INFINITY : fmax(s->best.cost / 2, s->answer->lower_bound);
  for (int i = 0; i < 2; i++) {
    bf_work_spend(&s->work, 4 * bf_instance_size(&s->whole));
    if (publish(s))
      break;
    memset(chosen, 0, (size_t)graph->edge_count * sizeof *chosen);
    BF_TRY((i ? bf_route_shortest_paths : bf_route_distance_network)(graph, request, chosen));
    BF_TRY(bf_incumbent_offer(&s->best, &s->whole, chosen, &s->work));
  }
  bf_work_spend(&s->work, 4 * bf_instance_size(&s->whole));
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
  double steps = fmin(400 * size * whole->terminal_count, 2.6e8) + fmin(1000 * size, 3e8);
  /* A step takes longer once the graph outgrows the caches. */
  return steps / (1 + size / 5e5);
}

/* What an effort of 1 adds for an exact answer, where there are few terminals. */
static double exact_steps(const bf_instance *whole) {
  return whole->terminal_count > 18 ? 0 : 1e9 / (1 + (double)bf_instance_size(whole) / 2e5);
}

double bf_steiner_pool(double effort, int32_t demands) {
  enum { FEW = 5 };
  return demands <= FEW ? INFINITY : 5e8 + effort * 2e9;
}

/* As many of the wanted steps as are left. */
static int64_t take_steps(double wanted, double *left) {
  int64_t steps = (int64_t)fmin(wanted, *left);
  *left -= (double)steps;
  return steps;
}

static int64_t limit_after(const solver *s, int64_t steps) {
  return BF_MIN(bf_work_steps(&s->work) + steps, bf_work_budget(&s->work));
}

static bool is_over(solver *s) {
  return publish(s) || bf_work_steps(&s->work) >= bf_work_budget(&s->work);
}

/* Annealing gets most of a turn if it has shown its worth. */
static bf_status take_turn(solver *s, bf_evolution *evolution, int64_t turn) {
  int64_t end = limit_after(s, turn);
  if (evolution->anneals_well)
    BF_TRY(bf_evolve_by_annealing(evolution, limit_after(s, turn / 6 * 5)));
  BF_TRY(bf_evolve(evolution, end - turn / 12));
  return is_over(s) ? BF_OK : bf_branch(&s->kernel, &s->best, &s->work, end, &s->lower);
}

/* The first turn is a trial of both heuristics. Turns then grow, and the last takes the rest. */
static bf_status take_turns(solver *s, int64_t turn, bf_arena *scratch) {
  bf_evolution evolution;
  bf_evolution_start(&evolution, &s->kernel, &s->best, &s->lower, &s->work, scratch);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  BF_TRY(bf_evolve(&evolution, limit_after(s, turn / 2)));
  BF_TRY(bf_evolve_by_annealing(&evolution, limit_after(s, turn / 2)));
  while (!is_over(s)) {
    int64_t left = bf_work_budget(&s->work) - bf_work_steps(&s->work);
    turn = left < 6 * turn ? left : 3 * turn + 1;
    BF_TRY(take_turn(s, &evolution, turn));
  }
  return BF_OK;
}

/* Branching is often the quicker proof, and otherwise leaves a good tree to prune by. The steps
 * kept for few terminals go to nothing else. */
static bf_status try_to_prove(solver *s, int64_t share, int64_t exact) {
  if (!is_over(s) && s->kernel.terminal_count > 10)
    BF_TRY(bf_branch(&s->kernel, &s->best, &s->work, limit_after(s, share), &s->lower));
  int64_t end = limit_after(s, exact);
  if (!is_over(s))
    BF_TRY(
        bf_solve_subsets(&s->kernel, &s->best, &s->work, limit_after(s, exact + share), &s->lower));
  if (!publish(s))
    bf_work_spend(&s->work, BF_MAX(end - bf_work_steps(&s->work), 0));
  return BF_OK;
}

static bf_status solve(solver *s, const bf_request *request, const bf_search *search,
                       double most_steps) {
  bf_arena scratch = {};
  bf_work *work = &s->work;
  BF_TRY(list_terminals(request, &s->whole));
  int64_t least = 30000 + 60 * bf_instance_size(&s->whole);
  double usual = usual_steps(&s->whole), effort = search->effort;
  double left = fmax(most_steps - (double)least, 0);
  int64_t steps = take_steps(effort * usual, &left);
  int64_t exact = take_steps(effort * exact_steps(&s->whole), &left);
  int64_t turn = BF_MIN((int64_t)usual, steps) / 6;
  s->answer->was_limited = left < 1;
  *work = bf_work_new(*search, least + steps + exact);
  BF_TRY(bf_arena_close(&scratch, offer_plain_trees(s, request, &scratch)));
  /* Part of a first round would find nothing, so its steps are left to other demands. */
  if (publish(s) || most_steps < (double)least)
    return BF_OK;
  BF_TRY(bf_arena_close(&scratch, make_kernel(s, &scratch)));
  BF_TRY(bf_tighten(&s->kernel, &s->best, work, least + steps / 3, &s->lower));
  BF_TRY(try_to_prove(s, turn / 4, exact));
  return is_over(s) ? BF_OK : bf_arena_close(&scratch, take_turns(s, turn, &scratch));
}

bf_status bf_route_steiner(const bf_graph *graph, const bf_request *request,
                           const bf_search *search, double most_steps, bf_steiner *best) {
  solver s = {.whole.graph = *graph, .answer = best};
  s.best = (bf_incumbent){&s.whole, best->chosen, INFINITY, graph->whole_costs};
  bf_status status = solve(&s, request, search, most_steps);
  best->steps = s.work.meter.spent;
  bf_arena_free(&s.kernel.arena);
  return bf_arena_close(&s.whole.arena, status);
}
