/* bf_solve under BF_ROUTING_JOINT. */
#ifndef BF_SOLVE_JOINT_H
#define BF_SOLVE_JOINT_H

#include "joint/plan.h"
#include "solve/job.h"

typedef struct bf_joint_job {
  bf_job *job;
  bf_seed seeds[BF_MOST_SEEDS]; /* Shortest paths come first. */
  int32_t seed_count;
  bf_answer answer;
  bf_atlas atlas;
  bool has_atlas;
} bf_joint_job;

bf_status bf_solve_joint(bf_job *job, bf_result **result);

/* The answer so far, or with options.evaluate the given routers at their best. */
bf_status bf_result_from_joint(const bf_joint_job *joint, bf_result *result);

#endif
