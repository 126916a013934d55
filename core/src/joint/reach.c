#include "joint/reach.h"

#include <string.h>

static void swap(int32_t *items, int32_t a, int32_t b) {
  int32_t item = items[a];
  items[a] = items[b];
  items[b] = item;
}

/* Moves to the front the sites that `root` leads to. */
static int32_t spread(const bf_joint *joint, const bf_demand_costs *demand, int32_t root,
                      bf_nodes sites) {
  int32_t count = 0;
  for (int32_t at = -1; at < count; at++)
    for (int32_t i = count; i < sites.count; i++)
      if (bf_cost_of(demand, at < 0 ? root : sites.nodes[at], sites.nodes[i]) < INFINITY)
        swap(sites.nodes, i, count++);
  joint->problem.meter->spent += (count + 1.0) * (sites.count - count / 2.0 + 2);
  return count;
}

int32_t bf_sort_out_fed(const bf_joint *joint, int32_t demand, bf_nodes sites) {
  return spread(joint, &joint->costs->demands[demand], BF_NONE, sites);
}

static bool serves(const bf_demand_costs *demand, bf_nodes sites, int32_t destination) {
  for (int32_t i = 0; i < sites.count; i++)
    if (demand->access[sites.nodes[i] * demand->width + destination] < INFINITY)
      return true;
  return false;
}

/* Lists them in joint->unserved, and returns their number. */
static int32_t list_unserved(const bf_joint *joint, const bf_demand_costs *demand, bf_nodes fed) {
  int32_t count = 0;
  for (int32_t t = 0; t < demand->destination_count; t++)
    if (demand->direct[t] == INFINITY && !serves(demand, fed, t))
      joint->unserved[count++] = t;
  joint->problem.meter->spent += demand->destination_count * (fed.count / 2.0 + 2);
  return count;
}

bool bf_meets_reach(const bf_joint *joint, int32_t demand, bf_nodes sites) {
  if (!bf_has_reach(joint->costs->traffic->graph))
    return true;
  sites.count = bf_sort_out_fed(joint, demand, sites);
  return list_unserved(joint, &joint->costs->demands[demand], sites) == 0;
}

static bool can_feed(const bf_demand_costs *demand, bf_nodes fed, int32_t site) {
  bool found = demand->from_source[site] < INFINITY;
  for (int32_t i = 0; i < fed.count && !found; i++)
    found = bf_cost_of(demand, fed.nodes[i], site) < INFINITY;
  return found;
}

void bf_score_repairs(const bf_joint *joint, int32_t d, double *scores) {
  const bf_demand_costs *demand = &joint->costs->demands[d];
  memcpy(joint->fed, joint->open.nodes, (size_t)joint->open.count * sizeof *joint->fed);
  bf_nodes fed = {bf_sort_out_fed(joint, d, (bf_nodes){joint->open.count, joint->fed}), joint->fed};
  bf_nodes cut_off = {joint->open.count - fed.count, joint->fed + fed.count};
  int32_t unserved = list_unserved(joint, demand, fed);
  for (int32_t site = 0; site < joint->costs->site_count; site++) {
    if (joint->is_open[site] || !can_feed(demand, fed, site))
      continue;
    bf_nodes gained = {spread(joint, demand, site, cut_off), cut_off.nodes};
    int32_t served = 0;
    for (int32_t i = 0; i < unserved; i++)
      served += serves(demand, (bf_nodes){1, &site}, joint->unserved[i]) ||
                serves(demand, gained, joint->unserved[i]);
    scores[site] += (double)served / unserved;
    joint->problem.meter->spent += unserved * (gained.count / 2.0 + 2);
  }
  joint->problem.meter->spent += joint->costs->site_count * (fed.count + 2.0);
}
