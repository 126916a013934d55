#include "graph/graph.h"

#include "support/assert.h"
#include "support/disjoint_sets.h"

#include <math.h>
#include <string.h>

bf_text bf_graph_label(const bf_graph *graph, int32_t node) {
  return bf_mention_node(
      node, (graph->labels ? bf_quote(graph->labels[node]) : bf_format("%d", node)).text);
}

bf_status bf_graph_refuse_node(const bf_graph *graph, int32_t node, const char *path,
                               bf_error *error) {
  return BF_FAIL(error, BF_UNKNOWN_NODE, path, "There is no node %d among the network's %d nodes.",
                 node, graph->node_count);
}

int32_t bf_graph_edge(const bf_graph *graph, int32_t from, int32_t to) {
  for (int32_t i = graph->first[from]; i < graph->first[from + 1]; i++)
    if (graph->neighbours[i].node == to)
      return graph->neighbours[i].edge;
  return BF_NONE;
}

int32_t bf_graph_link(const bf_graph *graph, int32_t from, int32_t to) {
  const bf_graph *reversed = bf_graph_inwards(graph);
  return bf_degree(graph, from) <= bf_degree(reversed, to) ? bf_graph_edge(graph, from, to)
                                                           : bf_graph_edge(reversed, to, from);
}

static bf_status check_count(int32_t count, int32_t limit, const char *what, bf_error *error) {
  if (count >= 0 && count <= limit)
    return BF_OK;
  return BF_FAIL(error, count < 0 ? BF_INVALID_VALUE : BF_LIMIT_EXCEEDED,
                 bf_format("graph.%s", what).text, "The network has %d %s; it may have 0 to %d.",
                 count, what, limit);
}

static bf_status check_links(const bf_network *network, const bf_graph *graph, bf_error *error) {
  for (int32_t i = 0; i < network->link_count; i++) {
    bf_link link = network->links[i];
    if (!bf_graph_has(graph, link.a) || !bf_graph_has(graph, link.b))
      return bf_graph_refuse_node(graph, bf_graph_has(graph, link.a) ? link.b : link.a,
                                  bf_format("graph.links[%d]", i).text, error);
    if (!(link.weight >= 0 && link.weight <= BF_MAX_MAGNITUDE))
      return BF_FAIL(
          error, BF_INVALID_VALUE, bf_format("graph.links[%d].weight", i).text,
          "The link from %s to %s has the %sweight %.15g; a weight must be from 0 to %g.",
          bf_graph_label(graph, link.a).text, bf_graph_label(graph, link.b).text,
          link.weight < 0 ? "negative " : "", link.weight, BF_MAX_MAGNITUDE);
  }
  return BF_OK;
}

static bf_status read_capacities(const bf_network *network, bf_model model, bf_arena *arena,
                                 bf_graph *graph, bf_error *error) {
  graph->capacities = BF_NEW(arena, double, network->link_count);
  for (int32_t i = 0; i < network->link_count && graph->capacities; i++) {
    double own = model.link_capacities ? model.link_capacities[i] : NAN;
    if (own <= 0 || own > BF_MAX_MAGNITUDE)
      return BF_FAIL(
          error, BF_INVALID_VALUE, bf_format("graph.links[%d].capacity", i).text,
          "The capacity of the link from %s to %s is %s; it must be above 0, and at most %g.",
          bf_graph_label(graph, network->links[i].a).text,
          bf_graph_label(graph, network->links[i].b).text,
          isfinite(own) ? bf_format("%.15g", own).text : "not a number", BF_MAX_MAGNITUDE);
    graph->capacities[i] = isnan(own) ? model.capacity : own;
  }
  return BF_OK;
}

void bf_graph_fill_rows(bf_graph *graph) {
  memset(graph->first, 0, ((size_t)graph->node_count + 1) * sizeof *graph->first);
  for (int32_t e = 0; e < graph->edge_count; e++) {
    graph->first[graph->edges[e].a]++;
    graph->first[graph->edges[e].b] += !graph->directed;
  }
  for (int32_t v = 0; v < graph->node_count; v++)
    graph->first[v + 1] += graph->first[v];
  for (int32_t e = graph->edge_count - 1; e >= 0; e--) {
    bf_link edge = graph->edges[e];
    graph->neighbours[--graph->first[edge.a]] = (bf_neighbour){edge.b, e, edge.weight};
    if (!graph->directed)
      graph->neighbours[--graph->first[edge.b]] = (bf_neighbour){edge.a, e, edge.weight};
  }
}

static bool is_row_valid(const bf_graph *graph, int32_t node) {
  enum { MOST_COMPARED = 16 };
  const bf_neighbour *row = graph->neighbours + graph->first[node];
  bool is_valid = bf_degree(graph, node) >= 0;
  for (int32_t i = 0; i < bf_degree(graph, node) && is_valid; i++) {
    bf_link edge = graph->edges[row[i].edge];
    bool is_forward = edge.a == node && edge.b == row[i].node;
    bool is_backward = edge.b == node && edge.a == row[i].node && !graph->directed;
    is_valid = is_forward != is_backward && row[i].cost == edge.weight;
    is_valid &= i == 0 || row[i - 1].edge < row[i].edge;
    for (int32_t j = 0; j < i && i < MOST_COMPARED; j++)
      is_valid &= row[j].node != row[i].node;
  }
  return is_valid;
}

bool bf_graph_is_valid(const bf_graph *graph) {
  bool is_valid = graph->first[0] == 0 &&
                  graph->first[graph->node_count] == (graph->directed ? 1 : 2) * graph->edge_count;
  for (const bf_link *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
    is_valid &= edge->a != edge->b && edge->weight >= 0;
    is_valid &= !graph->whole_costs || edge->weight == floor(edge->weight);
    is_valid &= !graph->unit_costs || edge->weight == 1;
  }
  for (int32_t v = 0; v < graph->node_count && is_valid; v++)
    is_valid = is_row_valid(graph, v);
  return is_valid;
}

/* Turns each later twin of an edge into a self-loop. `seen` is scratch, one entry a node. */
static void merge_parallel_links(bf_graph *graph, int32_t *seen, bf_warnings *warnings) {
  int32_t count = 0, example = BF_NONE;
  bf_link example_link = {};
  for (int32_t v = 0; v < graph->node_count; v++)
    seen[v] = BF_NONE;
  for (int32_t v = 0; v < graph->node_count; v++) {
    for (int32_t i = graph->first[v]; i < graph->first[v + 1]; i++) {
      bf_neighbour next = graph->neighbours[i];
      if (next.node == v || (next.node < v && !graph->directed))
        continue;
      if (seen[next.node] < graph->first[v]) {
        seen[next.node] = i;
        continue;
      }
      int32_t kept = graph->neighbours[seen[next.node]].edge;
      if (graph->capacities && graph->weights[next.edge] <= graph->weights[kept])
        graph->capacities[kept] =
            fmax(graph->capacities[next.edge],
                 graph->weights[next.edge] < graph->weights[kept] ? 0 : graph->capacities[kept]);
      graph->edges[kept].weight = fmin(graph->edges[kept].weight, next.cost);
      graph->weights[kept] = fmin(graph->weights[kept], graph->weights[next.edge]);
      if (count++ == 0 || next.edge < example) {
        example = next.edge;
        example_link = graph->edges[example];
      }
      graph->edges[next.edge].b = graph->edges[next.edge].a;
    }
  }
  if (count > 0)
    bf_warn(warnings, "Of parallel links, only the cheapest was kept: %s, %s to %s%s.",
            bf_mention_place("graph.links[%d]", example).text,
            bf_graph_label(graph, example_link.a).text, bf_graph_label(graph, example_link.b).text,
            bf_and_more(count).text);
}

static void warn_of_loops(const bf_graph *graph, bf_warnings *warnings) {
  int32_t count = 0, example = 0;
  for (int32_t e = graph->edge_count - 1; e >= 0; e--)
    if (graph->edges[e].a == graph->edges[e].b) {
      count++;
      example = e;
    }
  if (count > 0)
    bf_warn(warnings, "A self-loop was dropped: %s, at %s%s.",
            bf_mention_place("graph.links[%d]", example).text,
            bf_graph_label(graph, graph->edges[example].a).text, bf_and_more(count).text);
}

static void drop_loops(bf_graph *graph) {
  int32_t kept = 0;
  for (int32_t e = 0; e < graph->edge_count; e++)
    if (graph->edges[e].a != graph->edges[e].b) {
      graph->weights[kept] = graph->weights[e];
      if (graph->capacities)
        graph->capacities[kept] = graph->capacities[e];
      graph->edges[kept++] = graph->edges[e];
    }
  if (kept < graph->edge_count) {
    graph->edge_count = kept;
    bf_graph_fill_rows(graph);
  }
}

static void find_components(bf_graph *graph) {
  bf_sets_reset(graph->component, graph->node_count);
  for (int32_t e = 0; e < graph->edge_count; e++)
    bf_sets_join(graph->component, graph->edges[e].a, graph->edges[e].b);
  for (int32_t v = 0; v < graph->node_count; v++)
    graph->component[v] = graph->component[graph->component[v]];
}

static bf_status reverse(bf_graph *graph, bf_arena *arena) {
  bf_graph *reversed = BF_COPY(arena, bf_graph, graph, 1);
  bf_link *edges = BF_NEW(arena, bf_link, graph->edge_count);
  int32_t *first = BF_NEW(arena, int32_t, graph->node_count + 1);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t e = 0; e < graph->edge_count; e++)
    edges[e] = (bf_link){graph->edges[e].b, graph->edges[e].a, graph->edges[e].weight};
  reversed->edges = edges;
  reversed->first = first;
  /* Arcs out fill only half of the room for neighbours. */
  reversed->neighbours += graph->edge_count;
  bf_graph_fill_rows(reversed);
  BF_ASSERT(bf_graph_is_valid(reversed));
  graph->reversed = reversed;
  return BF_OK;
}

bf_status bf_graph_build_for(const bf_network *network, bf_metric metric, bf_model model,
                             bf_arena *arena, bf_graph *graph, bf_warnings *warnings,
                             bf_error *error) {
  *graph = (bf_graph){.node_count = network->node_count,
                      .edge_count = network->link_count,
                      .whole_costs = true,
                      .unit_costs = true,
                      .routers = network->routers,
                      .labels = network->labels,
                      .directed = model.directed,
                      .drop_and_continue = model.drop_and_continue,
                      .reach = model.reach > 0 ? model.reach : INFINITY,
                      .delay_bound = model.delay_bound > 0 ? model.delay_bound : INFINITY,
                      .fan_out = model.fan_out > 0 ? model.fan_out : BF_NO_BUDGET};
  BF_TRY(check_count(network->node_count, BF_MAX_NODES, "nodes", error));
  BF_TRY(check_count(network->link_count, BF_MAX_LINKS, "links", error));
  BF_TRY(check_links(network, graph, error));
  if (model.capacity > 0)
    BF_TRY(read_capacities(network, model, arena, graph, error));
  graph->edges = BF_COPY(arena, bf_link, network->links, network->link_count);
  graph->weights = BF_NEW(arena, double, graph->edge_count);
  graph->first = BF_NEW(arena, int32_t, graph->node_count + 1);
  graph->neighbours = BF_NEW(arena, bf_neighbour, 2 * graph->edge_count);
  graph->component = BF_NEW(arena, int32_t, graph->node_count);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t e = 0; e < graph->edge_count; e++) {
    double *cost = &graph->edges[e].weight;
    graph->weights[e] = fabs(*cost);
    *cost = metric == BF_METRIC_HOPS ? 1 : graph->weights[e];
    graph->whole_costs &= *cost == floor(*cost);
    graph->unit_costs &= *cost == 1;
  }
  bf_graph_fill_rows(graph);
  warn_of_loops(graph, warnings);
  merge_parallel_links(graph, graph->component, warnings);
  drop_loops(graph);
  find_components(graph);
  BF_ASSERT(bf_graph_is_valid(graph));
  return graph->directed ? reverse(graph, arena) : BF_OK;
}

bf_graph bf_graph_by_length(const bf_graph *graph, bf_arena *arena) {
  bf_graph copy = *graph;
  if (!graph->unit_costs)
    return copy;
  int32_t count = graph->first[graph->node_count];
  copy.unit_costs = copy.whole_costs = false;
  copy.neighbours = BF_COPY(arena, bf_neighbour, graph->neighbours, count);
  for (int32_t i = 0; i < count && copy.neighbours; i++)
    copy.neighbours[i].cost = graph->weights[copy.neighbours[i].edge];
  return copy;
}

int32_t bf_graph_largest_component(const bf_graph *graph, int32_t *members) {
  int32_t *sizes = members, largest = 0, count = 0;
  for (int32_t v = 0; v < graph->node_count; v++) {
    sizes[v] = 0;
    sizes[graph->component[v]]++;
  }
  for (int32_t v = 0; v < graph->node_count; v++)
    largest = sizes[v] > sizes[largest] ? v : largest;
  for (int32_t v = 0; v < graph->node_count; v++)
    if (graph->component[v] == largest)
      members[count++] = v;
  return count;
}
