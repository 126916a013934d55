/* bf_solve under a fan-out, a delay bound or capacities. */
#ifndef BF_SOLVE_LIMITS_H
#define BF_SOLVE_LIMITS_H

#include "limits/fewest.h"
#include "solve/job.h"

typedef struct bf_limited_job {
  bf_job *job;
  bf_traffic traffic;
  const bf_tree *trees; /* null where routes are free. */
  bf_curve curve;
  bf_placements points;
  bf_fewest fewest;
  bool is_finished; /* The search ran to its end. */
} bf_limited_job;

/* Searches, on job->trees if `on_trees`, and refuses a budget that has no plan. Whatever the
 * outcome, free limited->curve. */
bf_status bf_limited_search(bf_job *job, bool on_trees, bf_search search, bf_limited_job *limited);

/* Of the usual steps. Under capacities a gap often stays, and a small problem should not wait for
 * that. */
double bf_limited_share(const bf_limited_job *limited);

/* As a problem for the site search. Check the arena. */
bf_limited *bf_limited_pose(const bf_limited_job *limited, bf_meter *meter, bf_arena *arena);

/* Solves the problem without its limits. That bounds the curve, and its plans are mended into the
 * first ones; the one with the fewest routers goes into *fewest, even beyond the budget. */
bf_status bf_limited_start_from_relaxed(bf_limited_job *limited, bf_limited *problem,
                                        bf_search search, bf_plan *fewest);

/* Whether one demand on a tree is all, with no reach: limits/trees/fronts.h is then exact. */
static inline bool bf_limited_is_lone_tree(const bf_limited_job *limited) {
  return limited->trees && limited->traffic.count == 1 && !bf_has_reach(limited->traffic.graph);
}

/* The best known plan, or with options.evaluate the given routers at their best. */
bf_status bf_result_from_limited(const bf_limited_job *limited, bf_result *result);

/* Each words why there is no plan, and gives BF_INFEASIBLE. The first two do so only where a way is
 * too long, or no link is wide enough, whatever the routers. */
bf_status bf_check_delay_on_trees(const bf_job *job);
bf_status bf_limited_check_ways(const bf_limited_job *limited, const bf_limited *problem);
bf_status bf_limited_refuse(const bf_limited_job *limited, bf_breach breach, bool is_proved);

#endif
