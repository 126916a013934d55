/* Places two routers on a small network, through the C API alone.
 *
 *   A - B - C - D - G
 *           |
 *           E - F - H
 *               |
 *               K
 */
#include <beamfork/beamfork.h>

#include <stdio.h>

enum { A, B, C, D, E, F, G, H, K, NODE_COUNT };

int main(void) {
  const char *const labels[] = {"A", "B", "C", "D", "E", "F", "G", "H", "K"};
  const bf_link links[] = {{A, B, 1}, {B, C, 1}, {C, D, 1}, {D, G, 1},
                           {C, E, 1}, {E, F, 1}, {F, H, 1}, {F, K, 1}};
  const int32_t destinations[] = {G, H, K};
  bf_demand demand = bf_make_demand(A, destinations, 3);
  bf_problem problem = {
      .network = {.node_count = NODE_COUNT, .link_count = 8, .links = links, .labels = labels},
      .demand_count = 1,
      .demands = &demand,
      .options = bf_default_options()};
  problem.options.k = 2;

  bf_result *result;
  bf_error error;
  if (bf_solve(&problem, &result, &error) != BF_OK) {
    fprintf(stderr, "%s: %s\n", error.path, error.message);
    return 1;
  }
  printf("load %g instead of %g, with routers at", result->load, result->unicast_load);
  for (int32_t i = 0; i < result->diffusing.count; i++)
    printf(" %s", labels[result->diffusing.nodes[i]]);
  putchar('\n');
  bf_result_free(result);
  return 0;
}
