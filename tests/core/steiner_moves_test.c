#include "routing/steiner/anneal.h"
#include "routing/steiner/local_search.h"
#include "routing/steiner/pieces.h"
#include "support/check.h"
#include "support/disjoint_sets.h"
#include "support/steiner_cases.h"

enum { CASES = 1500, NODES = 40 };

static steiner_case s;
static bf_local_search local;
static bf_sketch *const sketch = &local.sketch;

/* A poor tree to start from: one grown under random costs. */
static bool start(uint64_t seed) {
  if (seed % 3 == 0)
    steiner_draw_small(&s, seed);
  else if (seed % 3 == 1)
    steiner_draw_hard(&s, seed, 12, NODES - 12);
  else
    steiner_draw_sparse(&s, seed, 3 + (int32_t)(seed % 10), NODES);
  const bf_instance *derived = steiner_derive(&s);
  if (derived->terminal_count < 2)
    return false;
  bf_local_search_start(&local, derived, &s.work, &s.whole.arena);
  require(!s.whole.arena.failed);
  for (int32_t i = 0; i < 2 * derived->graph.edge_count; i++)
    derived->graph.neighbours[i].cost = case_draw(&s.c, 0, 9);
  bf_sketch_grow(sketch);
  bf_sketch_restore_costs(sketch);
  bf_sketch_span(sketch);
  return true;
}

static void check_span() {
  bf_sketch_span(sketch);
  assert_close(sketch->cost, spanning_cost(sketch->graph, sketch->in));
}

static void check_paid(double before) {
  check_span();
  assert_at_most(sketch->cost, before);
  assert_true(sketch->cost < before || !s.best.whole_costs || before > 1e15);
}

static bool is_inner(int32_t node) {
  return sketch->children[node] == 1 && !sketch->instance->terminal[node];
}

static int32_t crucial_above(int32_t node) {
  do
    node = sketch->above[node].node;
  while (is_inner(node));
  return node;
}

/* From the definition: the change in cost if the marked edges, each named by the node below it,
 * give way to a spanning tree of the remaining parts under shortest-path distances. */
static double change_without(const bool *removed) {
  const bf_graph *graph = sketch->graph;
  int32_t sets[NODES];
  bool stays[NODES] = {};
  double change = 0, distance[NODES][NODES];
  bf_sets_reset(sets, NODES);
  for (int32_t at = 0; at < sketch->count; at++) {
    int32_t node = sketch->order[at], parent = sketch->above[node].node;
    stays[node] |= sketch->instance->terminal[node];
    if (removed[node]) {
      change -= sketch->above[node].cost;
    } else if (at > 0) {
      stays[node] = stays[parent] = true;
      bf_sets_join(sets, node, parent);
    }
  }
  for (int32_t a = 0; a < graph->node_count; a++) {
    bf_paths_from(&sketch->paths, a);
    memcpy(distance[a], sketch->paths.distance, (size_t)graph->node_count * sizeof(double));
  }
  for (;;) {
    int32_t from = BF_NONE, to = 0;
    for (int32_t a = 0; a < graph->node_count; a++)
      for (int32_t b = 0; b < a; b++)
        if (stays[a] && stays[b] && bf_sets_find(sets, a) != bf_sets_find(sets, b) &&
            (from == BF_NONE || distance[a][b] < distance[from][to])) {
          from = a;
          to = b;
        }
    if (from == BF_NONE)
      return change;
    change += distance[from][to];
    bf_sets_join(sets, from, to);
  }
}

static void mark_path_above(int32_t node, bool *removed) {
  for (int32_t top = crucial_above(node); node != top; node = sketch->above[node].node)
    removed[node] = true;
}

static void check_no_key_move_pays(int32_t node) {
  bool removed[NODES] = {};
  mark_path_above(node, removed);
  assert_true(change_without(removed) >= -TOLERANCE * sketch->cost);
  if (sketch->instance->terminal[node])
    return;
  for (int32_t at = 1; at < sketch->count; at++)
    if (crucial_above(sketch->order[at]) == node)
      mark_path_above(sketch->order[at], removed);
  assert_true(change_without(removed) >= -TOLERANCE * sketch->cost);
}

TEST(key_moves_pay_and_end_only_when_no_exchange_or_elimination_does) {
  int passes = 0;
  for (uint64_t seed = 0; seed < CASES; seed++) {
    if (!start(seed))
      continue;
    for (double before = sketch->cost; bf_key_moves_pass(&local.key_moves); passes++) {
      check_paid(before);
      before = sketch->cost;
    }
    for (int32_t at = 1; at < sketch->count; at++)
      if (!is_inner(sketch->order[at]))
        check_no_key_move_pays(sketch->order[at]);
  }
  assert_true(passes > CASES / 2);
}

static int32_t count_tree_neighbours(int32_t node) {
  int32_t count = 0;
  BF_EACH_NEIGHBOUR (next, bf_around(sketch->graph, node))
    count += sketch->in[next->node];
  return count;
}

TEST(insertions_pay_and_end_only_when_no_new_branching_node_does) {
  int passes = 0;
  for (uint64_t seed = 0; seed < CASES; seed++) {
    if (!start(seed))
      continue;
    for (double before = sketch->cost; bf_insertion_pass(&local.live); passes++) {
      check_paid(before);
      before = sketch->cost;
    }
    for (int32_t v = 0; v < sketch->graph->node_count; v++)
      if (!sketch->in[v] && count_tree_neighbours(v) > 2) {
        sketch->in[v] = true;
        assert_at_most(sketch->cost, spanning_cost(sketch->graph, sketch->in));
        sketch->in[v] = false;
      }
  }
  assert_true(passes > CASES / 20);
}

static void check_pieces(bf_pieces *pieces, int32_t node) {
  require(bf_pieces_split(pieces, node));
  sketch->in[node] = false;
  double without = spanning_cost(sketch->graph, sketch->in);
  sketch->in[node] = true;
  assert_true((bf_pieces_gaps(pieces) > 0) == (without == INFINITY));
  if (without < INFINITY)
    assert_close(sketch->cost + pieces->cost, without + pieces->saving);
  int32_t other = case_draw(&s.c, 0, sketch->graph->node_count - 1);
  if (sketch->in[other])
    return;
  double foreseen = bf_pieces_cost_with(pieces, other, INFINITY);
  bf_pieces_add(pieces, other);
  if (bf_pieces_gaps(pieces) > 0)
    assert_true(foreseen == INFINITY);
  else
    assert_close(foreseen, pieces->cost);
}

TEST(the_pieces_left_by_a_node_are_joined_as_a_spanning_tree_would_join_them) {
  for (uint64_t seed = 0; seed < CASES; seed++) {
    if (!start(seed))
      continue;
    bf_pieces pieces;
    bf_pieces_start(&pieces, &local.live, &s.whole.arena);
    bf_live_tree_load(&local.live);
    for (int32_t at = 0; at < sketch->count; at++)
      bf_pieces_announce(&pieces, sketch->order[at], true);
    for (int32_t at = 1; at < sketch->count; at++)
      if (!sketch->instance->terminal[sketch->order[at]])
        check_pieces(&pieces, sketch->order[at]);
  }
}

TEST(annealing_never_loses_and_mostly_turns_a_poor_tree_into_the_optimum) {
  int poor = 0, mended = 0;
  for (uint64_t seed = 0; seed < 3 * (uint64_t)CASES; seed += 3) {
    if (!start(seed))
      continue;
    double before = sketch->cost, optimum = steiner_optimum(sketch->instance);
    double enough = optimum * (1 + TOLERANCE) - sketch->instance->taken;
    assert_int_equal(bf_anneal(&local.live, 0, bf_work_steps(&s.work) + 20000), BF_OK);
    check_span();
    assert_at_most(sketch->cost, before);
    poor += before > enough;
    mended += before > enough && sketch->cost <= enough;
  }
  assert_true(poor > CASES / 5 && mended > 0.8 * poor);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(key_moves_pay_and_end_only_when_no_exchange_or_elimination_does),
      cmocka_unit_test(insertions_pay_and_end_only_when_no_new_branching_node_does),
      cmocka_unit_test(the_pieces_left_by_a_node_are_joined_as_a_spanning_tree_would_join_them),
      cmocka_unit_test(annealing_never_loses_and_mostly_turns_a_poor_tree_into_the_optimum)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
