#include "cli.h"

#include <math.h>
#include <stdio.h>

/* An unknown value is an empty field. */
static void print_field(double value) {
  if (isfinite(value))
    printf("%.6g", value);
  putchar(',');
}

static void print_series(int32_t figure, const bf_series *series) {
  for (int32_t i = 0; i < series->count; i++) {
    const bf_datum *point = &series->points[i];
    printf("%d,%s,", figure, series->name);
    print_field(point->x);
    print_field(point->y.mean);
    print_field(point->y.low);
    print_field(point->y.high);
    printf("%d,%s\n", point->samples, bf_sampling_names()[point->status]);
  }
}

void cli_print_figures(const bf_report *report) {
  puts("figure,series,x,mean,low,high,samples,status");
  for (int32_t i = 0; i < report->figure_count; i++)
    for (int32_t j = 0; j < report->figures[i].series_count; j++)
      print_series(report->figures[i].number, &report->figures[i].series[j]);
}

static void print_estimate(bf_estimate estimate, const char *unit) {
  int decimals = fabs(estimate.mean) < 10 ? 2 : 1;
  if (isfinite(estimate.low) && isfinite(estimate.high))
    printf("%.*f%s ± %.*f", decimals, estimate.mean, unit, decimals,
           (estimate.high - estimate.low) / 2);
  else
    fputs("none", stdout);
}

static void print_claims(const bf_report *report) {
  puts("\n| Figure | Quantity | Paper | Ours, with the 95% interval |\n|---|---|---|---|");
  for (int32_t i = 0; i < report->claim_count; i++) {
    const bf_claim *claim = &report->claims[i];
    printf("| %d | %s | %s | ", claim->figure, claim->quantity, claim->wording);
    print_estimate(claim->ours, claim->unit);
    puts(" |");
  }
}

static void print_slopes(const bf_series *series) {
  for (int32_t i = 0; i < series->count; i++) {
    printf("Slope of the critical line at mean degree %.3g (%s): ", series->points[i].x,
           series->name);
    print_estimate(series->points[i].y, "");
    putchar('\n');
  }
}

void cli_print_findings(const bf_report *report) {
  const bf_figure *last = &report->figures[report->figure_count - 1];
  printf("%lld random requests; StT is %s.\n", (long long)report->samples,
         bf_routing_names()[report->settings.stt]);
  for (int32_t i = 0; i < report->advice.sentence_count; i++)
    puts(report->advice.sentences[i]);
  for (int32_t i = 0; last->number == 13 && i < last->series_count; i++)
    print_slopes(&last->series[i]);
  if (report->claim_count > 0)
    print_claims(report);
}
