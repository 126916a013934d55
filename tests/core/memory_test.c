#include "support/check.h"
#include "support/faults.h"

#include "beamfork/json.h"

#define GRAPH "{\"graph\":{\"waxman\":{\"nodes\":24,\"placement\":\"heavy-tailed\"}}"
#define FIRST "{\"source\":23,\"destinations\":[3,5,7,8,9,11,12,14,15,17,19,20,21,22,22]}"
#define ONE GRAPH ",\"k\":4,\"greedy\":true,\"demands\":[" FIRST "]"
#define TWO                                                                                        \
  GRAPH ",\"k\":3,\"demands\":[" FIRST ",{\"source\":20,\"destinations\":[4,6,10,13,16,18]}]"

static bf_status call(const void *input) {
  const char *const *request = (const char *const *)input;
  bf_error error;
  char *answer = bf_json_call(request[0], request[1], strlen(request[1]), nullptr, &error);
  if (answer && error.status == BF_OUT_OF_MEMORY)
    assert_contains(answer, "out-of-memory");
  assert_true(answer || error.status == BF_OUT_OF_MEMORY);
  free(answer);
  return error.status;
}

TEST(any_allocation_may_fail) {
  static const char *const requests[][2] = {
      {"solve", ONE "}"},
      {"solve", ONE ",\"routing\":\"takahashi-matsuyama\",\"other\":\"\xE9\"}"},
      {"solve", ONE ",\"routing\":\"distance-network\",\"algorithm\":\"table\"}"},
      {"solve", ONE ",\"routing\":\"steiner\",\"placement\":[1,2]}"},
      {"solve", ONE ",\"routing\":\"joint\"}"},
      {"solve", TWO "}"},
      {"solve", TWO ",\"routing\":\"joint\",\"effort\":2e-3}"},
      {"solve", TWO ",\"routing\":\"best-shortest-path\",\"effort\":1e-4}"},
      {"solve", TWO ",\"routing\":\"best-shortest-path\",\"metric\":\"weight\"}"},
      {"solve", TWO ",\"routing\":\"joint\",\"effort\":1e-5,\"placement\":[1,2]}"},
      {"solve",
       "{\"graph\":{\"nodes\":[{\"id\":0,\"name\":\"a\"},{\"id\":1}],\"links\":[{\"source\":0,"
       "\"target\":1}]},"
       "\"routing\":\"given\",\"demands\":[{\"source\":0,\"destinations\":[1],\"tree\":[[0,1]]}]}"},
      {"explain", ONE "}"},
      {"generate", GRAPH ",\"destinations\":3}"},
      {"sample", GRAPH ",\"destinations\":3}"},
  };
  for (int i = 0; i < COUNT(requests); i++)
    assert_true(fail_each_allocation(call, (const void *)requests[i]) > 10);
}

int main() {
  const struct CMUnitTest tests[] = {cmocka_unit_test(any_allocation_may_fail)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
