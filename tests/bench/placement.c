/* Times both algorithms, routers recovered, on the tree of the scenario on standard input. Prints
 * the load and the least processor seconds of each. placement.js runs it. */
#include "beamfork/json.h"
#include "solve/job.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static void time_algorithm(const bf_job *job, bf_algorithm algorithm, int runs) {
  bf_forest forest = bf_job_forest(job, job->trees);
  bf_placing placing = {job->budget, algorithm, BF_WANT_LAST_ROUTERS, job->search};
  double least = INFINITY, load = NAN;
  for (int run = 0; run < runs; run++) {
    bf_arena arena = {0};
    bf_placements placements;
    clock_t start = clock();
    bf_status status = bf_place_forest(&forest, &placing, &arena, &placements, NULL);
    load = status == BF_OK ? placements.loads[placements.last] : NAN;
    bf_arena_free(&arena);
    least = fmin(least, (double)(clock() - start) / CLOCKS_PER_SEC);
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
  time_algorithm(&job, BF_ALGORITHM_HULL, 20);
  time_algorithm(&job, BF_ALGORITHM_TABLE, 2);
  bf_arena_free(&job.arena);
  bf_scenario_free(scenario);
  return EXIT_SUCCESS;
}
