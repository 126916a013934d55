#include "joint/direct/arborescence.h"

#include "joint/direct/edmonds.h"
#include "support/order.h"

#include <math.h>
#include <string.h>

bf_arborescence bf_arborescence_new(const bf_costs *costs, bf_arena *arena) {
  bf_arborescence tree = {.costs = costs};
  tree.members = BF_NEW(arena, bf_member, costs->site_count);
  tree.nearest = BF_NEW(arena, double, costs->most_width);
  tree.stop_of = BF_NEW(arena, int32_t, costs->site_count);
  if (costs->symmetry == BF_ASYMMETRIC)
    tree.edmonds = bf_edmonds_new(costs->site_count, arena);
  return tree;
}

static double cost_between(const bf_arborescence *tree, int32_t from, int32_t to) {
  return tree->demand->between[to * tree->demand->place_count + from];
}

static void offer_feeder(bf_member *member, int32_t feeder, double cost) {
  member->second_feed = bf_min(member->second_feed, bf_max(member->feed, cost));
  member->feeder = cost < member->feed ? feeder : member->feeder;
  member->feed = bf_min(member->feed, cost);
}

/* Prim's algorithm, which leaves the members in the order in which they joined. */
static void span_symmetric(bf_arborescence *tree) {
  bf_member *members = tree->members;
  for (int32_t joined = 0; joined < tree->count; joined++) {
    int32_t nearest = joined;
    for (int32_t i = joined + 1; i < tree->count; i++)
      nearest = members[i].feed < members[nearest].feed ? i : nearest;
    bf_member next = members[nearest];
    members[nearest] = members[joined];
    members[joined] = next;
    for (int32_t i = joined + 1; i < tree->count; i++)
      offer_feeder(&members[i], joined, cost_between(tree, members[i].site, next.site));
  }
}

static void span_acyclic(bf_arborescence *tree) {
  bf_member *members = tree->members;
  for (int32_t to = 0; to < tree->count; to++)
    for (int32_t from = 0; from < tree->count; from++)
      offer_feeder(&members[to], from, cost_between(tree, members[from].site, members[to].site));
}

static void span_asymmetric(bf_arborescence *tree) {
  bf_member *members = tree->members;
  if (!bf_edmonds_order(tree))
    return;
  for (int32_t to = 0; to < tree->count; to++)
    for (int32_t from = 0; from < to; from++)
      offer_feeder(&members[to], from, cost_between(tree, members[from].site, members[to].site));
}

double bf_arborescence_span(bf_arborescence *tree, int32_t demand, const int32_t *sites,
                            int32_t count) {
  const bf_demand_costs *costs = tree->demand = &tree->costs->demands[demand];
  int32_t width = costs->width;
  double *nearest = tree->nearest;
  tree->count = count;
  memcpy(nearest, costs->direct, (size_t)width * sizeof *nearest);
  for (int32_t i = 0; i < count; i++) {
    const double *row = costs->access + sites[i] * width;
    for (int32_t t = 0; t < width; t++)
      nearest[t] = BF_MIN(row[t], nearest[t]);
    tree->members[i] = (bf_member){sites[i], BF_NONE, costs->from_source[sites[i]], INFINITY, 0};
  }
  bf_symmetry symmetry = tree->costs->symmetry;
  (symmetry == BF_SYMMETRIC ? span_symmetric
   : symmetry == BF_ACYCLIC ? span_acyclic
                            : span_asymmetric)(tree);
  tree->trunk = tree->access = 0;
  for (int32_t i = 0; i < count; i++)
    tree->trunk += tree->members[i].feed;
  for (int32_t t = 0; t < width; t++)
    tree->access += nearest[t];
  return tree->trunk + tree->access;
}

static double access_with(const bf_arborescence *tree, int32_t site) {
  int32_t width = tree->demand->width;
  const double *row = tree->demand->access + site * width, *nearest = tree->nearest;
  double sums[BF_LANES] = {};
  for (int32_t t = 0; t < width; t += BF_LANES)
    for (int lane = 0; lane < BF_LANES; lane++)
      sums[lane] += BF_MIN(row[t + lane], nearest[t + lane]);
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* Chin and Houck's vertex insertion. From the leaves up, each member keeps the cheaper of its feed
 * and its way to the new site, and offers the dearer to its feeder as a way there. */
static double symmetric_trunk_with(bf_arborescence *tree, int32_t site) {
  bf_member *members = tree->members;
  double trunk = 0, at_source = tree->demand->from_source[site];
  for (int32_t i = 0; i < tree->count; i++)
    members[i].scratch = cost_between(tree, members[i].site, site);
  for (int32_t i = tree->count - 1; i >= 0; i--) {
    double *above = members[i].feeder == BF_NONE ? &at_source : &members[members[i].feeder].scratch;
    double dearer = bf_max(members[i].feed, members[i].scratch);
    trunk += bf_min(members[i].feed, members[i].scratch);
    *above = bf_min(*above, dearer);
  }
  return trunk + at_source;
}

static double acyclic_trunk_with(bf_arborescence *tree, int32_t site) {
  double trunk = 0, feed = tree->demand->from_source[site];
  for (const bf_member *member = tree->members; member < tree->members + tree->count; member++) {
    feed = bf_min(feed, cost_between(tree, member->site, site));
    trunk += bf_min(member->feed, cost_between(tree, site, member->site));
  }
  return trunk + feed;
}

/* Any member may turn to the new site, but for those on the way to it. `scratch` sums what those
 * would have gained. */
static double asymmetric_trunk_with(bf_arborescence *tree, int32_t site) {
  bf_member *members = tree->members;
  double trunk = 0, feed = tree->demand->from_source[site];
  for (bf_member *member = members; member < members + tree->count; member++) {
    double least = bf_min(member->feed, cost_between(tree, site, member->site));
    trunk += least;
    member->scratch =
        member->feed - least + (member->feeder == BF_NONE ? 0 : members[member->feeder].scratch);
    feed = bf_min(feed, cost_between(tree, member->site, site) + member->scratch);
  }
  return trunk + feed;
}

double bf_arborescence_load_with(bf_arborescence *tree, int32_t site) {
  bf_symmetry symmetry = tree->costs->symmetry;
  return access_with(tree, site) + (symmetry == BF_SYMMETRIC ? symmetric_trunk_with(tree, site)
                                    : symmetry == BF_ACYCLIC ? acyclic_trunk_with(tree, site)
                                                             : asymmetric_trunk_with(tree, site));
}

static double access_from(const bf_arborescence *tree, int32_t member, int32_t destination) {
  return tree->demand->access[tree->members[member].site * tree->demand->width + destination];
}

/* The member nearest to a destination, or BF_NONE for the source. */
static int32_t find_server(const bf_arborescence *tree, int32_t destination) {
  if (tree->nearest[destination] == tree->demand->direct[destination])
    return BF_NONE;
  int32_t server = 0;
  while (access_from(tree, server, destination) != tree->nearest[destination])
    server++;
  return server;
}

static int32_t stop_of(const bf_arborescence *tree, int32_t member) {
  return member == BF_NONE ? BF_NONE : tree->stop_of[member];
}

/* Lists a member, after those that lead to it. */
static void write_member(const bf_arborescence *tree, int32_t member, bf_route *route) {
  const bf_member *members = tree->members;
  while (tree->stop_of[member] == BF_NONE) {
    int32_t top = member;
    while (members[top].feeder != BF_NONE && tree->stop_of[members[top].feeder] == BF_NONE)
      top = members[top].feeder;
    tree->stop_of[top] = route->count;
    route->stops[route->count++] = (bf_stop){tree->costs->nodes[members[top].site], BF_NONE,
                                             stop_of(tree, members[top].feeder), members[top].feed};
  }
}

void bf_arborescence_write(const bf_arborescence *tree, bf_route *route) {
  bf_nodes destinations = tree->costs->traffic->requests[tree->demand->request].destinations;
  route->count = 0;
  for (int32_t i = 0; i < tree->count; i++)
    tree->stop_of[i] = BF_NONE;
  for (int32_t t = 0; t < destinations.count; t++) {
    int32_t server = find_server(tree, t);
    if (server != BF_NONE)
      write_member(tree, server, route);
    route->stops[route->count++] =
        (bf_stop){destinations.nodes[t], t, stop_of(tree, server), tree->nearest[t]};
  }
  route->load = 0;
  for (int32_t i = 0; i < route->count; i++)
    route->load += route->stops[i].cost;
}

/* Whatever a member fed turns to its own second choice. */
void bf_arborescence_estimate_savings(bf_arborescence *tree) {
  bf_member *members = tree->members;
  for (int32_t i = 0; i < tree->count; i++)
    members[i].scratch = -members[i].feed;
  for (int32_t i = 0; i < tree->count; i++)
    if (members[i].feeder != BF_NONE)
      members[members[i].feeder].scratch += members[i].second_feed - members[i].feed;
  for (int32_t t = 0; t < tree->demand->width; t++) {
    bf_member served = {
        .feeder = BF_NONE, .feed = tree->demand->direct[t], .second_feed = INFINITY};
    for (int32_t i = 0; i < tree->count; i++)
      offer_feeder(&served, i, access_from(tree, i, t));
    if (served.feeder != BF_NONE)
      members[served.feeder].scratch += served.second_feed - served.feed;
  }
}
