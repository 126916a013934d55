#include "routing/steiner/branch.h"

#include "graph/granularity.h"
#include "routing/steiner/bound.h"
#include "routing/steiner/local_search.h"
#include "routing/steiner/reduce.h"
#include "support/assert.h"
#include "support/order.h"

#include <math.h>

enum { DEEPEST = 128, MOST_STACKED_ARCS = 4000000 };

static bf_status follow_bound(const bf_instance *instance, const bf_bound *bound,
                              bf_incumbent *best, bf_work *work, int64_t limit) {
  bf_arena scratch = {};
  bf_local_search local;
  bf_local_search_start(&local, instance, work, &scratch);
  if (scratch.failed)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  bf_sketch_follow(&local.sketch, bound);
  bf_local_search_run(&local, INT16_MAX, limit);
  BF_ASSERT(bf_search_cancelled(&work->meter.search) ||
            bf_bound_holds(bound->value, instance->taken + local.sketch.cost));
  return bf_arena_close(&scratch, bf_sketch_offer(&local.sketch, best));
}

static bf_status bound_once(bf_instance *instance, bf_incumbent *best, bf_work *work, int64_t limit,
                            double *lower, bf_arena *scratch) {
  bf_bound bound;
  BF_TRY(bf_bound_find(instance, work, limit - (limit - bf_work_steps(work)) / 3, scratch, &bound));
  *lower = fmax(*lower, bound.value);
  if (*lower < bf_incumbent_cutoff(best) && !bf_work_cancelled(work))
    BF_TRY(follow_bound(instance, &bound, best, work, limit));
  if (*lower >= bf_incumbent_cutoff(best) || bf_work_cancelled(work))
    return BF_OK;
  int32_t *verdicts = bf_verdicts_new(instance, scratch);
  if (!verdicts)
    return BF_OUT_OF_MEMORY;
  bf_bound_judge(&bound, &instance->graph, bf_incumbent_cutoff(best), verdicts);
  return bf_instance_shrink(instance, verdicts, work);
}

/* An instance with one terminal has one tree: the edges taken. */
static bf_status settle(const bf_instance *instance, bf_incumbent *best, bf_work *work,
                        double *lower) {
  *lower = fmax(*lower, instance->taken);
  if (instance->terminal_count > 1 && *lower < bf_incumbent_cutoff(best))
    return BF_OK;
  bool is_better = *lower < bf_incumbent_cutoff(best);
  *lower = INFINITY;
  if (!is_better)
    return BF_OK;
  bf_arena scratch = {};
  const bool *none = BF_NEW(&scratch, bool, instance->graph.edge_count);
  return bf_arena_close(&scratch, bf_incumbent_offer(best, instance, none, work));
}

/* Gives up after `patience` rounds in a row that shrink the instance little. */
static bf_status tighten(bf_instance *instance, bf_incumbent *best, bf_work *work, int64_t limit,
                         int patience, double *lower) {
  for (int idle = 0; idle < patience;) {
    int64_t before = bf_instance_size(instance);
    BF_TRY(bf_reduce(instance, work, limit - (limit - bf_work_steps(work)) / 2));
    BF_TRY(settle(instance, best, work, lower));
    if (*lower == INFINITY || bf_work_over(work, limit))
      break;
    bf_arena scratch = {};
    BF_TRY(bf_arena_close(&scratch, bound_once(instance, best, work, limit, lower, &scratch)));
    BF_TRY(settle(instance, best, work, lower));
    if (*lower == INFINITY)
      break;
    idle = bf_instance_size(instance) < before - before / 8 ? 0 : idle + 1;
  }
  return BF_OK;
}

bf_status bf_tighten(bf_instance *instance, bf_incumbent *best, bf_work *work, int64_t limit,
                     double *lower) {
  return tighten(instance, best, work, limit, 2, lower);
}

/* A tree either holds the pivot, which the next level explores, or it does not, which this level
 * goes on to. */
typedef struct level {
  bf_instance instance;
  double lower;
  int32_t pivot;
} level;

/* The plain node with the most edges, above all to terminals; BF_NONE if there is none. */
static int32_t choose_pivot(const bf_instance *instance) {
  int32_t pivot = BF_NONE, most = -1;
  for (int32_t v = 0; v < instance->graph.node_count; v++) {
    int32_t score = 0;
    BF_EACH_NEIGHBOUR (next, bf_around(&instance->graph, v))
      score += instance->terminal[next->node] ? 3 : 1;
    if (!instance->terminal[v] && score > most) {
      most = score;
      pivot = v;
    }
  }
  return pivot;
}

static bf_status descend(const bf_instance *base, int32_t required, bf_work *work,
                         bf_instance *derived) {
  bf_arena scratch = {};
  int32_t *verdicts = bf_verdicts_new(base, &scratch);
  return bf_arena_close(&scratch, verdicts
                                      ? bf_instance_derive(base, verdicts, required, work, derived)
                                      : BF_OUT_OF_MEMORY);
}

static bf_status drop_pivot(level *at, bf_work *work) {
  bf_arena scratch = {};
  int32_t *verdicts = bf_verdicts_new(&at->instance, &scratch);
  if (!verdicts)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  BF_EACH_NEIGHBOUR (next, bf_around(&at->instance.graph, at->pivot))
    verdicts[next->edge] = BF_DROP;
  return bf_arena_close(&scratch, bf_instance_shrink(&at->instance, verdicts, work));
}

static bf_status explore(level *levels, int32_t deepest, bf_incumbent *best, bf_work *work,
                         int64_t limit) {
  for (level *at = levels; !bf_work_over(work, limit);) {
    BF_TRY(tighten(&at->instance, best, work, limit, 1, &at->lower));
    if (at == levels + (at->lower == INFINITY ? 0 : deepest))
      break;
    if (at->lower == INFINITY) {
      bf_arena_free(&at->instance.arena);
      BF_TRY(drop_pivot(--at, work));
      continue;
    }
    at->pivot = choose_pivot(&at->instance);
    if (at->pivot != BF_NONE) {
      at[1].lower = at->lower;
      BF_TRY(descend(&at->instance, at->pivot, work, &at[1].instance));
      at++;
    }
  }
  return BF_OK;
}

bf_status bf_branch(const bf_instance *instance, bf_incumbent *best, bf_work *work, int64_t limit,
                    double *lower) {
  bf_arena scratch = {};
  int32_t deepest = (int32_t)BF_MIN(DEEPEST, MOST_STACKED_ARCS / bf_instance_size(instance));
  level *levels = BF_NEW(&scratch, level, deepest + 1);
  if (!levels)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  levels->lower = *lower;
  bf_status status = descend(instance, BF_NONE, work, &levels->instance);
  if (status == BF_OK)
    status = explore(levels, deepest, best, work, limit);
  *lower = levels->lower;
  for (int32_t i = 0; i <= deepest; i++)
    bf_arena_free(&levels[i].instance.arena);
  return bf_arena_close(&scratch, status);
}
