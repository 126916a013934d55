#include "joint/direct/model.h"

#include "joint/direct/arborescence.h"
#include "joint/flow/relaxation.h"
#include "joint/reach.h"
#include "support/assert.h"

/* Each swap costs a whole arborescence, so they are left to the relaxation in larger ones. */
enum { MOST_FOR_SWAPS = 12 };
/* Of placements: where the last router is found by trying every site at once, and elsewhere. */
constexpr int MOST_ENUMERATED_ALONE = 256;
constexpr int MOST_ENUMERATED = 16;

typedef struct router {
  bf_joint *joint;
  bf_meter *meter;
  int32_t demand;
  bf_arborescence tree;
  bf_nodes used; /* Sites. */
  bool *is_used;
} router;

static double span(router *r) {
  double load = bf_arborescence_span(&r->tree, r->demand, r->used.nodes, r->used.count);
  r->meter->spent += (r->used.count + 2) * bf_arborescence_steps(&r->tree);
  return load;
}

static double load_with(router *r, int32_t site) {
  r->meter->spent += bf_arborescence_steps(&r->tree);
  return bf_arborescence_load_with(&r->tree, site);
}

static void use(router *r, int32_t site) {
  if (!r->is_used[site])
    r->used.nodes[r->used.count++] = site;
  r->is_used[site] = true;
}

static void stop_using(router *r, int32_t site) {
  int32_t at = 0;
  while (r->used.nodes[at] != site)
    at++;
  r->used.nodes[at] = r->used.nodes[--r->used.count];
  r->is_used[site] = false;
}

static router *begin(bf_joint *joint, int32_t demand) {
  router *r = joint->router;
  while (r->used.count > 0)
    r->is_used[r->used.nodes[--r->used.count]] = false;
  r->demand = demand;
  return r;
}

static void use_routers_of(router *r, const bf_route *route, const bool *is_open) {
  for (const bf_stop *stop = route->stops; stop < route->stops + route->count; stop++) {
    int32_t site = bf_stop_is_router(stop) ? r->joint->costs->site_of[stop->node] : BF_NONE;
    if (site != BF_NONE && (!is_open || is_open[site]))
      use(r, site);
  }
}

/* Uses the open site, other than `barred`, that brings the spanned tree lowest and below `load`. */
static bool add_use(router *r, double load, int32_t barred) {
  int32_t best = BF_NONE;
  for (int32_t i = 0; i < r->joint->open.count; i++) {
    int32_t site = r->joint->open.nodes[i];
    double with = r->is_used[site] || site == barred ? INFINITY : load_with(r, site);
    if (bf_is_gain(with, load)) {
      load = with;
      best = site;
    }
  }
  if (best != BF_NONE)
    use(r, best);
  return best != BF_NONE;
}

/* A router that saves nothing goes. */
static bool drop_use(router *r, double load) {
  bf_arborescence *tree = &r->tree;
  bf_arborescence_estimate_savings(tree);
  r->meter->spent += 3.0 * tree->count * tree->demand->width;
  const bf_member *least = tree->members;
  for (int32_t i = 1; i < tree->count; i++)
    least = tree->members[i].scratch < least->scratch ? &tree->members[i] : least;
  if (tree->count == 0 || bf_is_lower(load, load + least->scratch))
    return false;
  stop_using(r, least->site);
  return true;
}

static bool swap_use(router *r, double load) {
  bf_nodes open = r->joint->open;
  if (r->used.count > MOST_FOR_SWAPS || r->used.count == open.count)
    return false;
  for (int32_t i = 0; i < open.count; i++) {
    int32_t site = open.nodes[i];
    if (!r->is_used[site])
      continue;
    stop_using(r, site);
    double without = span(r);
    bool can_add = without < INFINITY || r->joint->costs->symmetry != BF_ASYMMETRIC;
    if (bf_is_gain(without, load) || (can_add && add_use(r, load, site)))
      return true;
    use(r, site);
  }
  span(r);
  return false;
}

/* Adds, drops and swaps the routers in use while that gains. A move gains far more than a drop can
 * lose to rounding, so this ends. */
static void improve(bf_joint *joint, int32_t demand, bf_route *route, int32_t added) {
  router *r = begin(joint, demand);
  use_routers_of(r, route, joint->is_open);
  if (added >= 0)
    use(r, added);
  double load = span(r);
  if (load == INFINITY) {
    begin(joint, demand);
    for (int32_t i = bf_sort_out_fed(joint, demand, joint->open) - 1; i >= 0; i--)
      use(r, joint->open.nodes[i]);
    load = span(r);
  }
  while (bf_meter_has_steps(r->meter) &&
         (drop_use(r, load) || add_use(r, load, BF_NONE) || swap_use(r, load))) {
    double moved = span(r);
    BF_ASSERT(bf_bound_holds(moved, load));
    load = moved;
  }
  if (load <= route->load)
    bf_arborescence_write(&r->tree, route);
}

static void estimate(bf_joint *joint, int32_t demand, const bf_route *route, double *loads) {
  router *r = begin(joint, demand);
  use_routers_of(r, route, nullptr);
  bool is_spanned = span(r) < INFINITY;
  for (int32_t site = 0; site < joint->costs->site_count; site++)
    loads[site] = is_spanned ? load_with(r, site) : INFINITY;
}

/* A lone demand's last router is found by trying every site, where the trial is exact. */
static bool has_last_router_left(const bf_joint *joint, const bf_subproblem *s) {
  return joint->costs->symmetry != BF_ASYMMETRIC &&
         (s->undecided == 1 || (s->left == 1 && s->undecided == s->undecided_new));
}

static double use_best_undecided(router *r, const bf_subproblem *s, double load) {
  int32_t best = BF_NONE;
  double least = load, bandwidth = r->joint->costs->demands->bandwidth;
  for (int32_t site = 0; site < r->joint->costs->site_count; site++) {
    double cost = s->decisions[site] == BF_UNDECIDED
                      ? load_with(r, site) + bf_site_price(&r->joint->problem, site) / bandwidth
                      : INFINITY;
    best = cost < least ? site : best;
    least = bf_min(least, cost);
  }
  if (best == BF_NONE)
    return load;
  use(r, best);
  return span(r);
}

static bf_status finish(bf_subproblem *s, double) {
  bf_joint *joint = (bf_joint *)s->search->problem;
  if (s->undecided > 0 && !has_last_router_left(joint, s))
    return BF_OK;
  router *r = begin(joint, 0);
  for (int32_t site = 0; site < joint->costs->site_count; site++)
    if (s->decisions[site] == BF_OPENED)
      use(r, site);
  double load = use_best_undecided(r, s, span(r));
  s->bound = INFINITY;
  if (load == INFINITY ||
      joint->fixed_load + joint->costs->demands->bandwidth * load > s->search->best.load)
    return BF_OK;
  bf_plan *plan = &s->search->current;
  bf_arborescence_write(&r->tree, plan->routes);
  bf_joint_adopt_route(joint, plan);
  if (bf_site_search_keep(s->search)) {
    joint->problem.methods->reroute(&joint->problem, plan, BF_ALL_SITES);
    bf_site_search_fill(s->search);
  }
  return BF_OK;
}

static bf_relaxation *relax(bf_site_search *search, int32_t turn, bf_arena *arena) {
  return turn == 0 ? bf_flow_relaxation_new(search, false, arena) : nullptr;
}

static void start(bf_joint *joint, bf_arena *arena) {
  const bf_costs *costs = joint->costs;
  router r = {.joint = joint, .meter = joint->problem.meter};
  r.tree = bf_arborescence_new(costs, arena);
  r.used.nodes = BF_NEW(arena, int32_t, costs->site_count);
  r.is_used = BF_NEW(arena, bool, costs->site_count);
  joint->router = BF_COPY(arena, router, &r, 1);
  bool tries_at_once = costs->demand_count == 1 && costs->symmetry != BF_ASYMMETRIC;
  joint->problem.most_enumerated = tries_at_once ? MOST_ENUMERATED_ALONE : MOST_ENUMERATED;
}

/* Under a reach, local search alone can leave the smaller budgets far off. */
static bf_allowance allow(const bf_traffic *traffic) {
  if (bf_has_reach(traffic->graph))
    return (bf_allowance){
        .whole = 1.2e9, .least_for_rest = 1e9, .most_for_rest = 1e9, .greedy = 1e9};
  double least = traffic->count == 1 ? 5e7 : 4e8, most = traffic->count == 1 ? 3e8 : 4e8;
  return (bf_allowance){
      .whole = 1.2e9, .least_for_rest = least, .most_for_rest = most, .greedy = 1e9};
}

const bf_circuit_model bf_direct_model = {false,    allow, start,  improve,
                                          estimate, relax, finish, nullptr};
