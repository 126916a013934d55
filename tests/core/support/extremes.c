/* The busiest link, the longest circuit and the longest way, by walking every circuit. */
#include "support/model_oracle.h"

#include "support/check.h"

typedef struct contest {
  bf_stretch stated;
  bool is_met; /* Some stretch has the stated ends, length and weight. */
} contest;

typedef struct survey {
  const bf_problem *problem;
  int32_t crossings[CASE_NODES][CASE_NODES];
  contest circuit, way;
  /* Of the demand at hand: */
  int32_t demand;
  int32_t parent[CASE_NODES];
  bool is_wanted[CASE_NODES];
} survey;

static bool is_close(double a, double b) {
  return fabs(a - b) <= TOLERANCE * fmax(a, b);
}

static void enter(const survey *s, contest *c, bf_stretch own) {
  bf_stretch stated = c->stated;
  bool by_weight = s->problem->options.model.reach > 0 || s->problem->options.model.delay_bound > 0;
  assert_at_most(by_weight ? own.weight : own.length, by_weight ? stated.weight : stated.length);
  /* Ties are judged on whole numbers only, as other sums depend on their order. */
  if (by_weight && own.weight == stated.weight && own.weight == floor(own.weight))
    assert_at_most(own.length, stated.length);
  if (!by_weight && own.length == stated.length && own.length == floor(own.length))
    assert_at_most(own.weight, stated.weight);
  c->is_met |= own.demand == stated.demand && own.from == stated.from && own.to == stated.to &&
               is_close(own.length, stated.length) && is_close(own.weight, stated.weight);
}

/* Its own path, or else the one down the tree, written at the end of `room`. */
static bf_nodes path_of(const survey *s, const bf_circuit *circuit, int32_t room[CASE_NODES]) {
  if (circuit->path.count > 0)
    return circuit->path;
  int32_t first = CASE_NODES;
  for (int32_t node = circuit->to; node != circuit->from; node = s->parent[node]) {
    require(first > 1);
    room[--first] = node;
  }
  room[--first] = circuit->from;
  return (bf_nodes){CASE_NODES - first, room + first};
}

static void extend(const survey *s, bf_stretch *stretch, int32_t node) {
  double weight = link_weight(s->problem, stretch->to, node);
  stretch->to = node;
  stretch->weight += weight;
  stretch->length += s->problem->options.metric == BF_METRIC_HOPS ? 1 : weight;
}

/* Gives the way to the circuit's end, from the way to its start. */
static bf_stretch walk(survey *s, const bf_circuit *circuit, bf_stretch way) {
  int32_t room[CASE_NODES], served = 0;
  bf_nodes path = path_of(s, circuit, room);
  bf_stretch own = {s->demand, circuit->from, circuit->from, 0, 0};
  for (int32_t i = 1; i < path.count; i++) {
    int32_t node = path.nodes[i];
    s->crossings[path.nodes[i - 1]][node]++;
    extend(s, &own, node);
    extend(s, &way, node);
    bool is_drop = served < circuit->drops.count && circuit->drops.nodes[served] == node;
    served += is_drop;
    if (is_drop || (i == path.count - 1 && s->is_wanted[node]))
      enter(s, &s->way, way);
  }
  enter(s, &s->circuit, own);
  return way;
}

static void survey_demand(survey *s, const bf_demand_result *routed) {
  const bf_demand *demand = &s->problem->demands[s->demand];
  memset(s->is_wanted, 0, sizeof s->is_wanted);
  for (int32_t i = 0; i < demand->destination_count; i++)
    s->is_wanted[demand->destinations[i]] = true;
  for (int32_t i = 0; i < routed->arc_count; i++)
    s->parent[routed->arcs[i].to] = routed->arcs[i].from;
  bf_stretch fed[CASE_NODES] = {{s->demand, demand->source, demand->source, 0, 0}};
  int32_t count = 1;
  for (int32_t at = 0; at < count; at++)
    for (int32_t i = 0; i < routed->circuit_count; i++)
      if (routed->circuits[i].from == fed[at].to) {
        require(count < CASE_NODES);
        fed[count++] = walk(s, &routed->circuits[i], fed[at]);
      }
  assert_int_equal(count - 1, routed->circuit_count);
}

static double bandwidth_along(const bf_problem *problem, const bf_result *result, int32_t from,
                              int32_t to) {
  double sum = 0;
  for (int32_t q = 0; q < problem->demand_count; q++)
    for (int32_t i = 0; i < result->demands[q].arc_count; i++) {
      bf_arc arc = result->demands[q].arcs[i];
      sum += arc.from == from && arc.to == to ? problem->demands[q].bandwidth * arc.circuits : 0;
    }
  return sum;
}

static void check_most_loaded(const bf_problem *problem, const bf_result *result) {
  bf_link_load most = result->most_loaded_link;
  assert_close(most.reverse, bandwidth_along(problem, result, most.to, most.from));
  assert_close(most.bandwidth, most.reverse + bandwidth_along(problem, result, most.from, most.to));
  assert_at_most(2 * most.reverse, most.bandwidth);
  for (const bf_link *link = problem->network.links;
       link < problem->network.links + problem->network.link_count; link++)
    assert_at_most(bandwidth_along(problem, result, link->a, link->b) +
                       bandwidth_along(problem, result, link->b, link->a),
                   most.bandwidth);
}

void check_extremes(const bf_problem *problem, const bf_result *result) {
  static survey s;
  int32_t n = problem->network.node_count;
  s.problem = problem;
  s.circuit = (contest){result->longest_circuit, false};
  s.way = (contest){result->longest_way, false};
  for (int32_t a = 0; a < n; a++)
    memset(s.crossings[a], 0, (size_t)n * sizeof **s.crossings);
  for (s.demand = 0; s.demand < problem->demand_count; s.demand++)
    survey_demand(&s, &result->demands[s.demand]);
  check_most_loaded(problem, result);
  bf_link_use busiest = result->busiest_link;
  for (int32_t a = 0; a < n; a++)
    for (int32_t b = 0; b < n; b++)
      assert_true(s.crossings[a][b] + s.crossings[b][a] <= busiest.circuits);
  assert_int_equal(busiest.reverse, s.crossings[busiest.to][busiest.from]);
  assert_int_equal(busiest.circuits - busiest.reverse, s.crossings[busiest.from][busiest.to]);
  assert_true(2 * busiest.reverse <= busiest.circuits);
  assert_true(busiest.circuits == 0 || (s.circuit.is_met && s.way.is_met));
}
