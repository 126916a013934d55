/* From a command's file and flags to its scenario. */
#include "cli.h"

#include <stdio.h>
#include <stdlib.h>

static void override(const cli_flag *flags, bf_options *options) {
  if (flags[CLI_BUDGET].text)
    options->k = (int32_t)flags[CLI_BUDGET].number;
  if (flags[CLI_ROUTING].text)
    options->routing = (bf_routing)flags[CLI_ROUTING].number;
  if (flags[CLI_METRIC].text)
    options->metric = (bf_metric)flags[CLI_METRIC].number;
  if (flags[CLI_ALGORITHM].text)
    options->algorithm = (bf_algorithm)flags[CLI_ALGORITHM].number;
  if (flags[CLI_SEED].text)
    options->seed = (uint64_t)flags[CLI_SEED].number;
  if (flags[CLI_EFFORT].text)
    options->effort = flags[CLI_EFFORT].number;
  options->model.directed |= flags[CLI_DIRECTED].text != nullptr;
  options->model.drop_and_continue |= flags[CLI_DROP_AND_CONTINUE].text != nullptr;
  if (flags[CLI_REACH].text)
    options->model.reach = flags[CLI_REACH].number;
  if (flags[CLI_FAN_OUT].text)
    options->model.fan_out =
        flags[CLI_FAN_OUT].number < INT32_MAX ? (int32_t)flags[CLI_FAN_OUT].number : INT32_MAX;
  if (flags[CLI_DELAY_BOUND].text)
    options->model.delay_bound = flags[CLI_DELAY_BOUND].number;
  if (flags[CLI_CAPACITY].text)
    options->model.capacity = flags[CLI_CAPACITY].number;
}

static bf_status read_scenario(bool priced, const cli_input *input, bf_scenario **scenario,
                               bf_error *error) {
  return (priced ? bf_scenario_read_priced : bf_scenario_read)(input->text, input->length, scenario,
                                                               error);
}

/* Only its flags take free text. */
static bool needs_converter(const cli_flag *flags) {
  for (const cli_flag *flag = flags; flag->name; flag++)
    if (flag->text && flag->kind == CLI_TEXT)
      return true;
  return false;
}

/* Returns the exit code. A scenario needs no converter, unless a flag does. */
static int load(bool priced, char **arguments, const cli_flag *flags, cli_input *input,
                bf_scenario **scenario, bf_error *error) {
  cli_task task = needs_converter(flags) ? CLI_SCENARIO : CLI_OTHER_FORMAT;
  if (task == CLI_OTHER_FORMAT && read_scenario(priced, input, scenario, error) == BF_OK) {
    if ((*scenario)->encoding_note)
      fprintf(stderr, "beamfork: warning: %s\n", (*scenario)->encoding_note);
    if ((*scenario)->problem.demand_count == 0)
      fputs("beamfork: warning: The scenario has no request; give --source and --to.\n", stderr);
    return CLI_SUCCESS;
  }
  int outcome = cli_convert(task, arguments, input, error);
  if (outcome != CLI_SUCCESS)
    return outcome;
  if (read_scenario(priced, input, scenario, error) != BF_OK)
    return CLI_BAD_INPUT;
  if ((*scenario)->problem.demand_count > 0)
    return CLI_SUCCESS;
  *error = (bf_error){.status = BF_INVALID_VALUE,
                      .message = "The network has no request; give --source and --to."};
  return CLI_BAD_INPUT;
}

int cli_load(bool priced, const char *file, char **arguments, const cli_flag *flags, bool as_json,
             bf_scenario **scenario) {
  *scenario = nullptr;
  if (flags[CLI_BUDGET].number > BF_MAX_BUDGET)
    return cli_bad_usage("-k is %s; the limit is %d.", flags[CLI_BUDGET].text, BF_MAX_BUDGET);
  for (const cli_flag *limit = &flags[CLI_REACH]; limit <= &flags[CLI_CAPACITY]; limit++)
    if (limit->text && limit->number <= 0)
      return cli_bad_usage("%s is '%s'; it must be above 0.", limit->name, limit->text);
  bf_error error;
  cli_input input = {};
  int outcome = cli_read(file, &input, &error)
                    ? load(priced, arguments, flags, &input, scenario, &error)
                    : CLI_BAD_INPUT;
  if (outcome == CLI_SUCCESS) {
    override(flags, &(*scenario)->problem.options);
  } else {
    cli_fail(outcome, file, &input, &error, as_json);
    bf_scenario_free(*scenario);
  }
  free(input.text);
  return outcome;
}
