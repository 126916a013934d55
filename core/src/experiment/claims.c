/* The numbers in the text of the paper's section 6. */
#include "experiment/report.h"

#include "experiment/loads.h"

typedef enum measure { SAVING, LOAD, RATIO, DIFFERENCE, CROSSING, SLOPE } measure;

typedef struct stated {
  int32_t figure;
  measure measure;
  bf_side side;
  int32_t destinations, routers;
  double value;
  const char *wording, *quantity;
} stated;

static const stated STATED[] = {
    {6, SAVING, BF_SHP, 32, 4, 31, "about 31%", "ShP saving, 32 destinations, 4 routers"},
    {7, SAVING, BF_STT, 16, 4, 65, "about 65%", "StT saving, 16 destinations, 4 routers"},
    {8, CROSSING, BF_SHP, 0, 4, 18, "18", "Destinations at which ShP overtakes, 4 routers"},
    {9, SAVING, BF_SHP, 20, 3, 20, "about 20%", "ShP saving, 20 destinations, 3 routers"},
    {9, SAVING, BF_SHP, 20, 15, 40, "almost 40%", "ShP saving, 20 destinations, 15 routers"},
    {9, LOAD, BF_SHP, 20, 15, 48, "48", "ShP load, 20 destinations, 15 routers"},
    {10, RATIO, BF_STT, 20, 0, 2, "almost 2", "StT ÷ ShP load, 20 destinations, no routers"},
    {10, SAVING, BF_STT, 20, 3, 60, "almost 60%", "StT saving, 20 destinations, 3 routers"},
    {10, SAVING, BF_STT, 20, 15, 75, "almost 75%", "StT saving, 20 destinations, 15 routers"},
    {10, LOAD, BF_STT, 20, 15, 40, "40", "StT load, 20 destinations, 15 routers"},
    {11, DIFFERENCE, BF_STT, 20, 15, 20, "20%", "ShP over StT, from those two loads"},
    {12, SLOPE, BF_SHP, 18, 4, 5, "5", "Slope of the critical line"},
};

enum { STATED_COUNT = sizeof STATED / sizeof *STATED };

static bool is_the_papers_setting(const bf_experiment_settings *s) {
  bf_experiment_settings paper = bf_default_experiment();
  return !s->network && s->nodes == paper.nodes && s->degree == paper.degree &&
         s->metric == paper.metric;
}

/* A saving or a ratio is drawn as the load that it would give from our own baseline. */
static void compare_loads(const bf_task *task, const stated *said, bf_claim *claim) {
  claim->x = task->kind == BF_TASK_POINT ? said->destinations : said->routers;
  if (said->measure == SAVING) {
    claim->ours = bf_saving(task, said->side, said->routers);
    claim->y = bf_load(task, said->side, 0).mean * (1 - said->value / 100);
  } else if (said->measure == RATIO) {
    claim->ours = bf_stt_over_shp(task, said->routers);
    claim->y = bf_load(task, BF_SHP, said->routers).mean * said->value;
  } else {
    claim->ours = said->measure == LOAD ? bf_load(task, said->side, said->routers)
                                        : bf_difference(task, said->routers);
    claim->y = said->value;
  }
}

/* Returns whether the experiment measures it. */
static bool compare(const bf_experiment *experiment, const bf_report *report, const stated *said,
                    bf_claim *claim) {
  const bf_experiment_settings *s = &experiment->settings;
  if (!(s->figures & BF_FIGURE(said->figure)) || (said->figure <= 8 && s->routers != said->routers))
    return false;
  bool is_percent = said->measure == SAVING || said->measure == DIFFERENCE;
  *claim = (bf_claim){.quantity = said->quantity,
                      .wording = said->wording,
                      .unit = is_percent ? "%" : "",
                      .paper = said->value,
                      .figure = said->figure};
  if (said->measure == CROSSING) {
    claim->ours = report->crossing;
    claim->x = said->value;
  } else if (said->measure == SLOPE) {
    claim->ours = report->line.slope;
    claim->x = said->routers;
    claim->y = said->destinations;
  } else {
    bf_task_kind kind = said->figure <= 8 ? BF_TASK_POINT : BF_TASK_CURVE;
    const bf_task *task = bf_find_task(experiment, kind, s->degree, said->destinations);
    if (!task)
      return false;
    compare_loads(task, said, claim);
  }
  return true;
}

void bf_report_claims(const bf_experiment *experiment, bf_report *report) {
  report->claims = BF_NEW(bf_owner_arena(report), bf_claim, STATED_COUNT);
  if (report->claims && is_the_papers_setting(&experiment->settings))
    for (int i = 0; i < STATED_COUNT; i++)
      report->claim_count +=
          compare(experiment, report, &STATED[i], &report->claims[report->claim_count]);
}
