/* Reads back the parts of a result that make its plan, for check/check.c. */
#include "beamfork/referee.h"

#include "check/check.h"
#include "json/field.h"
#include "json/parse.h"

#include <stdlib.h>
#include <string.h>

typedef struct entry {
  const char *id;
  int32_t node;
} entry;

typedef struct reader {
  bf_arena arena;
  entry *entries; /* Sorted by id. */
  size_t count;
} reader;

static int compare_ids(const void *a, const void *b) {
  return strcmp(((const entry *)a)->id, ((const entry *)b)->id);
}

static bf_status read_node(const reader *r, bf_field field, int32_t *node) {
  entry key = {cJSON_GetStringValue(field.json), 0};
  const entry *found =
      key.id ? bsearch(&key, r->entries, r->count, sizeof key, compare_ids) : nullptr;
  if (!found)
    return bf_field_refuse(&field, "the id of one of the scenario's nodes, as a string");
  *node = found->node;
  return BF_OK;
}

/* Room for a list's elements. */
static bf_status make_room(reader *r, const bf_field *list, size_t size, int32_t *count,
                           void **items) {
  BF_TRY(bf_read_count(list, BF_MAX_JSON_VALUES, count));
  *items = bf_arena_allocate(&r->arena, (size_t)*count, size);
  return *items ? BF_OK : BF_OUT_OF_MEMORY;
}

static bf_status read_nodes(reader *r, const bf_field *object, const char *key, bf_nodes *nodes) {
  bf_field list = bf_member_of(object, key);
  void *items;
  if (!list.json)
    return BF_OK;
  BF_TRY(make_room(r, &list, sizeof(int32_t), &nodes->count, &items));
  nodes->nodes = items;
  BF_EACH (id, &list) {
    BF_TRY(read_node(r, id, &nodes->nodes[id.index]));
  }
  return BF_OK;
}

static bf_status read_amount(const bf_field *object, const char *key, double *value) {
  bf_field field = bf_member_of(object, key);
  return field.json ? bf_read_number(object, key, value) : bf_field_refuse(&field, "a number");
}

static bf_status read_ends(const reader *r, const bf_field *object, int32_t *from, int32_t *to) {
  BF_TRY(read_node(r, bf_member_of(object, "from"), from));
  return read_node(r, bf_member_of(object, "to"), to);
}

static bf_status read_demand(reader *r, const bf_field *object, bf_demand_result *demand) {
  bf_field arcs = bf_member_of(object, "arcs"), circuits = bf_member_of(object, "circuits");
  void *items;
  BF_TRY(read_amount(object, "load", &demand->load));
  BF_TRY(read_nodes(r, object, "diffusing", &demand->diffusing));
  BF_TRY(read_nodes(r, object, "unreachable", &demand->unreachable));
  BF_TRY(make_room(r, &arcs, sizeof(bf_arc), &demand->arc_count, &items));
  demand->arcs = items;
  BF_EACH (field, &arcs) {
    bf_arc *arc = &demand->arcs[field.index];
    BF_TRY(read_ends(r, &field, &arc->from, &arc->to));
    BF_TRY(bf_read_integer(&field, "circuits", 0, INT32_MAX, &arc->circuits));
  }
  BF_TRY(make_room(r, &circuits, sizeof(bf_circuit), &demand->circuit_count, &items));
  demand->circuits = items;
  BF_EACH (field, &circuits) {
    bf_circuit *circuit = &demand->circuits[field.index];
    BF_TRY(read_ends(r, &field, &circuit->from, &circuit->to));
    BF_TRY(read_amount(&field, "length", &circuit->length));
    BF_TRY(read_nodes(r, &field, "path", &circuit->path));
    BF_TRY(read_nodes(r, &field, "drops", &circuit->drops));
  }
  return BF_OK;
}

static bf_status check_result(reader *r, const bf_problem *problem, const bf_field *object,
                              bf_result *result) {
  bf_field demands = bf_member_of(object, "demands");
  void *items;
  BF_TRY(read_amount(object, "load", &result->load));
  BF_TRY(read_nodes(r, object, "diffusing", &result->diffusing));
  BF_TRY(make_room(r, &demands, sizeof(bf_demand_result), &result->demand_count, &items));
  result->demands = items;
  BF_EACH (demand, &demands) {
    BF_TRY(read_demand(r, &demand, &result->demands[demand.index]));
  }
  bf_status status = bf_check_plan(problem, result, object->error);
  if (status == BF_INVALID_VALUE && object->parent && object->error) {
    char *path = object->error->path;
    bf_text whole = bf_format("%s%s%s", bf_field_path(object).text, *path ? "." : "", path);
    memcpy(path, whole.text, sizeof object->error->path);
  }
  return status;
}

/* A purchase's own load and routers must be those of its plan. */
static bf_status check_purchase(reader *r, bf_problem problem, const bf_field *object,
                                double *load) {
  bf_field plan = bf_member_of(object, "result");
  bf_result result = {};
  int32_t k = 0;
  BF_TRY(bf_require_object(&plan));
  BF_TRY(bf_read_integer(object, "k", 0, INT32_MAX, &k));
  problem = bf_problem_of_purchase(problem, k);
  BF_TRY(check_result(r, &problem, &plan, &result));
  bf_nodes routers = {};
  BF_TRY(read_amount(object, "load", load));
  BF_TRY(read_nodes(r, object, "diffusing", &routers));
  bool is_same = *load == result.load && routers.count == result.diffusing.count;
  for (int32_t i = 0; i < routers.count && is_same; i++)
    is_same = routers.nodes[i] == result.diffusing.nodes[i];
  return is_same ? BF_OK
                 : BF_FAIL(object->error, BF_INVALID_VALUE, bf_field_path(object).text,
                           "Its load and routers are not those of its result.");
}

static bf_status check_answer(reader *r, bf_problem problem, const bf_field *root, double *load) {
  bf_field recommended = bf_member_of(root, "recommended");
  bf_field free_routes = bf_member_of(root, "withFreeRoutes");
  if (bf_member_of(root, "error").json)
    return BF_FAIL(root->error, BF_INVALID_VALUE, "", "This is an error, and has no plan.");
  if (!recommended.json) {
    bf_result result = {};
    BF_TRY(check_result(r, &problem, root, &result));
    *load = result.load;
    return BF_OK;
  }
  BF_TRY(check_purchase(r, problem, &recommended, load));
  problem.options.routing = BF_ROUTING_JOINT;
  return free_routes.json ? check_purchase(r, problem, &free_routes, &(double){}) : BF_OK;
}

bf_status bf_json_check(const bf_scenario *scenario, const char *text, size_t length, double *load,
                        bf_error *error) {
  const bf_network *network = &scenario->problem.network;
  bf_document document;
  reader r = {.count = (size_t)network->node_count};
  bf_status status = bf_parse((bf_span){text, length}, &document, nullptr, error);
  r.entries = BF_NEW(&r.arena, entry, r.count);
  if (status == BF_OK && r.entries) {
    for (int32_t v = 0; v < network->node_count; v++)
      r.entries[v] = (entry){network->labels[v], v};
    qsort(r.entries, r.count, sizeof(entry), compare_ids);
    bf_field root = {.json = document.root, .error = error};
    status = check_answer(&r, scenario->problem, &root, load);
  }
  bf_document_free(&document);
  return bf_finish(bf_arena_close(&r.arena, status), error);
}
