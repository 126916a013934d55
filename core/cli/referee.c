/* The commands that let anyone confirm an answer: lp and check. */
#include "cli.h"

#include "beamfork/referee.h"

#include <stdlib.h>
#include <string.h>

static const char LP_HELP[] =
    "Usage: beamfork lp [options] FILE >model.lp\n"
    "\n"
    "Prints the scenario as an integer program in the CPLEX LP format, which HiGHS, GLPK, CBC\n"
    "and others read. Its objective value is the load. It may have 1,000,000 variables.\n"
    "\n"
    "FILE and the options are as for solve, but for --json and --csv.\n";

static const char CHECK_HELP[] =
    "Usage: beamfork check [options] SCENARIO RESULT\n"
    "\n"
    "Checks that RESULT, from solve --json or advise --json, is a valid plan for SCENARIO with\n"
    "the load that it states. Exits with 0 if so, and else with 1 and the first reason.\n"
    "It does not check optimality: for that, solve what beamfork lp prints.\n"
    "\n"
    "Either file may be - for standard input. Give the options that solve was given, but for\n"
    "--json.\n";

int cli_lp(char **arguments) {
  cli_flag flags[] = {CLI_SETTING_FLAGS, CLI_CONVERTER_FLAGS, {.name = nullptr}};
  const char *file;
  int outcome = cli_parse(arguments, flags, &file, LP_HELP);
  if (outcome != CLI_CONTINUE)
    return outcome;
  if (!file)
    return cli_bad_usage("lp needs a file, or - for standard input.");
  bf_scenario *scenario;
  outcome = cli_load(false, file, arguments, flags, false, &scenario);
  if (outcome != CLI_SUCCESS)
    return outcome;
  for (int32_t i = 0; i < scenario->warning_count; i++)
    fprintf(stderr, "beamfork: warning: %s\n", scenario->warnings[i]);
  bf_error error;
  char *text;
  if (bf_lp_text(&scenario->problem, scenario->names, &text, &error) == BF_OK)
    fputs(text, stdout);
  else
    outcome = cli_bad_input(file, &error);
  free(text);
  bf_scenario_free(scenario);
  return outcome;
}

static void remove_argument(char **arguments, const char *argument) {
  while (*arguments != argument)
    arguments++;
  for (; *arguments; arguments++)
    arguments[0] = arguments[1];
}

static int check(const bf_scenario *scenario, const char *file) {
  bf_error error = {.message = "This is an error, and has no plan."};
  cli_input input = {};
  double load = 0;
  bool is_valid = cli_read(file, &input, &error) &&
                  bf_json_check(scenario, input.text, input.length, &load, &error) == BF_OK;
  free(input.text);
  if (!is_valid)
    return cli_bad_input(file, &error);
  printf("The plan is valid, and its load is %.15g. Optimality was not checked.\n", load);
  return CLI_SUCCESS;
}

int cli_check(char **arguments) {
  cli_flag flags[] = {CLI_SETTING_FLAGS, CLI_CONVERTER_FLAGS, {.name = nullptr}};
  const char *files[2];
  int outcome = cli_parse_several(arguments, flags, files, 2, CHECK_HELP);
  if (outcome != CLI_CONTINUE)
    return outcome;
  if (!files[1])
    return cli_bad_usage("check needs two files: a scenario and a result.");
  if (strcmp(files[0], "-") == 0 && strcmp(files[1], "-") == 0)
    return cli_bad_usage("Only one of the two files can be standard input.");
  /* The converter is handed the arguments, and takes one file. */
  remove_argument(arguments, files[1]);
  bf_scenario *scenario;
  outcome = cli_load(false, files[0], arguments, flags, false, &scenario);
  if (outcome != CLI_SUCCESS)
    return outcome;
  outcome = check(scenario, files[1]);
  bf_scenario_free(scenario);
  return outcome;
}
