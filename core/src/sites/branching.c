#include "sites/branching.h"

#include "sites/ascent.h"
#include "sites/queue.h"
#include "support/assert.h"

enum { MOST_RANKED = 4096 };

/* About how many ways there are to choose up to `chosen` of `count`, if not far above `most`. */
static double count_ways(int32_t count, int32_t chosen, double most) {
  double ways = 1;
  for (int32_t i = 1; i <= chosen && i <= count && ways <= most; i++)
    ways *= fmax((count + 1.0 - i) / i, 1.5);
  return ways;
}

/* Trying all that is left would cost less than bounding it. */
static bool is_small(const bf_subproblem *s) {
  double most = s->search->problem->most_enumerated;
  int32_t installed = s->undecided - s->undecided_new;
  return count_ways(s->undecided_new, s->left, most) * count_ways(installed, installed, most) <=
         most;
}

/* The undecided site about which the relaxation is least sure. */
static int32_t choose_site(const bf_subproblem *s) {
  int32_t chosen = BF_NONE;
  double least = INFINITY;
  for (int32_t site = 0; site < s->search->problem->site_count; site++) {
    double doubt = fabs(s->relaxation->usage[site] - 0.55);
    if (s->decisions[site] == BF_UNDECIDED && doubt < least) {
      least = doubt;
      chosen = site;
    }
  }
  BF_ASSERT(chosen != BF_NONE);
  return chosen;
}

static void split(bf_subproblem *s, bf_queue *queue) {
  int32_t site = choose_site(s);
  s->decisions[site] = BF_CLOSED;
  bf_queue_push(queue, s->decisions, s->bound);
  s->decisions[site] = BF_OPENED;
  bf_queue_push(queue, s->decisions, s->bound);
}

static bf_status bound_subproblem(bf_subproblem *s) {
  bf_subproblem_count(s);
  if (bf_subproblem_may_beat(s))
    BF_TRY(s->search->problem->methods->finish(s, 0));
  if (bf_subproblem_may_beat(s) && !is_small(s))
    BF_TRY(bf_ascend(s));
  s->is_root = s->is_unrestricted = false;
  return BF_OK;
}

static bf_status search_tree(bf_subproblem *s, bf_queue *queue) {
  bf_meter *meter = s->search->problem->meter;
  /* The least bound of the leaves that the model could not solve. Once no other is lower, nothing
   * can raise the bound of the whole. */
  double unsolved = INFINITY;
  bf_queue_push(queue, s->decisions, s->bound);
  while (bf_queue_least_bound(queue) < unsolved && !queue->arena->failed &&
         !s->relaxation->has_failed && !bf_meter_stops(meter)) {
    s->bound = bf_queue_pop(queue, s->decisions);
    s->others_bound = fmin(unsolved, bf_queue_least_bound(queue));
    meter->spent += 3 * queue->count + 6 * queue->site_count + 50;
    bf_subproblem_publish_bound(s);
    BF_TRY(bound_subproblem(s));
    if (bf_subproblem_may_beat(s) && s->undecided > 0)
      split(s, queue);
    else if (bf_subproblem_may_beat(s))
      unsolved = fmin(unsolved, s->bound);
  }
  if (queue->arena->failed)
    return BF_OUT_OF_MEMORY;
  s->bound = unsolved;
  s->others_bound = bf_queue_least_bound(queue);
  bf_subproblem_publish_bound(s);
  return BF_OK;
}

bf_status bf_branch_on_sites(bf_site_search *search, bf_relaxation *relaxation, double *bound) {
  bf_arena scratch = {};
  bf_queue queue = {&scratch, search->problem->site_count, MOST_RANKED, nullptr, 0, 0};
  bf_subproblem root = bf_subproblem_new(search, relaxation, &scratch);
  bf_status status = scratch.failed ? BF_OUT_OF_MEMORY : search_tree(&root, &queue);
  if (status == BF_OK)
    *bound = fmax(*bound, bf_subproblem_overall_bound(&root));
  return bf_arena_close(&scratch, status);
}

static bool is_proved(const bf_site_search *search, double bound) {
  if (search->curve)
    bound = fmax(bound, search->curve->points->bounds[search->budget]);
  return !bf_is_lower(bound, bf_site_search_load(search));
}

/* Tries the model's relaxations in turn, from the one in hand, until one does not fail. */
static bf_status branch_in_turn(bf_site_search *search, bf_arena *arena, double *bound) {
  bf_site_problem *problem = search->problem;
  while (!is_proved(search, *bound) && !bf_meter_stops(problem->meter)) {
    if (search->turn == 0 || (search->relaxation && search->relaxation->has_failed))
      search->relaxation = problem->methods->relax(search, search->turn++, arena);
    if (arena->failed || !search->relaxation)
      break;
    BF_TRY(bf_branch_on_sites(search, search->relaxation, bound));
    if (!search->relaxation->has_failed)
      break;
  }
  return arena->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

/* Where demands share routers and have exact routes, the plan in hand is a better start for the
 * multipliers than those of the last budget. */
static bf_status branch(bf_site_search *search, double *bound) {
  if (search->problem->uses_all_opened || search->problem->polish_steps > 0)
    return branch_in_turn(search, search->arena, bound);
  bf_arena scratch = {};
  bf_status status = branch_in_turn(search, &scratch, bound);
  search->relaxation = nullptr;
  search->turn = 0;
  return bf_arena_close(&scratch, status);
}

bf_status bf_solve_budget(bf_site_search *search, double *bound) {
  bf_site_problem *problem = search->problem;
  *bound = 0;
  BF_TRY(branch(search, bound));
  while (!is_proved(search, *bound) && !bf_meter_stops(problem->meter))
    bf_site_search_kick(search);
  if (is_proved(search, *bound))
    *bound = bf_site_search_load(search);
  BF_ASSERT(bf_bound_holds(*bound, search->best.load));
  return search->arena->failed ? BF_OUT_OF_MEMORY : BF_OK;
}
