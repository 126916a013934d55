#include "limits/trees/problem.h"

#include "limits/bound/relaxation.h"
#include "limits/trees/circuits.h"
#include "sites/subproblem.h"

#include <string.h>

constexpr int MOST_ENUMERATED = 16;

/* From the nearest router above a vertex. */
typedef struct feed {
  int32_t router, overloads;
} feed;

typedef struct forest {
  bf_limited limited;
  /* For each demand and vertex. */
  bf_passage **passages;
  int32_t **arcs;   /* The one above. */
  feed *feeds;      /* Scratch, for each vertex. */
  bf_nodes routers; /* Scratch, for each site. */
} forest;

static int32_t destination_below(const bf_tree *tree, int32_t v) {
  while (!tree->vertices[v].destination)
    v = tree->vertices[v].first_child;
  return tree->vertices[v].node;
}

static void reroute(bf_site_problem *problem, bf_plan *plan, int32_t) {
  forest *f = (forest *)problem;
  bf_limited *l = &f->limited;
  bf_limited_open(l, plan);
  plan->load = bf_price_of(problem->prices, plan->routers);
  for (int32_t q = 0; q < l->traffic.count; q++) {
    const bf_tree *tree = &l->trees[q];
    double bandwidth = l->traffic.requests[q].bandwidth;
    int32_t end;
    plan->load +=
        bandwidth * bf_pass_circuits(l->traffic.graph, tree, l->is_open, f->passages[q], &end);
    for (int32_t v = 1; v < tree->count && l->traffic.graph->capacities; v++)
      l->usage[f->arcs[q][v]] += bandwidth * f->passages[q][v].entering;
    problem->meter->spent += 12 * tree->count;
    if (end != BF_NONE) {
      l->breach = (bf_breach){BF_NONE, q, destination_below(tree, end)};
      plan->load = INFINITY;
    }
  }
  int32_t arc = bf_most_overloaded(l);
  if (arc != BF_NONE && plan->load < INFINITY) {
    l->breach.arc = arc;
    plan->load = INFINITY;
  }
}

/* A router is taken to save its circuits back to the nearest router above, though some may come
 * from farther. With no plan, it scores for each overloaded link on that way, and for the reach. */
static void add_gains(const forest *f, int32_t q, bool has_plan, double *gains) {
  const bf_limited *l = &f->limited;
  const bf_graph *graph = l->traffic.graph;
  const bf_vertex *vertices = l->trees[q].vertices;
  const bf_passage *passages = f->passages[q];
  for (int32_t v = 1; v < l->trees[q].count; v++) {
    int32_t parent = vertices[v].parent, arc = f->arcs[q][v],
            site = l->problem.site_of[vertices[v].node];
    feed *own = &f->feeds[v];
    *own = passages[parent].diffuses ? (feed){parent, 0} : f->feeds[parent];
    own->overloads += bf_overload(graph, arc, l->usage[arc]) > 0;
    if (site == BF_NONE || passages[v].diffuses || passages[v].below == 0)
      continue;
    double saved = l->traffic.requests[q].bandwidth *
                   (BF_MIN(passages[v].below, graph->fan_out) + vertices[v].destination - 1);
    double top = vertices[own->router].distance, end = vertices[passages[v].longest].distance;
    bool regenerates =
        !bf_within_reach(graph, end - vertices[passages[passages[v].longest].feeder].distance);
    gains[site] += has_plan
                       ? saved * (vertices[v].depth - vertices[own->router].depth)
                       : saved * own->overloads +
                             regenerates * (bf_within_reach(graph, vertices[v].distance - top) +
                                            bf_within_reach(graph, end - vertices[v].distance));
  }
}

static void find_gains(bf_site_problem *problem, const bf_plan *plan, double *gains) {
  forest *f = (forest *)problem;
  reroute(problem, &(bf_plan){.routers = plan->routers}, BF_NONE);
  memset(gains, 0, (size_t)problem->site_count * sizeof *gains);
  for (int32_t q = 0; q < f->limited.traffic.count; q++)
    add_gains(f, q, plan->load < INFINITY, gains);
}

/* More routers never do harm, so a router at every site that is not closed gives a bound. */
static bf_status finish(bf_subproblem *s, double steps) {
  forest *f = (forest *)s->search->problem;
  bf_site_problem *problem = &f->limited.problem;
  const double *prices = problem->prices;
  if (s->undecided == 0)
    return bf_subproblem_solve_leaf(s);
  if (steps > 0)
    return BF_OK;
  bf_plan all = {.routers = f->routers};
  for (int32_t site = 0; site < problem->site_count; site++)
    if (s->decisions[site] != BF_CLOSED)
      all.routers.nodes[all.routers.count++] = problem->nodes[site];
  problem->prices = nullptr;
  reroute(problem, &all, BF_NONE);
  problem->prices = prices;
  s->bound = fmax(s->bound, all.load);
  return BF_OK;
}

static const bf_site_methods METHODS = {reroute, find_gains, bf_limited_relax,
                                        finish,  nullptr,    nullptr};

bf_limited *bf_limited_trees_new(const bf_traffic *traffic, const bf_tree *trees, bf_nodes given,
                                 bf_meter *meter, bf_arena *arena) {
  const bf_graph *graph = traffic->graph;
  forest *f = BF_NEW(arena, forest, 1);
  if (!f)
    return nullptr;
  bf_limited_start(traffic, trees, given, meter, arena, &f->limited);
  f->limited.problem.methods = &METHODS;
  f->limited.problem.most_enumerated = MOST_ENUMERATED;
  f->limited.problem.polish_steps = 1;
  f->passages = BF_NEW(arena, bf_passage *, traffic->count);
  f->arcs = BF_NEW(arena, int32_t *, traffic->count);
  f->feeds = BF_NEW(arena, feed, graph->node_count);
  f->routers.nodes = BF_NEW(arena, int32_t, graph->node_count);
  for (int32_t q = 0; q < traffic->count && !arena->failed; q++) {
    const bf_vertex *vertices = trees[q].vertices;
    f->passages[q] = BF_NEW(arena, bf_passage, trees[q].count);
    f->arcs[q] = BF_NEW(arena, int32_t, trees[q].count);
    for (int32_t v = 1; v < trees[q].count && !arena->failed; v++) {
      int32_t from = vertices[vertices[v].parent].node;
      f->arcs[q][v] = bf_arc_from(graph, bf_graph_link(graph, from, vertices[v].node), from);
    }
  }
  return &f->limited;
}

void bf_limited_trees_describe(const bf_limited *limited, int32_t demand, bf_arena *arena,
                               bf_demand_result *out) {
  bf_describe_passages(&limited->trees[demand], ((const forest *)limited)->passages[demand], arena,
                       out);
}
