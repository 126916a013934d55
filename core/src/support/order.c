#include "support/order.h"

#include <stdlib.h>

static int compare_integers(const void *left, const void *right) {
  int32_t a = *(const int32_t *)left, b = *(const int32_t *)right;
  return (a > b) - (a < b);
}

static int compare_ranked(const void *left, const void *right) {
  const bf_ranked *a = left, *b = right;
  if (a->key != b->key)
    return a->key < b->key ? -1 : 1;
  return compare_integers(&a->item, &b->item);
}

void bf_sort_ranked(bf_ranked *entries, int32_t count) {
  if (count > 1)
    qsort(entries, (size_t)count, sizeof *entries, compare_ranked);
}

void bf_sort_integers(int32_t *items, int32_t count) {
  if (count > 1)
    qsort(items, (size_t)count, sizeof *items, compare_integers);
}
