/* Seeded joint problems as the site search gets them, with the load of every set of routers. */
#ifndef TESTS_SUPPORT_JOINT_CASES_H
#define TESTS_SUPPORT_JOINT_CASES_H

#include "joint/joint.h"
#include "solve/job.h"
#include "support/provers.h"

/* It points into itself, so it is never copied. It starts as {}, and can be drawn again. */
typedef struct joint_case {
  test_case c;
  bf_job job;
  bf_traffic traffic;
  bf_meter meter;
  double loads[1 << ORACLE_NODES];
  bf_costs costs;
  bf_joint *joint;
  known_problem known;
} joint_case;

/* A network and its demands, under either routing with free routes. `model` is as for
 * case_set_model; only at 0 may there be more than ROUTES_NODES. */
void joint_draw(joint_case *j, uint64_t seed, int model, int32_t nodes, int32_t demands);

/* Validates the problem as it now stands. Returns false where a demand has too few destinations
 * left for the joint solver to be given it. */
bool joint_start(joint_case *j);

/* The same, and builds the table, the problem and its loads. */
bool joint_pose(joint_case *j, const bf_circuit_model *model);

/* The sites of a table that is called complete. They last until the next start. */
bf_nodes joint_choose_sites(joint_case *j, bool goes_on);

void joint_free(joint_case *j);

#endif
