#include "routing/steiner/evolve.h"

#include "routing/steiner/anneal.h"
#include "routing/steiner/branch.h"
#include "support/order.h"

#include <math.h>
#include <string.h>

constexpr double NOISE = 0.35;
/* The longest annealing is in steps for each node and arc. */
enum { POLISH_ROUNDS = 2, LONGEST_ANNEALING = 20000 };

void bf_evolution_start(bf_evolution *evolution, const bf_instance *instance, bf_incumbent *best,
                        double *lower, bf_work *work, bf_arena *arena) {
  *evolution = (bf_evolution){.best = best, .lower = lower};
  bf_local_search_start(&evolution->local, instance, work, arena);
  evolution->noise = BF_NEW(arena, double, instance->graph.node_count);
  for (int32_t i = 0; i < BF_POOL_SIZE; i++)
    evolution->pool[i].in = BF_NEW(arena, bool, instance->graph.node_count);
}

static int32_t count_differences(const bool *a, const bool *b, int32_t count) {
  int32_t differences = 0;
  for (int32_t v = 0; v < count; v++)
    differences += a[v] != b[v];
  return differences;
}

/* A full pool gives up the most similar tree that is no better, which keeps it varied. */
static bf_status admit(bf_evolution *e) {
  const bf_sketch *s = &e->local.sketch;
  int32_t nodes = s->graph->node_count, slot = BF_NONE, fewest = INT32_MAX;
  for (int32_t i = 0; i < e->pool_count; i++) {
    int32_t differences = count_differences(e->pool[i].in, s->in, nodes);
    bf_work_spend(s->work, nodes / 8);
    if (differences == 0)
      return BF_OK;
    if (e->pool[i].cost >= s->cost && differences < fewest) {
      fewest = differences;
      slot = i;
    }
  }
  if (e->pool_count < BF_POOL_SIZE)
    slot = e->pool_count++;
  if (slot == BF_NONE)
    return BF_OK;
  bf_elite entry = {memcpy(e->pool[slot].in, s->in, (size_t)nodes), s->cost};
  for (; slot > 0 && e->pool[slot - 1].cost >= entry.cost; slot--)
    e->pool[slot] = e->pool[slot - 1];
  e->pool[slot] = entry;
  return bf_sketch_offer(s, e->best);
}

/* Each edge is scaled by the noise at its ends, so that whole nodes look better or worse. */
static void perturb(bf_evolution *e, double strength) {
  const bf_sketch *s = &e->local.sketch;
  for (int32_t v = 0; v < s->graph->node_count; v++)
    e->noise[v] = 0.5 + strength * bf_random_unit(&s->work->random);
  for (int32_t v = 0; v < s->graph->node_count; v++)
    BF_EACH_NEIGHBOUR (next, bf_around(s->graph, v))
      next->cost *= e->noise[v] + e->noise[next->node];
  bf_work_spend(s->work, bf_instance_size(s->instance));
}

static bf_status polish(bf_evolution *e) {
  bf_local_search_run(&e->local, POLISH_ROUNDS, bf_work_budget(e->local.sketch.work));
  return admit(e);
}

static const bool *draw_elite(const bf_evolution *e) {
  return e->pool[bf_random_below(&e->local.sketch.work->random, e->pool_count)].in;
}

/* Each root gives another bound, and a tree of another build. */
static bf_status start_from_bound(bf_evolution *e) {
  bf_sketch *s = &e->local.sketch;
  bf_arena scratch = {};
  bf_bound bound;
  bf_status status =
      bf_bound_find(s->instance, s->work, (bf_work_steps(s->work) + bf_work_budget(s->work)) / 2,
                    &scratch, &bound);
  if (status == BF_OK) {
    *e->lower = fmax(*e->lower, bound.value);
    perturb(e, NOISE);
    bf_sketch_follow(s, &bound);
  }
  return bf_arena_close(&scratch, status);
}

/* From a bound, from a tree of the pool or from nothing, about as often each. */
static bf_status start_afresh(bf_evolution *e) {
  bf_sketch *s = &e->local.sketch;
  int32_t way = bf_random_below(&s->work->random, e->pool_count > 2 ? 3 : 2);
  if (way == 1) {
    BF_TRY(start_from_bound(e));
    return polish(e);
  }
  s->root = bf_draw_terminal(s->instance, s->work);
  perturb(e, NOISE * bf_random_unit(&s->work->random));
  if (way == 0)
    bf_sketch_grow(s);
  else
    memcpy(s->in, draw_elite(e), (size_t)s->graph->node_count);
  bf_local_search_run(&e->local, 1, bf_work_budget(s->work));
  bf_sketch_restore_costs(s);
  return polish(e);
}

/* Sets the sketch's nodes to the best tree found among them. */
static bf_status solve_within(bf_sketch *s, bf_incumbent *child, int64_t limit, bf_arena *scratch) {
  const bf_graph *graph = s->graph;
  int32_t *verdicts = bf_verdicts_new(s->instance, scratch);
  child->chosen = BF_NEW(scratch, bool, graph->edge_count);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t e = 0; e < graph->edge_count; e++)
    if (!s->in[graph->edges[e].a] || !s->in[graph->edges[e].b])
      verdicts[e] = BF_DROP;
  bf_instance part;
  double lower = 0;
  bf_status status = bf_instance_derive(s->instance, verdicts, BF_NONE, s->work, &part);
  if (status == BF_OK)
    status = bf_branch(&part, child, s->work, limit, &lower);
  BF_TRY(bf_arena_close(&part.arena, status));
  if (child->cost == INFINITY)
    return BF_OK;
  memcpy(s->in, s->instance->terminal, (size_t)graph->node_count);
  for (int32_t e = 0; e < graph->edge_count; e++)
    if (child->chosen[e])
      s->in[graph->edges[e].a] = s->in[graph->edges[e].b] = true;
  return BF_OK;
}

/* The sketch with the best tree, and up to two more. */
static bf_status recombine(bf_evolution *e, int64_t steps) {
  bf_sketch *s = &e->local.sketch;
  if (e->pool_count < 2 || bf_work_over(s->work, bf_work_budget(s->work)))
    return BF_OK;
  for (int32_t mate = bf_random_below(&s->work->random, 3); mate >= 0; mate--) {
    const bool *in = mate == 0 ? e->pool[0].in : draw_elite(e);
    for (int32_t v = 0; v < s->graph->node_count; v++)
      s->in[v] |= in[v];
  }
  bf_arena scratch = {};
  bf_incumbent child = {s->instance, nullptr, INFINITY, e->best->whole_costs};
  int64_t limit = BF_MIN(bf_work_steps(s->work) + steps, bf_work_budget(s->work));
  BF_TRY(bf_arena_close(&scratch, solve_within(s, &child, limit, &scratch)));
  return polish(e);
}

static bool goes_on(bf_evolution *e, int64_t limit) {
  return *e->lower < bf_incumbent_cutoff(e->best) && !bf_work_over(e->local.sketch.work, limit);
}

bf_status bf_evolve(bf_evolution *evolution, int64_t limit) {
  const bf_work *work = evolution->local.sketch.work;
  while (goes_on(evolution, limit)) {
    int64_t before = bf_work_steps(work);
    BF_TRY(start_afresh(evolution));
    BF_TRY(recombine(evolution, bf_work_steps(work) - before));
  }
  return BF_OK;
}

static bf_status anneal_afresh(bf_evolution *e, int64_t limit) {
  bf_sketch *s = &e->local.sketch;
  double rival = e->pool[0].cost, gap = s->instance->taken + rival - *e->lower;
  bf_sketch_grow(s);
  bf_local_search_run(&e->local, 1, limit);
  double start = s->cost;
  BF_TRY(bf_anneal(&e->local.live, *e->lower, limit));
  bf_sketch_span(s);
  e->anneals_well |= s->cost < start && s->cost <= rival + gap / 20;
  return polish(e);
}

bf_status bf_evolve_by_annealing(bf_evolution *evolution, int64_t limit) {
  const bf_sketch *s = &evolution->local.sketch;
  int64_t longest = LONGEST_ANNEALING * bf_instance_size(s->instance);
  while (evolution->pool_count > 0 && goes_on(evolution, limit)) {
    int64_t left = limit - bf_work_steps(s->work), run = left / (1 + left / longest);
    BF_TRY(anneal_afresh(evolution, bf_work_steps(s->work) + run));
    BF_TRY(recombine(evolution, run / 8));
  }
  return BF_OK;
}
