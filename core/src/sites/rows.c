#include "sites/rows.h"

#include "sites/cheapest.h"
#include "sites/sweeps.h"
#include "support/order.h"

/* In allowances for one budget: for first plans, for the purchase, and for the other rows, each and
 * at most. */
constexpr double OPENING = 0.1;
constexpr double PURCHASE = 1.5;
constexpr double EACH_ROW = 0.5;
constexpr int ALL_ROWS = 8;

/* Each pass takes this share of what is left, on the rows with at least this gap. The short ones
 * come first, as their plans and bounds help the neighbours. */
static const struct {
  double share, gap;
} PASSES[] = {{0.03, 0}, {0.15, 0}, {0.6, 0.002}, {1, 0}};
constexpr double SWEEP_SHARE = 0.03;

/* From the first budget that has the least load on, the whole budget stands for all. */
static int32_t budget_of_row(const bf_sweeper *s, int32_t row) {
  return row >= s->curve->points->last ? s->curve->budget : row;
}

static bf_status solve_row(bf_sweeper *s, int32_t row, double share) {
  int32_t budget = budget_of_row(s, row);
  if (bf_curve_is_proved(s->curve, budget) || bf_meter_stops(s->meter))
    return BF_OK;
  double end = bf_meter_share(s->meter, share);
  bf_go_to_budget(s, budget, budget);
  bf_status status = bf_solve_in_hand(s);
  bf_meter_resume(s->meter, end);
  return status;
}

static void find_first_plans(bf_sweeper *s, bf_allowance allowance) {
  bf_meter_ensure(s->meter, allowance.greedy);
  bf_go_to_budget(s, s->curve->budget, s->curve->budget);
  bf_go_to_budget(s, BF_MAX(s->curve->points->last - 1, s->least), s->least);
  bf_meter_allow(s->meter, OPENING * allowance.whole);
  bf_sweep(s, 0.5);
}

/* Of the open rows that bear on the purchase and have not had this turn: the nearest to the choice,
 * or BF_NONE. Sets *count to their number. */
static int32_t next_row(const bf_sweeper *s, const bf_inquiry *inquiry, const int *turns, int turn,
                        int32_t *count) {
  bf_choice choice =
      bf_choose(inquiry, bf_rows_of(s->curve), s->curve->points->bounds[s->curve->budget]);
  int32_t next = BF_NONE, chosen = choice.routers.count;
  *count = 0;
  for (int32_t row = s->least; row <= s->curve->points->last; row++) {
    if (turns[row] == turn || bf_curve_is_proved(s->curve, budget_of_row(s, row)) ||
        !bf_bears_on_choice(inquiry, bf_rows_of(s->curve), &choice, row))
      continue;
    ++*count;
    next = next == BF_NONE || row - chosen < chosen - next ? row : next;
  }
  return next;
}

/* One row's multipliers bound the others too, so each turn starts at the choice. */
static bf_status solve_deciding_rows(bf_sweeper *s, const bf_inquiry *inquiry, int *turns) {
  static const double shares[] = {0.05, 0.25, 1};
  for (int turn = 1; turn <= 3; turn++) {
    double end = bf_meter_share(s->meter, shares[turn - 1]);
    int32_t row, count;
    while (!bf_meter_stops(s->meter) &&
           (row = next_row(s, inquiry, turns, turn, &count)) != BF_NONE) {
      turns[row] = turn;
      BF_TRY(solve_row(s, row, 1.0 / BF_MIN(count, turn < 3 ? 4 : count)));
    }
    bf_meter_resume(s->meter, end);
  }
  return BF_OK;
}

static int32_t count_open_rows(const bf_sweeper *s) {
  int32_t count = 0;
  for (int32_t row = s->least; row <= s->curve->points->last; row++)
    count += !bf_curve_is_proved(s->curve, budget_of_row(s, row));
  return count;
}

static bf_status solve_all_rows(bf_sweeper *s, bf_allowance allowance) {
  for (size_t pass = 0; pass < sizeof PASSES / sizeof *PASSES; pass++) {
    double end = bf_meter_share(s->meter, PASSES[pass].share);
    /* No row takes more at once than it would if it were solved alone. */
    bf_meter_limit(s->meter, count_open_rows(s) * allowance.whole * s->meter->search.effort);
    BF_TRY(solve_row(s, s->curve->budget, 1.0 / BF_MAX(count_open_rows(s), 1)));
    bf_sweep(s, SWEEP_SHARE);
    BF_TRY(bf_narrow_gaps(s, PASSES[pass].gap, true));
    bf_meter_resume(s->meter, end);
  }
  return BF_OK;
}

static bf_status run(bf_sweeper *s, bf_allowance allowance, bf_inquiry *inquiry, int *turns) {
  find_first_plans(s, allowance);
  bf_meter_allow(s->meter, PURCHASE * allowance.whole);
  if (!inquiry->prices_differ)
    BF_TRY(solve_deciding_rows(s, inquiry, turns));
  else
    BF_TRY(bf_search_cheapest(s->local.problem, s->curve, inquiry));
  if (inquiry->wants_rows) {
    bf_meter_allow(s->meter, fmin(1 + EACH_ROW * count_open_rows(s), ALL_ROWS) * allowance.whole);
    BF_TRY(solve_all_rows(s, allowance));
  }
  return s->curve->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

bf_status bf_search_rows(bf_site_problem *problem, bf_curve *curve, bf_allowance allowance,
                         bf_inquiry *inquiry) {
  bf_arena scratch = {};
  bf_sweeper s = bf_sweeper_new(problem, curve, &scratch);
  int *turns = BF_NEW(&scratch, int, curve->budget + 1);
  return bf_arena_close(&scratch,
                        scratch.failed ? BF_OUT_OF_MEMORY : run(&s, allowance, inquiry, turns));
}

double bf_planned_steps(bf_allowance allowance, const bf_inquiry *inquiry) {
  if (!inquiry)
    return allowance.whole + allowance.most_for_rest;
  return (OPENING + PURCHASE + (inquiry->wants_rows ? ALL_ROWS : 0)) * allowance.whole;
}
