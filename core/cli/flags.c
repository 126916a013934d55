#include "cli.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int cli_bad_usage(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  fputs("beamfork: ", stderr);
  // NOLINTNEXTLINE(clang-analyzer-security.VAList): it is started above.
  vfprintf(stderr, format, arguments);
  va_end(arguments);
  fputs("\nTry 'beamfork --help'.\n", stderr);
  return CLI_BAD_USAGE;
}

static int read_choice(cli_flag *flag) {
  char list[256] = "";
  for (int i = 0; flag->choices[i]; i++) {
    if (strcmp(flag->choices[i], flag->text) == 0) {
      flag->number = i;
      return CLI_CONTINUE;
    }
    size_t length = strlen(list);
    snprintf(list + length, sizeof list - length, "%s%s", i ? ", " : "", flag->choices[i]);
  }
  return cli_bad_usage("%s is '%s'; it must be one of %s.", flag->name, flag->text, list);
}

static int read_value(cli_flag *flag) {
  if (flag->kind == CLI_TEXT)
    return CLI_CONTINUE;
  if (flag->kind == CLI_CHOICE)
    return read_choice(flag);
  char *end;
  double number = flag->number = strtod(flag->text, &end);
  if (end == flag->text || *end || !isfinite(number))
    return cli_bad_usage("%s is '%s'; it must be a number.", flag->name, flag->text);
  if (flag->kind == CLI_WHOLE && (number < 0 || number >= 0x1p53 || number != floor(number)))
    return cli_bad_usage("%s is '%s'; it must be a whole number from 0 to 2^53 - 1.", flag->name,
                         flag->text);
  return CLI_CONTINUE;
}

static int read_flag(char ***next, cli_flag *flags) {
  const char *argument = **next;
  bool is_joined = argument[1] != '-' && isdigit((unsigned char)argument[2]);
  size_t length = is_joined ? 2 : strcspn(argument, "=");
  const char *value = argument[length] ? argument + length + !is_joined : nullptr;
  cli_flag *flag = flags;
  while (flag->name && (strlen(flag->name) != length || strncmp(flag->name, argument, length) != 0))
    flag++;
  if (!flag->name)
    return cli_bad_usage("There is no option '%.*s'.", (int)length, argument);
  if (flag->kind == CLI_SWITCH) {
    flag->text = argument;
    return value ? cli_bad_usage("%s takes no value.", flag->name) : CLI_CONTINUE;
  }
  flag->text = value ? value : *++*next;
  return flag->text ? read_value(flag) : cli_bad_usage("%s needs a value.", flag->name);
}

int cli_parse(char **arguments, cli_flag *flags, const char **operand, const char *help) {
  return cli_parse_several(arguments, flags, operand, 1, help);
}

int cli_parse_several(char **arguments, cli_flag *flags, const char **operands, int count,
                      const char *help) {
  bool flags_ended = false;
  int given = 0;
  for (int i = 0; i < count; i++)
    operands[i] = nullptr;
  for (; *arguments; arguments++) {
    const char *argument = *arguments;
    if (flags_ended || argument[0] != '-' || !argument[1]) {
      if (given == count)
        return cli_bad_usage("'%s' is one argument too many.", argument);
      operands[given++] = argument;
    } else if (strcmp(argument, "--") == 0) {
      flags_ended = true;
    } else if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0) {
      fputs(help, stdout);
      return CLI_SUCCESS;
    } else {
      int outcome = read_flag(&arguments, flags);
      if (outcome != CLI_CONTINUE)
        return outcome;
    }
  }
  return CLI_CONTINUE;
}
