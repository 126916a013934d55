#include "beamfork/beamfork.h"
#include "graph/graph.h"
#include "support/check.h"
#include "support/faults.h"

static bf_generated *generate(bf_waxman parameters) {
  bf_generated *generated;
  require(bf_generate_waxman(&parameters, &generated, nullptr) == BF_OK);
  return generated;
}

static bf_waxman sized(int32_t nodes, int32_t m, uint64_t seed) {
  bf_waxman parameters = bf_default_waxman();
  parameters.nodes = nodes;
  parameters.m = m;
  parameters.seed = seed;
  return parameters;
}

static double distance(const bf_generated *generated, int32_t a, int32_t b) {
  bf_point p = generated->points[a], q = generated->points[b];
  return hypot(p.x - q.x, p.y - q.y);
}

static void check_links(bf_waxman parameters) {
  bf_generated *generated = generate(parameters);
  bf_arena arena = {};
  bf_graph graph;
  require(bf_graph_build(&generated->network, BF_METRIC_WEIGHT, &arena, &graph, nullptr, nullptr) ==
          BF_OK);
  /* Building drops loops and parallel links, so none is lost only if there are none. */
  assert_int_equal(graph.edge_count, parameters.nodes * parameters.m);
  for (int32_t e = 0; e < graph.edge_count; e++)
    assert_close(graph.edges[e].weight, distance(generated, graph.edges[e].a, graph.edges[e].b));
  for (int32_t v = 0; v < graph.node_count; v++) {
    bf_point point = generated->points[v];
    assert_true(fmin(point.x, point.y) >= 0 && fmax(point.x, point.y) < parameters.size);
    assert_true(graph.first[v + 1] - graph.first[v] >= parameters.m);
    assert_true(parameters.growth == BF_GROWTH_ALL || graph.component[v] == 0);
  }
  bf_arena_free(&arena);
  bf_generated_free(generated);
}

TEST(there_are_m_simple_links_a_node_and_incremental_growth_connects_them_all) {
  for (int32_t seed = 0; seed < 400; seed++) {
    int32_t m = 1 + seed % 5;
    bf_waxman parameters = sized(2 * m + 1 + seed / 20 * (seed / 40), m, (uint64_t)seed);
    parameters.growth = (bf_growth)(seed / 5 % 2);
    parameters.placement = (bf_spread)(seed / 10 % 2);
    parameters.beta = seed % 7 ? 0.2 : 0.01;
    check_links(parameters);
  }
}

TEST(each_new_node_links_to_earlier_ones_and_the_first_m_come_last) {
  bf_generated *generated = generate(sized(50, 3, 1));
  for (int32_t i = 0; i < 150; i++) {
    bf_link link = generated->network.links[i];
    assert_int_equal(link.a, (3 + i / 3) % 50);
    assert_true(link.a < 3 || link.b < link.a);
  }
  bf_generated_free(generated);
}

/* Of the counts of nodes in a grid of 10 by 10, against an even spread. */
static double chi_squared(bf_spread placement) {
  bf_waxman parameters = sized(5000, 1, 3);
  parameters.placement = placement;
  bf_generated *generated = generate(parameters);
  double counts[100] = {}, sum = 0;
  for (int32_t v = 0; v < parameters.nodes; v++)
    counts[(int)(generated->points[v].x / 100) * 10 + (int)(generated->points[v].y / 100)]++;
  for (int i = 0; i < 100; i++)
    sum += (counts[i] - 50) * (counts[i] - 50) / 50;
  bf_generated_free(generated);
  return sum;
}

TEST(nodes_are_uniform_unless_they_are_heavy_tailed) {
  double uniform = chi_squared(BF_SPREAD_RANDOM);
  assert_true(uniform > 61 && uniform < 149); /* The 0.1% tails for 99 degrees of freedom. */
  assert_true(chi_squared(BF_SPREAD_HEAVY_TAILED) > 1000);
}

/* How many standard errors the first links' total length lies from what the law for `beta` says. */
static double deviation(const bf_generated *generated, double beta) {
  double excess = 0, variance = 0;
  for (int32_t node = 2; node < generated->network.node_count; node++) {
    double total = 0, mean = 0, square = 0;
    for (int32_t other = 0; other < node; other++) {
      double d = distance(generated, node, other), chance = exp(-d / (beta * 1000 * sqrt(2)));
      total += chance;
      mean += chance * d;
      square += chance * d * d;
    }
    excess += generated->network.links[2 * (node - 2)].weight - mean / total;
    variance += square / total - mean * mean / total / total;
  }
  return fabs(excess) / sqrt(variance);
}

TEST(a_links_chance_falls_exponentially_with_its_length_whatever_alpha_is) {
  static const double alphas[] = {0.15, 1, 0.001, 0.15}, betas[] = {0.2, 0.2, 0.2, 0.02};
  for (int i = 0; i < COUNT(alphas); i++) {
    bf_waxman parameters = sized(1500, 2, 5);
    parameters.alpha = alphas[i];
    parameters.beta = betas[i];
    bf_generated *generated = generate(parameters);
    assert_true(deviation(generated, betas[i]) < 3.3);
    assert_true(deviation(generated, betas[i] * 2) > 5);
    bf_generated_free(generated);
  }
}

static uint64_t fingerprint(bf_waxman parameters) {
  bf_generated *generated = generate(parameters);
  uint64_t hash = 0;
  for (int32_t i = 0; i < generated->network.link_count; i++) {
    bf_link link = generated->network.links[i];
    uint64_t parts[] = {(uint64_t)link.a, (uint64_t)link.b, (uint64_t)(link.weight * 0x1p40)};
    for (int part = 0; part < COUNT(parts); part++)
      hash = (hash ^ parts[part]) * 0x100000001B3U;
  }
  bf_generated_free(generated);
  return hash;
}

/* Shared links hold only the parameters, so these numbers must never change. */
TEST(a_seed_gives_the_network_that_it_always_has) {
  bf_waxman other = sized(300, 3, 42);
  other.growth = BF_GROWTH_ALL;
  other.placement = BF_SPREAD_HEAVY_TAILED;
  other.beta = 0.005;
  assert_int_equal(fingerprint(bf_default_waxman()), 0x61C9C0C25ACAD105U);
  assert_int_equal(fingerprint(other), 0xD42A229DAA97EB69U);
}

TEST(impossible_parameters_are_refused_by_name) {
  bf_waxman bad[] = {sized(2, 1, 1), sized(6, 3, 1), sized(9, 0, 1), sized(9, 2, 1),
                     sized(9, 2, 1)};
  static const char *const names[] = {".nodes", ".m", ".m", ".alpha", ".beta"};
  bad[3].alpha = 1.5;
  bad[4].beta = NAN;
  for (int i = 0; i < COUNT(bad); i++) {
    bf_generated *generated;
    bf_error error;
    assert_int_equal(bf_generate_waxman(&bad[i], &generated, &error), BF_INVALID_VALUE);
    assert_null(generated);
    assert_contains(error.path, names[i]);
  }
}

static bf_status generate_and_free(const void *parameters) {
  bf_generated *generated;
  bf_status status = bf_generate_waxman(parameters, &generated, nullptr);
  bf_generated_free(generated);
  return status;
}

TEST(any_allocation_may_fail) {
  bf_waxman parameters = sized(20, 2, 1);
  assert_true(fail_each_allocation(generate_and_free, &parameters) > 0);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(there_are_m_simple_links_a_node_and_incremental_growth_connects_them_all),
      cmocka_unit_test(each_new_node_links_to_earlier_ones_and_the_first_m_come_last),
      cmocka_unit_test(nodes_are_uniform_unless_they_are_heavy_tailed),
      cmocka_unit_test(a_links_chance_falls_exponentially_with_its_length_whatever_alpha_is),
      cmocka_unit_test(a_seed_gives_the_network_that_it_always_has),
      cmocka_unit_test(impossible_parameters_are_refused_by_name),
      cmocka_unit_test(any_allocation_may_fail),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
