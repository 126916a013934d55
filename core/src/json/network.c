#include "json/network.h"

#include "beamfork/json.h"
#include "json/number.h"

#include <math.h>
#include <string.h>

/* Ids and names are copied into shared blocks, since there may be a million of them. */
typedef struct text_pool {
  bf_arena *arena;
  char *free;
  size_t left;
} text_pool;

static const char *keep(text_pool *pool, const char *text) {
  size_t size = strlen(text) + 1;
  if (size > pool->left) {
    pool->left = size + 4096;
    pool->free = BF_NEW(pool->arena, char, pool->left);
  }
  if (!pool->free)
    return nullptr;
  pool->left -= size;
  pool->free += size;
  return memcpy(pool->free - size, text, size);
}

static uint32_t hash_of(const char *id) {
  uint64_t hash = 0;
  for (; *id; id++)
    hash = (hash ^ hash >> 29 ^ (unsigned char)*id) * 0x9E3779B97F4A7C15U + 1;
  return (uint32_t)(hash >> 32);
}

/* The id's slot, or the free one where it belongs. */
static bf_id_slot *slot_of(const bf_json_network *network, const char *id, uint32_t hash) {
  for (uint32_t at = hash;; at++) {
    bf_id_slot *slot = &network->slots[at & network->slot_mask];
    if (!slot->node || (slot->hash == hash && strcmp(network->ids[slot->node - 1], id) == 0))
      return slot;
  }
}

static bf_status read_id(const bf_field *field, char digits[BF_NUMBER_TEXT], const char **id) {
  if (cJSON_IsString(field->json)) {
    *id = field->json->valuestring;
    return BF_OK;
  }
  double number = cJSON_IsNumber(field->json) ? field->json->valuedouble : NAN;
  if (!(fabs(number) < 0x1p53 && number == floor(number)))
    return bf_field_refuse(field, "an id: a string, or an integer below 2^53");
  bf_integer_text((int64_t)number, digits);
  *id = digits;
  return BF_OK;
}

bf_status bf_read_node(const bf_json_network *network, const bf_field *field, int32_t *node) {
  char digits[BF_NUMBER_TEXT];
  const char *id;
  BF_TRY(read_id(field, digits, &id));
  *node = slot_of(network, id, hash_of(id))->node - 1;
  if (*node < 0)
    return BF_FAIL(field->error, BF_UNKNOWN_NODE, bf_field_path(field).text,
                   "%s is %s, but no node has that id.", bf_field_mention(field).text,
                   bf_quote(id).text);
  return BF_OK;
}

bf_status bf_read_nodes(const bf_json_network *network, const bf_field *list, bf_arena *arena,
                        const int32_t **nodes, int32_t *count) {
  BF_TRY(bf_read_count(list, BF_MAX_JSON_VALUES, count));
  int32_t *read = BF_NEW(arena, int32_t, *count);
  if (!read)
    return BF_OUT_OF_MEMORY;
  BF_EACH (id, list) {
    BF_TRY(bf_read_node(network, &id, &read[id.index]));
  }
  *nodes = read;
  return BF_OK;
}

void bf_write_ids(bf_writer *writer, const char *key, const char *const *ids, const int32_t *nodes,
                  int32_t count) {
  bf_write_open(writer, key, '[');
  for (int32_t i = 0; i < count; i++)
    bf_write_string(writer, nullptr, ids[nodes[i]]);
  bf_write_close(writer, ']');
}

static bf_status make_room(bf_json_network *network, int32_t count, bf_arena *arena) {
  uint32_t slots = 2;
  while (slots < 2 * (uint32_t)count)
    slots *= 2;
  network->slot_mask = slots - 1;
  network->slots = BF_NEW(arena, bf_id_slot, slots);
  network->names = BF_NEW(arena, const char *, count);
  network->network.labels = network->ids = BF_NEW(arena, const char *, count);
  network->network.node_count = count;
  return arena->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

static bf_status add_id(bf_json_network *network, int32_t node, const char *id, text_pool *pool,
                        bf_error *error) {
  uint32_t hash = hash_of(id);
  bf_id_slot *slot = slot_of(network, id, hash);
  if (slot->node)
    return BF_FAIL(error, BF_DUPLICATE_NODE, bf_format("graph.nodes[%d].id", node).text,
                   "The id %s is repeated: %s and %s both have it.", bf_quote(id).text,
                   bf_mention_place("graph.nodes[%d]", slot->node - 1).text,
                   bf_mention_place("graph.nodes[%d]", node).text);
  network->ids[node] = keep(pool, id);
  *slot = (bf_id_slot){hash, node + 1};
  return network->ids[node] ? BF_OK : BF_OUT_OF_MEMORY;
}

static bf_status read_node_list(const bf_field *graph, bf_arena *arena, bf_json_network *network) {
  static const char *const roles[] = {"installed", "forbidden", nullptr};
  bf_field nodes = bf_member_of(graph, "nodes");
  int32_t count;
  if (!nodes.json)
    return bf_field_refuse(&nodes, "a list");
  BF_TRY(bf_read_count(&nodes, BF_MAX_NODES, &count));
  bf_router *routers = BF_NEW(arena, bf_router, count);
  network->network.routers = routers;
  BF_TRY(make_room(network, count, arena));
  text_pool pool = {arena, nullptr, 0};
  BF_EACH (node, &nodes) {
    BF_TRY(bf_require_object(&node));
    char digits[BF_NUMBER_TEXT];
    const char *id;
    bf_field id_field = bf_member_of(&node, "id"), name = bf_member_of(&node, "name");
    BF_TRY(read_id(&id_field, digits, &id));
    BF_TRY(add_id(network, node.index, id, &pool, node.error));
    int role = -1;
    BF_TRY(bf_read_choice(&node, "router", roles, &role));
    routers[node.index] = (bf_router)(BF_ROUTER_INSTALLED + role);
    if (cJSON_IsString(name.json))
      network->names[node.index] = keep(&pool, name.json->valuestring);
  }
  return arena->failed ? BF_OUT_OF_MEMORY : BF_OK;
}

/* With no model.capacity the field may be the user's own, so only solving refuses it. */
static bf_status read_capacity(const bf_field *link, bf_arena *arena, bf_json_network *network) {
  const cJSON *own = bf_member_of(link, "capacity").json;
  if (!own)
    return BF_OK;
  if (!network->capacities) {
    network->capacities = BF_NEW(arena, double, network->network.link_count);
    if (!network->capacities)
      return BF_OUT_OF_MEMORY;
    for (int32_t i = 0; i < network->network.link_count; i++)
      network->capacities[i] = NAN;
  }
  network->capacities[link->index] = cJSON_IsNumber(own) ? own->valuedouble : -INFINITY;
  return BF_OK;
}

static bf_status read_link_list(const bf_field *graph, bf_arena *arena, bf_json_network *network) {
  bf_field links = bf_member_of(graph, "links");
  if (!links.json)
    links = bf_member_of(graph, "edges");
  BF_TRY(bf_read_count(&links, BF_MAX_LINKS, &network->network.link_count));
  bf_link *read = BF_NEW(arena, bf_link, network->network.link_count);
  if (!read)
    return BF_OUT_OF_MEMORY;
  network->network.links = read;
  BF_EACH (link, &links) {
    BF_TRY(bf_require_object(&link));
    bf_field source = bf_member_of(&link, "source"), target = bf_member_of(&link, "target");
    BF_TRY(bf_read_node(network, &source, &read[link.index].a));
    BF_TRY(bf_read_node(network, &target, &read[link.index].b));
    double weight = NAN;
    BF_TRY(bf_read_number(&link, "weight", &weight));
    network->unweighted += isnan(weight) != 0;
    read[link.index].weight = isnan(weight) ? 1 : weight;
    BF_TRY(read_capacity(&link, arena, network));
  }
  return BF_OK;
}

bf_status bf_read_waxman(const bf_field *field, bf_waxman *waxman) {
  static const char *const keys[] = {"nodes", "seed",   "m",         "alpha", "beta",
                                     "size",  "growth", "placement", "cell",  nullptr};
  *waxman = bf_default_waxman();
  int growth = (int)waxman->growth, placement = (int)waxman->placement;
  BF_TRY(bf_require_object(field));
  BF_TRY(bf_check_keys(field, keys, BF_REFUSE_OTHER_KEYS, nullptr));
  BF_TRY(bf_read_integer(field, "nodes", 3, BF_MAX_NODES, &waxman->nodes));
  BF_TRY(bf_read_seed(field, "seed", &waxman->seed));
  BF_TRY(bf_read_integer(field, "m", 1, BF_MAX_NODES, &waxman->m));
  BF_TRY(bf_read_number(field, "alpha", &waxman->alpha));
  BF_TRY(bf_read_number(field, "beta", &waxman->beta));
  BF_TRY(bf_read_number(field, "size", &waxman->size));
  BF_TRY(bf_read_number(field, "cell", &waxman->cell));
  BF_TRY(bf_read_choice(field, "growth", bf_growth_names(), &growth));
  BF_TRY(bf_read_choice(field, "placement", bf_spread_names(), &placement));
  waxman->growth = (bf_growth)growth;
  waxman->placement = (bf_spread)placement;
  return BF_OK;
}

static bf_status read_generated(const bf_field *field, bf_arena *arena, bf_json_network *network) {
  bf_waxman waxman;
  bf_generated *generated;
  BF_TRY(bf_read_waxman(field, &waxman));
  BF_TRY(bf_generate_waxman(&waxman, &generated, field->error));
  network->network = generated->network;
  network->points = generated->points;
  bf_arena_adopt(arena, bf_owner_arena(generated));
  bf_generated_free(generated);
  BF_TRY(make_room(network, waxman.nodes, arena));
  text_pool pool = {arena, nullptr, 0};
  for (int32_t node = 0; node < waxman.nodes; node++) {
    char digits[BF_NUMBER_TEXT];
    bf_integer_text(node, digits);
    BF_TRY(add_id(network, node, digits, &pool, field->error));
  }
  return BF_OK;
}

bf_status bf_read_network(const bf_field *root, bf_arena *arena, bf_json_network *network) {
  *network = (bf_json_network){};
  bf_field graph = bf_member_of(root, "graph");
  BF_TRY(bf_require_object(&graph));
  bf_field waxman = bf_member_of(&graph, "waxman");
  if (waxman.json && bf_member_of(&graph, "nodes").json)
    return BF_FAIL(root->error, BF_INVALID_VALUE, "graph",
                   "graph has both \"waxman\" and \"nodes\"; it must have one of them.");
  if (waxman.json)
    return read_generated(&waxman, arena, network);
  BF_TRY(read_node_list(&graph, arena, network));
  return read_link_list(&graph, arena, network);
}
