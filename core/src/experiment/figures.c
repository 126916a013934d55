/* The paper's Figures 6 to 13, read off the tasks. */
#include "experiment/report.h"

#include "experiment/crossing.h"
#include "experiment/loads.h"
#include "experiment/settings.h"
#include "support/order.h"

typedef struct drawing {
  const bf_experiment *experiment;
  bf_arena *arena;
  bf_figure *figure;
} drawing;

static bf_series new_series(const drawing *d, const char *name, int32_t room) {
  return (bf_series){name, 0, BF_NEW(d->arena, bf_datum, room)};
}

static void add_point(bf_series *series, bf_datum point) {
  if (series->points)
    series->points[series->count++] = point;
}

static void add_series(const drawing *d, bf_series series) {
  d->figure->series[d->figure->series_count++] = series;
}

/* `side` is BF_BOTH for the difference. */
static bf_datum read_loads(const bf_task *task, double x, int side, int32_t routers) {
  bf_estimate y =
      side == BF_BOTH ? bf_difference(task, routers) : bf_load(task, (bf_side)side, routers);
  return (bf_datum){x, y, task->drawn, task->status};
}

static void against_destinations(const drawing *d, const char *name, int side, int32_t routers) {
  bf_series series = new_series(d, name, d->experiment->task_count);
  for (int32_t i = 0; i < d->experiment->task_count; i++) {
    const bf_task *task = &d->experiment->tasks[i];
    if (task->kind == BF_TASK_POINT)
      add_point(&series, read_loads(task, task->destinations, side, routers));
  }
  add_series(d, series);
}

static void against_routers(const drawing *d, const char *name, int side, bool with_routers) {
  const bf_task *curve = bf_own_curve(d->experiment);
  bf_series series = new_series(d, name, curve->routers + 1);
  for (int32_t k = 0; k <= curve->routers; k++)
    add_point(&series, read_loads(curve, k, side, with_routers ? k : 0));
  add_series(d, series);
}

static bf_series critical_points(const drawing *d, int32_t degree) {
  const bf_experiment_settings *s = &d->experiment->settings;
  bf_series series = new_series(d, "critical-point", s->max_routers);
  for (int32_t k = bf_first_useful_budget(s); k <= s->max_routers; k++) {
    const bf_task *task = bf_find_task(d->experiment, BF_TASK_CROSSING, degree, k);
    add_point(&series, (bf_datum){k, bf_crossing(task), task->drawn, task->status});
  }
  return series;
}

/* A slope is as unfinished as the least finished of its points. */
static bf_datum slope_at(const drawing *d, int32_t degree, double mean_degree) {
  bf_series critical = critical_points(d, degree);
  bf_datum slope = {mean_degree, bf_fit_line(critical.points, critical.count).slope, 0,
                    BF_SAMPLING_PRECISE};
  bool running = false, capped = false;
  for (int32_t i = 0; i < critical.count; i++) {
    bf_sampling status = critical.points[i].status;
    slope.samples += critical.points[i].samples;
    running |= status == BF_SAMPLING_RUNNING;
    capped |= status == BF_SAMPLING_CAPPED;
    if (!bf_is_bounded(slope.y))
      slope.status = BF_MAX(slope.status, status);
  }
  slope.status = running ? BF_SAMPLING_RUNNING : capped ? BF_SAMPLING_CAPPED : slope.status;
  return slope;
}

static double own_mean_degree(const bf_ground *ground) {
  double ends = 0;
  for (int32_t i = 0; i < ground->size; i++)
    ends += ground->graph.first[ground->members[i] + 1] - ground->graph.first[ground->members[i]];
  return ends / ground->size;
}

/* The caller's network has one degree, so it is shown beside the Waxman networks. */
static void against_degree(const drawing *d) {
  const bf_experiment_settings *s = &d->experiment->settings;
  bf_series waxman = new_series(d, "waxman", s->max_degree), own = new_series(d, "network", 1);
  for (int32_t degree = BF_LEAST_DEGREE; degree <= s->max_degree; degree += 2)
    add_point(&waxman, slope_at(d, degree, degree));
  add_series(d, waxman);
  if (s->network) {
    add_point(&own, slope_at(d, 0, own_mean_degree(&d->experiment->ground)));
    add_series(d, own);
  }
}

static void draw(const drawing *d) {
  const bf_experiment_settings *s = &d->experiment->settings;
  int32_t number = d->figure->number;
  int side = (number - BF_FIRST_FIGURE) % 3;
  const char *name = side == BF_BOTH ? "difference" : "with-routers";
  if (number == 13) {
    against_degree(d);
  } else if (number == 12) {
    add_series(d, critical_points(d, bf_own_degree(s)));
  } else if (number >= 9) {
    against_routers(d, name, side, true);
    if (side != BF_BOTH)
      against_routers(d, "without-routers", side, false);
  } else {
    against_destinations(d, name, side, s->routers);
    if (side != BF_BOTH)
      against_destinations(d, "without-routers", side, 0);
  }
}

void bf_report_figures(const bf_experiment *experiment, bf_report *report) {
  const bf_experiment_settings *s = &experiment->settings;
  drawing d = {experiment, bf_owner_arena(report), nullptr};
  for (int32_t number = BF_FIRST_FIGURE; number <= BF_LAST_FIGURE; number++)
    if (s->figures & BF_FIGURE(number)) {
      d.figure = &report->figures[report->figure_count++];
      d.figure->number = number;
      draw(&d);
    }
  const bf_task *crossing = bf_own_crossing(experiment);
  report->crossing = crossing ? bf_crossing(crossing) : BF_UNKNOWN;
  bf_series critical = {};
  if (s->figures & (BF_FIGURE(12) | BF_FIGURE(13)))
    critical = critical_points(&d, bf_own_degree(s));
  report->line = bf_fit_line(critical.points, critical.count);
}
