/* Times placement on the tree of the scenario on standard input. For each method named as an
 * argument, prints the least processor seconds and the load for each budget, as a line of JSON.
 * placement.js and highs.js run it. */
#include "beamfork/json.h"
#include "nearest_above.h"
#include "solve/job.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* "hull" and "table" also find the routers; "nearest-above" is spared that. */
static bool place(const bf_job *job, const char *method, double *loads) {
  if (strcmp(method, "nearest-above") == 0)
    return nearest_above_loads(job->trees, job->budget, loads);
  bf_algorithm algorithm = strcmp(method, "table") == 0 ? BF_ALGORITHM_TABLE : BF_ALGORITHM_HULL;
  bf_forest forest = bf_job_forest(job, job->trees);
  bf_placing placing = {job->budget, algorithm, BF_WANT_LAST_ROUTERS, job->search, nullptr};
  bf_arena arena = {};
  bf_placements placements;
  bool placed = bf_place_forest(&forest, &placing, &arena, &placements, nullptr) == BF_OK;
  for (int32_t k = 0; placed && k <= job->budget; k++)
    loads[k] = bf_placements_load(&placements, k);
  bf_arena_free(&arena);
  return placed;
}

/* Runs are timed in batches, because the clock is coarse under WebAssembly. */
static bool time_method(const bf_job *job, const char *method, double *loads) {
  double least = INFINITY;
  for (int batch = 0; batch < 3; batch++) {
    clock_t start = clock();
    int runs = 0;
    for (; runs == 0 || clock() - start < CLOCKS_PER_SEC / 10; runs++)
      if (!place(job, method, loads))
        return false;
    least = fmin(least, (double)(clock() - start) / CLOCKS_PER_SEC / runs);
  }
  printf("{\"seconds\": %.9f, \"curve\": [", least);
  for (int32_t k = 0; k <= job->budget; k++)
    printf("%.17g%s", loads[k], k < job->budget ? ", " : "]}\n");
  return true;
}

int main(int argc, char **argv) {
  static char text[1 << 24];
  bf_scenario *scenario;
  bf_job job;
  bf_error error;
  if (bf_scenario_read(text, fread(text, 1, sizeof text, stdin), &scenario, &error) != BF_OK ||
      bf_job_start(&scenario->problem, &job, &error) != BF_OK ||
      bf_job_route(&job, BF_ROUTING_SHORTEST_PATH, 1, job.search) != BF_OK) {
    fprintf(stderr, "%s\n", error.message);
    return EXIT_FAILURE;
  }
  double *loads = BF_NEW(&job.arena, double, job.budget + 1);
  bool timed = loads;
  for (int i = 1; i < argc && timed; i++)
    timed = time_method(&job, argv[i], loads);
  bf_arena_free(&job.arena);
  bf_scenario_free(scenario);
  return timed ? EXIT_SUCCESS : EXIT_FAILURE;
}
