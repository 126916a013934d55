#include "placement/shared/shared.h"

#include "placement/shared/fewest.h"
#include "placement/shared/problem.h"
#include "sites/rows.h"
#include "support/order.h"

static const bf_allowance ALLOWANCE = {
    .whole = 2e8, .least_for_rest = 2e8, .most_for_rest = 2e8, .greedy = 1e8};

/* Of the progress, for finding the fewest routers that meet a reach. */
constexpr double FEWEST_SHARE = 0.3;

constexpr double MOST_GREEDY_STEPS = 4e9;

static bf_status check_size(const bf_forest *forest, const bf_taps *taps, int32_t budget,
                            bf_error *error) {
  double most = floor(MOST_GREEDY_STEPS / (1.0 + taps->count + taps->candidate_count));
  if (budget <= most || bf_greedy_steps(forest, budget) <= MOST_GREEDY_STEPS)
    return BF_OK;
  return BF_FAIL(error, BF_LIMIT_EXCEEDED, "k",
                 "These demands could use %d routers, but their trees are so deep that at most "
                 "%.0f can be shared among them. Lower k.",
                 budget, most);
}

/* A router saves no more for having others beside it, so no placement of b routers gains more on
 * the one last evaluated than its b best additions would each. */
static void bound_by_gains(const bf_sharing *s, double load, bf_ranked *additions,
                           bf_curve *curve) {
  int32_t count = 0;
  for (int32_t c = 0; c < s->taps.candidate_count; c++)
    if (!s->open[c] && s->taps.gains[c] > 0)
      additions[count++] = (bf_ranked){-s->taps.gains[c], c};
  bf_sort_ranked(additions, count);
  for (int32_t budget = 0; budget <= curve->budget; budget++) {
    /* A difference of large sums can be off by more than the precision of a small one. */
    bf_curve_raise_bound(curve, budget, fmin(load, curve->points->loads[budget]));
    load += budget < count ? additions[budget].key : 0;
  }
}

/* Greedy's loads follow from its gains. A few are evaluated afresh, and kept as plans. */
static bool is_evaluated(int32_t count, int32_t least, int32_t most, bf_wanted wanted) {
  return wanted == BF_WANT_ALL_ROUTERS || (count & (count - 1)) == 0 || count == least ||
         count == most;
}

/* From the largest budget down, so that each offer changes one point. */
static void follow_greedy(bf_sharing *s, bf_nodes greedy, int32_t least, const double *gains,
                          bf_wanted wanted, bf_curve *curve) {
  double load = 0;
  for (int32_t count = greedy.count; count >= least; count--) {
    if (is_evaluated(count, least, greedy.count, wanted)) {
      bf_plan plan = {.routers = {count, greedy.nodes}};
      load = plan.load = bf_sharing_evaluate(s, plan.routers);
      bf_curve_offer(curve, &plan);
    } else {
      load += gains[count];
      bf_curve_offer_load(curve, (bf_nodes){count, nullptr}, load);
    }
  }
}

static void bound_greedy(bf_sharing *s, bf_nodes greedy, int32_t least, bf_ranked *scratch,
                         bf_curve *curve) {
  bf_nodes all = {s->taps.candidate_count, s->taps.nodes};
  bf_curve_raise_bound(curve, curve->budget, bf_sharing_evaluate(s, all));
  for (int32_t count = least; count <= greedy.count; count++)
    if (is_evaluated(count, least, greedy.count, BF_WANT_LOADS))
      bound_by_gains(s, bf_sharing_evaluate(s, (bf_nodes){count, greedy.nodes}), scratch, curve);
}

/* `greedy` comes with the fewest routers that meet the reach. */
static bf_status search_from(bf_sharing *s, const bf_forest *forest, const bf_placing *placing,
                             bf_nodes greedy, int32_t needed, bf_arena *scratch, bf_arena *arena,
                             bf_placements *placements) {
  int32_t least = greedy.count, budget = BF_MIN(placing->budget, s->taps.candidate_count);
  double *gains = BF_NEW(scratch, double, budget);
  bf_ranked *additions = BF_NEW(scratch, bf_ranked, s->taps.candidate_count);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  BF_TRY(bf_greedy_order(forest, budget, &greedy, gains));
  bf_curve curve = bf_curve_new(greedy.count, s->problem.load_unit, placements, arena);
  if (!arena->failed)
    follow_greedy(s, greedy, least, gains, placing->wanted, &curve);
  bf_status status = arena->failed || curve.failed ? BF_OUT_OF_MEMORY : BF_OK;
  if (status == BF_OK) {
    placements->least = least;
    placements->least_bound = needed;
    bf_curve_raise_bound(&curve, needed - 1, INFINITY);
    bound_greedy(s, greedy, least, additions, &curve);
    if (placing->search.effort > 0)
      status = placing->inquiry ? bf_search_rows(&s->problem, &curve, ALLOWANCE, placing->inquiry)
                                : bf_search_budgets(&s->problem, &curve, ALLOWANCE);
  }
  bf_curve_free(&curve);
  return status;
}

static bf_status place(const bf_forest *forest, const bf_placing *placing, int32_t needed,
                       bf_arena *scratch, bf_arena *arena, bf_placements *placements,
                       bf_error *error) {
  double fewest_share = needed > 0 ? FEWEST_SHARE : 0;
  bf_meter meter = {.search = bf_search_part(placing->search, fewest_share, 1),
                    .planned = bf_planned_steps(ALLOWANCE, placing->inquiry)};
  bf_sharing s;
  BF_TRY(bf_sharing_start(forest, needed > 0, &meter, scratch, &s));
  int32_t budget = BF_MIN(placing->budget, s.taps.candidate_count);
  BF_TRY(check_size(forest, &s.taps, budget, error));
  bf_nodes fewest = {0, BF_NEW(arena, int32_t, s.taps.candidate_count)};
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  if (needed > 0)
    BF_TRY(bf_share_fewest(forest, &s.taps, bf_search_part(placing->search, 0, fewest_share),
                           &fewest, &needed));
  BF_TRY(fewest.count > budget
             ? bf_place_none(budget, fewest.count, needed, arena, placements)
             : search_from(&s, forest, placing, fewest, needed, scratch, arena, placements));
  placements->fewest = fewest.nodes;
  return BF_OK;
}

bf_status bf_place_shared(const bf_forest *forest, const bf_placing *placing, int32_t needed,
                          bf_arena *arena, bf_placements *placements, bf_error *error) {
  bf_arena scratch = {};
  return bf_arena_close(&scratch,
                        place(forest, placing, needed, &scratch, arena, placements, error));
}
