#include "support/cases.h"
#include "support/check.h"

#include "graph/paths.h"
#include "support/disjoint_sets.h"

static test_case c;

/* Up to 12 roots in a network that has a part which none reaches. */
static void start(uint64_t seed, bf_metric metric, bf_arena *arena, bf_graph *graph,
                  bf_paths *paths) {
  int32_t nodes = 2 + (int32_t)(seed % 90);
  case_start(&c, seed, nodes, (int32_t)(seed * 7 % 200));
  c.links[c.problem.network.link_count++] = (bf_link){nodes, nodes + 1, 1};
  c.problem.network.node_count += 2;
  require(bf_graph_build(&c.problem.network, metric, arena, graph, nullptr, nullptr) == BF_OK);
  *paths = bf_paths_new(graph, arena);
  require(!arena->failed);
  bf_paths_reset(paths);
  for (int32_t roots = case_draw(&c, 1, 12); roots > 0; roots--)
    bf_paths_add_root(paths, case_draw(&c, 0, nodes - 1));
}

TEST(breadth_first_search_finds_the_very_paths_of_dijkstra) {
  for (uint64_t seed = 0; seed < 1500; seed++) {
    bf_arena arena = {};
    bf_graph graph;
    bf_paths quick, stepped;
    start(seed, BF_METRIC_HOPS, &arena, &graph, &stepped);
    while (bf_paths_step(&stepped) != BF_NONE)
      continue;
    start(seed, BF_METRIC_HOPS, &arena, &graph, &quick);
    bool wanted[CASE_NODES] = {};
    int32_t count = 0;
    for (int32_t v = 0; v < graph.node_count; v++)
      count += wanted[v] = seed % 2 || case_draw(&c, 0, 20) == 0;
    bf_paths_settle(&quick, seed % 2 ? nullptr : wanted, count);
    for (int32_t v = 0; v < graph.node_count; v++)
      require(!wanted[v] || (quick.distance[v] == stepped.distance[v] &&
                             quick.via[v] == stepped.via[v] && quick.root[v] == stepped.root[v]));
    bf_arena_free(&arena);
  }
}

TEST(the_bridges_are_those_of_kruskal_in_its_order) {
  for (uint64_t seed = 0; seed < 1500; seed++) {
    bf_arena arena = {};
    bf_graph graph;
    bf_paths paths;
    start(seed, BF_METRIC_WEIGHT, &arena, &graph, &paths);
    bf_paths_finish(&paths);
    int32_t bridges[CASE_NODES], sets[CASE_NODES], count, met = 0;
    require(bf_paths_bridges(&paths, bridges, &count) == BF_OK);
    bf_ranked edges[CASE_LINKS];
    for (int32_t e = 0; e < graph.edge_count; e++) {
      bf_link edge = graph.edges[e];
      edges[e] = (bf_ranked){paths.distance[edge.a] + edge.weight + paths.distance[edge.b], e};
    }
    bf_sort_ranked(edges, graph.edge_count);
    bf_sets_reset(sets, graph.node_count);
    for (int32_t i = 0; i < graph.edge_count && edges[i].key < INFINITY; i++) {
      bf_link edge = graph.edges[edges[i].item];
      if (!bf_sets_join(sets, paths.root[edge.a], paths.root[edge.b]))
        continue;
      require(met < count && bridges[met] == edges[i].item);
      met++;
    }
    assert_int_equal(met, count);
    bf_arena_free(&arena);
  }
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(breadth_first_search_finds_the_very_paths_of_dijkstra),
      cmocka_unit_test(the_bridges_are_those_of_kruskal_in_its_order),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
