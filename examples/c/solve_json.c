/* Solves the scenario given as the argument, through the JSON API. */
#include <beamfork/json.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char **arguments) {
  const char *scenario = count > 1 ? arguments[1] : "";
  bf_error error;
  char *answer = bf_json_call("solve", scenario, strlen(scenario), NULL, &error);
  if (error.status == BF_OK)
    puts(answer);
  else
    fprintf(stderr, "%s\n", error.message);
  free(answer);
  return error.status != BF_OK;
}
