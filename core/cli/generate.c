#include "cli.h"

#include "beamfork/generate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char HELP[] =
    "Usage: beamfork generate waxman [options]\n"
    "\n"
    "Prints a scenario with a random network from BRITE's router-level Waxman model.\n"
    "\n"
    "  --nodes N          default 200\n"
    "  --seed S           default 1\n"
    "  --m N              links that each node brings; default 2\n"
    "  --alpha X          default 0.15\n"
    "  --beta X           default 0.2\n"
    "  --size X           the side of the square; default 1000\n"
    "  --growth NAME      incremental (default) or all\n"
    "  --placement NAME   random (default) or heavy-tailed\n"
    "  --cell X           the side of the heavy-tailed squares; default size / 10\n"
    "\n"
    "The values all and heavy-tailed are variants of our own, and differ from BRITE's.\n"
    "\n"
    "To add random requests:\n"
    "  --destinations N   of each request\n"
    "  --demands N        how many requests; default 1\n"
    "  -k N               the number of routers\n";

enum { SEED, DESTINATIONS, DEMANDS, BUDGET, FIRST_PARAMETER };

typedef struct request {
  char text[1024];
  size_t length;
} request;

/* Only checked numbers and choices are written, so nothing needs escaping. */
static void add_member(request *r, const char *key, const cli_flag *flag) {
  char *end = r->text + r->length;
  size_t room = sizeof r->text - r->length;
  if (flag->text && flag->kind == CLI_CHOICE)
    r->length += (size_t)snprintf(end, room, ",\"%s\":\"%s\"", key, flag->text);
  else if (flag->text)
    r->length += (size_t)snprintf(end, room, ",\"%s\":%.17g", key, flag->number);
}

static int generate(const cli_flag *flags) {
  request r;
  r.length = (size_t)snprintf(r.text, sizeof r.text, "{\"graph\":{\"waxman\":{\"seed\":%.0f",
                              flags[SEED].text ? flags[SEED].number : 1);
  for (const cli_flag *flag = &flags[FIRST_PARAMETER]; flag->name; flag++)
    add_member(&r, flag->name + 2, flag);
  r.text[r.length++] = '}';
  r.text[r.length++] = '}';
  add_member(&r, "seed", &flags[SEED]);
  add_member(&r, "destinations", &flags[DESTINATIONS]);
  add_member(&r, "count", &flags[DEMANDS]);
  add_member(&r, "k", &flags[BUDGET]);
  r.text[r.length++] = '}';
  bf_error error;
  char *answer = bf_json_call("generate", r.text, r.length, nullptr, &error);
  if (error.status == BF_OK)
    return cli_print_json(answer);
  free(answer);
  return cli_bad_input(nullptr, &error);
}

int cli_generate(char **arguments) {
  cli_flag flags[] = {[SEED] = {.name = "--seed", .kind = CLI_WHOLE},
                      [DESTINATIONS] = {.name = "--destinations", .kind = CLI_WHOLE},
                      [DEMANDS] = {.name = "--demands", .kind = CLI_WHOLE},
                      [BUDGET] = {.name = "-k", .kind = CLI_WHOLE},
                      [FIRST_PARAMETER] = {.name = "--nodes", .kind = CLI_WHOLE},
                      {.name = "--m", .kind = CLI_WHOLE},
                      {.name = "--alpha", .kind = CLI_NUMBER},
                      {.name = "--beta", .kind = CLI_NUMBER},
                      {.name = "--size", .kind = CLI_NUMBER},
                      {.name = "--growth", .kind = CLI_CHOICE, .choices = bf_growth_names()},
                      {.name = "--placement", .kind = CLI_CHOICE, .choices = bf_spread_names()},
                      {.name = "--cell", .kind = CLI_NUMBER},
                      {.name = nullptr}};
  const char *model;
  int outcome = cli_parse(arguments, flags, &model, HELP);
  if (outcome != CLI_CONTINUE)
    return outcome;
  if (!model)
    return cli_bad_usage("generate needs a model: waxman.");
  if (strcmp(model, "waxman") != 0)
    return cli_bad_usage("There is no model '%s'; there is waxman.", model);
  return generate(flags);
}
