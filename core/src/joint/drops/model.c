#include "joint/drops/model.h"

#include "joint/drops/relaxation.h"
#include "joint/drops/ruin.h"
#include "joint/drops/subsets.h"
#include "joint/flow/relaxation.h"

/* A polish takes about this many moves for each destination, of this many steps for each stop. */
constexpr int MOVES_ALONE = 20;
constexpr int MOVES_SHARED = 10;
constexpr int STEPS_PER_STOP = 70;
/* With no reach, circuits are long, and listing them pays only up to this many destinations. */
enum { MOST_FOR_LONG_CIRCUITS = 64 };

typedef struct router {
  bf_ruiner ruiner;
  double *kept; /* Scratch, for each stop of a route. */
} router;

static void improve(bf_joint *joint, int32_t demand, bf_route *route, int32_t added) {
  bf_mend_and_improve(&((router *)joint->router)->ruiner, demand, route, added);
}

/* A site takes over the stops that it would feed more cheaply, except those on its own way. */
static double gain_of(router *r, int32_t site) {
  const bf_draft *d = &r->ruiner.draft;
  const bf_demand_costs *demand = d->demand;
  double gain = 0, feed = demand->from_source[site];
  r->kept[0] = 0;
  for (int32_t i = 1; i < d->count; i++) {
    const bf_draft_stop *at = &d->stops[d->members[i]];
    const bf_draft_stop *feeder = &d->stops[at->feeder];
    double onward = bf_cost_of(demand, site, at->place), own = bf_max(at->leg.cost - onward, 0);
    gain += own;
    r->kept[i] = own + r->kept[feeder->slot];
    if (at->next == BF_NONE)
      feed = bf_min(feed, bf_cost_of(demand, at->place, site) + r->kept[i]);
    double detour = bf_cost_of(demand, feeder->place, site) + bf_max(onward - at->leg.cost, 0);
    feed = bf_min(feed, detour + r->kept[feeder->slot]);
  }
  d->meter->spent += 8 * d->count;
  return gain - feed;
}

/* Lengths are left out of account. */
static void estimate(bf_joint *joint, int32_t demand, const bf_route *route, double *loads) {
  router *r = joint->router;
  bf_draft *draft = &r->ruiner.draft;
  bf_draft_read(draft, demand, route);
  bool is_whole = true;
  for (int32_t i = 1; i < draft->count; i++)
    is_whole &= draft->stops[draft->members[i]].feeder != BF_NONE;
  for (int32_t site = 0; site < joint->costs->site_count; site++)
    loads[site] = route->load - (is_whole && !bf_draft_has(draft, site) ? gain_of(r, site) : 0);
}

static double steps_to_polish(const bf_joint *joint, int32_t demand) {
  double count = joint->costs->demands[demand].destination_count;
  return (joint->costs->demand_count == 1 ? MOVES_ALONE : MOVES_SHARED) * count * STEPS_PER_STOP *
         (count + 20);
}

/* A lone demand may move its routers too, unless they have prices, which annealing does not know.
 */
static void polish(bf_site_search *search, double steps) {
  bf_joint *joint = (bf_joint *)search->problem;
  bf_ruiner *ruiner = &((router *)joint->router)->ruiner;
  bf_plan *plan = &search->current;
  bool is_alone = plan->route_count == 1;
  for (int32_t d = 0; d < plan->route_count; d++)
    bf_anneal_route(ruiner, d, &plan->routes[d],
                    is_alone && !joint->problem.prices ? search->budget : BF_NONE,
                    steps * steps_to_polish(joint, d) / joint->problem.polish_steps);
  if (is_alone)
    bf_joint_adopt_route(joint, plan);
  bf_joint_add_up(joint, plan);
}

/* Whole circuits give the stronger bound, and single legs the one that is always affordable. */
static bf_relaxation *relax(bf_site_search *search, int32_t turn, bf_arena *arena) {
  const bf_costs *costs = ((bf_joint *)search->problem)->costs;
  bool lists = bf_has_reach(costs->traffic->graph) || costs->most_width <= MOST_FOR_LONG_CIRCUITS;
  lists &= bf_circuits_fit((bf_joint *)search->problem);
  if (lists && turn == 0)
    return bf_circuit_relaxation_new(search, arena);
  return turn == lists ? bf_flow_relaxation_new(search, true, arena) : nullptr;
}

static void start(bf_joint *joint, bf_arena *arena) {
  const bf_costs *costs = joint->costs;
  router r = {bf_ruiner_new(joint, arena), nullptr};
  r.kept = BF_NEW(arena, double, costs->site_count + costs->most_width + 1);
  joint->router = BF_COPY(arena, router, &r, 1);
  joint->problem.most_enumerated = costs->demand_count > 1;
  for (int32_t d = 0; d < costs->demand_count; d++)
    joint->problem.polish_steps += steps_to_polish(joint, d);
}

/* A step with several demands reads more memory, and so takes longer. With no reach, local search
 * gives a good curve by itself. */
static bf_allowance allow(const bf_traffic *traffic) {
  double whole = traffic->count == 1 ? 3.5e9 : 2.5e9, rest = traffic->count == 1 ? 3e9 : 2e9;
  if (!bf_has_reach(traffic->graph))
    return (bf_allowance){
        .whole = whole, .least_for_rest = 3e8, .most_for_rest = 5e8, .greedy = 1e9};
  return (bf_allowance){
      .whole = whole, .least_for_rest = rest, .most_for_rest = rest, .greedy = 1e9};
}

const bf_circuit_model bf_drop_model = {
    true, allow, start, improve, estimate, relax, bf_finish_by_subsets, polish};
