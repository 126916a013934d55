#include "routing/steiner/evolve.h"

#include "routing/steiner/branch.h"
#include "support/order.h"

#include <math.h>
#include <string.h>

void bf_evolution_start(bf_evolution *evolution, const bf_instance *instance, bf_incumbent *best,
                        bf_work *work, bf_arena *arena) {
  *evolution = (bf_evolution){.best = best};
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
    s->work->steps += nodes / 8;
    if (differences == 0)
      return BF_OK;
    if (e->pool[i].cost >= s->cost && differences < fewest) {
      fewest = differences;
      slot = i;
    }
  }
  if (e->pool_count < 10)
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
    BF_EACH (next, s->graph, v)
      next->cost *= e->noise[v] + e->noise[next->node];
  s->work->steps += bf_instance_size(s->instance);
}

static bf_status start_afresh(bf_evolution *e, int64_t limit) {
  bf_sketch *s = &e->local.sketch;
  s->root = s->instance->terminals[bf_random_below(&s->work->random, s->instance->terminal_count)];
  perturb(e, 0.5 * bf_random_unit(&s->work->random));
  if (e->pool_count > 2 && bf_random_unit(&s->work->random) < 0)
    memcpy(s->in, e->pool[bf_random_below(&s->work->random, e->pool_count)].in,
           (size_t)s->graph->node_count);
  else
    bf_sketch_grow(s);
  if (1)
    bf_local_search_run(&e->local, 1, limit);
  bf_sketch_restore_costs(s);
  bf_local_search_run(&e->local, 100, limit);
  return admit(e);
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

static bf_status recombine(bf_evolution *e, int64_t steps, int64_t limit) {
  bf_sketch *s = &e->local.sketch;
  int32_t mates = 1 + bf_random_below(&s->work->random, 4);
  for (int32_t i = 0; i < mates; i++) {
    const bool *in = e->pool[i < 1 ? 0 : bf_random_below(&s->work->random, e->pool_count)].in;
    for (int32_t v = 0; v < s->graph->node_count; v++)
      s->in[v] |= in[v];
  }
  bf_arena scratch = {0};
  bf_incumbent child = {s->instance, NULL, INFINITY, e->best->whole_costs};
  BF_TRY(bf_arena_close(&scratch,
                        solve_within(s, &child, BF_MIN(s->work->steps + steps, limit), &scratch)));
  bf_local_search_run(&e->local, 100, limit);
  return admit(e);
}

bf_status bf_evolve(bf_evolution *evolution, int64_t limit, double lower) {
  bf_work *work = evolution->local.sketch.work;
  while (lower < bf_cutoff(evolution->best) && !bf_work_over(work, limit)) {
    int64_t before = work->steps;
    BF_TRY(start_afresh(evolution, work->budget));
    if (evolution->pool_count > 1 && !bf_work_over(work, work->budget))
      BF_TRY(recombine(evolution, 1 * (work->steps - before), work->budget));
    evolution->generation++;
  }
  return BF_OK;
}
