#include "json/operations.h"

#include "support/order.h"
#include "json/network.h"

/* The demands of a request {destinations, count, seed}. */
static bf_status write_sample(const bf_field *request, const bf_json_network *network,
                              bf_arena *arena, bf_writer *out) {
  int32_t destinations = -1, count = 1;
  uint64_t seed = 1;
  BF_TRY(bf_read_integer(request, "destinations", 0, BF_MAX_NODES, &destinations));
  if (destinations < 0) {
    bf_field missing = bf_member_of(request, "destinations");
    return bf_field_refuse(&missing, "a whole number");
  }
  int32_t most = BF_MIN(BF_MAX_DEMANDS, BF_MAX_JSON_VALUES / (destinations + 1));
  BF_TRY(bf_read_integer(request, "count", 0, most, &count));
  BF_TRY(bf_read_seed(request, "seed", &seed));
  int32_t *nodes = BF_NEW(arena, int32_t, count * (destinations + 1));
  if (!nodes)
    return BF_OUT_OF_MEMORY;
  BF_TRY(bf_sample_requests(&network->network, destinations, count, seed, nodes, request->error));
  bf_write_open(out, "demands", '[');
  for (int32_t i = 0; i < count; i++, nodes += destinations + 1) {
    bf_sort_integers(nodes + 1, destinations);
    bf_write_open(out, nullptr, '{');
    bf_write_string(out, "source", network->ids[nodes[0]]);
    bf_write_ids(out, "destinations", network->ids, nodes + 1, destinations);
    bf_write_close(out, '}');
  }
  bf_write_close(out, ']');
  return BF_OK;
}

static void write_graph(const bf_json_network *network, bf_writer *out) {
  bf_write_open(out, "graph", '{');
  bf_write_open(out, "nodes", '[');
  for (int32_t v = 0; v < network->network.node_count; v++) {
    bf_write_open(out, nullptr, '{');
    bf_write_string(out, "id", network->ids[v]);
    bf_write_number(out, "x", network->points[v].x);
    bf_write_number(out, "y", network->points[v].y);
    bf_write_close(out, '}');
  }
  bf_write_close(out, ']');
  bf_write_open(out, "links", '[');
  for (int32_t i = 0; i < network->network.link_count; i++) {
    bf_link link = network->network.links[i];
    bf_write_open(out, nullptr, '{');
    bf_write_string(out, "source", network->ids[link.a]);
    bf_write_string(out, "target", network->ids[link.b]);
    bf_write_number(out, "weight", link.weight);
    bf_write_close(out, '}');
  }
  bf_write_close(out, ']');
  bf_write_close(out, '}');
}

bf_status bf_json_generate(const bf_field *request, bf_arena *arena, bf_writer *out) {
  static const char *const keys[] = {"graph", "destinations", "count", "seed", "k", nullptr};
  bf_json_network network;
  int32_t k = -1;
  BF_TRY(bf_check_keys(request, keys, BF_REFUSE_OTHER_KEYS, nullptr));
  BF_TRY(bf_read_integer(request, "k", 0, BF_MAX_BUDGET, &k));
  BF_TRY(bf_read_network(request, arena, &network));
  if (!network.points)
    return BF_FAIL(request->error, BF_INVALID_VALUE, "graph.waxman",
                   "graph.waxman is missing; it must hold the generator's parameters.");
  bf_write_number(out, "version", 1);
  write_graph(&network, out);
  if (bf_member_of(request, "destinations").json || bf_member_of(request, "count").json)
    BF_TRY(write_sample(request, &network, arena, out));
  if (k >= 0)
    bf_write_number(out, "k", k);
  return BF_OK;
}

bf_status bf_json_sample(const bf_field *request, bf_arena *arena, bf_writer *out) {
  static const char *const keys[] = {"graph", "destinations", "count", "seed", nullptr};
  bf_json_network network;
  BF_TRY(bf_check_keys(request, keys, BF_REFUSE_OTHER_KEYS, nullptr));
  BF_TRY(bf_read_network(request, arena, &network));
  return write_sample(request, &network, arena, out);
}
