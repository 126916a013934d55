#include "joint/flow/multipliers.h"

#include "joint/flow/start.h"

/* At effort 1. Each takes 24 bytes and a few steps an iteration. */
constexpr double MOST_MULTIPLIERS = 5e6;
/* No plan sends a destination more than 1 from a site. Many installed routers can draw far more,
 * and the step would overshoot. */
constexpr int MOST_OUTFLOW = 6;

constexpr double PRICE_STRIDE = 2.5;
constexpr double POTENTIAL_STRIDE = 1.5;

bool bf_multipliers_fit(const bf_joint *joint, bool drop_rows) {
  double count = 0;
  for (int32_t d = 0; d < joint->costs->demand_count; d++) {
    const bf_demand_costs *demand = &joint->costs->demands[d];
    double rows = demand->row_count + (drop_rows ? demand->destination_count : 0);
    /* Drops bring a table of their own. */
    count += rows * (demand->width + 4 + (drop_rows ? rows / 2 : 0));
  }
  return count <= MOST_MULTIPLIERS * fmax(joint->problem.meter->search.effort, 1);
}

static bf_multipliers new_multipliers(const bf_demand_costs *demand, bf_arena *arena) {
  int32_t rows = demand->row_count, width = demand->width;
  bf_multipliers m = {.demand = demand};
  m.prices = BF_NEW(arena, double, (5 + 3 * rows) * width + 2 * rows);
  if (arena->failed)
    return m;
  m.price_speeds = m.prices + width;
  m.strides = m.price_speeds + width;
  m.price_squares = m.strides + width;
  m.potentials = m.price_squares + 2 * width;
  m.extras = m.potentials + rows * width;
  m.extra_speeds = m.extras + rows * width;
  m.totals = m.extra_speeds + rows * width;
  m.usage = m.totals + rows;
  return m;
}

/* The demands' steps are independent, so their effects on a site's worth add in squares. */
static void set_scales(bf_priced_flows *flows, int32_t count) {
  double largest = 0, squares = 0;
  for (const bf_multipliers *m = flows->demands; m < flows->demands + count; m++) {
    largest = bf_max(largest, m->demand->bandwidth * m->scale);
    flows->relaxation.load_scale += m->demand->bandwidth * m->scale * m->demand->width;
  }
  for (const bf_multipliers *m = flows->demands; m < flows->demands + count; m++) {
    double part = largest > 0 ? m->demand->bandwidth * m->scale / largest : 0;
    squares += part * part;
  }
  flows->relaxation.worth_scale = largest * sqrt(squares);
}

bf_priced_flows bf_priced_flows_new(const bf_joint *joint, const bf_demand_costs *demands,
                                    const bf_plan *plan, bf_arena *arena) {
  const bf_costs *costs = joint->costs;
  int32_t most_rows = 0;
  for (int32_t d = 0; d < costs->demand_count; d++)
    most_rows = BF_MAX(most_rows, demands[d].row_count);
  bf_priced_flows flows = {
      .joint = joint, .price_stride = PRICE_STRIDE, .potential_stride = POTENTIAL_STRIDE};
  flows.relaxation.worth = BF_NEW(arena, double, costs->site_count);
  flows.relaxation.usage = BF_NEW(arena, double, costs->site_count);
  flows.demands = BF_NEW(arena, bf_multipliers, costs->demand_count);
  flows.gradient.prices = BF_NEW(arena, double, (most_rows + 2) * costs->most_width);
  for (int32_t d = 0; d < costs->demand_count && !arena->failed; d++) {
    flows.demands[d] = new_multipliers(&demands[d], arena);
    bf_start_multipliers(joint, &plan->routes[d], arena, &flows.demands[d]);
  }
  if (arena->failed)
    return flows;
  flows.gradient.potentials = flows.gradient.prices + 2 * costs->most_width;
  set_scales(&flows, costs->demand_count);
  return flows;
}

void bf_start_evaluation(bf_priced_flows *flows) {
  const bf_joint *joint = flows->joint;
  flows->relaxation.base = joint->fixed_load;
  for (int32_t site = 0; site < joint->costs->site_count; site++)
    flows->relaxation.worth[site] = 0;
  for (int32_t d = 0; d < joint->costs->demand_count; d++) {
    const bf_multipliers *m = &flows->demands[d];
    double paid = 0;
    for (int32_t t = 0; t < m->demand->width; t++)
      paid += m->prices[t];
    flows->relaxation.base += m->demand->bandwidth * paid;
  }
}

static void send(double flow, int32_t width, const double *restrict from, const double *restrict to,
                 double *restrict leaving, double *restrict entering) {
  for (int32_t t = 0; t < width; t++) {
    double sent = to[t] > from[t] ? flow : 0;
    leaving[t] += sent;
    entering[t] -= sent;
  }
}

void bf_send_flow(bf_priced_flows *flows, int32_t demand, int32_t from, int32_t to, double flow) {
  const bf_multipliers *m = &flows->demands[demand];
  int32_t width = m->demand->width;
  double *entering = flows->gradient.potentials + to * width;
  if (from != BF_NONE)
    send(flow, width, bf_potentials_at(m, from), bf_potentials_at(m, to),
         flows->gradient.potentials + from * width, entering);
  for (int32_t t = 0; t < width && from == BF_NONE; t++)
    entering[t] -= flow;
  flows->joint->problem.meter->spent += width + 10;
}

/* A price's slope is scaled by its recent size, as in Adam: some have far to go on a gentle one. */
static void move_prices(const bf_priced_flows *flows, bf_multipliers *m, double pace) {
  const bf_demand_costs *demand = m->demand;
  int32_t width = demand->width;
  double *restrict slopes = flows->gradient.prices;
  const double *restrict prices = m->prices;
  for (int32_t row = 0; row < demand->row_count; row++) {
    const double *access = demand->access + row * width;
    const double *gradient = flows->gradient.potentials + row * width;
    if (!bf_row_is_closed(flows, row))
      for (int32_t t = 0; t < width; t++) {
        double slope = gradient[t];
        slopes[t] += prices[t] > access[t] ? slope : 0;
      }
  }
  for (int32_t t = 0; t < width; t++) {
    double slope = 1 + slopes[t];
    m->price_speeds[t] += (1 - BF_MOMENTUM) * (slope - m->price_speeds[t]) + BF_TINY;
    m->price_squares[t] += 0.1 * (slope * slope - m->price_squares[t]) + BF_TINY;
    double step = m->price_speeds[t] / (sqrt(m->price_squares[t]) + 0.05);
    double price = m->prices[t] + flows->price_stride * pace * m->strides[t] * step;
    m->prices[t] = bf_min(bf_max(price, 0), demand->direct[t]);
    slopes[t] = 0;
    m->strides[t] = bf_stride_of(m, t);
  }
}

/* No potential is above its price. */
static void set_potentials(bf_multipliers *m, int32_t row) {
  int32_t width = m->demand->width;
  const double *restrict access = m->demand->access + row * width, *restrict prices = m->prices;
  double *restrict extras = m->extras + row * width;
  double *restrict potentials = m->potentials + row * width, sums[BF_LANES] = {};
  for (int32_t t = 0; t < width; t++) {
    double room = BF_MIN(access[t], prices[t]);
    extras[t] = BF_MIN(extras[t], room);
    potentials[t] = prices[t] - (room - extras[t]);
  }
  for (int32_t t = 0; t < width; t += BF_LANES)
    for (int lane = 0; lane < BF_LANES; lane++)
      sums[lane] += potentials[t + lane];
  m->totals[row] = (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

static void move_extras(double pace, int32_t width, const double *restrict strides,
                        double *restrict gradient, double *restrict speeds,
                        double *restrict extras) {
  for (int32_t t = 0; t < width; t++) {
    speeds[t] += (1 - BF_MOMENTUM) * (BF_MIN(gradient[t], MOST_OUTFLOW) - speeds[t]);
    double extra = extras[t] + pace * strides[t] * speeds[t];
    extras[t] = BF_MAX(extra, 0);
    gradient[t] = -BF_TINY;
  }
}

void bf_move_multipliers(bf_priced_flows *flows, int32_t demand, double pace) {
  bf_multipliers *m = &flows->demands[demand];
  bf_meter *meter = flows->joint->problem.meter;
  int32_t width = m->demand->width;
  move_prices(flows, m, pace);
  for (int32_t row = 0; row < m->demand->row_count; row++) {
    if (bf_row_is_closed(flows, row))
      continue;
    move_extras(flows->potential_stride * pace, width, m->strides,
                flows->gradient.potentials + row * width, m->extra_speeds + row * width,
                m->extras + row * width);
    set_potentials(m, row);
    meter->spent += 2 * width + 16;
  }
  meter->spent += 4 * m->demand->row_count;
}

void bf_gather_usage(bf_priced_flows *flows) {
  double *usage = flows->relaxation.usage;
  for (int32_t d = 0; d < flows->joint->costs->demand_count; d++)
    for (int32_t site = 0; site < flows->joint->costs->site_count; site++)
      usage[site] = BF_MAX(flows->demands[d].usage[site], d > 0 ? usage[site] : 0);
}

void bf_refresh_potentials(bf_relaxation *relaxation) {
  bf_priced_flows *flows = (bf_priced_flows *)relaxation;
  for (int32_t d = 0; d < flows->joint->costs->demand_count; d++) {
    bf_multipliers *m = &flows->demands[d];
    for (int32_t row = 0; row < m->demand->row_count; row++)
      if (!bf_row_is_closed(flows, row)) {
        set_potentials(m, row);
        flows->joint->problem.meter->spent += m->demand->width;
      }
  }
}
