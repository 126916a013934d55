/* The commands that solve a scenario: solve and advise. */
#include "cli.h"
#include "host.h"

#include <stdio.h>
#include <stdlib.h>

// clang-format off
#define SCENARIO_HELP \
  "These override the scenario:\n" \
  "  --source NODE    the source, by id or name\n" \
  "  --to NODE,...    the destinations; may be repeated\n" \
  "  --by id|name     which of the two they are, where ids and names clash\n" \
  "  -k N             the number of routers\n" \
  "  --routing NAME   shortest-path, best-shortest-path, takahashi-matsuyama,\n" \
  "                   distance-network, given, steiner or joint\n" \
  "  --metric NAME    hops or weight\n" \
  "  --algorithm NAME hull or table\n" \
  "  --seed N         of the searches\n" \
  "  --effort X       multiplies the steps that a search may take\n" \
  "  --directed       each link runs from its source to its target only\n" \
  "  --drop-and-continue\n" \
  "                   a circuit also serves the destinations that it passes\n" \
  "  --reach X        no circuit is longer than this, in weight\n" \
  "  --fan-out N      a router starts at most this many circuits of a demand\n" \
  "  --delay-bound X  no way from a source to a destination is longer, in weight\n" \
  "  --capacity X     the bandwidth of a link in each direction, unless it has its own\n" \
  "\n" \
  "These say how to read a network; see beamfork-convert --help:\n" \
  "  --weight, --nodes, --sheet, --table, --columns, --first-line, --no-link,\n" \
  "  --tolerance, --join-crossings, --capacities\n"
// clang-format on

static const char SOLVE_HELP[] =
    "Usage: beamfork solve [options] FILE\n"
    "\n"
    "Solves the scenario in FILE, or on standard input for -. A network in another format\n"
    "is read by beamfork-convert, whose report goes to standard error.\n"
    "\n"
    "  --json           print the whole result, or the error, as JSON\n"
    "  --csv            print the load and routers of every useful k, or up to -k\n"
    "\n" SCENARIO_HELP;

static const char ADVISE_HELP[] =
    "Usage: beamfork advise [options] FILE\n"
    "\n"
    "Says how many routers to buy, and where: with prices the cheapest purchase, and else the\n"
    "fewest that reach 90% of the possible saving. FILE is as for solve. k does not limit it.\n"
    "\n"
    "  --json           print the whole advice, or the error, as JSON\n"
    "  --csv            print the load and routers of every useful k\n"
    "  --router-price X of a new router, at a site with no price of its own\n"
    "  --load-price X   of one unit of load; 1 unless given\n"
    "\n" SCENARIO_HELP;

enum { JSON = CLI_SETTINGS, CSV, ROUTER_PRICE, LOAD_PRICE };

static bool report(void *user, const bf_progress *, double done) {
  return cli_show_progress(user, done);
}

static void print_warnings(char **warnings, int32_t count) {
  for (int32_t i = 0; i < count; i++)
    fprintf(stderr, "beamfork: warning: %s\n", warnings[i]);
}

/* A search that is cut short may fail for that reason alone, so its error must say so. */
static void blame_cancellation(bf_error *error) {
  bf_error own = *error;
  error->mentions.count = 0;
  snprintf(error->message, sizeof error->message, "The search was cancelled. %.480s", own.message);
}

/* One of the two is set where the search succeeded. */
typedef struct answer {
  bf_result *result;
  bf_purchase_advice *advice;
} answer;

static answer search(bool advises, const cli_flag *flags, bf_scenario *scenario, bf_error *error) {
  answer found = {};
  cli_progress progress = {};
  bf_problem *problem = &scenario->problem;
  if (flags[ROUTER_PRICE].text)
    scenario->prices.router = flags[ROUTER_PRICE].number;
  if (flags[LOAD_PRICE].text)
    scenario->prices.load = flags[LOAD_PRICE].number;
  bf_advice_options asked = bf_default_advice_options();
  asked.prices = scenario->prices;
  asked.free_routes = !flags[CSV].text;
  if (!advises && flags[CLI_BUDGET].text)
    asked.most_k = problem->options.k;
  problem->options.observer = (bf_observer){report, &progress};
  bf_status status = advises || flags[CSV].text ? bf_advise(problem, &asked, &found.advice, error)
                                                : bf_solve(problem, &found.result, error);
  if (status != BF_OK && host_was_interrupted())
    blame_cancellation(error);
  problem->options.observer = (bf_observer){};
  cli_end_progress(&progress);
  return found;
}

/* Returns the exit code. */
static int print_answer(const cli_flag *flags, const bf_scenario *scenario, answer found) {
  if (flags[JSON].text)
    return cli_print_json(found.result ? bf_result_json(scenario, found.result)
                                       : bf_purchase_advice_json(scenario, found.advice));
  print_warnings(scenario->warnings, scenario->warning_count);
  if (found.result) {
    print_warnings(found.result->warnings, found.result->warning_count);
    cli_print_summary(scenario, found.result);
    return CLI_SUCCESS;
  }
  print_warnings(found.advice->warnings, found.advice->warning_count);
  if (flags[CSV].text)
    return cli_print_budgets(scenario, found.advice);
  cli_print_advice(scenario, found.advice);
  return CLI_SUCCESS;
}

static int run(bool advises, const char *file, char **arguments, const cli_flag *flags) {
  bf_scenario *scenario;
  int outcome = cli_load(advises, file, arguments, flags, flags[JSON].text, &scenario);
  if (outcome != CLI_SUCCESS)
    return outcome;
  bf_error error;
  answer found = search(advises, flags, scenario, &error);
  outcome = found.result || found.advice
                ? print_answer(flags, scenario, found)
                : cli_fail(CLI_BAD_INPUT, file, &(cli_input){}, &error, flags[JSON].text);
  bf_result_free(found.result);
  bf_purchase_advice_free(found.advice);
  bf_scenario_free(scenario);
  return outcome;
}

int cli_solve(bool advises, char **arguments) {
  cli_flag flags[] = {CLI_SETTING_FLAGS,
                      {.name = "--json", .kind = CLI_SWITCH},
                      {.name = "--csv", .kind = CLI_SWITCH},
                      {.name = "--router-price", .kind = CLI_NUMBER},
                      {.name = "--load-price", .kind = CLI_NUMBER},
                      CLI_CONVERTER_FLAGS,
                      {.name = nullptr}};
  const char *file;
  int outcome = cli_parse(arguments, flags, &file, advises ? ADVISE_HELP : SOLVE_HELP);
  if (outcome != CLI_CONTINUE)
    return outcome;
  for (const cli_flag *price = flags + ROUTER_PRICE; price <= flags + LOAD_PRICE; price++)
    if (price->text && (!advises || price->number < 0))
      return advises ? cli_bad_usage("%s is '%s'; it must be 0 or more.", price->name, price->text)
                     : cli_bad_usage("%s is an option of advise.", price->name);
  if (flags[JSON].text && flags[CSV].text)
    return cli_bad_usage("Give --json or --csv, not both.");
  return file ? run(advises, file, arguments, flags)
              : cli_bad_usage("%s needs a file, or - for standard input.",
                              advises ? "advise" : "solve");
}
