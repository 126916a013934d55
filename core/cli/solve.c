#include "cli.h"

#include <stdio.h>
#include <stdlib.h>

static const char HELP[] =
    "Usage: beamfork solve [options] FILE\n"
    "\n"
    "Solves the scenario in FILE, or on standard input for -.\n"
    "\n"
    "  --json           print the whole result, or the error, as JSON\n"
    "\n"
    "These override the scenario:\n"
    "  -k N             the number of routers\n"
    "  --routing NAME   shortest-path, takahashi-matsuyama, distance-network, given,\n"
    "                   steiner or joint\n"
    "  --metric NAME    hops or weight\n"
    "  --algorithm NAME hull or table\n"
    "  --seed N         of the searches\n"
    "  --effort X       multiplies the steps that a search may take\n";

enum { JSON, BUDGET, ROUTING, METRIC, ALGORITHM, SEED, EFFORT };

static void override(const cli_flag *flags, bf_options *options) {
  if (flags[BUDGET].text)
    options->k = (int32_t)flags[BUDGET].number;
  if (flags[ROUTING].text)
    options->routing = (bf_routing)flags[ROUTING].number;
  if (flags[METRIC].text)
    options->metric = (bf_metric)flags[METRIC].number;
  if (flags[ALGORITHM].text)
    options->algorithm = (bf_algorithm)flags[ALGORITHM].number;
  if (flags[SEED].text)
    options->seed = (uint64_t)flags[SEED].number;
  if (flags[EFFORT].text)
    options->effort = flags[EFFORT].number;
}

static bool report(void *user, const bf_progress *progress, double done) {
  (void)progress;
  return cli_show_progress(user, done);
}

static void print_warnings(char **warnings, int32_t count) {
  for (int32_t i = 0; i < count; i++)
    fprintf(stderr, "beamfork: warning: %s\n", warnings[i]);
}

static bf_result *solve(const cli_flag *flags, bf_scenario *scenario, bf_error *error) {
  bf_result *result;
  cli_progress progress = {0};
  bf_problem *problem = &scenario->problem;
  override(flags, &problem->options);
  problem->options.observer = (bf_observer){report, &progress};
  bf_solve(problem, &result, error);
  problem->options.observer = (bf_observer){0};
  cli_end_progress(&progress);
  return result;
}

static int run(const char *file, const cli_flag *flags) {
  bf_error error;
  bf_scenario *scenario = NULL;
  size_t length;
  char *text = cli_read(file, &length, &error);
  if (text)
    bf_scenario_read(text, length, &scenario, &error);
  free(text);
  if (scenario && scenario->encoding_note)
    fprintf(stderr, "beamfork: warning: %s\n", scenario->encoding_note);
  bf_result *result = scenario ? solve(flags, scenario, &error) : NULL;
  int outcome = CLI_SUCCESS;
  if (!result) {
    if (flags[JSON].text)
      cli_print_json(bf_error_json(&error));
    outcome = cli_bad_input(file, &error);
  } else if (flags[JSON].text) {
    outcome = cli_print_json(bf_result_json(scenario, result));
  } else {
    print_warnings(scenario->warnings, scenario->warning_count);
    print_warnings(result->warnings, result->warning_count);
    cli_print_summary(scenario, result);
  }
  bf_result_free(result);
  bf_scenario_free(scenario);
  return outcome;
}

int cli_solve(char **arguments) {
  cli_flag flags[] = {
      [JSON] = {.name = "--json", .kind = CLI_SWITCH},
      [BUDGET] = {.name = "-k", .kind = CLI_WHOLE},
      [ROUTING] = {.name = "--routing", .kind = CLI_CHOICE, .choices = bf_routing_names()},
      [METRIC] = {.name = "--metric", .kind = CLI_CHOICE, .choices = bf_metric_names()},
      [ALGORITHM] = {.name = "--algorithm", .kind = CLI_CHOICE, .choices = bf_algorithm_names()},
      [SEED] = {.name = "--seed", .kind = CLI_WHOLE},
      [EFFORT] = {.name = "--effort", .kind = CLI_NUMBER},
      {.name = NULL}};
  const char *file;
  int outcome = cli_parse(arguments, flags, &file, HELP);
  if (outcome != CLI_CONTINUE)
    return outcome;
  if (flags[BUDGET].number > BF_MAX_BUDGET)
    return cli_bad_usage("-k is %s; the limit is %d.", flags[BUDGET].text, BF_MAX_BUDGET);
  return file ? run(file, flags) : cli_bad_usage("solve needs a file, or - for standard input.");
}
