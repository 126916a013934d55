#include "cli.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char HELP[] =
    "Usage: beamfork experiment [options] [FILE]\n"
    "\n"
    "Reruns the paper's Figures 6 to 13, which compare shortest paths (ShP) with Steiner\n"
    "trees (StT): on random Waxman networks, or on the network of the scenario in FILE, or on\n"
    "standard input for -. Options override the scenario's \"experiment\".\n"
    "\n"
    "  --csv                  print every point of the figures; the default\n"
    "  --json                 print the whole report, or the error, as JSON\n"
    "  --summary              print the advice, and the paper's numbers beside ours\n"
    "\n"
    "  --figures LIST         such as 6,7 or 9-11; default 6-13, or 6-12 on a scenario's network\n"
    "  --stt NAME             distance-network (default), takahashi-matsuyama, steiner or joint\n"
    "  --effort X             of steiner and joint; default 1\n"
    "  --precision X          half the 95% interval, as a share of the mean; default 0.05\n"
    "  --max-samples N        where an estimate stops short of that; default 20000\n"
    "  --seed S               default 1\n"
    "\n"
    "  --network NAME         waxman, or scenario (the default with a FILE)\n"
    "  --nodes N              of the Waxman networks; default 200\n"
    "  --degree N             their mean degree, an even number; default 4\n"
    "  --max-destinations N   of Figures 6 to 8; default 40, or as many as fit\n"
    "  --max-routers N        of Figures 12 and 13; default 8\n"
    "  --max-degree N         of Figure 13; default 12\n"
    "\n"
    "On a scenario's network, these default to the scenario's own:\n"
    "  --routers N            of Figures 6 to 8 and the advice; default 4\n"
    "  --destinations N       of Figures 9 to 11 and the advice; default 20\n"
    "  --metric NAME          hops (default) or weight\n"
    "  --count-source BOOL    true (default): the source is one of the routers; or false\n";

enum { CSV, JSON, SUMMARY, FIGURES, COUNT_SOURCE, FIRST_SETTING };

/* Room for every flag at once: only checked numbers and choices are written. */
typedef struct overrides {
  char text[1024];
  size_t length;
} overrides;

static void append(overrides *o, const char *text) {
  o->length += (size_t)snprintf(o->text + o->length, sizeof o->text - o->length, "%s", text);
}

/* --max-samples sets "maxSamples". */
static void add_setting(overrides *o, const cli_flag *flag, bool quoted) {
  char number[32];
  snprintf(number, sizeof number, "%.17g", flag->number);
  append(o, ",\"");
  for (const char *letter = flag->name + 2; *letter; letter++)
    if (*letter != '-')
      o->text[o->length++] =
          (char)(letter > flag->name + 2 && letter[-1] == '-' ? toupper(*letter) : *letter);
  append(o, quoted ? "\":\"" : "\":");
  append(o, flag->kind == CLI_CHOICE ? flag->text : number);
  append(o, quoted ? "\"" : "");
}

/* Returns 0 unless the text is a list of figures and ranges. */
static uint32_t parse_figures(const char *text) {
  uint32_t figures = 0;
  for (char *end;; text = end + 1) {
    long first = strtol(text, &end, 10), last = *end == '-' ? strtol(end + 1, &end, 10) : first;
    if (first < BF_FIRST_FIGURE || last < first || last > BF_LAST_FIGURE || (*end && *end != ','))
      return 0;
    figures |= BF_FIGURE(last + 1) - BF_FIGURE(first);
    if (!*end)
      return figures;
  }
}

static void add_figures(overrides *o, uint32_t figures) {
  append(o, ",\"figures\":[");
  for (int number = BF_FIRST_FIGURE; number <= BF_LAST_FIGURE; number++) {
    char item[8];
    snprintf(item, sizeof item, "%d%c", number, figures >> (number + 1) ? ',' : ']');
    append(o, figures & BF_FIGURE(number) ? item : "");
  }
}

static void write_overrides(const cli_flag *flags, overrides *o) {
  o->length = 0;
  append(o, "{\"version\":1");
  if (flags[FIGURES].text)
    add_figures(o, parse_figures(flags[FIGURES].text));
  for (int i = COUNT_SOURCE; flags[i].name; i++)
    if (flags[i].text)
      add_setting(o, &flags[i], flags[i].kind == CLI_CHOICE && i != COUNT_SOURCE);
  append(o, "}");
}

static bf_experiment *start(const char *file, const cli_flag *flags, cli_input *input,
                            bf_error *error) {
  bf_experiment *experiment = nullptr;
  overrides changes;
  write_overrides(flags, &changes);
  if (!file) {
    bf_experiment_read("{}", 2, changes.text, &experiment, error);
  } else if (cli_read(file, input, error) &&
             bf_experiment_read(input->text, input->length, changes.text, &experiment, error) ==
                 BF_INVALID_JSON &&
             cli_convert(CLI_OTHER_FORMAT, (char *[]){"--", (char *)file, nullptr}, input, error) ==
                 CLI_SUCCESS) {
    bf_experiment_read(input->text, input->length, changes.text, &experiment, error);
  }
  return experiment;
}

static bool show_progress(void *user, const bf_progress *, double done) {
  return cli_show_progress(user, done);
}

static bf_report *sample(bf_experiment *experiment, bf_error *error) {
  bf_report *report = nullptr;
  cli_progress progress = {};
  bf_status status = bf_experiment_run(experiment, &(bf_observer){show_progress, &progress}, error);
  cli_end_progress(&progress);
  if (status == BF_OK)
    bf_experiment_report(experiment, &report, error);
  return report;
}

static int print(const bf_report *report, const cli_flag *flags) {
  for (int32_t i = 0; i < report->warning_count; i++)
    fprintf(stderr, "beamfork: warning: %s\n", report->warnings[i]);
  if (!report->finished)
    fputs("beamfork: warning: Stopped early; some estimates are still rough.\n", stderr);
  if (flags[JSON].text)
    return cli_print_json(bf_report_json(report));
  if (flags[SUMMARY].text)
    cli_print_findings(report);
  else
    cli_print_figures(report);
  return CLI_SUCCESS;
}

static int run(const char *file, const cli_flag *flags) {
  bf_error error;
  cli_input input = {};
  bf_experiment *experiment = start(file, flags, &input, &error);
  bf_report *report = experiment ? sample(experiment, &error) : nullptr;
  int outcome = report ? print(report, flags)
                       : cli_fail(CLI_BAD_INPUT, file, &input, &error, flags[JSON].text);
  free(input.text);
  bf_report_free(report);
  bf_experiment_free(experiment);
  return outcome;
}

int cli_experiment(char **arguments) {
  static const char *const truths[] = {"true", "false", nullptr};
  static const char *const networks[] = {"waxman", "scenario", nullptr};
  static const char *const rivals[] = {"distance-network", "takahashi-matsuyama", "steiner",
                                       "joint", nullptr};
  cli_flag flags[] = {
      [CSV] = {.name = "--csv", .kind = CLI_SWITCH},
      [JSON] = {.name = "--json", .kind = CLI_SWITCH},
      [SUMMARY] = {.name = "--summary", .kind = CLI_SWITCH},
      [FIGURES] = {.name = "--figures", .kind = CLI_TEXT},
      [COUNT_SOURCE] = {.name = "--count-source", .kind = CLI_CHOICE, .choices = truths},
      [FIRST_SETTING] = {.name = "--network", .kind = CLI_CHOICE, .choices = networks},
      {.name = "--stt", .kind = CLI_CHOICE, .choices = rivals},
      {.name = "--metric", .kind = CLI_CHOICE, .choices = bf_metric_names()},
      {.name = "--effort", .kind = CLI_NUMBER},
      {.name = "--precision", .kind = CLI_NUMBER},
      {.name = "--seed", .kind = CLI_WHOLE},
      {.name = "--nodes", .kind = CLI_WHOLE},
      {.name = "--degree", .kind = CLI_WHOLE},
      {.name = "--routers", .kind = CLI_WHOLE},
      {.name = "--destinations", .kind = CLI_WHOLE},
      {.name = "--max-destinations", .kind = CLI_WHOLE},
      {.name = "--max-routers", .kind = CLI_WHOLE},
      {.name = "--max-degree", .kind = CLI_WHOLE},
      {.name = "--max-samples", .kind = CLI_WHOLE},
      {.name = nullptr}};
  const char *file;
  int outcome = cli_parse(arguments, flags, &file, HELP);
  if (outcome != CLI_CONTINUE)
    return outcome;
  if (!!flags[CSV].text + !!flags[JSON].text + !!flags[SUMMARY].text > 1)
    return cli_bad_usage("Give only one of --csv, --json and --summary.");
  if (flags[FIGURES].text && !parse_figures(flags[FIGURES].text))
    return cli_bad_usage("--figures is '%s'; it must list figures from 6 to 13, such as 6,7 or "
                         "9-11.",
                         flags[FIGURES].text);
  return run(file, flags);
}
