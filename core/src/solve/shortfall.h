/* The parts that all errors of BF_INFEASIBLE share. */
#ifndef BF_SOLVE_SHORTFALL_H
#define BF_SOLVE_SHORTFALL_H

#include "solve/job.h"

/* Fills in job->error, which must be set, but for its words. `least` and its bound are as in
 * bf_placements. */
void bf_note_shortfall(const bf_job *job, const char *limit, bool is_proved, int32_t least,
                       int32_t least_bound);

/* After that: "No plan exists with k = 3", and the sentence on what would help. */
bf_text bf_no_plan_with(const bf_job *job);
bf_text bf_remedy(const bf_job *job);

const char *bf_on_these_routes(const bf_job *job);

bf_text bf_destination_path(const bf_job *job, int32_t q, int32_t destination);

/* The lightest of the input's links between the two. */
int32_t bf_find_link(const bf_job *job, int32_t from, int32_t to);

#endif
