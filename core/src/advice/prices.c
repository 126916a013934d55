#include "advice/prices.h"

/* So that no sum of prices overflows, where load is next to free. */
constexpr double MOST_AS_LOAD = 1e250;

static bool is_price(double price) {
  return price >= 0 && price <= BF_MAX_MAGNITUDE;
}

static bf_status refuse(double price, const char *path, const char *what, bf_error *error) {
  return BF_FAIL(error, BF_INVALID_VALUE, path,
                 "The price of %s is %.15g; it must be from 0 to %g.", what, price,
                 BF_MAX_MAGNITUDE);
}

static bf_status check_prices(const bf_graph *graph, const bf_prices *prices, bool *has_any,
                              bf_error *error) {
  if (!is_price(prices->load))
    return refuse(prices->load, "prices.load", "a unit of load", error);
  *has_any = !isnan(prices->router);
  if (*has_any && !is_price(prices->router))
    return refuse(prices->router, "prices.router", "a router", error);
  for (int32_t v = 0; v < graph->node_count && prices->sites; v++) {
    if (isnan(prices->sites[v]))
      continue;
    if (!is_price(prices->sites[v]))
      return refuse(prices->sites[v], bf_format("graph.nodes[%d].routerPrice", v).text,
                    bf_format("a router at %s", bf_graph_label(graph, v).text).text, error);
    *has_any = true;
  }
  return BF_OK;
}

/* Where load is free, it only breaks ties: the heaviest sensible plan then costs less, against the
 * least price, than the precision promised. */
static void rate_free_load(const bf_problem *problem, const bf_graph *graph, bf_tariff *tariff) {
  double least = INFINITY, links = 0, circuits = 0;
  for (int32_t v = 0; v < graph->node_count; v++)
    least = tariff->money[v] > 0 ? fmin(least, tariff->money[v]) : least;
  for (int32_t e = 0; e < graph->edge_count; e++)
    links += graph->edges[e].weight;
  for (int32_t q = 0; q < problem->demand_count; q++)
    circuits += problem->demands[q].bandwidth * problem->demands[q].destination_count;
  double rate = BF_PRECISION / 100 * least / (links * circuits);
  tariff->rate = isfinite(rate) ? fmax(rate, 1 / MOST_AS_LOAD) : 1;
  tariff->excess = tariff->rate * links * circuits;
}

bf_status bf_tariff_build(const bf_problem *problem, const bf_graph *graph, const bf_prices *prices,
                          bf_arena *arena, bf_tariff *tariff, bf_error *error) {
  bool has_any;
  *tariff = (bf_tariff){.load_price = prices->load, .rate = prices->load};
  BF_TRY(check_prices(graph, prices, &has_any, error));
  if (!has_any)
    return BF_OK;
  double *money = tariff->money = BF_NEW(arena, double, graph->node_count);
  tariff->as_load = BF_NEW(arena, double, graph->node_count);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t v = 0; v < graph->node_count; v++) {
    if (bf_graph_router(graph, v) != BF_ROUTER_ALLOWED)
      continue;
    money[v] = prices->sites && !isnan(prices->sites[v]) ? prices->sites[v] : prices->router;
    if (isnan(money[v]))
      return BF_FAIL(error, BF_INVALID_VALUE, "prices.router",
                     "Some sites have a price, but %s has none. Give it one, or give a router's "
                     "price for all the others.",
                     bf_graph_label(graph, v).text);
  }
  if (prices->load == 0)
    rate_free_load(problem, graph, tariff);
  for (int32_t v = 0; v < graph->node_count; v++)
    tariff->as_load[v] = fmin(money[v] / tariff->rate, MOST_AS_LOAD);
  return BF_OK;
}

bf_inquiry bf_tariff_inquiry(const bf_tariff *tariff, const bf_graph *graph) {
  double least = INFINITY, most = 0;
  for (int32_t v = 0; v < graph->node_count && tariff->as_load; v++)
    if (bf_graph_router(graph, v) == BF_ROUTER_ALLOWED) {
      least = fmin(least, tariff->as_load[v]);
      most = fmax(most, tariff->as_load[v]);
    }
  return (bf_inquiry){.prices = tariff->as_load,
                      .least_price = fmin(least, most),
                      .prices_differ = least < most,
                      .enough = NAN,
                      .start.count = BF_NONE,
                      .cost = INFINITY};
}
