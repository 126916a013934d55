#include "joint/search.h"

#include "joint/bounds.h"
#include "joint/prove.h"
#include "support/order.h"

/* At effort 1 and for one demand. The smaller budgets share one more round of local search. */
#define IMPROVE_STEPS 1e7
#define PROOF_STEPS 6e7
#define BOUND_STEPS 5e6

/* Cases this small are worth finishing whatever it takes. */
#define SMALL_SITES 64
#define SMALL_BUDGET 4
#define SMALL_PROOF_STEPS 3e9

static double scale_for(int32_t demand_count) {
  return BF_MIN(BF_MAX(demand_count, 1), 20);
}

double bf_joint_planned_steps(int32_t demand_count) {
  return scale_for(demand_count) * 2 * (IMPROVE_STEPS + BOUND_STEPS) + PROOF_STEPS;
}

typedef struct campaign {
  bf_improver improver;
  const bf_seed *seeds;
  int32_t seed_count;
  double curve_steps, proof_steps; /* Left. */
  bool proving;                    /* Every budget so far was proved. */
} campaign;

static double steps_since(const bf_meter *meter, double start) {
  return meter->spent > start ? (meter->spent - start) / meter->search.effort : 0;
}

static bool is_at_bound(const bf_planner *planner, int32_t budget) {
  const bf_placements *curve = &planner->answer->curve;
  return !bf_may_beat(curve->lower_bound, curve->loads[budget], planner->atlas->whole);
}

static bf_status work_on(campaign *c, int32_t budget, int32_t last) {
  bf_planner *planner = c->improver.planner;
  bf_meter *meter = planner->meter;
  double start = meter->spent, full_round = IMPROVE_STEPS * scale_for(planner->atlas->chart_count);
  bf_meter_allow(meter, budget == last ? full_round : c->curve_steps / (last - budget));
  bf_improve(&c->improver, c->seeds, c->seed_count, budget);
  c->curve_steps -= steps_since(meter, start);
  if (!c->proving || is_at_bound(planner, budget))
    return BF_OK;
  bool is_small = planner->atlas->count <= SMALL_SITES && budget <= SMALL_BUDGET;
  start = meter->spent;
  bf_meter_allow(meter, is_small ? SMALL_PROOF_STEPS : c->proof_steps);
  BF_TRY(bf_joint_prove(&c->improver, budget, &c->proving));
  c->proof_steps -= is_small ? 0 : steps_since(meter, start);
  return BF_OK;
}

static bf_status find_bound(const campaign *c, int32_t budget, double load, double *bound) {
  const bf_planner *planner = c->improver.planner;
  const bf_forest *forest = &c->seeds->forest;
  double steps = BOUND_STEPS * scale_for(planner->atlas->chart_count);
  bf_arena scratch = {0};
  bf_appraisal appraisal;
  bf_meter_allow(planner->meter, steps);
  bf_status status = bf_bound_by_auction(planner->atlas, budget, load, planner->meter, &scratch,
                                         &appraisal, bound);
  bf_meter_allow(planner->meter, steps);
  if (status == BF_OK)
    status = bf_bound_by_layers(forest->graph, forest->requests, planner->atlas, budget, &appraisal,
                                planner->meter, bound);
  return bf_arena_close(&scratch, status);
}

static bf_status run(campaign *c) {
  bf_planner *planner = c->improver.planner;
  const bf_atlas *atlas = planner->atlas;
  bf_placements *curve = &planner->answer->curve;
  int32_t last = BF_MIN(planner->answer->budget, atlas->count - atlas->installed_count);
  for (int32_t budget = 0; budget <= last && (budget == 0 || !is_at_bound(planner, budget - 1));
       budget++)
    BF_TRY(work_on(c, budget, last));
  double load = curve->loads[planner->answer->budget], bound = 0;
  if (c->proving) {
    bound = load;
  } else if (atlas->complete && !is_at_bound(planner, planner->answer->budget)) {
    BF_TRY(find_bound(c, last, load, &bound));
  }
  curve->lower_bound = bf_round_bound(fmax(curve->lower_bound, bound), atlas->whole);
  curve->optimal = is_at_bound(planner, planner->answer->budget);
  return BF_OK;
}

bf_status bf_joint_search(bf_planner *planner, const bf_seed *seeds, int32_t seed_count) {
  bf_arena scratch = {0};
  campaign c = {.improver = bf_improver_new(planner, seeds, &scratch),
                .seeds = seeds,
                .seed_count = seed_count,
                .curve_steps = IMPROVE_STEPS * scale_for(planner->atlas->chart_count),
                .proof_steps = PROOF_STEPS,
                .proving = planner->atlas->complete};
  return bf_arena_close(&scratch, scratch.failed ? BF_OUT_OF_MEMORY : run(&c));
}
