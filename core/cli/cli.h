/* What the subcommands share. */
#ifndef BF_CLI_CLI_H
#define BF_CLI_CLI_H

#include "beamfork/experiment.h"
#include "beamfork/json.h"

enum { CLI_SUCCESS, CLI_BAD_INPUT, CLI_BAD_USAGE, CLI_CONTINUE = -1 };

typedef enum cli_kind { CLI_SWITCH, CLI_NUMBER, CLI_WHOLE, CLI_CHOICE, CLI_TEXT } cli_kind;

typedef struct cli_flag {
  const char *name;
  cli_kind kind;
  const char *const *choices; /* For CLI_CHOICE; ends in NULL. */
  const char *text;           /* Set where the flag was given. */
  double number;              /* Its value, or the index of its choice. */
} cli_flag;

/* Reads `--flag value`, `--flag=value` and at most one operand. `flags` ends in a NULL name.
 * Returns CLI_CONTINUE, or the exit code after printing the help or a complaint. */
int cli_parse(char **arguments, cli_flag *flags, const char **operand, const char *help);

/* Each prints to standard error and returns the exit code. */
int cli_bad_usage(const char *format, ...);
int cli_bad_input(const char *file, const bf_error *error);

/* Reads a file, or standard input for "-". The caller frees it. NULL sets *error. */
char *cli_read(const char *file, size_t *length, bf_error *error);

/* Prints a line of JSON and frees it; NULL means that memory ran out. Returns the exit code. */
int cli_print_json(char *json);

/* Shows the share done where standard error is a terminal, at most ten times a second. Returns
 * true once the user has pressed Ctrl-C, which it catches from its first call on. */
typedef struct cli_progress {
  bool started, shown;
  double next_time;
} cli_progress;
bool cli_show_progress(cli_progress *progress, double done);
void cli_end_progress(cli_progress *progress);

void cli_print_summary(const bf_scenario *scenario, const bf_result *result);

/* An experiment's points as CSV, and its conclusions as text. */
void cli_print_figures(const bf_report *report);
void cli_print_findings(const bf_report *report);

/* `arguments` follow the subcommand's name and end in NULL. */
int cli_solve(char **arguments);
int cli_generate(char **arguments);
int cli_experiment(char **arguments);

#endif
