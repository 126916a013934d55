#include "support/check.h"
#include "support/faults.h"

#include "beamfork/referee.h"

#define SCENARIO(routing, limits)                                                                  \
  "{\"version\":2,\"model\":{\"dropAndContinue\":true,\"reach\":900" limits                        \
  "},\"k\":3,\"effort\":0.01,"                                                                     \
  "\"graph\":{\"waxman\":{\"nodes\":9}},\"routing\":\"" routing "\",\"demands\":["                 \
  "{\"source\":8,\"destinations\":[1,3,5,7]},{\"source\":2,\"destinations\":[4,6]}]}"

#define LIMITS ",\"fanOut\":2,\"delayBound\":4000,\"capacity\":3"

static const char *const SCENARIOS[] = {
    SCENARIO("shortest-path", ""), SCENARIO("best-shortest-path", ""), SCENARIO("joint", ""),
    SCENARIO("shortest-path", LIMITS), SCENARIO("joint", LIMITS)};

static bf_status write_program(const void *scenario) {
  bf_error error;
  free(bf_json_call("lp", scenario, strlen(scenario), nullptr, &error));
  return error.status;
}

TEST(any_allocation_of_a_program_may_fail) {
  for (int i = 0; i < COUNT(SCENARIOS); i++)
    assert_true(fail_each_allocation(write_program, SCENARIOS[i]) > 10);
}

typedef struct claim {
  bf_scenario *scenario;
  char *answer;
} claim;

static bf_status check_claim(const void *input) {
  const claim *c = input;
  return bf_json_check(c->scenario, c->answer, strlen(c->answer), &(double){}, nullptr);
}

TEST(any_allocation_of_a_check_may_fail) {
  for (int i = 0; i < COUNT(SCENARIOS); i++) {
    size_t length = strlen(SCENARIOS[i]);
    claim c = {nullptr,
               bf_json_call(i ? "solve" : "advise", SCENARIOS[i], length, nullptr, nullptr)};
    require(c.answer && bf_scenario_read(SCENARIOS[i], length, &c.scenario, nullptr) == BF_OK);
    assert_true(fail_each_allocation(check_claim, &c) > 10);
    bf_scenario_free(c.scenario);
    free(c.answer);
  }
}

TEST(a_problem_without_labels_is_written_by_its_numbers) {
  const bf_link links[] = {{0, 1, 2.5}};
  bf_demand demand = bf_make_demand(0, (const int32_t[]){1}, 1);
  bf_problem problem = {{2, 1, links, nullptr, nullptr}, 1, &demand, bf_default_options()};
  problem.options.metric = BF_METRIC_WEIGHT;
  char *text;
  require(bf_lp_text(&problem, nullptr, &text, nullptr) == BF_OK);
  assert_contains(text, " load: 2.5 serve0_0_1\n");
  free(text);
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(any_allocation_of_a_program_may_fail),
      cmocka_unit_test(any_allocation_of_a_check_may_fail),
      cmocka_unit_test(a_problem_without_labels_is_written_by_its_numbers)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
