/* The rows of advice as CSV. */
#include "cli.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum naming { UNKNOWN, BY_NAME, BY_NAME_AND_ID } naming;

typedef struct table {
  const bf_scenario *scenario;
  const bf_purchase_advice *advice;
  naming *namings; /* For each node. */
} table;

static bool is_below(double a, double b) {
  return a < b * (1 - 1e-9);
}

static const char *name_of(const bf_scenario *scenario, int32_t node) {
  const char *name = scenario->names[node];
  return name && *name ? name : scenario->problem.network.labels[node];
}

static bool shares_name(const table *t, int32_t node) {
  const char *name = name_of(t->scenario, node);
  for (int32_t v = 0; !t->namings[node] && v < t->scenario->problem.network.node_count; v++)
    if (v != node && strcmp(name_of(t->scenario, v), name) == 0)
      t->namings[node] = BY_NAME_AND_ID;
  t->namings[node] = t->namings[node] ? t->namings[node] : BY_NAME;
  return t->namings[node] == BY_NAME_AND_ID;
}

/* Control characters could steer the terminal. */
static void print_quoted(const char *text) {
  for (; *text; text++) {
    if (*text == '"')
      putchar('"');
    putchar((unsigned char)*text < ' ' || *text == 0x7F ? ' ' : *text);
  }
}

static void print_routers(const table *t, bf_nodes routers) {
  putchar(',');
  for (int32_t i = 0; i < routers.count; i++) {
    int32_t node = routers.nodes[i];
    const char *name = name_of(t->scenario, node);
    char lead = name[strspn(name, " \t\r\n")];
    /* An apostrophe keeps a spreadsheet from taking the text for a formula. */
    fputs(i > 0 ? "; " : lead && strchr("=+-@", lead) ? "\"'" : "\"", stdout);
    print_quoted(name);
    if (shares_name(t, node)) {
      fputs(" (id ", stdout);
      print_quoted(t->scenario->problem.network.labels[node]);
      putchar(')');
    }
  }
  fputs(routers.count == 0 ? "" : "\"", stdout);
}

/* An unknown value is an empty field. */
static void print_number(double value) {
  putchar(',');
  if (isfinite(value))
    printf("%.10g", value);
}

static void print_row(const table *t, int32_t k) {
  const bf_budget_row *row = &t->advice->rows[k];
  double load = row->load, baseline = t->advice->baseline_load;
  bool is_same = !isnan(baseline) && !is_below(load, baseline) && !is_below(baseline, load);
  printf("%d", k);
  print_number(load);
  print_number(k > 0 ? row[-1].load - load : NAN);
  print_number(is_same ? 0 : 1 - load / baseline);
  print_number(row->bound);
  fputs(row->bound >= load ? ",yes" : ",no", stdout);
  print_routers(t, row->diffusing);
  print_routers(t, row->removed);
  putchar('\n');
}

int cli_print_budgets(const bf_scenario *scenario, const bf_purchase_advice *advice) {
  table t = {scenario, advice,
             calloc((size_t)scenario->problem.network.node_count + 1, sizeof(naming))};
  if (!t.namings)
    return cli_print_json(nullptr);
  puts("k,load,gain,saving,bound,proved,routers,removed");
  for (int32_t k = 0; k < advice->row_count; k++)
    print_row(&t, k);
  if (advice->cut_short)
    fprintf(stderr,
            "beamfork: warning: The load may fall further beyond k = %d; -k sets where the table "
            "ends.\n",
            advice->row_count - 1);
  free(t.namings);
  return CLI_SUCCESS;
}
