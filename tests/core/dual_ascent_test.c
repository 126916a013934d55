#include "graph/dual_ascent.h"
#include "support/cases.h"
#include "support/check.h"

enum { NODES = 6, ARCS = 11, TERMINALS = 3 };

typedef struct digraph {
  int32_t tails[ARCS], heads[ARCS], terminals[TERMINALS];
  double costs[ARCS];
} digraph;

static test_case c;

/* Loops, parallel arcs, repeated terminals and terminals out of reach all occur. */
static digraph draw_digraph(uint64_t seed) {
  digraph d;
  case_start(&c, seed, NODES, ARCS - NODES + 1);
  for (int i = 0; i < ARCS; i++) {
    d.tails[i] = i < NODES - 1 ? c.links[i].b - 1 : case_draw(&c, 0, NODES - 1);
    d.heads[i] = i < NODES - 1 ? c.links[i].b : case_draw(&c, 0, NODES - 1);
    d.costs[i] = case_draw(&c, 0, 15) ? c.links[i].weight : INFINITY;
  }
  for (int i = 0; i < TERMINALS; i++)
    d.terminals[i] = case_draw(&c, 0, NODES - 1);
  return d;
}

static bool reaches_terminals(const digraph *d, int arcs) {
  int reached = 1, wanted = 0;
  for (int round = 0; round < NODES; round++)
    for (int i = 0; i < ARCS; i++)
      reached |= (arcs >> i & reached >> d->tails[i] & 1) << d->heads[i];
  for (int i = 0; i < TERMINALS; i++)
    wanted |= 1 << d->terminals[i];
  return (reached & wanted) == wanted;
}

static double total(const double *costs, int arcs) {
  double sum = 0;
  for (int i = 0; i < ARCS; i++)
    sum += arcs >> i & 1 ? costs[i] : 0;
  return sum;
}

static void check_run(const digraph *d, const bf_ascent *ascent, const double *reduced) {
  int free_arcs = 0;
  for (int i = 0; i < ARCS; i++) {
    assert_true(reduced[i] >= 0);
    free_arcs |= (reduced[i] == 0) << i;
  }
  for (int arcs = 0; arcs < 1 << ARCS; arcs++)
    if (reaches_terminals(d, arcs))
      assert_at_most(ascent->bound + total(reduced, arcs), total(d->costs, arcs));
  if (ascent->finished)
    assert_true(reaches_terminals(d, free_arcs) == (ascent->bound < INFINITY));
}

TEST(every_solution_costs_the_bound_plus_its_reduced_cost_wherever_the_ascent_pauses) {
  for (uint64_t seed = 0; seed < 600; seed++) {
    digraph d = draw_digraph(seed), whole = d, paused = d;
    bf_arena arena = {};
    bf_ascent ascent = bf_ascent_new(&arena, NODES, ARCS, d.tails, d.heads);
    require(!arena.failed);
    bf_ascent_run(&ascent, whole.costs, 0, d.terminals, TERMINALS, INT64_MAX);
    assert_true(ascent.finished);
    check_run(&d, &ascent, whole.costs);
    bf_ascent_run(&ascent, paused.costs, 0, d.terminals, TERMINALS, case_draw(&c, 0, 40));
    check_run(&d, &ascent, paused.costs);
    bf_ascent_resume(&ascent, INT64_MAX);
    assert_memory_equal(paused.costs, whole.costs, sizeof whole.costs);
    bf_arena_free(&arena);
  }
}

int main() {
  const struct CMUnitTest tests[] = {cmocka_unit_test(
      every_solution_costs_the_bound_plus_its_reduced_cost_wherever_the_ascent_pauses)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
