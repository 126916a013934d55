#include "cli.h"
#include "host.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Such as https://example.org/#v1.… or #v2.…, given in place of a file. */
static bool is_link(const char *file) {
  const char *mark = strstr(file, "#v");
  return mark && isdigit((unsigned char)mark[2]) && (mark == file || strstr(file, "://"));
}

int cli_bad_input(const char *file, const bf_error *error) {
  bool names_place = !error->path[0] || strstr(error->message, error->path) == error->message;
  fputs("beamfork: ", stderr);
  if (file && strcmp(file, "-") != 0 && !is_link(file))
    fprintf(stderr, "%s: ", file);
  fprintf(stderr, "%s%s%s\n", names_place ? "" : error->path, names_place ? "" : ": ",
          error->message);
  return CLI_BAD_INPUT;
}

/* Stops just past the limit, which is enough for the parser to refuse it. */
static char *read_stream(FILE *stream, size_t *length) {
  const size_t most = (size_t)BF_MAX_JSON_BYTES + 1;
  char *text = nullptr;
  size_t capacity = 0;
  for (*length = 0; *length == capacity && capacity < most;) {
    capacity = capacity + capacity / 2 + 65536;
    capacity = capacity < most ? capacity : most;
    char *larger = realloc(text, capacity);
    if (!larger) {
      free(text);
      errno = ENOMEM;
      return nullptr;
    }
    text = larger;
    *length += fread(text + *length, 1, capacity - *length, stream);
  }
  if (!ferror(stream))
    return text;
  free(text);
  return nullptr;
}

static bool cannot_read(bf_error *error) {
  *error = (bf_error){.status = errno == ENOMEM ? BF_OUT_OF_MEMORY : BF_INVALID_VALUE};
  snprintf(error->message, sizeof error->message, "The input cannot be read: %s.", strerror(errno));
  return false;
}

bool cli_read_stream(FILE *stream, cli_input *input, bf_error *error) {
  input->text = read_stream(stream, &input->length);
  return input->text || cannot_read(error);
}

static bool take_text(const char *text, cli_input *input, bf_error *error) {
  input->length = strlen(text);
  input->text = malloc(input->length + 1);
  if (!input->text)
    return cannot_read(error);
  memcpy(input->text, text, input->length + 1);
  return true;
}

bool cli_read(const char *file, cli_input *input, bf_error *error) {
  static const char ERROR[] = "{\"error\":{\"code\":";
  FILE *stream = strcmp(file, "-") == 0 ? stdin : host_open(file);
  if (!stream)
    return is_link(file) ? take_text(file, input, error) : cannot_read(error);
  bool was_read = cli_read_stream(stream, input, error);
  if (stream != stdin)
    fclose(stream);
  else if (was_read && input->length > strlen(ERROR))
    input->is_error = memcmp(input->text, ERROR, strlen(ERROR)) == 0;
  return was_read && !input->is_error;
}

int cli_fail(int outcome, const char *file, const cli_input *input, const bf_error *error,
             bool as_json) {
  if (outcome == CLI_BAD_USAGE)
    return cli_bad_usage("%s", error->message);
  if (as_json && input->is_error)
    fwrite(input->text, 1, input->length, stdout);
  else if (as_json)
    cli_print_json(bf_error_json(error));
  return input->is_error ? CLI_BAD_INPUT : cli_bad_input(file, error);
}

int cli_print_json(char *json) {
  if (!json)
    return cli_bad_input(nullptr, &(bf_error){.message = "There is not enough memory."});
  puts(json);
  free(json);
  return CLI_SUCCESS;
}
