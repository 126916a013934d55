#include "json/messages.h"
#include "json/network.h"
#include "json/result.h"

#include <math.h>

static void write_known(bf_writer *out, const char *key, double value) {
  if (!isnan(value))
    bf_write_number(out, key, value);
}

static void write_purchase(bf_writer *out, const char *const *ids, const bf_purchase *purchase) {
  bf_write_number(out, "k", purchase->k);
  bf_write_ids(out, "diffusing", ids, purchase->diffusing.nodes, purchase->diffusing.count);
  bf_write_number(out, "load", purchase->load);
  write_known(out, "cost", purchase->cost);
  write_known(out, "routerCost", purchase->router_cost);
}

/* The scenario says under which routing. */
static void write_recommendation(bf_writer *out, const char *key, const bf_scenario *scenario,
                                 const bf_recommendation *made) {
  bf_write_open(out, key, '{');
  write_purchase(out, scenario->problem.network.labels, &made->purchase);
  bf_write_bool(out, "optimal", made->optimal);
  write_known(out, "costBound", made->cost_bound);
  if (isnan(made->cost_bound))
    bf_write_number(out, "kBound", made->k_bound);
  write_known(out, "loadBound", made->load_bound);
  if (made->result)
    bf_write_result(out, "result", scenario, made->result);
  bf_write_close(out, '}');
}

static void write_rows(bf_writer *out, const char *const *ids, const bf_purchase_advice *advice) {
  bf_write_open(out, "budgets", '[');
  for (int32_t k = 0; k < advice->row_count; k++) {
    const bf_budget_row *row = &advice->rows[k];
    bf_write_open(out, nullptr, '{');
    bf_write_number(out, "k", k);
    bf_write_number(out, "load", row->load);
    bf_write_number(out, "bound", row->bound);
    bf_write_ids(out, "diffusing", ids, row->diffusing.nodes, row->diffusing.count);
    if (row->removed.count > 0)
      bf_write_ids(out, "removed", ids, row->removed.nodes, row->removed.count);
    write_known(out, "stagedLoad", row->staged_load);
    bf_write_close(out, '}');
  }
  bf_write_close(out, ']');
}

char *bf_purchase_advice_json(const bf_scenario *scenario, const bf_purchase_advice *advice) {
  const char *const *ids = scenario->problem.network.labels;
  bf_scenario planned = *scenario;
  bf_writer out = {};
  planned.problem.options.greedy = false;
  bf_write_open(&out, nullptr, '{');
  write_recommendation(&out, "recommended", &planned, &advice->recommended);
  bf_write_open(&out, "leastPurchase", '{');
  write_purchase(&out, ids, &advice->least_purchase);
  bf_write_close(&out, '}');
  planned.problem.options.routing = BF_ROUTING_JOINT;
  if (advice->has_free_routes)
    write_recommendation(&out, "withFreeRoutes", &planned, &advice->with_free_routes);
  write_rows(&out, ids, advice);
  if (advice->cut_short)
    bf_write_bool(&out, "cutShort", true);
  write_known(&out, "baselineLoad", advice->baseline_load);
  bf_write_number(&out, "leastLoad", advice->least_load);
  write_known(&out, "startLoad", advice->start_load);
  write_known(&out, "enoughLoad", advice->enough_load);
  if (advice->cancelled)
    bf_write_bool(&out, "cancelled", true);
  bf_write_warnings(&out, scenario, advice->warnings, advice->warning_mentions,
                    advice->warning_count);
  bf_write_close(&out, '}');
  return bf_writer_finish(&out);
}
