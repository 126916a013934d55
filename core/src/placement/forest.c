#include "placement/forest.h"

#include "placement/reach/cover.h"
#include "placement/reach/reach.h"
#include "placement/shared/shared.h"
#include "support/assert.h"
#include "support/order.h"

/* What the demands ask of the routers. */
typedef struct census {
  int32_t concerned; /* The demands that can gain from routers, or need them. */
  int32_t last;      /* Of those. */
  int32_t needed;    /* The most routers that one needs to meet the reach. */
  double fixed_load; /* Of the others. */
} census;

static bf_status take_census(const bf_forest *forest, census *found) {
  bf_arena scratch = {};
  int32_t *needed = BF_NEW(&scratch, int32_t, forest->count);
  if (!needed || (bf_has_reach(forest->graph) && bf_count_needed(forest, needed) != BF_OK))
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  for (int32_t q = 0; q < forest->count; q++) {
    found->needed = BF_MAX(found->needed, needed[q]);
    if (bf_request_can_gain(&forest->requests[q]) || needed[q] > 0) {
      found->concerned++;
      found->last = q;
    } else {
      found->fixed_load += forest->requests[q].bandwidth * bf_tree_cost(&forest->trees[q]);
    }
  }
  return bf_arena_close(&scratch, BF_OK);
}

bf_status bf_place_none(int32_t budget, int32_t least, int32_t least_bound, bf_arena *arena,
                        bf_placements *placements) {
  BF_ASSERT(budget < least && least_bound <= least);
  bool proved = budget < least_bound;
  *placements = (bf_placements){.loads = BF_NEW(arena, double, 1),
                                .routers = BF_NEW(arena, bf_nodes, 1),
                                .lower_bound = proved ? INFINITY : 0,
                                .optimal = proved,
                                .bounds = proved ? nullptr : BF_NEW(arena, double, least_bound),
                                .bound_count = proved ? 0 : least_bound,
                                .least = least,
                                .least_bound = least_bound};
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  placements->loads[0] = INFINITY;
  for (int32_t d = 0; !proved && d < least_bound; d++)
    placements->bounds[d] = INFINITY;
  return BF_OK;
}

static bf_status place_by_hulls(const bf_tree *tree, const bf_placing *placing, bf_arena *arena,
                                bf_placements *placements, bf_error *error) {
  bf_status status = bf_place_hull(tree, placing->budget, placing->wanted, arena, placements);
  if (status != BF_LIMIT_EXCEEDED)
    return status;
  return BF_FAIL(error, status, "k",
                 "This tree of %d nodes is too deep for %d routers: it would take more than %g "
                 "partial solutions. Up to %.0f routers will do.",
                 tree->count, placing->budget, BF_MOST_SETS, floor(BF_MOST_SETS / tree->count));
}

/* Whether every budget from the least has a plan, and more routers never do worse. */
static bool is_curve(const bf_placements *placements, int32_t least, int32_t budget) {
  bool is_valid = least <= placements->last && placements->last <= budget;
  for (int32_t b = least; b <= placements->last && is_valid; b++)
    is_valid = placements->loads[b] < INFINITY &&
               (b == least || bf_bound_holds(placements->loads[b], placements->loads[b - 1]));
  return is_valid;
}

static bf_status place_alone(const bf_graph *graph, const bf_tree *tree, double bandwidth,
                             census demands, const bf_placing *placing, bf_arena *arena,
                             bf_placements *placements, bf_error *error) {
  int32_t needed = demands.needed;
  if (needed > placing->budget)
    return bf_place_none(placing->budget, needed, needed, arena, placements);
  if (needed > 0)
    BF_TRY(bf_place_within_reach(graph, tree, bandwidth > 0 ? placing->budget : needed,
                                 placing->wanted, arena, placements, error));
  else if (placing->algorithm == BF_ALGORITHM_TABLE)
    BF_TRY(bf_place_table(tree, placing->budget, arena, placements, error));
  else
    BF_TRY(place_by_hulls(tree, placing, arena, placements, error));
  BF_ASSERT(is_curve(placements, needed, placing->budget));
  for (int32_t d = needed; d <= placements->last; d++)
    placements->loads[d] = demands.fixed_load + bandwidth * placements->loads[d];
  placements->lower_bound = placements->loads[placements->last];
  placements->least = placements->least_bound = needed;
  return BF_OK;
}

/* With the given routers, or if that is null, with one wherever it is allowed. */
static bf_status load_with(const bf_forest *forest, const bf_nodes *routers, double *load) {
  bf_arena scratch = {};
  int32_t count = forest->graph->node_count;
  bool *placed = BF_NEW(&scratch, bool, count);
  double *gains = BF_NEW(&scratch, double, count);
  bf_flow *flows = bf_forest_flows(forest, &scratch);
  if (scratch.failed)
    return bf_arena_close(&scratch, BF_OUT_OF_MEMORY);
  for (int32_t v = 0; v < count && !routers; v++)
    placed[v] = bf_graph_router(forest->graph, v) == BF_ROUTER_ALLOWED;
  for (int32_t i = 0; routers && i < routers->count; i++)
    placed[routers->nodes[i]] = true;
  *load = bf_evaluate_forest(forest, placed, flows, gains);
  return bf_arena_close(&scratch, BF_OK);
}

/* Where the tree is too deep for that, the budgets still give a purchase and a bound. */
static bf_status buy_for_tree(const bf_forest *forest, const bf_tree *tree, double bandwidth,
                              bf_arena *arena, bf_inquiry *inquiry) {
  bf_plan plan = {};
  bf_status status =
      bf_place_cheapest(forest->graph, tree, bandwidth, inquiry->prices, arena, &plan.routers);
  if (status != BF_OK)
    return status == BF_LIMIT_EXCEEDED ? BF_OK : status;
  BF_TRY(load_with(forest, &plan.routers, &plan.load));
  BF_TRY(bf_inquiry_offer(inquiry, &plan));
  inquiry->cost_bound = inquiry->cost;
  return BF_OK;
}

bf_status bf_place_forest(const bf_forest *forest, const bf_placing *placing, bf_arena *arena,
                          bf_placements *placements, bf_error *error) {
  census demands = {};
  BF_TRY(take_census(forest, &demands));
  if (placing->inquiry)
    BF_TRY(load_with(forest, nullptr, &placing->inquiry->floor));
  if (demands.concerned > 1 && demands.needed < BF_NO_BUDGET)
    return bf_place_shared(forest, placing, demands.needed, arena, placements, error);
  bf_vertex lone_source = {.parent = BF_NONE, .installed = true};
  bf_tree tree = demands.concerned ? forest->trees[demands.last] : (bf_tree){1, &lone_source};
  double bandwidth = demands.concerned ? forest->requests[demands.last].bandwidth : 0;
  if (placing->inquiry && placing->inquiry->prices && demands.needed <= placing->budget)
    BF_TRY(buy_for_tree(forest, &tree, bandwidth, arena, placing->inquiry));
  return place_alone(forest->graph, &tree, bandwidth, demands, placing, arena, placements, error);
}
