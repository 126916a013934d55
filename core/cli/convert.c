/* Hands a file over to beamfork-convert. web/src/convert/hand-over.ts is the other side. */
#include "cli.h"
#include "host.h"

#include <stdlib.h>
#include <string.h>

enum { LEFT_TO_ENGINE = 3 };

static const char *const TASKS[] = {[CLI_SCENARIO] = "--for-beamfork=scenario",
                                    [CLI_OTHER_FORMAT] = "--for-beamfork=other-format",
                                    [CLI_LINK] = "--for-beamfork=link",
                                    [CLI_PAGE] = "--for-beamfork=page"};

/* Zero bytes and high ones may be UTF-16's, or a byte-order mark. */
static char first_character(const cli_input *input) {
  for (size_t i = 0; i < input->length; i++)
    if (input->text[i] > ' ' && input->text[i] < 0x7f)
      return input->text[i];
  return '\0';
}

#ifdef _WIN32
#define REMEDY "Put it beside beamfork.exe, and Node.js 26 on the PATH."
#else
#define REMEDY "Put it beside beamfork or on the PATH; it needs Node.js 26."
#endif

static void explain_absence(cli_task task, const cli_input *input, bf_error *error) {
  const char *absent = "beamfork-convert, which cannot be run. " REMEDY;
  char *message = error->message;
  if (task != CLI_OTHER_FORMAT) {
    *error = (bf_error){.status = BF_INVALID_VALUE};
    snprintf(message, sizeof error->message, "This needs %s", absent);
  } else if (first_character(input) != '{') {
    snprintf(message, sizeof error->message, "This is no scenario. Other formats need %s", absent);
  } else if (strncmp(error->path, "graph", 5) == 0 && !strchr(error->path, '[')) {
    /* It may be a broken scenario, whose error must not depend on what is installed. */
    fprintf(stderr, "beamfork: warning: JSON other than a scenario needs %s\n", absent);
  }
}

static void take_refusal(cli_task task, const cli_input *refusal, bf_error *error) {
  /* Programs know text that is no scenario by the engine's code. */
  *error = (bf_error){.status = task == CLI_OTHER_FORMAT ? error->status : BF_INVALID_VALUE};
  size_t length = refusal->length;
  if (length > sizeof error->message - 2) {
    length = sizeof error->message - 2;
    while (length > 0 && (refusal->text[length] & 0xc0) == 0x80)
      length--;
  }
  if (length == 0) {
    snprintf(error->message, sizeof error->message, "beamfork-convert failed.");
    return;
  }
  const char *stop = strchr(".?", refusal->text[length - 1]) ? "" : ".";
  snprintf(error->message, sizeof error->message, "%.*s%s", (int)length, refusal->text, stop);
}

int cli_convert(cli_task task, char **arguments, cli_input *input, bf_error *error) {
  if (task == CLI_OTHER_FORMAT && (input->length > BF_MAX_JSON_BYTES || !first_character(input)))
    return CLI_BAD_INPUT;
  int status;
  FILE *stream = host_convert(TASKS[task], arguments, input->text, input->length, &status);
  if (!stream) {
    explain_absence(task, input, error);
    return CLI_BAD_INPUT;
  }
  cli_input output = {};
  bool was_read = cli_read_stream(stream, &output, error);
  fclose(stream);
  if (was_read && status == CLI_SUCCESS) {
    free(input->text);
    *input = output;
    return CLI_SUCCESS;
  }
  /* Where the converter dies on JSON, as under a cap on memory, the engine's refusal says more. */
  bool died_on_json =
      task == CLI_OTHER_FORMAT && output.length == 0 && strchr("{[", first_character(input));
  if (was_read && status != LEFT_TO_ENGINE && !died_on_json)
    take_refusal(task, &output, error);
  free(output.text);
  return status == CLI_BAD_USAGE ? CLI_BAD_USAGE : CLI_BAD_INPUT;
}
