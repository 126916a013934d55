#include "limits/bound/commodities.h"

/* How far each kind of multiplier moves, in typical prices, at a pace of 1. */
constexpr double PRICE_STRIDE = 2.5;
constexpr double POTENTIAL_STRIDE = 1.5;
constexpr double TOLL_STRIDE = 1.5;
constexpr double URGENCY_STRIDE = 1.5;
constexpr double MOMENTUM = 0.8;
/* Near-best feeds share the gradient: those within this many steps. */
constexpr int SMOOTHING = 3;
constexpr int MOST_SLOPE = 6;

bf_commodities bf_commodities_new(const bf_limited *limited, const bf_relaxation *relaxation,
                                  int32_t demand, const bf_priced_legs *table, bf_arena *arena) {
  const bf_graph *graph = limited->traffic.graph;
  const bf_request *request = &limited->traffic.requests[demand];
  int32_t width = request->destinations.count, sites = limited->problem.site_count,
          all = sites + width;
  bf_commodities c = {.limited = limited,
                      .relaxation = relaxation,
                      .request = request,
                      .nearness = limited->nearness[demand],
                      .table = table,
                      .width = width,
                      .sites = sites,
                      .rows = graph->drop_and_continue ? all : sites};
  size_t cells = (size_t)(all + 1) * (size_t)width;
  double *room = BF_NEW(arena, double, 6 * cells + 4 * (size_t)width + 2 * (size_t)all);
  int32_t *last_legs = BF_NEW(arena, int32_t, cells);
  c.destination_at = BF_NEW(arena, int32_t, graph->node_count);
  c.urgency = BF_NEW(arena, bf_multiplier, width);
  c.tolls = BF_NEW(arena, bf_multiplier, all);
  c.feeds = BF_NEW(arena, bf_feeds, all);
  if (arena->failed)
    return c;
  c.last_legs = last_legs + width;
  c.potentials = room + width;
  c.extras = c.potentials + cells;
  c.extra_speeds = c.extras + cells;
  c.slopes = c.extra_speeds + cells;
  c.access = c.slopes + cells;
  c.remainders = graph->delay_bound < INFINITY ? c.access + cells : nullptr;
  c.prices = room + 6 * cells;
  c.price_speeds = c.prices + width;
  c.price_squares = c.price_speeds + width;
  c.urgencies = c.price_squares + width;
  c.totals = c.urgencies + width;
  c.usage = c.totals + all;
  for (int32_t v = 0; v < graph->node_count; v++)
    c.destination_at[v] = BF_NONE;
  for (int32_t t = 0; t < width; t++) {
    bf_arena scratch = {};
    int32_t node = request->destinations.nodes[t];
    double *weights =
        c.remainders ? bf_least_weights(graph, table->barred, node, true, &scratch) : nullptr;
    c.destination_at[node] = t;
    arena->failed |= scratch.failed;
    for (int32_t row = 0; row < all && weights && !arena->failed; row++)
      c.remainders[row * width + t] = weights[bf_row_node(&c, row)];
    bf_arena_free(&scratch);
  }
  return c;
}

int32_t bf_list_feeds(const bf_commodities *c, int32_t row, int32_t leg, bf_feed *feeds) {
  const bf_priced_leg *at = &c->table->legs[leg];
  int32_t count = 0, site = c->limited->problem.site_of[at->from],
          drop = c->destination_at[at->from];
  if (!bf_within_delay(c->limited->traffic.graph, c->nearness[at->from] + at->weight) ||
      c->nearness[at->from] == INFINITY)
    return 0;
  if (at->from == c->request->source) {
    feeds[0] = (bf_feed){leg, BF_NONE, false, 0};
    return 1;
  }
  bool has_site = site != BF_NONE && site != row && c->relaxation->decisions[site] != BF_CLOSED;
  if (has_site && at->arc == BF_NONE)
    feeds[count++] = (bf_feed){leg, site, true, 0};
  /* Rather than go on from its own node, a router starts that circuit itself. */
  if (has_site && at->arc != BF_NONE)
    feeds[count++] = (bf_feed){leg, site, false, 0};
  /* And rather than drop just before a router, a circuit leaves that node to the router. */
  if (drop != BF_NONE && c->rows > c->sites && at->arc != BF_NONE)
    feeds[count++] = (bf_feed){leg, c->sites + drop, false, 0};
  return count;
}

static void find_last_legs(bf_commodities *c) {
  int32_t width = c->width;
  for (int32_t i = -width; i < c->rows * width; i++)
    c->access[i] = INFINITY;
  for (int32_t t = 0; t < width; t++) {
    int32_t node = c->request->destinations.nodes[t];
    for (int32_t leg = c->table->first[node]; leg < c->table->first[node + 1]; leg++) {
      bf_feed feeds[3];
      double cost = c->table->legs[leg].cost;
      /* A dearer one would leave the potential at 0. Only the source's still matters. */
      if (cost > c->prices[t] && c->table->legs[leg].from != c->request->source)
        continue;
      for (int32_t i = bf_list_feeds(c, c->sites + t, leg, feeds) - 1; i >= 0; i--) {
        double whole = cost + bf_toll_of(c, feeds[i]) + c->urgencies[t] * bf_detour(c, leg, node);
        int32_t cell = feeds[i].from * width + t;
        c->last_legs[cell] = whole < c->access[cell] ? leg : c->last_legs[cell];
        c->access[cell] = bf_min(c->access[cell], whole);
      }
    }
    c->access[(c->sites + t) * width + t] = 0;
    c->prices[t] = bf_min(c->prices[t], c->access[t - width]);
    c->potentials[(c->sites + t) * width + t] = c->prices[t];
    c->limited->problem.meter->spent +=
        5 * (c->table->first[node + 1] - c->table->first[node]) + c->rows;
  }
}

void bf_commodities_start(bf_commodities *c, double load) {
  double alone = 0, count = 0;
  for (int32_t t = 0; t < c->width; t++) {
    int32_t node = c->request->destinations.nodes[t];
    for (int32_t leg = c->table->first[node + 1] - 1; leg >= c->table->first[node]; leg--)
      if (c->table->legs[leg].from == c->request->source || leg == c->table->first[node + 1] - 1)
        c->prices[t] = c->table->legs[leg].cost;
    alone += c->prices[t];
    count++;
  }
  load = load < INFINITY ? load : alone;
  c->scale = c->first_scale = load / count;
  for (int32_t t = 0; t < c->width; t++)
    c->prices[t] = (c->scale + (alone > 0 ? c->prices[t] * load / alone : 0)) / 2;
}

static void set_potentials(bf_commodities *c, int32_t row) {
  const double *restrict access = c->access + row * c->width, *restrict prices = c->prices;
  double *restrict extras = c->extras + row * c->width, *restrict potentials =
                                                            c->potentials + row * c->width;
  double total = 0;
  for (int32_t t = 0; t < c->width; t++) {
    double room = BF_MIN(access[t], prices[t]);
    extras[t] = BF_MIN(extras[t], room);
    total += potentials[t] = prices[t] - (room - extras[t]);
  }
  c->totals[row] = total;
}

/* The weight that the delay bound leaves after a leg; a destination farther than that cannot use
 * it. */
static double weight_left(const bf_commodities *c, int32_t leg) {
  const bf_priced_leg *at = &c->table->legs[leg];
  return bf_delay_limit(c->limited->traffic.graph) * (1 + 1e-12) - c->nearness[at->from] -
         at->weight;
}

double bf_feed_worth(const bf_commodities *c, int32_t row, bf_feed feed) {
  const double *from = c->potentials + feed.from * c->width, *to = c->potentials + row * c->width;
  if (feed.is_own || row >= c->rows)
    return to[row - c->sites] - from[row - c->sites] - c->table->legs[feed.leg].cost -
           bf_toll_of(c, feed) - bf_credit_of(c, row) -
           c->urgencies[row - c->sites] * bf_detour(c, feed.leg, bf_row_node(c, row));
  double rise = 0;
  if (c->remainders) {
    const double *remainders = c->remainders + row * c->width;
    double detour = bf_detour(c, feed.leg, bf_row_node(c, row)), left = weight_left(c, feed.leg);
    for (int32_t t = 0; t < c->width; t++) {
      double paid = to[t] - from[t] - c->urgencies[t] * detour;
      rise += remainders[t] <= left ? bf_max(paid, 0) : 0;
    }
  } else {
    for (int32_t t = 0; t < c->width; t++)
      rise += bf_max(to[t] - from[t], 0);
  }
  return rise - c->table->legs[feed.leg].cost - bf_toll_of(c, feed);
}

static bool must_be_fed(const bf_commodities *c, int32_t row) {
  return row >= c->sites ||
         (c->limited->problem.uses_all_opened && c->relaxation->decisions[row] == BF_OPENED);
}

static void add_near_best(bf_feeds *own, bf_feed feed) {
  int32_t at = own->count < BF_MOST_FEEDS ? own->count++ : BF_NONE;
  for (int32_t i = 0, least = 0; at == BF_NONE && i < BF_MOST_FEEDS; i++) {
    least = own->near_best[i].worth < own->near_best[least].worth ? i : least;
    at = i == BF_MOST_FEEDS - 1 && own->near_best[least].worth < feed.worth ? least : BF_NONE;
  }
  if (at != BF_NONE)
    own->near_best[at] = feed;
}

static void choose_feeds(bf_commodities *c, int32_t row, double margin) {
  bf_feeds *own = &c->feeds[row];
  int32_t node = bf_row_node(c, row), tried = 0, leg = c->table->first[node];
  double best = -INFINITY, credit = bf_credit_of(c, row);
  own->count = 0;
  own->floor = must_be_fed(c, row) ? -INFINITY : -credit - margin;
  for (; leg < c->table->first[node + 1]; leg++) {
    bf_feed feeds[3];
    double most = c->totals[row] - c->table->legs[leg].cost;
    if (most <= own->floor) {
      best = bf_max(best, most);
      break;
    }
    for (int32_t i = bf_list_feeds(c, row, leg, feeds) - 1; i >= 0; i--, tried++) {
      feeds[i].worth = bf_feed_worth(c, row, feeds[i]);
      best = bf_max(best, feeds[i].worth);
      if (feeds[i].worth > own->floor) {
        own->floor = bf_max(own->floor, feeds[i].worth - margin);
        add_near_best(own, feeds[i]);
      }
    }
  }
  own->worth = best + credit;
  c->limited->problem.meter->spent +=
      20 + 6 * (leg - c->table->first[node]) + tried * (c->width + 14);
}

/* What the delay bound leaves a destination for detours. */
static double slack_of(const bf_commodities *c, int32_t t) {
  return c->remainders ? bf_max(bf_delay_limit(c->limited->traffic.graph) -
                                    c->nearness[c->request->destinations.nodes[t]],
                                0)
                       : 0;
}

void bf_commodities_evaluate(bf_commodities *c, double pace) {
  find_last_legs(c);
  c->base = 0;
  for (int32_t t = 0; t < c->width; t++)
    c->base += c->prices[t] - c->urgencies[t] * slack_of(c, t);
  for (int32_t row = 0; row < c->rows; row++)
    if (bf_row_is_usable(c, row)) {
      set_potentials(c, row);
      c->limited->problem.meter->spent += 6 * c->width + 20;
    }
  for (int32_t row = 0; row < c->rows; row++) {
    if (bf_row_is_usable(c, row))
      choose_feeds(c, row, SMOOTHING * pace * c->scale);
    else
      c->feeds[row] = (bf_feeds){.worth = -INFINITY};
    c->base -= row >= c->sites ? c->feeds[row].worth : 0;
  }
}

/* The slopes of the toll and the arcs' prices, for this much of a circuit. */
static void send_circuit(bf_commodities *c, bf_feed feed, double flow, double *flows) {
  if (feed.from != BF_NONE && !feed.is_own)
    c->tolls[feed.from].slope += flow;
  for (const bf_priced_leg *at = &c->table->legs[feed.leg]; flows && at->arc != BF_NONE;
       at = &c->table->legs[at->rest])
    flows[at->arc] += flow * c->request->bandwidth;
}

static void send_feed(bf_commodities *c, int32_t row, bf_feed feed, double flow, double *flows) {
  int32_t width = c->width;
  const double *from = c->potentials + feed.from * width, *to = c->potentials + row * width;
  double detour = bf_detour(c, feed.leg, bf_row_node(c, row)),
         left = c->remainders ? weight_left(c, feed.leg) : 0;
  for (int32_t t = 0; t < width; t++) {
    bool rides = feed.is_own ? t == row - c->sites
                             : to[t] - from[t] > c->urgencies[t] * detour &&
                                   (!c->remainders || c->remainders[row * width + t] <= left);
    double sent = rides ? flow : 0;
    c->slopes[feed.from * width + t] += sent;
    c->slopes[row * width + t] -= sent;
    c->urgency[t].slope += sent * detour;
  }
  if (!feed.is_own)
    c->tolls[row].slope -= flow * (row < c->sites ? c->limited->traffic.graph->fan_out : 1);
  send_circuit(c, feed, flow, flows);
  c->limited->problem.meter->spent += 3 * width + 20;
}

static double feed_row(bf_commodities *c, int32_t row, double opening, double *flows) {
  const bf_feeds *own = &c->feeds[row];
  double total = must_be_fed(c, row) ? 0 : bf_max(-bf_credit_of(c, row) - own->floor, 0), usage = 0;
  for (int32_t i = 0; i < own->count; i++)
    total += bf_max(own->near_best[i].worth - own->floor, 0);
  for (int32_t i = 0; i < own->count && opening > 0; i++) {
    double flow = opening * (own->near_best[i].worth - own->floor) / total;
    if (!(flow > 0))
      continue;
    send_feed(c, row, own->near_best[i], flow, flows);
    usage += flow;
  }
  return usage;
}

/* What stays of a destination's flow at a row takes the last leg from there. */
static void send_last_leg(bf_commodities *c, int32_t row, int32_t t, double flow, double *flows) {
  int32_t leg = c->last_legs[row * c->width + t];
  if (flow == 0 || row == c->sites + t)
    return;
  send_circuit(c, (bf_feed){leg, row, c->table->legs[leg].arc == BF_NONE, 0}, flow, flows);
  c->urgency[t].slope += flow * bf_detour(c, leg, c->request->destinations.nodes[t]);
  c->limited->problem.meter->spent += 15;
}

static double stride_of(const bf_commodities *c, int32_t t) {
  return (c->scale + bf_min(c->prices[t], 6 * c->scale)) / 2;
}

static void move(bf_multiplier *m, double slope, double step) {
  m->speed += (1 - MOMENTUM) * (bf_min(slope, MOST_SLOPE) - m->speed) + BF_TINY;
  *m = (bf_multiplier){bf_max(m->value + step * m->speed, 0), 0, m->speed};
}

static void move_destination(bf_commodities *c, int32_t t, double pace, double *flows) {
  double slope = 1, step = pace * stride_of(c, t);
  for (int32_t row = 0, cell = t; row < c->rows; row++, cell += c->width) {
    double own = c->slopes[cell];
    if (c->feeds[row].worth == -INFINITY && own == 0)
      continue;
    if (c->prices[t] > c->access[cell] || row == c->sites + t) {
      slope += own;
      send_last_leg(c, row, t, -own, flows);
    }
    c->extra_speeds[cell] +=
        (1 - MOMENTUM) * (BF_MIN(own, MOST_SLOPE) - c->extra_speeds[cell]) - BF_TINY;
    c->extras[cell] = bf_max(c->extras[cell] + POTENTIAL_STRIDE * step * c->extra_speeds[cell], 0);
    c->slopes[cell] = 0;
  }
  c->slopes[t - c->width] = 0;
  if (slope > 0 && c->prices[t] >= c->access[t - c->width])
    send_last_leg(c, BF_NONE, t, slope, flows);
  /* A price's slope is scaled by its recent size, as in Adam. */
  c->price_speeds[t] += (1 - MOMENTUM) * (slope - c->price_speeds[t]) + BF_TINY;
  c->price_squares[t] += 0.1 * (slope * slope - c->price_squares[t]) + BF_TINY;
  c->prices[t] = bf_max(c->prices[t] + PRICE_STRIDE * step * c->price_speeds[t] /
                                           (sqrt(c->price_squares[t]) + 0.05),
                        0);
  double slack = slack_of(c, t), span = slack + c->limited->traffic.graph->delay_bound / 8;
  if (c->remainders)
    move(&c->urgency[t], (c->urgency[t].slope - slack) / span, URGENCY_STRIDE * step / span);
  c->urgencies[t] = c->urgency[t].value;
}

void bf_commodities_ascend(bf_commodities *c, const double *openings, double pace, double *flows) {
  int32_t fan_out = c->limited->traffic.graph->fan_out;
  for (int32_t row = 0; row < c->rows; row++)
    bf_note_usage(&c->usage[row], feed_row(c, row, row < c->sites ? openings[row] : 1, flows));
  for (int32_t t = 0; t < c->width; t++)
    move_destination(c, t, pace, flows);
  for (int32_t row = fan_out < BF_NO_BUDGET ? 0 : c->sites; row < c->rows; row++)
    move(&c->tolls[row], c->tolls[row].slope / (row < c->sites ? sqrt(fan_out) : 1),
         TOLL_STRIDE * pace * c->scale);
}
