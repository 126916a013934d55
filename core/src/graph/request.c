#include "graph/request.h"

typedef struct builder {
  const bf_graph *graph;
  bool skip_unreachable;
  int32_t *listed_by; /* For each node, 1 + the last demand that listed it. */
  bf_arena *arena;
  bf_warnings *warnings;
  bf_error *error;
  /* In a directed graph: for each node, 1 + the last demand whose source reaches it. */
  int32_t *reached_by, *queue;
} builder;

static bf_text destination_path(int32_t demand, int32_t destination) {
  return bf_format("demands[%d].destinations[%d]", demand, destination);
}

static bf_status check_demand(const builder *b, const bf_demand *demand, int32_t index) {
  if (!bf_graph_has(b->graph, demand->source))
    return bf_graph_refuse_node(b->graph, demand->source,
                                bf_format("demands[%d].source", index).text, b->error);
  if (!(demand->bandwidth >= 0 && demand->bandwidth <= BF_MAX_MAGNITUDE))
    return BF_FAIL(b->error, BF_INVALID_VALUE, bf_format("demands[%d].bandwidth", index).text,
                   "The bandwidth is %.15g; it must be from 0 to %g.", demand->bandwidth,
                   BF_MAX_MAGNITUDE);
  if (demand->destination_count < 0)
    return BF_FAIL(b->error, BF_INVALID_VALUE, bf_format("demands[%d].destinations", index).text,
                   "The number of destinations is %d.", demand->destination_count);
  return BF_OK;
}

static void mark_reached(const builder *b, int32_t source, int32_t mark) {
  const bf_graph *graph = b->graph;
  b->queue[0] = source;
  b->reached_by[source] = mark;
  for (int32_t at = 0, count = 1; at < count; at++)
    for (int32_t i = graph->first[b->queue[at]]; i < graph->first[b->queue[at] + 1]; i++) {
      int32_t next = graph->neighbours[i].node;
      if (b->reached_by[next] != mark)
        b->queue[count++] = next;
      b->reached_by[next] = mark;
    }
}

static bf_status build_request(const builder *b, const bf_demand *demand, int32_t index,
                               bf_request *request) {
  const bf_graph *graph = b->graph;
  BF_TRY(check_demand(b, demand, index));
  *request = (bf_request){.source = demand->source, .bandwidth = demand->bandwidth};
  request->destinations.nodes = BF_NEW(b->arena, int32_t, demand->destination_count);
  request->unreachable.nodes =
      BF_NEW(b->arena, int32_t, b->skip_unreachable ? demand->destination_count : 0);
  if (b->arena->failed)
    return BF_OUT_OF_MEMORY;
  if (graph->directed)
    mark_reached(b, demand->source, index + 1);

  int32_t repeats = 0, first_repeat = 0;
  for (int32_t i = 0; i < demand->destination_count; i++) {
    int32_t node = demand->destinations[i];
    if (!bf_graph_has(graph, node))
      return bf_graph_refuse_node(graph, node, destination_path(index, i).text, b->error);
    if (b->listed_by[node] == index + 1) {
      first_repeat = repeats++ ? first_repeat : i;
      continue;
    }
    b->listed_by[node] = index + 1;
    bool is_connected = graph->component[node] == graph->component[demand->source];
    if (node == demand->source)
      bf_warn(b->warnings, "The source was dropped from its own destinations: %s, %s.",
              bf_mention_place("%s", destination_path(index, i).text).text,
              bf_graph_label(graph, node).text);
    else if (graph->directed ? b->reached_by[node] == index + 1 : is_connected)
      request->destinations.nodes[request->destinations.count++] = node;
    else if (b->skip_unreachable)
      request->unreachable.nodes[request->unreachable.count++] = node;
    else
      return BF_FAIL(b->error, BF_UNREACHABLE, destination_path(index, i).text,
                     "The destination %s is unreachable: no path leads there from the source %s%s.",
                     bf_graph_label(graph, node).text, bf_graph_label(graph, demand->source).text,
                     is_connected ? " along the links' directions" : "");
  }
  if (repeats > 0)
    bf_warn(b->warnings, "A repeated destination was dropped: %s, %s%s.",
            bf_mention_place("%s", destination_path(index, first_repeat).text).text,
            bf_graph_label(graph, demand->destinations[first_repeat]).text,
            bf_and_more(repeats).text);
  return BF_OK;
}

bf_status bf_requests_build(const bf_problem *problem, const bf_graph *graph, bf_arena *arena,
                            bf_request **requests, bf_warnings *warnings, bf_error *error) {
  builder b = {graph,  problem->options.skip_unreachable, nullptr, arena, warnings, error, nullptr,
               nullptr};
  b.listed_by = BF_NEW(arena, int32_t, graph->node_count);
  if (graph->directed) {
    b.reached_by = BF_NEW(arena, int32_t, graph->node_count);
    b.queue = BF_NEW(arena, int32_t, graph->node_count);
  }
  *requests = BF_NEW(arena, bf_request, problem->demand_count);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t i = 0; i < problem->demand_count; i++)
    BF_TRY(build_request(&b, &problem->demands[i], i, &(*requests)[i]));
  return BF_OK;
}
