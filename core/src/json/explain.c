#include "json/operations.h"

#include "beamfork/trace.h"

static void write_indices(bf_writer *out, const char *key, const int32_t *indices, int32_t count) {
  bf_write_open(out, key, '[');
  for (int32_t i = 0; i < count; i++)
    bf_write_number(out, nullptr, indices[i]);
  bf_write_close(out, ']');
}

static void write_node(bf_writer *out, const char *id, const bf_trace_node *node) {
  bf_write_open(out, nullptr, '{');
  bf_write_string(out, "id", id);
  write_indices(out, "children", node->children, node->child_count);
  bf_write_number(out, "cost", node->cost);
  bf_write_number(out, "depth", node->depth);
  bf_write_bool(out, "destination", node->destination);
  bf_write_number(out, "chosen", node->chosen);
  bf_write_open(out, "cells", '[');
  for (int32_t i = 0; i < node->cell_count; i++) {
    const bf_trace_cell *cell = &node->cells[i];
    bf_write_open(out, nullptr, '{');
    bf_write_string(out, "table", cell->diffuses ? "L" : "M");
    bf_write_number(out, "paths", cell->paths);
    bf_write_number(out, "routers", cell->routers);
    bf_write_number(out, "load", cell->load);
    bf_write_bool(out, "kept", cell->kept);
    write_indices(out, "from", cell->from, node->child_count);
    bf_write_close(out, '}');
  }
  bf_write_close(out, ']');
  bf_write_close(out, '}');
}

bf_status bf_json_explain(const bf_scenario *scenario, bf_writer *out, bf_error *error) {
  bf_trace *trace;
  BF_TRY(bf_explain(&scenario->problem, &trace, error));
  bf_write_number(out, "budget", trace->budget);
  bf_write_number(out, "load", trace->load);
  bf_write_open(out, "nodes", '[');
  for (int32_t i = 0; i < trace->node_count; i++)
    write_node(out, scenario->problem.network.labels[trace->nodes[i].node], &trace->nodes[i]);
  bf_write_close(out, ']');
  bf_trace_free(trace);
  return BF_OK;
}
