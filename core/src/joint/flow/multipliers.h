/* One demand's multipliers for flow conservation. Destination t pays a price p(t), and has a
 * potential w(v, t) at each row v of the table, which is 0 at the source: what it has paid by the
 * time its stream reaches v. Since w(v, t) ≥ p(t) − access(v, t), its last circuit pays for the
 * rest. */
#ifndef BF_JOINT_FLOW_MULTIPLIERS_H
#define BF_JOINT_FLOW_MULTIPLIERS_H

#include "joint/joint.h"

typedef struct bf_multipliers {
  const bf_demand_costs *demand;
  double scale; /* A typical price. */
  /* For each destination. */
  double *prices, *price_speeds, *price_squares, *strides;
  /* [row * width + destination]; `extra` is what a potential has above its least. Row BF_NONE of
   * the potentials is the source's. */
  double *potentials, *extras, *extra_speeds;
  double *totals; /* Of each row's potentials. */
  double *usage;  /* Of each row, as in bf_relaxation. */
} bf_multipliers;

/* The slopes of the bound, for the demand in hand. */
typedef struct bf_gradient {
  double *prices;
  double *potentials; /* As the potentials: the flow that leaves a row, less what enters it. */
} bf_gradient;

/* What the relaxations over a table of costs share. */
typedef struct bf_priced_flows {
  bf_relaxation relaxation;
  const bf_joint *joint;
  bf_multipliers *demands;
  bf_gradient gradient;
  double price_stride, potential_stride; /* How far each kind moves, in strides, at a pace of 1. */
} bf_priced_flows;

/* Near-best choices share the gradient, which smooths the ascent: those within this many steps. */
constexpr int BF_CHOICE_SMOOTHING = 3;
constexpr double BF_MOMENTUM = 0.8;

/* Prices start as each destination's share of the plan's load. Check the arena. */
bf_priced_flows bf_priced_flows_new(const bf_joint *joint, const bf_demand_costs *demands,
                                    const bf_plan *plan, bf_arena *arena);

/* Whether the multipliers for this many rows besides the sites fit the memory that the effort
 * allows. */
bool bf_multipliers_fit(const bf_joint *joint, bool drop_rows);

/* Rows past the sites are drops, which are always there and always fed. */
static inline bool bf_row_is_closed(const bf_priced_flows *flows, int32_t row) {
  return row < flows->joint->problem.site_count && flows->relaxation.decisions[row] == BF_CLOSED;
}

static inline bool bf_row_must_be_fed(const bf_priced_flows *flows, int32_t row) {
  const bf_site_problem *problem = &flows->joint->problem;
  return row >= problem->site_count ||
         (problem->uses_all_opened && flows->relaxation.decisions[row] == BF_OPENED);
}

static inline const double *bf_potentials_at(const bf_multipliers *m, int32_t row) {
  return m->potentials + row * m->demand->width;
}

/* Half way from a typical price to the destination's own, unless that is far above. */
static inline double bf_stride_of(const bf_multipliers *m, int32_t destination) {
  return (m->scale + bf_min(m->prices[destination], 6 * m->scale)) / 2;
}

/* Σ max(0, w(to, t) − w(from, t)): what the destinations would pay for a circuit between two rows.
 */
static inline double bf_potential_rise(const bf_multipliers *m, int32_t from, int32_t to) {
  const double *a = bf_potentials_at(m, from), *b = bf_potentials_at(m, to);
  double sums[BF_LANES] = {};
  for (int32_t t = 0; t < m->demand->width; t += BF_LANES)
    for (int lane = 0; lane < BF_LANES; lane++)
      sums[lane] += BF_MIN(a[t + lane], b[t + lane]);
  return m->totals[to] - ((sums[0] + sums[1]) + (sums[2] + sums[3]));
}

/* Starts an evaluation: the base is all prices, and no site is worth anything. */
void bf_start_evaluation(bf_priced_flows *flows);

/* Adds what one demand makes of a site. Where demands choose, none need take a loss. */
static inline void bf_add_worth(bf_priced_flows *flows, int32_t demand, int32_t site,
                                double worth) {
  worth = flows->joint->problem.uses_all_opened ? worth : bf_max(worth, 0);
  flows->relaxation.worth[site] += flows->demands[demand].demand->bandwidth * worth;
}

/* Adds to the gradient a circuit's flow to each destination whose potential rises along it. */
void bf_send_flow(bf_priced_flows *flows, int32_t demand, int32_t from, int32_t to, double flow);

/* Takes a step along the gradient with momentum, and clears the gradient. */
void bf_move_multipliers(bf_priced_flows *flows, int32_t demand, double pace);

/* After a step of every demand: a site's usage is that of the demand that uses it most. */
void bf_gather_usage(bf_priced_flows *flows);

/* The `resume` of bf_relaxation_methods: brings the potentials of sites that were closed up to
 * date.
 */
void bf_refresh_potentials(bf_relaxation *relaxation);

#endif
