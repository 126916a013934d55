#include "placement/forest.h"

#include "placement/shared/shared.h"

/* The load of the demands that no router can help. */
static double fixed_load(const bf_forest *forest) {
  double load = 0;
  for (int32_t q = 0; q < forest->count; q++)
    if (!bf_request_can_gain(&forest->requests[q]))
      load += forest->requests[q].bandwidth * bf_tree_cost(&forest->trees[q]);
  return load;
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

static bf_status place_alone(const bf_tree *tree, double bandwidth, double fixed,
                             const bf_placing *placing, bf_arena *arena, bf_placements *placements,
                             bf_error *error) {
  BF_TRY(placing->algorithm == BF_ALGORITHM_TABLE
             ? bf_place_table(tree, placing->budget, arena, placements, error)
             : place_by_hulls(tree, placing, arena, placements, error));
  for (int32_t d = 0; d <= placements->last; d++)
    placements->loads[d] = fixed + bandwidth * placements->loads[d];
  placements->lower_bound = placements->loads[placements->last];
  return BF_OK;
}

bf_status bf_place_forest(const bf_forest *forest, const bf_placing *placing, bf_arena *arena,
                          bf_placements *placements, bf_error *error) {
  bf_vertex lone_source = {.parent = BF_NONE, .installed = true};
  bf_tree tree = {1, &lone_source};
  double bandwidth = 0;
  int32_t gaining = 0;
  for (int32_t q = 0; q < forest->count; q++)
    if (bf_request_can_gain(&forest->requests[q])) {
      gaining++;
      tree = forest->trees[q];
      bandwidth = forest->requests[q].bandwidth;
    }
  if (gaining > 1)
    return bf_place_shared(forest, placing, arena, placements, error);
  return place_alone(&tree, bandwidth, fixed_load(forest), placing, arena, placements, error);
}
