#include "cli.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int cli_bad_input(const char *file, const bf_error *error) {
  bool names_place = !error->path[0] || strstr(error->message, error->path) == error->message;
  fputs("beamfork: ", stderr);
  if (file && strcmp(file, "-") != 0)
    fprintf(stderr, "%s: ", file);
  fprintf(stderr, "%s%s%s\n", names_place ? "" : error->path, names_place ? "" : ": ",
          error->message);
  return CLI_BAD_INPUT;
}

/* Stops just past the limit, which is enough for the parser to refuse it. */
static char *read_stream(FILE *stream, size_t *length) {
  const size_t most = (size_t)BF_MAX_JSON_BYTES + 1;
  char *text = NULL;
  size_t capacity = 0;
  for (*length = 0; *length == capacity && capacity < most;) {
    capacity = capacity + capacity / 2 + 65536;
    capacity = capacity < most ? capacity : most;
    char *larger = realloc(text, capacity);
    if (!larger) {
      free(text);
      return NULL;
    }
    text = larger;
    *length += fread(text + *length, 1, capacity - *length, stream);
  }
  if (!ferror(stream))
    return text;
  free(text);
  return NULL;
}

char *cli_read(const char *file, size_t *length, bf_error *error) {
  FILE *stream = strcmp(file, "-") == 0 ? stdin : fopen(file, "rb");
  char *text = stream ? read_stream(stream, length) : NULL;
  if (!text) {
    *error = (bf_error){.status = errno == ENOMEM ? BF_OUT_OF_MEMORY : BF_INVALID_VALUE};
    snprintf(error->message, sizeof error->message, "The input cannot be read: %s.",
             strerror(errno));
  }
  if (stream && stream != stdin)
    fclose(stream);
  return text;
}

int cli_print_json(char *json) {
  if (!json)
    return cli_bad_input(NULL, &(bf_error){.message = "There is not enough memory."});
  puts(json);
  free(json);
  return CLI_SUCCESS;
}
