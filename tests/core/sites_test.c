/* The queue of subproblems and the curve, each against a plain list of what it was given. */
#include "sites/curve.h"
#include "sites/queue.h"
#include "support/check.h"
#include "support/random.h"

enum { OPERATIONS = 200, BUDGET = 6 };

/* A subproblem's one decision is its number. */
static void check_queue(bf_random *random, int32_t most_ranked) {
  bf_arena arena = {};
  bf_queue queue = {.arena = &arena, .site_count = 1, .most_ranked = most_ranked};
  double bounds[OPERATIONS]; /* INFINITY once it is taken. */
  for (int32_t step = 0, pushed = 0, waiting = 0; step < OPERATIONS; step++) {
    int32_t lowest = 0, latest = 0;
    for (int32_t i = 0; i < pushed; i++) {
      lowest = bounds[i] <= bounds[lowest] ? i : lowest;
      latest = bounds[i] < INFINITY ? i : latest;
    }
    assert_true(bf_queue_least_bound(&queue) == (waiting > 0 ? bounds[lowest] : INFINITY));
    bf_decision number = (bf_decision)pushed;
    if (waiting == 0 || bf_random_below(random, 5) < 3) {
      bounds[pushed] = bf_random_below(random, 8);
      bf_queue_push(&queue, &number, bounds[pushed++]);
      waiting++;
    } else {
      int32_t next = waiting-- > most_ranked ? latest : lowest;
      assert_true(bf_queue_pop(&queue, &number) == bounds[next] && number == next);
      bounds[next] = INFINITY;
    }
  }
  bf_arena_free(&arena);
}

TEST(the_queue_goes_best_first_then_depth_first_and_forgets_nothing) {
  for (uint64_t seed = 0; seed < 60; seed++)
    check_queue(&(bf_random){seed}, (int32_t)seed);
}

/* `loads` are the best offered with just so many routers, and `bounds` the best for each budget. */
static void check_points(const bf_curve *curve, const double *loads, const double *bounds) {
  const bf_placements *points = curve->points;
  for (int32_t budget = 0, best = 0; budget <= BUDGET; budget++) {
    best = loads[budget] < loads[best] ? budget : best;
    double bound = 0;
    for (int32_t larger = budget; larger <= BUDGET; larger++)
      bound = fmax(bound, ceil(bounds[larger]));
    const bf_plan *plan = bf_curve_plan(curve, budget);
    assert_true(points->loads[budget] == loads[best] && points->bounds[budget] == bound);
    assert_true(bf_placements_load(points, budget) == loads[best]);
    assert_true(plan ? plan->load == loads[best] && plan->routers.count == best
                     : loads[best] == INFINITY);
    assert_int_equal(points->routers[budget].count, best);
    for (int32_t i = 0; i < best; i++)
      assert_true(points->routers[budget].nodes[i] == loads[best] + i);
    assert_int_equal(bf_curve_is_proved(curve, budget), bound == loads[best]);
  }
  assert_int_equal(points->optimal, bf_curve_is_proved(curve, BUDGET));
  assert_true(points->lower_bound == points->bounds[BUDGET]);
}

TEST(the_curve_keeps_the_best_plan_and_bound_for_each_budget) {
  for (uint64_t seed = 0; seed < 100; seed++) {
    bf_random random = {seed};
    bf_arena arena = {};
    bf_placements points;
    bf_curve curve = bf_curve_new(BUDGET, 1, &points, &arena);
    double loads[BUDGET + 2], bounds[BUDGET + 1] = {};
    for (int32_t count = 0; count <= BUDGET + 1; count++)
      loads[count] = INFINITY;
    for (int step = 0; step < 40; step++) {
      int32_t count = bf_random_below(&random, BUDGET + 2), nodes[BUDGET + 1];
      int32_t optimum = 20 - count / 2, load = optimum + bf_random_below(&random, 4);
      /* A plan's routers tell its load, and come unsorted. */
      for (int32_t i = 0; i < count; i++)
        nodes[i] = load + count - 1 - i;
      if (step % 2 == 0 || count > BUDGET) {
        bf_curve_offer(&curve, &(bf_plan){.routers = {count, nodes}, .load = load});
        loads[count] = fmin(loads[count], load);
      } else {
        double bound = optimum - 0.5 * bf_random_below(&random, 8);
        bf_curve_raise_bound(&curve, count, bound);
        bounds[count] = fmax(bounds[count], bound);
      }
      check_points(&curve, loads, bounds);
    }
    bf_curve_free(&curve);
    bf_arena_free(&arena);
  }
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_queue_goes_best_first_then_depth_first_and_forgets_nothing),
      cmocka_unit_test(the_curve_keeps_the_best_plan_and_bound_for_each_budget),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
