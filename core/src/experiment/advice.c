/* The paper's dimensioning advice, from the curve and the crossing. */
#include "experiment/report.h"

#include "experiment/loads.h"

constexpr double ENOUGH = 0.9;

static bf_text counted(int32_t count, const char *noun) {
  return bf_format("%d %s%s", count, noun, count == 1 ? "" : "s");
}

static const char *name_of(const bf_experiment_settings *s, bf_side side) {
  if (side == BF_SHP)
    return "shortest paths";
  return s->stt == BF_ROUTING_JOINT ? "joint routing" : "Steiner trees";
}

static int32_t enough_routers(const bf_task *curve, bf_side side) {
  double possible = bf_saving(curve, side, curve->routers).mean;
  int32_t routers = 0;
  while (routers < curve->routers && bf_saving(curve, side, routers).mean < ENOUGH * possible)
    routers++;
  return routers;
}

static void advise_routing(const bf_experiment_settings *s, const bf_task *curve,
                           const bf_advice *advice, bf_warnings *sentences) {
  bf_text request = bf_format("For %s and %s%s", counted(s->destinations, "destination").text,
                              counted(s->routers, "router").text,
                              s->count_source && s->routers > 0 ? " (the source is one)" : "");
  if (advice->routing == BF_VERDICT_EITHER) {
    bf_warn(sentences, "%s, either routing will do: the samples show no clear difference.",
            request.text);
    return;
  }
  bf_side best = advice->routing == BF_VERDICT_SHP ? BF_SHP : BF_STT;
  bf_side other = best == BF_SHP ? BF_STT : BF_SHP;
  double gain =
      100 - 100 * bf_load(curve, best, s->routers).mean / bf_load(curve, other, s->routers).mean;
  bf_warn(sentences, "%s, use %s: the mean load is %.1f%% less than with %s.", request.text,
          name_of(s, best), gain, name_of(s, other));
}

static void advise_budget(const bf_experiment_settings *s, const bf_task *curve, bf_side side,
                          int32_t enough, bf_warnings *sentences) {
  if (enough == 0)
    bf_warn(sentences, "With %s, new routers save nothing.", name_of(s, side));
  else
    bf_warn(sentences, "With %s, routers can save %.0f%% of the load; %s reach%s 90%% of that.",
            name_of(s, side), bf_saving(curve, side, curve->routers).mean,
            counted(enough, "router").text, enough == 1 ? "es" : "");
}

static void advise_crossing(const bf_experiment *experiment, const bf_report *report,
                            bf_warnings *sentences) {
  const bf_experiment_settings *s = &experiment->settings;
  const bf_task *crossing = bf_own_crossing(experiment);
  bf_text routers = counted(s->routers, "router");
  if (!crossing || crossing->status == BF_SAMPLING_RUNNING)
    return;
  if (bf_is_bounded(report->crossing))
    bf_warn(sentences, "With %s, shortest paths overtake %s at about %.0f destinations.",
            routers.text, name_of(s, BF_STT), report->crossing.mean);
  else if (crossing->status == BF_SAMPLING_ALWAYS_CROSSED)
    bf_warn(sentences, "With %s, shortest paths are lighter even for 2 destinations.",
            routers.text);
  else if (crossing->status == BF_SAMPLING_NEVER_CROSSES)
    bf_warn(sentences,
            "With %s, shortest paths were not seen to overtake %s, up to %d destinations.",
            routers.text, name_of(s, BF_STT), bf_most_destinations(experiment, crossing->degree));
}

void bf_report_advice(const bf_experiment *experiment, bf_report *report) {
  const bf_experiment_settings *s = &experiment->settings;
  const bf_task *curve = bf_own_curve(experiment);
  if (!curve || curve->status == BF_SAMPLING_RUNNING)
    return;
  bf_advice *advice = &report->advice;
  bf_warnings sentences = {.arena = bf_owner_arena(report)};
  advice->difference = bf_difference(curve, s->routers);
  advice->routing = advice->difference.low > 0    ? BF_VERDICT_STT
                    : advice->difference.high < 0 ? BF_VERDICT_SHP
                                                  : BF_VERDICT_EITHER;
  advice->shp_routers = enough_routers(curve, BF_SHP);
  advice->stt_routers = enough_routers(curve, BF_STT);
  advise_routing(s, curve, advice, &sentences);
  advise_budget(s, curve, BF_SHP, advice->shp_routers, &sentences);
  advise_budget(s, curve, BF_STT, advice->stt_routers, &sentences);
  advise_crossing(experiment, report, &sentences);
  advice->sentence_count = sentences.count;
  advice->sentences = BF_COPY(sentences.arena, char *, sentences.texts, sentences.count);
}
