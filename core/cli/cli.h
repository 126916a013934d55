/* What the subcommands share. */
#ifndef BF_CLI_CLI_H
#define BF_CLI_CLI_H

#include "beamfork/experiment.h"
#include "beamfork/json.h"

#include <stdio.h>

enum { CLI_SUCCESS, CLI_BAD_INPUT, CLI_BAD_USAGE, CLI_CONTINUE = -1 };

typedef enum cli_kind { CLI_SWITCH, CLI_NUMBER, CLI_WHOLE, CLI_CHOICE, CLI_TEXT } cli_kind;

typedef struct cli_flag {
  const char *name;
  cli_kind kind;
  const char *const *choices; /* For CLI_CHOICE; ends in null. */
  const char *text;           /* Set where the flag was given. */
  double number;              /* Its value, or the index of its choice. */
} cli_flag;

// clang-format off
/* What overrides a scenario. */
enum { CLI_BUDGET, CLI_ROUTING, CLI_METRIC, CLI_ALGORITHM, CLI_SEED, CLI_EFFORT,
       CLI_DIRECTED, CLI_DROP_AND_CONTINUE, CLI_REACH, CLI_FAN_OUT, CLI_DELAY_BOUND, CLI_CAPACITY,
       CLI_SETTINGS };
#define CLI_SETTING_FLAGS                                                       \
  {.name = "-k", .kind = CLI_WHOLE},                                            \
  {.name = "--routing", .kind = CLI_CHOICE, .choices = bf_routing_names()},     \
  {.name = "--metric", .kind = CLI_CHOICE, .choices = bf_metric_names()},       \
  {.name = "--algorithm", .kind = CLI_CHOICE, .choices = bf_algorithm_names()}, \
  {.name = "--seed", .kind = CLI_WHOLE},                                        \
  {.name = "--effort", .kind = CLI_NUMBER},                                     \
  {.name = "--directed", .kind = CLI_SWITCH},                                   \
  {.name = "--drop-and-continue", .kind = CLI_SWITCH},                          \
  {.name = "--reach", .kind = CLI_NUMBER},                                      \
  {.name = "--fan-out", .kind = CLI_WHOLE},                                     \
  {.name = "--delay-bound", .kind = CLI_NUMBER},                                \
  {.name = "--capacity", .kind = CLI_NUMBER}

/* What only the converter understands. It checks their values. */
#define CLI_CONVERTER_FLAGS                                                           \
  {.name = "--source", .kind = CLI_TEXT},     {.name = "--to", .kind = CLI_TEXT},     \
  {.name = "--by", .kind = CLI_TEXT},         {.name = "--weight", .kind = CLI_TEXT}, \
  {.name = "--nodes", .kind = CLI_TEXT},      {.name = "--sheet", .kind = CLI_TEXT},  \
  {.name = "--table", .kind = CLI_TEXT},      {.name = "--columns", .kind = CLI_TEXT},\
  {.name = "--first-line", .kind = CLI_TEXT}, {.name = "--no-link", .kind = CLI_TEXT},\
  {.name = "--tolerance", .kind = CLI_TEXT},  {.name = "--capacities", .kind = CLI_TEXT}, \
  {.name = "--join-crossings", .kind = CLI_SWITCH}
// clang-format on

/* Reads `--flag value`, `--flag=value`, `-k3` and at most one operand. `flags` ends in a null
 * name. Returns CLI_CONTINUE, or the exit code after printing the help or a complaint. */
int cli_parse(char **arguments, cli_flag *flags, const char **operand, const char *help);

/* The same for at most `count` operands. Those not given are null. */
int cli_parse_several(char **arguments, cli_flag *flags, const char **operands, int count,
                      const char *help);

/* Each prints to standard error and returns the exit code. */
int cli_bad_usage(const char *format, ...);
int cli_bad_input(const char *file, const bf_error *error);

/* A file's bytes, which the caller frees. */
typedef struct cli_input {
  char *text;
  size_t length;
  bool is_error; /* The JSON of an error, piped in by a command that has reported it. */
} cli_input;

/* Read a file, or standard input for "-", or a stream. False sets *error. */
bool cli_read(const char *file, cli_input *input, bf_error *error);
bool cli_read_stream(FILE *stream, cli_input *input, bf_error *error);

/* Reports why `outcome` is no success, once in a whole pipe, and returns it. */
int cli_fail(int outcome, const char *file, const cli_input *input, const bf_error *error,
             bool as_json);

/* What the converter makes of the input. CLI_OTHER_FORMAT is a scenario too, of input that the
 * engine has refused with *error. That stands where the input is a broken scenario. */
typedef enum cli_task { CLI_SCENARIO, CLI_OTHER_FORMAT, CLI_LINK, CLI_PAGE } cli_task;

/* Replaces the input by the converter's output, or sets *error. Returns the exit code. */
int cli_convert(cli_task task, char **arguments, cli_input *input, bf_error *error);

/* Reads a scenario, or a network in any format, and applies the flags, which start with
 * CLI_SETTING_FLAGS. Returns the exit code; on success the caller frees *scenario. */
int cli_load(bool priced, const char *file, char **arguments, const cli_flag *flags, bool as_json,
             bf_scenario **scenario);

/* Prints a line of JSON and frees it; null means that memory ran out. Returns the exit code. */
int cli_print_json(char *json);

/* Shows the share done where standard error is a terminal, at most ten times a second. Returns
 * true once the user has pressed Ctrl-C, which it catches from its first call on. */
typedef struct cli_progress {
  bool started, shown;
  double next_time;
} cli_progress;
bool cli_show_progress(cli_progress *progress, double done);
void cli_end_progress(cli_progress *progress);

/* Text from a file, with its control characters blanked, which could steer the terminal; a node's
 * id and name; and a line of nodes. */
void cli_print_text(const char *text);
void cli_print_node(const bf_scenario *scenario, int32_t node);
void cli_print_nodes(const bf_scenario *scenario, bf_nodes list);

/* The lines that say what was asked, and the scope of "optimal", such as " for this tree". */
void cli_print_question(const bf_scenario *scenario, bool with_k);
const char *cli_scope(const bf_problem *problem);

void cli_print_summary(const bf_scenario *scenario, const bf_result *result);
void cli_print_advice(const bf_scenario *scenario, const bf_purchase_advice *advice);

/* The rows as CSV. Returns the exit code. */
int cli_print_budgets(const bf_scenario *scenario, const bf_purchase_advice *advice);

/* An experiment's points as CSV, and its conclusions as text. */
void cli_print_figures(const bf_report *report);
void cli_print_findings(const bf_report *report);

/* `arguments` follow the subcommand's name and end in null. */
int cli_solve(bool advises, char **arguments);
int cli_lp(char **arguments);
int cli_check(char **arguments);
int cli_generate(char **arguments);
int cli_experiment(char **arguments);
int cli_share(cli_task task, char **arguments);

#endif
