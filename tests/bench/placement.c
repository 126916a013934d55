/* Times both algorithms, routers recovered, on the tree of the scenario on standard input. Prints
 * the load and the least processor seconds of each. placement.js and highs.js run it. */
#include "beamfork/json.h"
#include "solve/job.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Runs are timed in batches, because the clock is coarse under WebAssembly. */
static void time_algorithm(const bf_job *job, bf_algorithm algorithm) {
  bf_forest forest = bf_job_forest(job, job->trees);
  bf_placing placing = {job->budget, algorithm, BF_WANT_LAST_ROUTERS, job->search};
  double least = INFINITY, load = NAN;
  for (int batch = 0; batch < 3; batch++) {
    clock_t start = clock();
    int runs = 0;
    for (; runs == 0 || clock() - start < CLOCKS_PER_SEC / 10; runs++) {
      bf_arena arena = {0};
      bf_placements placements;
      bf_status status = bf_place_forest(&forest, &placing, &arena, &placements, NULL);
      load = status == BF_OK ? placements.loads[placements.last] : NAN;
      bf_arena_free(&arena);
    }
    least = fmin(least, (double)(clock() - start) / CLOCKS_PER_SEC / runs);
  }
  printf("%.17g %.9f\n", load, least);
}

int main(void) {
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
  time_algorithm(&job, BF_ALGORITHM_HULL);
  time_algorithm(&job, BF_ALGORITHM_TABLE);
  bf_arena_free(&job.arena);
  bf_scenario_free(scenario);
  return EXIT_SUCCESS;
}
