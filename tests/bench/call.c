/* Solves the scenario on standard input several times in one process, as a WebAssembly host does.
 * Prints the least processor seconds, then the answer. wasm.js runs it. */
#include "beamfork/json.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main() {
  enum { RUNS = 5 };
  static char text[1 << 25];
  size_t length = fread(text, 1, sizeof text, stdin);
  double least = INFINITY;
  char *answer = nullptr;
  for (int run = 0; run < RUNS; run++) {
    free(answer);
    clock_t start = clock();
    answer = bf_json_call("solve", text, length, nullptr, nullptr);
    least = fmin(least, (double)(clock() - start) / CLOCKS_PER_SEC);
  }
  printf("%.9f\n%s", least, answer ? answer : "");
  free(answer);
  return EXIT_SUCCESS;
}
