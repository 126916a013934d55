#include "json/prices.h"

#include <math.h>
#include <string.h>

static bf_status read_site_prices(const bf_field *root, bf_scenario *scenario) {
  const bf_network *network = &scenario->problem.network;
  bf_field graph = bf_member_of(root, "graph"), nodes = bf_member_of(&graph, "nodes");
  double *sites = BF_NEW(bf_owner_arena(scenario), double, network->node_count);
  if (!sites)
    return BF_OUT_OF_MEMORY;
  BF_EACH (node, &nodes) {
    bf_field price = bf_member_of(&node, "routerPrice");
    if (price.json && !cJSON_IsNumber(price.json))
      return BF_FAIL(root->error, BF_INVALID_VALUE, bf_field_path(&price).text,
                     "The price of a router at %s is %s; it must be a number.",
                     bf_mention_node(node.index, bf_quote(network->labels[node.index]).text).text,
                     bf_describe_value(price.json).text);
    sites[node.index] = price.json ? price.json->valuedouble : NAN;
  }
  scenario->prices.sites = nodes.json ? sites : nullptr;
  return BF_OK;
}

bf_status bf_read_prices(const bf_field *root, bf_scenario *scenario) {
  static const char *const keys[] = {"router", "load", "currency", nullptr};
  bf_field prices = bf_member_of(root, "prices"), currency = bf_member_of(&prices, "currency");
  /* Where links and files of the first releases keep a router's price. */
  bf_field view = bf_member_of(root, "view"), old = bf_member_of(&view, "price");
  if (cJSON_IsNumber(old.json) && old.json->valuedouble >= 0)
    scenario->prices.router = old.json->valuedouble;
  if (prices.json) {
    BF_TRY(bf_require_object(&prices));
    BF_TRY(bf_check_keys(&prices, keys, BF_ALLOW_OTHER_KEYS, nullptr));
    BF_TRY(bf_read_number(&prices, "router", &scenario->prices.router));
    BF_TRY(bf_read_number(&prices, "load", &scenario->prices.load));
  }
  if (currency.json && !cJSON_IsString(currency.json))
    return bf_field_refuse(&currency, "a text");
  if (currency.json)
    scenario->currency = BF_COPY(bf_owner_arena(scenario), char, currency.json->valuestring,
                                 strlen(currency.json->valuestring) + 1);
  return bf_owner_arena(scenario)->failed ? BF_OUT_OF_MEMORY : read_site_prices(root, scenario);
}
