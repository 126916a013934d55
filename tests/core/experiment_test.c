#include "beamfork/json.h"
#include "experiment/statistics.h"
#include "support/cases.h"
#include "support/check.h"
#include "support/error.h"
#include "support/faults.h"

static test_case c;

static bf_report *report_of(bf_experiment *experiment) {
  bf_report *report;
  require(bf_experiment_report(experiment, &report, nullptr) == BF_OK);
  bf_experiment_free(experiment);
  return report;
}

static bf_experiment *start(bf_experiment_settings settings) {
  bf_experiment *experiment;
  require(bf_experiment_start(&settings, &experiment, nullptr) == BF_OK);
  return experiment;
}

static bf_report *run(bf_experiment_settings settings) {
  bf_experiment *experiment = start(settings);
  assert_int_equal(bf_experiment_run(experiment, nullptr, nullptr), BF_OK);
  return report_of(experiment);
}

static bf_experiment_settings on_case(uint32_t figures) {
  bf_experiment_settings settings = bf_default_experiment();
  settings.network = &c.problem.network;
  settings.count_source = false;
  settings.figures = figures;
  return settings;
}

static bf_experiment_settings small_waxman() {
  bf_experiment_settings settings = bf_default_experiment();
  settings.nodes = 30;
  settings.max_destinations = settings.destinations = 8;
  settings.max_routers = 3;
  settings.max_degree = 6;
  settings.precision = 0.15;
  return settings;
}

static void make_grid(int32_t columns, int32_t rows) {
  int32_t count = 0;
  for (int32_t v = 0; v < columns * rows; v++) {
    if (v % columns > 0)
      c.links[count++] = (bf_link){v - 1, v, 1};
    if (v >= columns)
      c.links[count++] = (bf_link){v - columns, v, 1};
  }
  c.problem.network = (bf_network){columns * rows, count, c.links, nullptr, nullptr};
}

/* The mean load over every request of this size, straight from the solver. */
static double exact_mean(bf_routing routing, int32_t destinations, int32_t k) {
  int32_t nodes = c.problem.network.node_count;
  double sum = 0, count = 0;
  for (uint32_t set = 0; set < 1U << nodes; set++)
    for (int32_t source = 0; __builtin_popcount(set) == destinations && source < nodes; source++) {
      if (set >> source & 1)
        continue;
      for (int32_t v = 0, taken = 0; v < nodes; v++)
        if (set >> v & 1)
          c.destinations[0][taken++] = v;
      bf_demand demand = bf_make_demand(source, c.destinations[0], destinations);
      bf_problem problem = {c.problem.network, 1, &demand, {.k = k, .routing = routing}};
      bf_result *result = solve_or_fail(&problem);
      sum += result->load;
      count++;
      bf_result_free(result);
    }
  return sum / count;
}

static bool covers(bf_estimate estimate, double truth) {
  return estimate.low <= truth && truth <= estimate.high;
}

TEST(on_a_path_the_advice_is_either_routing_and_nothing_crosses) {
  make_grid(9, 1);
  bf_report *report = run(on_case(BF_FIGURE(8) | BF_FIGURE(9) | BF_FIGURE(12)));
  assert_int_equal(report->settings.destinations, 8);
  assert_int_equal(report->advice.routing, BF_VERDICT_EITHER);
  /* Two nodes of a path of n lie (n + 1) / 3 apart on average. */
  assert_true(covers(report->figures[1].series[0].points[0].y, 8 * 10 / 3.0));
  for (int32_t i = 0; i < report->figures[2].series[0].count; i++)
    assert_int_equal(report->figures[2].series[0].points[i].status, BF_SAMPLING_NEVER_CROSSES);
  assert_true(isnan(report->line.slope.mean) && report->claim_count == 0);
  bf_report_free(report);
}

TEST(the_intervals_of_loads_cover_the_means_over_all_requests) {
  enum { RUNS = 200 };
  make_grid(4, 3);
  bf_experiment_settings settings = on_case(BF_FIGURE(9) | BF_FIGURE(10) | BF_FIGURE(11));
  settings.destinations = 4;
  double shp = exact_mean(BF_ROUTING_SHORTEST_PATH, 4, 1), stt = exact_mean(settings.stt, 4, 1);
  double truths[] = {shp, stt, 100 * (shp - stt) / stt};
  int covered[3] = {};
  for (settings.seed = 0; settings.seed < RUNS; settings.seed++) {
    bf_report *report = run(settings);
    for (int i = 0; i < 3; i++) {
      bf_estimate estimate = report->figures[i].series[0].points[1].y;
      covered[i] += covers(estimate, truths[i]);
      assert_true(i == 2 || bf_half_width(estimate) <= settings.precision * estimate.mean);
    }
    bf_report_free(report);
  }
  for (int i = 0; i < 3; i++)
    assert_in_range(covered[i], 0.89 * RUNS, RUNS - 1);
}

TEST(the_crossing_is_where_the_exact_means_cross) {
  make_grid(4, 3);
  bf_experiment_settings settings = on_case(BF_FIGURE(8));
  settings.routers = settings.max_destinations = 1;
  double before = 0, lead = 0;
  int32_t size = 1;
  while (lead >= 0) {
    before = lead;
    require(++size < 12);
    lead = exact_mean(BF_ROUTING_SHORTEST_PATH, size, 1) - exact_mean(settings.stt, size, 1);
  }
  int covered = 0;
  for (settings.seed = 0; settings.seed < 20; settings.seed++) {
    bf_report *report = run(settings);
    assert_true(bf_half_width(report->crossing) <= settings.precision * report->crossing.mean);
    covered += covers(report->crossing, size - 1 + before / (before - lead));
    bf_report_free(report);
  }
  assert_true(covered >= 16);
}

TEST(the_advice_names_the_lighter_routing_and_the_fewest_routers_for_90_percent) {
  bf_experiment_settings settings = bf_default_experiment();
  settings.figures = BF_FIGURE(9) | BF_FIGURE(10);
  for (settings.routers = 2; settings.routers < 20; settings.routers += 12) {
    bf_report *report = run(settings);
    assert_int_equal(report->advice.routing,
                     settings.routers == 2 ? BF_VERDICT_SHP : BF_VERDICT_STT);
    for (int side = 0; side < 2; side++) {
      const bf_datum *curve = report->figures[side].series[0].points;
      int32_t enough = side ? report->advice.stt_routers : report->advice.shp_routers;
      double goal = 0.1 * curve[0].y.mean + 0.9 * curve[20].y.mean;
      assert_true(curve[enough].y.mean <= goal && curve[enough - 1].y.mean > goal);
      assert_true(curve[1].y.mean == curve[0].y.mean); /* The first router is the source. */
    }
    bf_report_free(report);
  }
}

TEST(order_and_slicing_do_not_change_the_report) {
  bf_experiment *sliced = start(small_waxman());
  for (int32_t task = bf_experiment_task_count(sliced) - 1; task >= 0; task--)
    for (int32_t trials = 1; trials < 100; trials++)
      assert_int_equal(bf_experiment_advance(sliced, task, trials, nullptr), BF_OK);
  bf_report *reports[] = {run(small_waxman()), report_of(sliced)};
  char *texts[] = {bf_report_json(reports[0]), bf_report_json(reports[1])};
  assert_true(reports[0]->finished && reports[0]->figure_count == 8);
  assert_string_equal(texts[0], texts[1]);
  for (int i = 0; i < 2; i++) {
    free(texts[i]);
    bf_report_free(reports[i]);
  }
}

TEST(sampling_stops_at_the_cap_and_says_so) {
  bf_experiment_settings settings = small_waxman();
  settings.figures = BF_FIGURE(9);
  settings.precision = 0.001;
  settings.max_samples = 203;
  bf_report *report = run(settings);
  assert_true(report->finished && report->samples == 203);
  assert_int_equal(report->figures[0].series[0].points[2].status, BF_SAMPLING_CAPPED);
  require(report->warning_count == 1);
  assert_contains(report->warnings[0], "cap of 203 samples");
  bf_report_free(report);
}

static bool cancel_soon(void *calls, const bf_progress *progress, double done) {
  assert_true(!progress && done >= 0 && done < 1);
  return ++*(int *)calls == 40;
}

TEST(a_cancelled_run_reports_what_it_has) {
  int calls = 0;
  bf_experiment *experiment = start(small_waxman());
  assert_int_equal(bf_experiment_run(experiment, &(bf_observer){cancel_soon, &calls}, nullptr),
                   BF_OK);
  bf_report *report = report_of(experiment);
  assert_true(!report->finished && report->samples == 320 && report->advice.sentence_count == 0);
  assert_true(bf_is_bounded(report->figures[0].series[0].points[0].y));
  bf_report_free(report);
}

static bf_status run_from_json(const void *operation) {
  static const char request[] =
      "{\"graph\": {\"waxman\": {\"nodes\": 7}}, \"demands\": [{\"destinations\": [1, 2]}],"
      " \"experiment\": {\"nodes\": 7, \"maxSamples\": 16, \"maxDestinations\": 1, \"routers\": 1,"
      " \"maxRouters\": 2, \"maxDegree\": 4, \"figures\": [6, 9, 13]}}";
  bf_error error;
  free(bf_json_call(operation, request, sizeof request - 1, nullptr, &error));
  return error.status;
}

static bf_status run_one_trial(const void *settings) {
  bf_experiment *experiment;
  BF_TRY(bf_experiment_start(settings, &experiment, nullptr));
  bf_status status = bf_experiment_advance(experiment, 0, 1, nullptr);
  bf_experiment_free(experiment);
  return status;
}

static bf_status report_and_free(const void *experiment) {
  bf_report *report;
  bf_status status = bf_experiment_report(experiment, &report, nullptr);
  bf_report_free(report);
  return status;
}

TEST(any_allocation_may_fail) {
  bf_experiment *finished = start(small_waxman());
  assert_int_equal(bf_experiment_run(finished, nullptr, nullptr), BF_OK);
  assert_true(fail_each_allocation(report_and_free, finished) > 0);
  bf_experiment_free(finished);
  assert_true(fail_each_allocation(run_from_json, "experiment-plan") > 0);
  assert_true(fail_each_allocation(run_from_json, "experiment-report") > 0);
  bf_experiment_settings settings = small_waxman();
  settings.destinations = 3;
  settings.nodes = 7;
  settings.max_destinations = 1;
  for (int figure = 9; figure <= 12; figure += 3) {
    settings.figures = BF_FIGURE(figure);
    assert_true(fail_each_allocation(run_one_trial, &settings) > 0);
  }
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(on_a_path_the_advice_is_either_routing_and_nothing_crosses),
      cmocka_unit_test(the_intervals_of_loads_cover_the_means_over_all_requests),
      cmocka_unit_test(the_crossing_is_where_the_exact_means_cross),
      cmocka_unit_test(the_advice_names_the_lighter_routing_and_the_fewest_routers_for_90_percent),
      cmocka_unit_test(order_and_slicing_do_not_change_the_report),
      cmocka_unit_test(sampling_stops_at_the_cap_and_says_so),
      cmocka_unit_test(a_cancelled_run_reports_what_it_has),
      cmocka_unit_test(any_allocation_may_fail),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
