#include "json/experiment.h"

static void write_bounds(bf_writer *out, bf_estimate estimate) {
  bf_write_number(out, "mean", estimate.mean);
  bf_write_number(out, "low", estimate.low);
  bf_write_number(out, "high", estimate.high);
}

static void write_estimate(bf_writer *out, const char *key, bf_estimate estimate) {
  bf_write_open(out, key, '{');
  write_bounds(out, estimate);
  bf_write_close(out, '}');
}

static void write_texts(bf_writer *out, const char *key, char *const *texts, int32_t count) {
  bf_write_open(out, key, '[');
  for (int32_t i = 0; i < count; i++)
    bf_write_string(out, nullptr, texts[i]);
  bf_write_close(out, ']');
}

static void write_series(bf_writer *out, const bf_series *series) {
  bf_write_open(out, nullptr, '{');
  bf_write_string(out, "name", series->name);
  bf_write_open(out, "points", '[');
  for (int32_t i = 0; i < series->count; i++) {
    const bf_datum *point = &series->points[i];
    bf_write_open(out, nullptr, '{');
    bf_write_number(out, "x", point->x);
    write_bounds(out, point->y);
    bf_write_number(out, "samples", point->samples);
    bf_write_string(out, "status", bf_sampling_names()[point->status]);
    bf_write_close(out, '}');
  }
  bf_write_close(out, ']');
  bf_write_close(out, '}');
}

static void write_figure(bf_writer *out, const bf_figure *figure) {
  bf_write_open(out, nullptr, '{');
  bf_write_number(out, "number", figure->number);
  bf_write_open(out, "series", '[');
  for (int32_t i = 0; i < figure->series_count; i++)
    write_series(out, &figure->series[i]);
  bf_write_close(out, ']');
  bf_write_close(out, '}');
}

static void write_claim(bf_writer *out, const bf_claim *claim) {
  bf_write_open(out, nullptr, '{');
  bf_write_string(out, "quantity", claim->quantity);
  bf_write_string(out, "wording", claim->wording);
  bf_write_string(out, "unit", claim->unit);
  bf_write_number(out, "paper", claim->paper);
  write_estimate(out, "ours", claim->ours);
  bf_write_number(out, "figure", claim->figure);
  bf_write_number(out, "x", claim->x);
  bf_write_number(out, "y", claim->y);
  bf_write_close(out, '}');
}

static void write_advice(bf_writer *out, const bf_advice *advice) {
  static const char *const verdicts[] = {"either", "shp", "stt"};
  bf_write_open(out, "advice", '{');
  bf_write_string(out, "routing", verdicts[advice->routing]);
  write_estimate(out, "difference", advice->difference);
  bf_write_number(out, "shpRouters", advice->shp_routers);
  bf_write_number(out, "sttRouters", advice->stt_routers);
  write_texts(out, "sentences", advice->sentences, advice->sentence_count);
  bf_write_close(out, '}');
}

void bf_write_report(bf_writer *out, const bf_report *report) {
  bf_write_settings(out, &report->settings);
  bf_write_bool(out, "finished", report->finished);
  bf_write_number(out, "progress", report->progress);
  bf_write_number(out, "samples", (double)report->samples);
  bf_write_open(out, "figures", '[');
  for (int32_t i = 0; i < report->figure_count; i++)
    write_figure(out, &report->figures[i]);
  bf_write_close(out, ']');
  write_estimate(out, "crossing", report->crossing);
  bf_write_open(out, "line", '{');
  write_estimate(out, "slope", report->line.slope);
  bf_write_number(out, "intercept", report->line.intercept);
  bf_write_number(out, "rSquared", report->line.r_squared);
  bf_write_close(out, '}');
  bf_write_open(out, "claims", '[');
  for (int32_t i = 0; i < report->claim_count; i++)
    write_claim(out, &report->claims[i]);
  bf_write_close(out, ']');
  if (report->advice.sentence_count > 0)
    write_advice(out, &report->advice);
  write_texts(out, "warnings", report->warnings, report->warning_count);
}

char *bf_report_json(const bf_report *report) {
  bf_writer out = {};
  bf_write_open(&out, nullptr, '{');
  bf_write_report(&out, report);
  bf_write_close(&out, '}');
  return bf_writer_finish(&out);
}
