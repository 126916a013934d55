/* A placement under joint routing: the open sites, and which of them each demand uses. */
#ifndef BF_JOINT_PLAN_H
#define BF_JOINT_PLAN_H

#include "joint/backbone.h"

/* A change must gain this share of the load, which is well above the rounding of a gain. */
#define BF_LEAST_STEP 1e-10

typedef struct bf_plan {
  int32_t open_count;
  int32_t *open;       /* The installed sites, then the new ones. */
  int32_t *use_counts; /* For each chart. */
  int32_t *uses;       /* [chart * width + i]. */
  double *loads;       /* For each chart, without its bandwidth. */
} bf_plan;

/* What the work on plans shares. */
typedef struct bf_planner {
  const bf_atlas *atlas;
  int32_t width; /* The most sites that can be open. */
  bf_meter *meter;
  bf_answer *answer;
  bf_backbone backbone;
  int32_t *sites; /* Scratch. */
  bool *marks;    /* Scratch, left all false. */
} bf_planner;

/* Check the arena after each. A new plan has only the installed sites open. */
bf_planner bf_planner_new(const bf_atlas *atlas, int32_t most_new, bf_meter *meter,
                          bf_answer *answer, bf_arena *arena);
bf_plan bf_plan_new(const bf_planner *planner, bf_arena *arena);

static inline int32_t *bf_plan_uses(const bf_planner *planner, const bf_plan *plan, int32_t chart) {
  return plan->uses + chart * planner->width;
}

void bf_plan_copy(const bf_planner *planner, bf_plan *plan, const bf_plan *from);
double bf_plan_load(const bf_planner *planner, const bf_plan *plan);

/* Opens the installed sites and these nodes, and has each demand use those on its tree. */
void bf_plan_follow(bf_planner *planner, bf_plan *plan, const bf_forest *forest, bf_nodes routers);

/* Adds, drops and swaps the routers that one demand uses, while that lowers its load and the
 * round lasts. */
void bf_plan_settle(bf_planner *planner, bf_plan *plan, int32_t chart);

/* Tries every subset of the open sites where they are few; otherwise as above. */
void bf_plan_settle_exactly(bf_planner *planner, bf_plan *plan, int32_t chart);

/* Closes open[index], and settles the demands that used it. */
void bf_plan_close(bf_planner *planner, bf_plan *plan, int32_t index);

/* Closes the new sites that no demand uses, and offers the plan to the answer. */
void bf_plan_offer(bf_planner *planner, bf_plan *plan);

/* Sets the uses of an answer whose uses are empty. */
void bf_plan_write_uses(const bf_planner *planner, const bf_plan *plan, bf_answer *answer);

#endif
