/* What each router saves, where there is no table of costs to search. */
#include "solve/joint.h"

/* Of finding one route, for each node and link. */
constexpr int ROUTING_STEPS = 20;

/* How the stream arrives at a stop, and what the stop makes of it. */
typedef struct arrival {
  double cost;  /* Of its circuit, up to here. */
  int32_t sent; /* Circuits, its own receiver's included. */
} arrival;

/* The plan without a router is the one in which its feeder sends separate circuits the same way. */
static bf_status add_separate_circuits(const bf_route *route, double bandwidth, double *savings) {
  bf_arena scratch = {};
  arrival *arrivals = BF_NEW(&scratch, arrival, route->count);
  for (int32_t i = 0; i < route->count && arrivals; i++) {
    const bf_stop *stop = &route->stops[i];
    bool follows_drop = stop->feeder != BF_NONE && !bf_stop_is_router(&route->stops[stop->feeder]);
    arrivals[i].cost = stop->cost + (follows_drop ? arrivals[stop->feeder].cost : 0);
    if (stop->feeder != BF_NONE)
      arrivals[stop->feeder].sent++;
  }
  for (int32_t i = 0; i < route->count && arrivals; i++)
    if (bf_stop_is_router(&route->stops[i]))
      savings[route->stops[i].node] += bandwidth * (arrivals[i].sent - 1) * arrivals[i].cost;
  return bf_arena_close(&scratch, BF_OK);
}

static bool has_router_at(const bf_route *route, int32_t node) {
  for (int32_t i = 0; i < route->count; i++)
    if (route->stops[i].node == node && bf_stop_is_router(&route->stops[i]))
      return true;
  return false;
}

/* Routes anew the demands that use a router which is no longer `placed`. The load becomes INFINITY
 * where that fails, or the round ends. */
static bf_status reroute_without(const bf_joint_job *joint, int32_t router, const bool *placed,
                                 bf_meter *meter, bf_arena *arena, bf_plan *plan) {
  const bf_graph *graph = joint->traffic.graph;
  plan->routes = BF_COPY(arena, bf_route, plan->routes, plan->route_count);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t d = 0; d < plan->route_count && plan->load < INFINITY; d++) {
    bf_route *route = &plan->routes[d];
    if (!has_router_at(route, router))
      continue;
    double before = route->load;
    route->load = INFINITY;
    if (bf_meter_has_steps(meter))
      BF_TRY(bf_joint_route_with(joint, d, placed, arena, route));
    meter->spent += ROUTING_STEPS * ((double)graph->node_count + graph->edge_count);
    double bandwidth = joint->traffic.requests[d].bandwidth;
    plan->load += route->load < INFINITY ? bandwidth * (route->load - before) : INFINITY;
  }
  return BF_OK;
}

/* Where separate circuits may be too long, or seem to cost nothing, only new routes can tell. */
static bf_status check_by_rerouting(const bf_joint_job *joint, int32_t index, bool *placed,
                                    bf_meter *meter, bf_arena *arena, bf_plan *plan,
                                    double *savings) {
  int32_t router = plan->routers.nodes[index];
  bf_arena own = {};
  bf_plan without = *plan;
  placed[router] = false;
  bf_status status = reroute_without(joint, router, placed, meter, &own, &without);
  savings[router] = fmax(without.load - plan->load, 0);
  placed[router] = joint->job->problem->options.evaluate || savings[router] > 0;
  if (status == BF_OK && !placed[router]) {
    *plan = without;
    bf_plan_remove_router(plan, index);
    bf_arena_adopt(arena, &own);
  }
  return bf_arena_close(&own, status);
}

static bf_status estimate_all(const bf_joint_job *joint, bool *placed, bf_meter *meter,
                              bf_arena *arena, bf_plan *plan, double *savings) {
  for (int32_t i = 0; i < plan->routers.count; i++)
    savings[plan->routers.nodes[i]] = 0;
  for (int32_t d = 0; d < plan->route_count; d++)
    BF_TRY(add_separate_circuits(&plan->routes[d], joint->traffic.requests[d].bandwidth, savings));
  for (int32_t i = plan->routers.count - 1; i >= 0; i--) {
    bool seems_idle =
        savings[plan->routers.nodes[i]] == 0 && !joint->job->problem->options.evaluate;
    if (!bf_has_reach(joint->traffic.graph) && !seems_idle)
      continue;
    /* With no reach there is always a plan, and such routers are few. */
    if (!bf_has_reach(joint->traffic.graph))
      bf_meter_resume(meter, INFINITY);
    BF_TRY(check_by_rerouting(joint, i, placed, meter, arena, plan, savings));
  }
  return BF_OK;
}

bf_status bf_joint_estimate_savings(const bf_joint_job *joint, bf_meter *meter, bf_arena *arena,
                                    bf_plan *plan, double *savings) {
  bool *placed = bf_joint_mark(joint, plan->routers, arena);
  plan->routers.nodes = BF_COPY(arena, int32_t, plan->routers.nodes, plan->routers.count);
  if (arena->failed)
    return BF_OUT_OF_MEMORY;
  /* Shedding one router can change what the others save. */
  for (int32_t count = -1; count != plan->routers.count;) {
    count = plan->routers.count;
    BF_TRY(estimate_all(joint, placed, meter, arena, plan, savings));
  }
  return BF_OK;
}
