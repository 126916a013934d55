#include "support/check.h"

#include "support/order.h"
#include "support/random.h"

TEST(sorting_orders_by_key_then_item_and_loses_nothing) {
  static bf_ranked entries[3000];
  bf_random random = {1};
  for (int32_t count = 0; count < COUNT(entries); count += 1 + count / 8)
    /* With one kind of entry every split is as bad as can be. */
    for (int32_t kinds = 1; kinds < 2000; kinds *= 6) {
      double checksum = 0;
      for (int32_t i = 0; i < count; i++) {
        entries[i].key = bf_random_below(&random, kinds);
        entries[i].item = bf_random_below(&random, kinds);
        checksum += (entries[i].key + 1) * (entries[i].item + 7);
      }
      bf_sort_ranked(entries, count);
      for (int32_t i = 0; i < count; i++) {
        bf_ranked before = entries[i > 0 ? i - 1 : 0], entry = entries[i];
        assert_true(before.key < entry.key ||
                    (before.key == entry.key && before.item <= entry.item));
        checksum -= (entry.key + 1) * (entry.item + 7);
      }
      assert_true(checksum == 0);
    }
}

int main() {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(sorting_orders_by_key_then_item_and_loses_nothing)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
