/* `link` and `page`. The converter writes both, as it has the page's own code for them. */
#include "cli.h"

#include <stdio.h>
#include <stdlib.h>

#define SHARED_HELP "\nThe options of solve apply too, but for --json and --csv.\n"

static const char LINK_HELP[] =
    "Usage: beamfork link [options] FILE\n"
    "\n"
    "Prints a link that opens the scenario or network in FILE, or on standard input for -.\n"
    "\n"
    "  --base URL   where the page is published; by default, its file on this machine\n"
    "  --short      the compact link, about half as long\n" SHARED_HELP;

static const char PAGE_HELP[] =
    "Usage: beamfork page [options] FILE >page.html\n"
    "\n"
    "Prints the whole page with the scenario or network inside: one file, to send or "
    "publish.\n" SHARED_HELP;

int cli_share(cli_task task, char **arguments) {
  cli_flag flags[] = {CLI_SETTING_FLAGS,
                      CLI_CONVERTER_FLAGS,
                      {.name = task == CLI_LINK ? "--base" : nullptr, .kind = CLI_TEXT},
                      {.name = task == CLI_LINK ? "--short" : nullptr, .kind = CLI_SWITCH},
                      {.name = nullptr}};
  const char *file;
  int outcome = cli_parse(arguments, flags, &file, task == CLI_LINK ? LINK_HELP : PAGE_HELP);
  if (outcome != CLI_CONTINUE)
    return outcome;
  if (!file)
    return cli_bad_usage("%s needs a file, or - for standard input.",
                         task == CLI_LINK ? "link" : "page");
  bf_error error;
  cli_input input = {};
  outcome =
      cli_read(file, &input, &error) ? cli_convert(task, arguments, &input, &error) : CLI_BAD_INPUT;
  if (outcome == CLI_SUCCESS)
    fwrite(input.text, 1, input.length, stdout);
  else
    cli_fail(outcome, file, &input, &error, false);
  free(input.text);
  return outcome;
}
