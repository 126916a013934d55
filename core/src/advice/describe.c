#include "advice/adviser.h"

#include "support/order.h"

#include <string.h>

/* Rows are listed this far, or up to the problem's k or the recommended one. */
enum { USUAL_ROWS = 200 };

static double floor_of(const bf_adviser *adviser, const bf_study *study, const bf_result *table) {
  int32_t last = table->curve_count - 1;
  return last >= adviser->useful ? table->curve_bounds[last]
                                 : fmin(study->inquiry.floor, table->curve_bounds[last]);
}

bf_choice bf_study_choose(const bf_adviser *adviser, const bf_study *study,
                          const bf_result *table) {
  bf_rows_known rows = {table->curve_count - 1, table->curve, table->curve_bounds,
                        table->curve_diffusing};
  return bf_choose(&study->inquiry, rows, floor_of(adviser, study, table));
}

static bf_nodes copy_of(bf_nodes nodes, bf_arena *arena) {
  return (bf_nodes){nodes.count, BF_COPY(arena, int32_t, nodes.nodes, nodes.count)};
}

static int32_t as_k(const bf_adviser *adviser, int32_t routers) {
  return routers + (routers > 0 && adviser->problem->options.count_source);
}

static bf_purchase purchase_of(const bf_adviser *adviser, bf_nodes routers, double load,
                               bf_arena *arena) {
  const bf_tariff *tariff = &adviser->tariff;
  double prices = tariff->money ? bf_price_of(tariff->money, routers) : NAN;
  return (bf_purchase){as_k(adviser, routers.count), copy_of(routers, arena), load,
                       load * tariff->load_price + prices, prices};
}

static bf_recommendation recommend(const bf_adviser *adviser, const bf_choice *choice,
                                   const bf_result *table, bf_arena *arena) {
  bf_recommendation made = {.purchase = purchase_of(adviser, choice->routers, choice->load, arena),
                            .optimal = choice->is_proved,
                            .cost_bound = NAN,
                            .load_bound = NAN};
  if (adviser->tariff.money) {
    made.optimal |= made.purchase.cost == 0;
    double bound = fmax(choice->cost_bound * adviser->tariff.rate - adviser->tariff.excess, 0);
    made.cost_bound = made.optimal ? made.purchase.cost : fmin(bound, made.purchase.cost);
  } else {
    made.k_bound = as_k(adviser, choice->budget_bound);
    made.load_bound = fmin(table->curve_bounds[choice->routers.count], choice->load);
  }
  return made;
}

/* Both lists are in order. */
static bf_nodes all_but(bf_nodes nodes, bf_nodes others, bf_arena *arena) {
  bf_nodes left = {0, BF_NEW(arena, int32_t, nodes.count)};
  for (int32_t i = 0, j = 0; i < nodes.count && left.nodes; i++) {
    while (j < others.count && others.nodes[j] < nodes.nodes[i])
      j++;
    if (j == others.count || others.nodes[j] != nodes.nodes[i])
      left.nodes[left.count++] = nodes.nodes[i];
  }
  return left;
}

static void list_rows(const bf_adviser *adviser, const bf_result *table,
                      bf_purchase_advice *advice) {
  const bf_options *options = &adviser->problem->options;
  bf_arena *arena = bf_owner_arena(advice);
  int32_t last = table->curve_count - 1;
  while (last > 0 &&
         !bf_is_clearly_lower(table->curve[table->curve_count - 1], table->curve[last - 1]))
    last--;
  int32_t listed = BF_MAX(BF_MAX(USUAL_ROWS, options->k), advice->recommended.purchase.k);
  advice->row_count = BF_MIN(as_k(adviser, last), listed) + 1;
  advice->cut_short =
      as_k(adviser, last) > listed ||
      (last == table->curve_count - 1 &&
       bf_is_clearly_lower(floor_of(adviser, &adviser->asked, table), table->curve_bounds[last]));
  advice->rows = BF_NEW(arena, bf_budget_row, advice->row_count);
  for (int32_t k = 0; k < advice->row_count && !arena->failed; k++) {
    int32_t budget = BF_MAX(k - options->count_source, 0);
    bf_budget_row *row = &advice->rows[k];
    *row = (bf_budget_row){table->curve[budget],
                           table->curve_bounds[budget],
                           copy_of(table->curve_diffusing[budget], arena),
                           {},
                           NAN};
    if (budget == 0 || arena->failed)
      continue;
    row->removed = all_but(row[-1].diffusing, row->diffusing, arena);
    double staged = adviser->asked.inquiry.staged_loads[budget];
    if (row->removed.count > 0 && staged > 0)
      row->staged_load = fmax(staged, row->load);
  }
}

/* A given tree that is cut may lose destinations that shortest paths still reach. */
static bool may_serve_fewer(const bf_adviser *adviser, const bf_result *table) {
  bool is_cut = false;
  for (int32_t q = 0; q < table->demand_count; q++)
    is_cut |= table->demands[q].unreachable.count > 0;
  return is_cut && adviser->problem->options.routing == BF_ROUTING_GIVEN;
}

/* Any plan is one of joint routing too, so that is never worse. */
static void add_free_routes(const bf_adviser *adviser, const bf_choice *own,
                            bf_purchase_advice *advice) {
  const bf_study *study = &adviser->free_routes;
  bf_choice choice = study->choice;
  bool is_worse = advice->has_prices ? bf_is_clearly_lower(own->cost, choice.cost)
                                     : bf_is_clearly_lower(own->load, choice.load);
  if (is_worse && isnan(advice->baseline_load))
    return;
  if (is_worse) {
    choice.routers = own->routers;
    choice.load = own->load;
    choice.is_proved = false;
  }
  advice->has_free_routes = true;
  advice->with_free_routes = recommend(adviser, &choice, study->table, bf_owner_arena(advice));
}

bf_status bf_adviser_describe(const bf_adviser *adviser, const bf_result *table,
                              bf_purchase_advice **advice) {
  bf_purchase_advice *made = *advice = bf_owner_new(sizeof *made);
  if (!made)
    return BF_OUT_OF_MEMORY;
  bf_arena *arena = bf_owner_arena(made);
  const bf_study *asked = &adviser->asked;
  bf_choice choice = asked->plan ? asked->choice : bf_study_choose(adviser, asked, table);
  made->has_prices = adviser->tariff.money != nullptr;
  made->recommended = recommend(adviser, &choice, table, arena);
  made->least_purchase =
      purchase_of(adviser, table->curve_diffusing[choice.least], table->curve[choice.least], arena);
  made->baseline_load = may_serve_fewer(adviser, table) ? NAN : table->baseline_load;
  made->least_load = fmin(table->curve[table->curve_count - 1], choice.load);
  made->start_load = made->has_prices ? NAN : choice.start_load;
  made->enough_load = made->has_prices ? NAN : choice.enough;
  made->cancelled = adviser->progress.cancelled;
  list_rows(adviser, table, made);
  if (adviser->free_routes.plan)
    add_free_routes(adviser, &choice, made);
  made->warning_mentions =
      BF_COPY(arena, bf_mentions, table->warning_mentions, table->warning_count);
  made->warnings = BF_NEW(arena, char *, table->warning_count);
  for (; made->warning_count < table->warning_count && !arena->failed; made->warning_count++) {
    const char *text = table->warnings[made->warning_count];
    made->warnings[made->warning_count] = BF_COPY(arena, char, text, strlen(text) + 1);
  }
  if (!arena->failed)
    return BF_OK;
  bf_purchase_advice_free(made);
  *advice = nullptr;
  return BF_OUT_OF_MEMORY;
}

void bf_purchase_advice_free(bf_purchase_advice *advice) {
  bf_owner_free(advice);
}
