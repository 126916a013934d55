#include "cli.h"
#include "host.h"

#include "beamfork/beamfork.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static const char HELP[] =
    "Usage: beamfork COMMAND [options]\n"
    "\n"
    "Places diffusing routers for multicast in optical networks.\n"
    "\n"
    "  solve [--json|--csv] FILE|-           solve a scenario, or a network in any format\n"
    "  advise [--json|--csv] FILE|-          say how many routers to buy, and where\n"
    "  check SCENARIO RESULT                 verify a result's plan and load\n"
    "  lp FILE|-                             print a scenario as an integer program\n"
    "  link FILE|-                           print a link that opens it in the page\n"
    "  page FILE|-                           print the page with it inside\n"
    "  generate waxman --nodes N --seed S    print a random network\n"
    "  experiment [FILE|-]                   rerun the paper's figures\n"
    "  help [COMMAND]                        this text, or that command's options\n"
    "\n"
    "  --help      the same as help\n"
    "  --version   the version\n"
    "\n"
    "The exit code is 0 on success, 1 on bad input and 2 on bad usage.\n";

static int run(const char *command, char **arguments) {
  if (strcmp(command, "solve") == 0 || strcmp(command, "advise") == 0)
    return cli_solve(strcmp(command, "advise") == 0, arguments);
  if (strcmp(command, "check") == 0)
    return cli_check(arguments);
  if (strcmp(command, "lp") == 0)
    return cli_lp(arguments);
  if (strcmp(command, "generate") == 0)
    return cli_generate(arguments);
  if (strcmp(command, "experiment") == 0)
    return cli_experiment(arguments);
  if (strcmp(command, "link") == 0)
    return cli_share(CLI_LINK, arguments);
  if (strcmp(command, "page") == 0)
    return cli_share(CLI_PAGE, arguments);
  if (strcmp(command, "--version") == 0)
    puts("beamfork " BF_VERSION);
  else if (strcmp(command, "--help") == 0 || strcmp(command, "-h") == 0 ||
           strcmp(command, "help") == 0)
    fputs(HELP, stdout);
  else
    return cli_bad_usage("There is no command '%s'.", command);
  return CLI_SUCCESS;
}

int main(int count, char **arguments) {
  if (count < 2) {
    fputs(HELP, stderr);
    return CLI_BAD_USAGE;
  }
  host_start(arguments[0]);
  int outcome = count > 2 && strcmp(arguments[1], "help") == 0
                    ? run(arguments[2], (char *[]){"--help", nullptr})
                    : run(arguments[1], arguments + 2);
  if (fflush(stdout) != 0 || ferror(stdout)) {
    fprintf(stderr, "beamfork: The output cannot be written: %s.\n", strerror(errno));
    return CLI_BAD_INPUT;
  }
  return outcome;
}
