/* What proves the fewest routers under a reach, against every set of routers. */
#include "fewest/dominance.h"
#include "fewest/hitting_set.h"
#include "fewest/relaxation.h"
#include "fewest/subsets.h"
#include "placement/reach/cover.h"
#include "placement/shared/fewest.h"
#include "support/check.h"
#include "support/joint_cases.h"
#include "support/model_oracle.h"
#include "support/routes_oracle.h"

static joint_case j;
static int32_t node_count;
static int32_t fewest;
static int cuts_seen;

static bool meets_reach(unsigned routers) {
  return j.loads[routers] < INFINITY;
}

/* Turns the oracle's loads into numbers of routers. Returns whether some are needed, and will do.
 */
static bool count_routers() {
  node_count = j.c.problem.network.node_count;
  for (unsigned set = 0; set < 1U << node_count; set++)
    j.loads[set] = meets_reach(set) ? (double)__builtin_popcount(set) : INFINITY;
  double least = least_of(j.loads, node_count, node_count);
  fewest = least < INFINITY ? (int32_t)least : BF_NO_BUDGET;
  return fewest > 0 && fewest < BF_NO_BUDGET;
}

/* With a short reach, so that several routers are needed. */
static void draw(uint64_t seed, int32_t nodes, int32_t demands) {
  joint_draw(&j, seed, seed % 5 < 2 ? DIRECTED : 0, nodes, demands);
  case_draw_reach(&j.c, 2);
}

static bool draw_free_routes(uint64_t seed, int32_t demands) {
  draw(seed, ROUTES_NODES - 1, demands);
  if (!joint_start(&j))
    return false;
  routes_loads(&j.c.problem, j.loads);
  return true;
}

/* The oracle knows nothing of the nodes that pad a table. */
static unsigned bit_of(int32_t node) {
  return node < node_count ? 1U << node : 0;
}

static unsigned nodes_of(const bf_separator *separator, bf_nodes sites) {
  unsigned set = 0;
  for (int32_t i = 0; i < sites.count; i++)
    set |= bit_of(separator->nodes[sites.nodes[i]]);
  return set;
}

static unsigned all_sites(const bf_separator *separator) {
  unsigned set = 0;
  for (int32_t site = 0; site < separator->site_count; site++)
    set |= bit_of(separator->nodes[site]);
  return set;
}

static void check_cuts(const bf_separator *separator, const bf_cuts *pool) {
  unsigned sites = all_sites(separator);
  /* Every feasible set hits a cut just if all the other sites together are not feasible. */
  for (int32_t cut = 0; cut < pool->count; cut++)
    assert_false(meets_reach(sites & ~nodes_of(separator, bf_cut_sites(pool, cut))));
  cuts_seen += pool->count;
}

static void check_separator(bf_separator *separator) {
  bf_arena arena = {};
  bf_cuts pool = bf_cuts_new(separator->site_count, &arena);
  unsigned sites = all_sites(separator);
  for (unsigned routers = 0; routers <= sites; routers++) {
    bool is_open[CASE_NODES], is_cut_off = false;
    if (routers & ~sites)
      continue;
    for (int32_t site = 0; site < separator->site_count; site++)
      is_open[site] = routers & bit_of(separator->nodes[site]);
    assert_int_equal(separator->separate(separator, is_open, nullptr), meets_reach(routers));
    assert_int_equal(separator->separate(separator, is_open, &pool), meets_reach(routers));
    for (int32_t cut = 0; cut < pool.count; cut++)
      is_cut_off |= !(routers & nodes_of(separator, bf_cut_sites(&pool, cut)));
    assert_int_equal(is_cut_off, !meets_reach(routers));
  }
  check_cuts(separator, &pool);
  bf_arena_free(&arena);
}

/* A hitting set whose plans the oracle judges, so that only the cuts and their prices are on trial.
 */
typedef struct judged {
  bf_site_problem problem;
  bf_separator *separator;
  bf_cuts pool;
} judged;

static void judge(bf_site_problem *, bf_plan *plan, int32_t) {
  plan->load = j.loads[set_of(plan->routers)];
}

static bf_relaxation *relax(bf_site_search *search, int32_t turn, bf_arena *arena) {
  judged *own = (judged *)search->problem;
  return turn == 0 ? bf_cut_relaxation_new(own->separator, &own->pool, arena) : nullptr;
}

static bf_status finish(bf_subproblem *s, double) {
  return s->undecided == 0 ? bf_subproblem_solve_leaf(s) : BF_OK;
}

static void check_cut_relaxation(bf_separator *separator) {
  static const bf_site_methods methods = {.reroute = judge, .relax = relax, .finish = finish};
  static bool installed[ORACLE_NODES];
  bf_arena arena = {};
  judged own = {{.methods = &methods,
                 .meter = separator->meter,
                 .site_count = separator->site_count,
                 .nodes = separator->nodes,
                 .site_of = separator->site_of,
                 .installed = installed,
                 .load_unit = 1,
                 .uses_all_opened = true,
                 .most_enumerated = 1},
                separator,
                bf_cuts_new(separator->site_count, &arena)};
  known_problem known = {&own.problem, node_count, j.loads, j.c.random};
  check_relaxation(&known);
  assert_true(check_branching(&known, AMPLE_STEPS));
  check_cuts(separator, &own.pool);
  bf_arena_free(&arena);
}

static bf_nodes every_site(const bf_separator *separator, int32_t *room) {
  memcpy(room, separator->nodes, (size_t)separator->site_count * sizeof *room);
  return (bf_nodes){separator->site_count, room};
}

// NOLINTBEGIN(bugprone-reserved-identifier)
bf_status __real_bf_shrink_hitting_set(bf_separator *separator, bf_nodes *routers, int32_t *bound);
bf_status __real_bf_solve_budget(bf_site_search *search, double *bound);

/* The hitting set's own problem is to be had only here. */
static bool wants_problem;

bf_status __wrap_bf_solve_budget(bf_site_search *search, double *bound) {
  if (wants_problem) {
    known_problem known = {search->problem, node_count, j.loads, j.c.random};
    assert_true(check_branching(&known, AMPLE_STEPS));
    bf_meter_allow(search->problem->meter, AMPLE_STEPS);
  }
  return __real_bf_solve_budget(search, bound);
}

static void check_shrinking(bf_separator *separator, double steps) {
  int32_t room[ORACLE_NODES], bound = case_draw(&j.c, 0, 3) ? 0 : case_draw(&j.c, 0, fewest);
  bf_nodes routers = every_site(separator, room);
  bf_meter_allow(separator->meter, steps);
  wants_problem = steps == AMPLE_STEPS;
  assert_int_equal(__real_bf_shrink_hitting_set(separator, &routers, &bound), BF_OK);
  wants_problem = false;
  assert_true(j.loads[set_of(routers)] == routers.count && bound <= fewest);
  assert_true(steps < AMPLE_STEPS || bound == routers.count);
}

static void check_hitting_set(bf_separator *separator) {
  static const double steps[] = {0, 100, 1000, 3e4, AMPLE_STEPS};
  check_separator(separator);
  check_cut_relaxation(separator);
  for (int i = 0; i < COUNT(steps); i++)
    check_shrinking(separator, steps[i]);
}

/* The separator of trees is to be had only here. */
static bool wants_separator;

bf_status __wrap_bf_shrink_hitting_set(bf_separator *separator, bf_nodes *routers, int32_t *bound) {
  if (wants_separator)
    check_hitting_set(separator);
  return __real_bf_shrink_hitting_set(separator, routers, bound);
}
// NOLINTEND(bugprone-reserved-identifier)

TEST(cuts_prove_the_fewest_on_shared_trees) {
  bf_job *job = &j.job;
  cuts_seen = 0;
  for (uint64_t seed = 0; seed < 70; seed++) {
    draw(seed, 10, 3);
    j.c.problem.options.routing = BF_ROUTING_SHORTEST_PATH;
    joint_start(&j);
    tree_routing_loads(&j.c.problem, j.loads);
    if (!count_routers())
      continue;
    require(bf_job_route(job, BF_ROUTING_SHORTEST_PATH, j.traffic.count, job->search) == BF_OK);
    bf_forest forest = bf_job_forest(job, job->trees);
    bf_taps taps;
    int32_t room[ORACLE_NODES], bound = 0;
    bf_nodes routers = {0, room};
    require(bf_taps_build(&forest, true, &job->arena, &taps) == BF_OK);
    wants_separator = true;
    assert_int_equal(bf_share_fewest(&forest, &taps, job->search, &routers, &bound), BF_OK);
    wants_separator = false;
    assert_true(meets_reach(set_of(routers)) && routers.count == fewest && bound == fewest);
  }
  joint_free(&j);
  assert_true(cuts_seen > 200);
}

TEST(what_a_tree_needs_does_not_depend_on_the_other_demands) {
  enum { DEMANDS = 4 };
  bf_job *job = &j.job;
  int in_need = 0;
  for (uint64_t seed = 0; seed < 60; seed++) {
    draw(seed, ROUTES_NODES, DEMANDS);
    j.c.problem.options.routing = BF_ROUTING_SHORTEST_PATH;
    joint_start(&j);
    require(bf_job_route(job, BF_ROUTING_SHORTEST_PATH, DEMANDS, job->search) == BF_OK);
    bf_forest forest = bf_job_forest(job, job->trees);
    int32_t needed[DEMANDS];
    require(bf_count_needed(&forest, needed) == BF_OK);
    for (int32_t q = 0; q < DEMANDS; q++) {
      bf_problem alone = j.c.problem;
      alone.demands += q;
      alone.demand_count = 1;
      tree_routing_loads(&alone, j.loads);
      in_need += count_routers();
      assert_int_equal(needed[q], fewest);
    }
  }
  joint_free(&j);
  assert_true(in_need > 50);
}

static void check_subsets(const bf_reach_table *table) {
  int32_t room[CASE_NODES];
  bf_nodes routers = every_site(&table->separator, room);
  assert_int_equal(bf_fewest_subsets_steps(table) < INFINITY, j.traffic.count == 1);
  if (j.traffic.count > 1)
    return;
  assert_int_equal(bf_fewest_by_subsets(table, &routers), BF_OK);
  assert_true(j.loads[set_of(routers)] == fewest && routers.count == fewest);
}

TEST(cuts_and_subsets_prove_the_fewest_with_free_routes) {
  cuts_seen = 0;
  for (uint64_t seed = 0; seed < 130; seed++) {
    if (!draw_free_routes(seed, seed % 7 < 5 ? 1 : 3) || !count_routers())
      continue;
    bf_reach_table table;
    require(bf_reach_table_build(&j.traffic, joint_choose_sites(&j, false), &j.meter, &j.job.arena,
                                 &table) == BF_OK);
    check_subsets(&table);
    check_hitting_set(&table.separator);
  }
  joint_free(&j);
  assert_true(cuts_seen > 200);
}

TEST(dominated_sites_can_go_without_costing_a_router) {
  int removed = 0;
  for (uint64_t seed = 0; seed < 200; seed++) {
    if (!draw_free_routes(seed, 1 + (int32_t)(seed % 3)) || !count_routers())
      continue;
    bf_reach_table table;
    require(bf_reach_table_build(&j.traffic, joint_choose_sites(&j, false), &j.meter, &j.job.arena,
                                 &table) == BF_OK);
    int32_t room[ORACLE_NODES], bound = 0;
    bf_nodes routers = every_site(&table.separator, room);
    bf_meter_allow(&j.meter, AMPLE_STEPS);
    bf_remove_dominated_sites(&table, &j.job.arena, &routers);
    removed += table.separator.site_count - routers.count;
    assert_true(meets_reach(set_of(routers)));
    assert_int_equal(bf_shrink_hitting_set(&table.separator, &routers, &bound), BF_OK);
    assert_true(meets_reach(set_of(routers)) && routers.count == fewest && bound == fewest);
  }
  joint_free(&j);
  assert_true(removed > 50);
}

/* Returns what the hardest destination needs besides the given routers. */
static int32_t check_layers(unsigned given) {
  bool placed[ROUTES_NODES];
  bf_hardest hardest;
  for (int32_t v = 0; v < node_count; v++)
    placed[v] = given >> v & 1;
  assert_int_equal(bf_place_by_layers(&j.traffic, placed, &hardest), BF_OK);
  unsigned routers = 0;
  for (int32_t v = 0; v < node_count; v++)
    routers |= (unsigned)placed[v] << v;
  assert_int_equal(hardest.routers == BF_NO_BUDGET, fewest == BF_NO_BUDGET);
  assert_int_equal(hardest.routers == 0, meets_reach(given));
  assert_true(!(given & ~routers) && (meets_reach(routers) || fewest == BF_NO_BUDGET));
  for (unsigned set = 0; set < 1U << node_count; set++)
    assert_true(!meets_reach(set) || __builtin_popcount(set & ~given) >= hardest.routers);
  return hardest.routers;
}

TEST(layers_meet_the_reach_and_bound_the_fewest) {
  int tight = 0;
  for (uint64_t seed = 0; seed < 100; seed++) {
    if (!draw_free_routes(seed, 1 + (seed % 7 > 4)))
      continue;
    bool needs_some = count_routers();
    tight += check_layers(0) == fewest && needs_some;
    for (int32_t v = 0; v < node_count; v++)
      if (j.c.routers[v] == BF_ROUTER_ALLOWED)
        check_layers(1U << v);
  }
  joint_free(&j);
  assert_true(tight > 10);
}

/* Nodes with no links change no answer, and scatter the others over several words of a set. */
TEST(a_table_of_many_sites_gives_the_same_answers) {
  enum { PADDED = 200 };
  cuts_seen = 0;
  for (uint64_t seed = 0; seed < 100; seed++) {
    if (!draw_free_routes(seed, seed % 7 < 5 ? 1 : 3) || !count_routers())
      continue;
    int32_t nodes[PADDED];
    bf_nodes sites = {0, nodes};
    for (int32_t v = 0; v < PADDED; v++) {
      if (v >= node_count)
        j.c.routers[v] = v % 5 ? BF_ROUTER_ALLOWED : BF_ROUTER_INSTALLED;
      if (j.c.routers[v] != BF_ROUTER_FORBIDDEN)
        nodes[sites.count++] = v;
    }
    bf_random_shuffle(&j.c.random, nodes, sites.count, sites.count);
    j.c.problem.network.node_count = PADDED;
    joint_start(&j);
    bf_reach_table table;
    require(bf_reach_table_build(&j.traffic, sites, &j.meter, &j.job.arena, &table) == BF_OK);
    check_subsets(&table);
    check_separator(&table.separator);
  }
  joint_free(&j);
  assert_true(cuts_seen > 100);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(cuts_prove_the_fewest_on_shared_trees),
      cmocka_unit_test(cuts_and_subsets_prove_the_fewest_with_free_routes),
      cmocka_unit_test(dominated_sites_can_go_without_costing_a_router),
      cmocka_unit_test(layers_meet_the_reach_and_bound_the_fewest),
      cmocka_unit_test(a_table_of_many_sites_gives_the_same_answers),
      cmocka_unit_test(what_a_tree_needs_does_not_depend_on_the_other_demands),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
