#include "beamfork/generate.h"

#include "generate/scatter.h"
#include "support/decay.h"
#include "support/error.h"

#include <math.h>

/* A tiny beta makes almost every draw fail; past this many, the request is refused. */
constexpr int MOST_STEPS = 600000000;

typedef struct builder {
  const bf_waxman *parameters;
  const bf_point *points;
  double scale; /* beta × the diagonal. */
  bf_random random;
  bf_link *links;
  int32_t link_count;
  int32_t *last_end, *previous_end; /* Lists of each node's link ends, as 1 + 2 × link + side. */
  int32_t *degree;
  int32_t *barred_for; /* 1 + the node being linked, for itself and its neighbours. */
  int64_t steps;
} builder;

static double distance(const builder *b, int32_t u, int32_t v) {
  double dx = b->points[u].x - b->points[v].x, dy = b->points[u].y - b->points[v].y;
  return sqrt(dx * dx + dy * dy);
}

/* The same law as drawing until one is accepted, in one pass that cannot fail. */
static int32_t draw_directly(builder *b, int32_t node, int32_t among) {
  double nearest = INFINITY, total = 0;
  int32_t chosen = 0;
  for (int32_t v = 0; v < among; v++)
    if (b->barred_for[v] != node + 1)
      nearest = fmin(nearest, distance(b, node, v));
  for (int32_t v = 0; v < among; v++)
    if (b->barred_for[v] != node + 1) {
      double weight = bf_decay((distance(b, node, v) - nearest) / b->scale);
      total += weight;
      chosen = bf_random_unit(&b->random) * total < weight ? v : chosen;
    }
  b->steps += 4 * (int64_t)among;
  return chosen;
}

static int32_t draw_partner(builder *b, int32_t node, int32_t among) {
  /* Alpha scales every chance alike, so leaving it out after a while keeps the law. */
  enum { DRAWS_WITH_ALPHA = 128 };
  for (int32_t draw = 0; draw < DRAWS_WITH_ALPHA + among; draw++) {
    int32_t other = bf_random_below(&b->random, among);
    double needed = bf_random_unit(&b->random);
    double most = draw < DRAWS_WITH_ALPHA ? b->parameters->alpha : 1;
    b->steps++;
    if (needed < most && b->barred_for[other] != node + 1 &&
        needed < most * bf_decay(distance(b, node, other) / b->scale))
      return other;
  }
  return draw_directly(b, node, among);
}

static void add_link(builder *b, int32_t node, int32_t other) {
  int32_t ends[] = {node, other};
  for (int side = 0; side < 2; side++) {
    b->previous_end[2 * b->link_count + side] = b->last_end[ends[side]];
    b->last_end[ends[side]] = 1 + 2 * b->link_count + side;
    b->degree[ends[side]]++;
  }
  b->links[b->link_count++] = (bf_link){node, other, distance(b, node, other)};
  b->barred_for[other] = node + 1;
}

/* Returns how many links it could not give, for want of nodes that are not neighbours yet. */
static int32_t give_links(builder *b, int32_t node, int32_t count, int32_t among) {
  b->barred_for[node] = node + 1;
  for (int32_t end = b->last_end[node]; end; end = b->previous_end[end - 1]) {
    bf_link link = b->links[(end - 1) / 2];
    b->barred_for[link.a ^ link.b ^ node] = node + 1;
  }
  for (; count > 0 && b->degree[node] < among - (node < among) && b->steps < MOST_STEPS; count--)
    add_link(b, node, draw_partner(b, node, among));
  return count;
}

static void grow(builder *b) {
  int32_t nodes = b->parameters->nodes, m = b->parameters->m;
  int32_t late = b->parameters->growth == BF_GROWTH_INCREMENTAL ? m : nodes;
  for (int32_t node = late; node < nodes; node++)
    give_links(b, node, m, node);
  /* In a nearly complete network a node may have no room left; the next ones take its links. */
  for (int32_t turn = 0, owed = 0; (turn < late || owed > 0) && b->steps < MOST_STEPS; turn++)
    owed = give_links(b, turn % nodes, owed + (turn < late ? m : 0), nodes);
}

static bf_status check_range(double value, double least, double most, const char *name,
                             bf_error *error) {
  if (value >= least && value <= most)
    return BF_OK;
  return BF_FAIL(error, BF_INVALID_VALUE, bf_format("graph.waxman.%s", name).text,
                 "The Waxman parameter \"%s\" is %.15g; it must be from %.15g to %.15g.", name,
                 value, least, most);
}

static bf_status check(const bf_waxman *p, bf_error *error) {
  BF_TRY(check_range(p->nodes, 3, BF_MAX_NODES, "nodes", error));
  BF_TRY(check_range(p->m, 1, BF_MAX_NODES, "m", error));
  BF_TRY(check_range(p->alpha, 1e-9, 1, "alpha", error));
  BF_TRY(check_range(p->beta, 1e-9, 1e9, "beta", error));
  BF_TRY(check_range(p->size, 1e-9, 1e9, "size", error));
  BF_TRY(check_range(p->growth, 0, BF_GROWTH_ALL, "growth", error));
  BF_TRY(check_range(p->placement, 0, BF_SPREAD_HEAVY_TAILED, "placement", error));
  if (p->cell != 0)
    BF_TRY(check_range(p->cell, p->size / 1000, p->size, "cell", error));
  if (p->nodes <= 2 * p->m)
    return BF_FAIL(error, BF_INVALID_VALUE, "graph.waxman.m",
                   "%d nodes cannot bring m = %d links each without parallel links; that takes at "
                   "least %d nodes.",
                   p->nodes, p->m, 2 * p->m + 1);
  if ((double)p->nodes * p->m > BF_MAX_LINKS)
    return BF_FAIL(error, BF_LIMIT_EXCEEDED, "graph.waxman.m",
                   "%d nodes with m = %d make more than the limit of %d links.", p->nodes, p->m,
                   BF_MAX_LINKS);
  return BF_OK;
}

static bf_status generate(const bf_waxman *p, bf_arena *scratch, bf_generated *out,
                          bf_error *error) {
  int32_t link_count = p->nodes * p->m;
  bf_point *points = BF_NEW(bf_owner_arena(out), bf_point, p->nodes);
  builder b = {.parameters = p, .points = points, .random = bf_random_stream(p->seed, 0)};
  b.scale = p->beta * p->size * sqrt(2);
  b.links = BF_NEW(bf_owner_arena(out), bf_link, link_count);
  b.last_end = BF_NEW(scratch, int32_t, p->nodes);
  b.previous_end = BF_NEW(scratch, int32_t, 2 * link_count);
  b.degree = BF_NEW(scratch, int32_t, p->nodes);
  b.barred_for = BF_NEW(scratch, int32_t, p->nodes);
  if (scratch->failed || bf_owner_arena(out)->failed)
    return BF_OUT_OF_MEMORY;
  BF_TRY(bf_scatter(p, &b.random, points));
  grow(&b);
  if (b.link_count < link_count)
    return BF_FAIL(
        error, BF_LIMIT_EXCEEDED, "graph.waxman.beta",
        "With beta = %.15g, %d nodes take more than %d draws to link. Raise beta, or take "
        "fewer nodes.",
        p->beta, p->nodes, MOST_STEPS);
  out->network = (bf_network){.node_count = p->nodes, .link_count = link_count, .links = b.links};
  out->points = points;
  return BF_OK;
}

bf_status bf_generate_waxman(const bf_waxman *parameters, bf_generated **generated,
                             bf_error *error) {
  *generated = nullptr;
  BF_TRY(check(parameters, error));
  bf_arena scratch = {};
  bf_generated *out = bf_owner_new(sizeof *out);
  bf_status status = out ? generate(parameters, &scratch, out, error) : BF_OUT_OF_MEMORY;
  bf_arena_free(&scratch);
  if (status == BF_OK)
    *generated = out;
  else
    bf_generated_free(out);
  return bf_finish(status, error);
}

void bf_generated_free(bf_generated *generated) {
  bf_owner_free(generated);
}

bf_waxman bf_default_waxman() {
  return (bf_waxman){.nodes = 200, .seed = 1, .m = 2, .alpha = 0.15, .beta = 0.2, .size = 1000};
}

const char *const *bf_growth_names() {
  static const char *const names[] = {"incremental", "all", nullptr};
  return names;
}

const char *const *bf_spread_names() {
  static const char *const names[] = {"random", "heavy-tailed", nullptr};
  return names;
}
