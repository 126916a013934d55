#include "joint/settle.h"

#include "sites/branching.h"

/* The table of one demand, at a bandwidth of 1, over the open sites. Check the arena. */
static bf_costs select_part(const bf_joint *joint, int32_t demand, int32_t *site_of,
                            bf_arena *arena) {
  const bf_costs *costs = joint->costs;
  bf_demand_costs own = bf_select_costs(&costs->demands[demand], joint->open, false, arena);
  own.bandwidth = 1;
  bf_costs part = *costs;
  part.site_count = joint->open.count;
  part.nodes = BF_NEW(arena, int32_t, part.site_count);
  part.site_of = site_of;
  part.demands = BF_COPY(arena, bf_demand_costs, &own, 1);
  part.demand_count = 1;
  part.most_width = own.width;
  for (int32_t site = 0; site < part.site_count && part.nodes; site++) {
    part.nodes[site] = costs->nodes[joint->open.nodes[site]];
    site_of[part.nodes[site]] = site;
  }
  joint->problem.meter->spent += 3000 + 30.0 * own.place_count * (own.row_count + 1);
  return part;
}

static bf_status settle_route(const bf_joint *joint, int32_t demand, int32_t *site_of,
                              bf_arena *scratch, bf_route *route, double *bound) {
  bf_costs costs = select_part(joint, demand, site_of, scratch);
  bf_joint *part = scratch->failed ? nullptr
                                   : bf_joint_new(&costs, joint->model, 0, costs.cost_unit,
                                                  joint->problem.meter, scratch);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  bf_site_search search = bf_site_search_new(&part->problem, nullptr, scratch);
  if (scratch->failed)
    return BF_OUT_OF_MEMORY;
  for (int32_t site = 0; site < costs.site_count; site++)
    part->problem.installed[site] = true;
  bf_site_search_restart(&search, 0, &(bf_plan){{}, route->load, 1, route});
  part->problem.methods->reroute(&part->problem, &search.current, BF_ALL_SITES);
  bf_site_search_keep(&search);
  double end = bf_meter_share(part->problem.meter, 0.5);
  bf_site_search_polish(&search, 1);
  bf_meter_resume(part->problem.meter, end);
  double found;
  BF_TRY(bf_solve_budget(&search, &found));
  bf_route_copy(route, search.best.routes);
  route->is_best = !bf_is_lower(found, route->load);
  *bound = fmax(*bound, found);
  return BF_OK;
}

/* Each route that is not yet the best takes an even share of the steps that are left. */
static bf_status settle_each(bf_joint *joint, bf_plan *plan, int32_t *site_of, double *bounds) {
  bf_meter *meter = joint->problem.meter;
  int32_t left = 0;
  for (int32_t d = 0; d < plan->route_count; d++)
    left += !plan->routes[d].is_best;
  for (int32_t d = 0; d < plan->route_count && !bf_meter_stops(meter); d++) {
    if (plan->routes[d].is_best)
      continue;
    bf_arena scratch = {};
    double end = bf_meter_share(meter, 1.0 / left--);
    bf_status status = settle_route(joint, d, site_of, &scratch, &plan->routes[d], &bounds[d]);
    bf_meter_resume(meter, end);
    BF_TRY(bf_arena_close(&scratch, status));
  }
  return BF_OK;
}

bf_status bf_settle_routes(bf_site_problem *problem, bf_plan *plan, double *bound) {
  enum { PASSES = 2 };
  bf_joint *joint = (bf_joint *)problem;
  bf_arena scratch = {};
  int32_t *site_of = BF_NEW(&scratch, int32_t, joint->costs->traffic->graph->node_count);
  double *bounds = BF_NEW(&scratch, double, plan->route_count);
  bf_status status = scratch.failed ? BF_OUT_OF_MEMORY : BF_OK;
  bf_joint_open(joint, plan);
  /* The second pass spends what the easy routes left over. */
  for (int pass = 0; pass < PASSES && status == BF_OK; pass++)
    status = settle_each(joint, plan, site_of, bounds);
  bf_joint_add_up(joint, plan);
  bf_joint_archive(joint, plan);
  *bound = joint->fixed_load + bf_price_of(problem->prices, plan->routers);
  for (int32_t d = 0; d < plan->route_count && status == BF_OK; d++)
    *bound += joint->costs->demands[d].bandwidth *
              (plan->routes[d].is_best ? plan->routes[d].load : bounds[d]);
  return bf_arena_close(&scratch, status);
}
