#include "sites/inquiry.h"

#include "beamfork/advise.h"
#include "support/assert.h"
#include "support/order.h"

bf_status bf_inquiry_offer(bf_inquiry *inquiry, const bf_plan *plan) {
  double cost = plan->load + bf_price_of(inquiry->prices, plan->routers);
  if (!inquiry->prices || !bf_is_lower(cost, inquiry->cost))
    return BF_OK;
  bf_arena store = {};
  bf_plan copy = bf_plan_clone(plan, &store);
  if (store.failed)
    return bf_arena_close(&store, BF_OUT_OF_MEMORY);
  bf_sort_integers(copy.routers.nodes, copy.routers.count);
  bf_arena_free(&inquiry->store);
  inquiry->store = store;
  inquiry->cheapest = copy;
  inquiry->cost = cost;
  return BF_OK;
}

static double cost_of(const bf_inquiry *inquiry, bf_rows_known rows, int32_t budget) {
  return rows.loads[budget] + bf_price_of(inquiry->prices, rows.routers[budget]);
}

/* Of the plans with just this many routers. */
static double least_cost(const bf_inquiry *inquiry, bf_rows_known rows, int32_t count) {
  return rows.bounds[count] + count * inquiry->least_price;
}

static void choose_cheapest(const bf_inquiry *inquiry, bf_rows_known rows, double floor,
                            bf_choice *choice) {
  double cost = inquiry->cost, bound = floor + (rows.last + 1) * inquiry->least_price;
  for (int32_t budget = 0; budget <= rows.last; budget++) {
    if (rows.routers[budget].count == budget)
      cost = fmin(cost, cost_of(inquiry, rows, budget));
    bound = fmin(bound, least_cost(inquiry, rows, budget));
  }
  int32_t budget = choice->least;
  while (budget <= rows.last && bf_is_clearly_lower(cost, cost_of(inquiry, rows, budget)))
    budget++;
  bool is_row = budget <= rows.last && (bf_is_clearly_lower(cost, inquiry->cost) ||
                                        budget <= inquiry->cheapest.routers.count);
  choice->routers = is_row ? rows.routers[budget] : inquiry->cheapest.routers;
  choice->load = is_row ? rows.loads[budget] : inquiry->cheapest.load;
  choice->cost = choice->load + bf_price_of(inquiry->prices, choice->routers);
  choice->cost_bound = fmax(bound, inquiry->cost_bound);
  BF_ASSERT(bf_bound_holds(choice->cost_bound, cost));
  choice->is_proved = !bf_is_clearly_lower(choice->cost_bound, choice->cost);
}

/* A tree that starts above plain unicast gets no credit for making up its own excess. */
static double start_load(const bf_inquiry *inquiry, int32_t least, double first, double last) {
  return least == 0 && bf_is_clearly_lower(last, inquiry->baseline) ? fmin(first, inquiry->baseline)
                                                                    : first;
}

static double enough_load(const bf_inquiry *inquiry, double start, double last) {
  return isnan(inquiry->enough) ? start - BF_ENOUGH_SAVING * (start - last) : inquiry->enough;
}

static int32_t first_within(const double *loads, int32_t last, double most) {
  int32_t budget = 0;
  while (budget < last && bf_is_clearly_lower(most, loads[budget]))
    budget++;
  return budget;
}

/* The true mark lies between the one that the loads give and the one that their bounds give. */
static void choose_fewest(const bf_inquiry *inquiry, bf_rows_known rows, double floor,
                          bf_choice *choice) {
  int32_t least = choice->least;
  double last = rows.loads[rows.last];
  choice->start_load = start_load(inquiry, least, rows.loads[least], last);
  choice->enough = enough_load(inquiry, choice->start_load, last);
  int32_t budget = first_within(rows.loads, rows.last, choice->enough);
  choice->routers = rows.routers[budget];
  choice->load = rows.loads[budget];
  choice->budget_bound = first_within(rows.bounds, budget, choice->enough);
  double lowest =
      enough_load(inquiry, start_load(inquiry, least, rows.bounds[least], floor), floor);
  bool is_least_known = least == 0 || rows.bounds[least - 1] == INFINITY || !isnan(inquiry->enough);
  choice->is_proved = is_least_known && choice->budget_bound == budget &&
                      !bf_is_clearly_lower(lowest, choice->load) &&
                      !bf_is_lower(rows.bounds[budget], choice->load);
}

bf_choice bf_choose(const bf_inquiry *inquiry, bf_rows_known rows, double floor) {
  bf_choice choice = {};
  BF_ASSERT(rows.loads[rows.last] < INFINITY);
  while (rows.loads[choice.least] == INFINITY)
    choice.least++;
  (inquiry->prices ? choose_cheapest : choose_fewest)(inquiry, rows, floor, &choice);
  return choice;
}

bool bf_bears_on_choice(const bf_inquiry *inquiry, bf_rows_known rows, const bf_choice *choice,
                        int32_t budget) {
  if (choice->is_proved)
    return false;
  bool is_last = budget == rows.routers[rows.last].count;
  if (inquiry->prices) {
    double beyond = rows.bounds[rows.last] + (budget + 1) * inquiry->least_price;
    return bf_is_clearly_lower(fmin(least_cost(inquiry, rows, budget), is_last ? beyond : INFINITY),
                               choice->cost);
  }
  bool sets_mark = budget == choice->least || is_last;
  return (sets_mark && isnan(inquiry->enough)) || budget == choice->routers.count ||
         (budget == choice->routers.count - 1 && budget >= choice->budget_bound);
}

/* Where prices differ, a row may yet go over to dearer routers, so only `cheapest` counts. */
bool bf_is_purchase_proved(const bf_inquiry *inquiry, const bf_curve *curve) {
  bf_choice choice = bf_choose(inquiry, bf_rows_of(curve), curve->points->bounds[curve->budget]);
  return inquiry->prices_differ ? !bf_is_clearly_lower(choice.cost_bound, inquiry->cost)
                                : choice.is_proved;
}

bool bf_is_answered(const bf_inquiry *inquiry, const bf_curve *curve) {
  if (inquiry->wants_rows && !bf_curve_is_all_proved(curve))
    return false;
  if (curve->points->loads[curve->budget] == INFINITY)
    return bf_curve_is_proved(curve, curve->budget);
  return bf_is_purchase_proved(inquiry, curve);
}
