/* Seeded random problems. A case points into itself, so it is never copied. */
#ifndef TESTS_SUPPORT_CASES_H
#define TESTS_SUPPORT_CASES_H

#include "beamfork/beamfork.h"
#include "support/random.h"

enum { CASE_NODES = 400, CASE_LINKS = 1200, CASE_DEMANDS = 12 };

typedef enum weights { UNIT, SMALL_WITH_ZEROS, FRACTIONAL, UNEQUAL, WEIGHT_KINDS } weights;

/* The switches of a model, as bits. */
enum { DIRECTED = 1, REACH = 2, DROPS = 4, MODELS = 8 };

typedef struct test_case {
  bf_problem problem;
  bf_random random;
  bf_link links[CASE_LINKS];
  bf_router routers[CASE_NODES];
  bf_demand demands[CASE_DEMANDS];
  int32_t destinations[CASE_DEMANDS][CASE_NODES];
} test_case;

/* A connected network under the weight metric: a tree of a random shape, and `extra_links` more
 * that may be parallel. The seed picks the kind of weights; some nodes may have a role. */
void case_start(test_case *c, uint64_t seed, int32_t nodes, int32_t extra_links);

/* From a random source to distinct random destinations. */
void case_add_demand(test_case *c, int32_t destinations, double bandwidth);

/* Where it is directed, most links get a way back, of another weight. */
void case_set_model(test_case *c, int model);

/* The sum of up to this many weights, so that some circuits meet it exactly. */
void case_draw_reach(test_case *c, int32_t links);

/* From `least` to `most`, both included. */
int32_t case_draw(test_case *c, int32_t least, int32_t most);

/* Fails the test unless it succeeds. */
bf_result *solve_or_fail(const bf_problem *problem);

#endif
