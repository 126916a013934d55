/* The cheapest circuits through given routers, against every order of feeding them. */
#include "joint/direct/arborescence.h"
#include "joint/direct/edmonds.h"
#include "support/check.h"
#include "support/joint_cases.h"
#include "support/routes_oracle.h"

static joint_case j;
static circuit_table walks;

/* Of the cheapest circuit to a node, from the source or one of a set of sites. */
static double feed(unsigned sites, int32_t to) {
  double cost = INFINITY;
  for (int32_t site = BF_NONE; site < j.costs.site_count; site++) {
    if (site != BF_NONE && !(sites >> site & 1))
      continue;
    const double *costs = walks[site == BF_NONE ? j.job.requests->source : j.costs.nodes[site]][to];
    for (int served = 0; served < 1 << ROUTES_DESTINATIONS; served = served ? 2 * served : 1)
      cost = lesser(cost, costs[served]);
  }
  return cost;
}

/* Sets trunks[set], from those of the smaller sets. */
static void check_span(bf_arborescence *tree, unsigned set, double *trunks) {
  int32_t sites[ROUTES_NODES], count = 0;
  trunks[set] = set ? INFINITY : 0;
  for (int32_t site = 0; site < j.costs.site_count; site++)
    if (set >> site & 1) {
      unsigned before = set ^ 1U << site;
      trunks[set] = lesser(trunks[set], trunks[before] + feed(before, j.costs.nodes[site]));
      sites[count++] = site;
    }
  double expected = trunks[set];
  for (int32_t t = 0; t < j.job.requests->destinations.count; t++)
    expected += feed(set, j.job.requests->destinations.nodes[t]);
  bf_random_shuffle(&j.c.random, sites, count, count);
  double load = bf_arborescence_span(tree, 0, sites, count);
  assert_int_equal(load < INFINITY, expected < INFINITY);
  if (expected < INFINITY)
    assert_close(load, expected);
  if (j.costs.symmetry == BF_ASYMMETRIC)
    assert_int_equal(bf_edmonds_order(tree), trunks[set] < INFINITY);
}

TEST(sites_are_spanned_at_the_least_cost_or_found_to_be_out_of_reach) {
  int fed = 0, unfed = 0;
  for (uint64_t seed = 0; seed < 150; seed++) {
    joint_draw(&j, seed, seed % 5 ? DIRECTED : 0, ROUTES_NODES, 1);
    j.c.problem.options.routing = BF_ROUTING_JOINT;
    if (seed % 7 > 1)
      case_draw_reach(&j.c, 2);
    if (!joint_start(&j))
      continue;
    bf_arena *arena = &j.job.arena;
    require(bf_costs_build(&j.traffic, joint_choose_sites(&j, false), false, &j.meter, arena,
                           &j.costs) == BF_OK);
    routes_circuits(&j.c.problem, 0, BF_NONE, walks);
    bf_arborescence tree = bf_arborescence_new(&j.costs, arena);
    double trunks[1 << ROUTES_NODES];
    for (unsigned set = 0; set < 1U << j.costs.site_count; set++) {
      check_span(&tree, set, trunks);
      *(trunks[set] < INFINITY ? &fed : &unfed) += j.costs.symmetry == BF_ASYMMETRIC;
    }
  }
  joint_free(&j);
  assert_true(fed > 2000 && unfed > 2000);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(sites_are_spanned_at_the_least_cost_or_found_to_be_out_of_reach),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
