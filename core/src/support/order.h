/* Sorting by total orders, so that every C library's qsort gives the same result. */
#ifndef BF_SUPPORT_ORDER_H
#define BF_SUPPORT_ORDER_H

#include <stdint.h>

#define BF_MIN(a, b) ((a) < (b) ? (a) : (b))
#define BF_MAX(a, b) ((a) > (b) ? (a) : (b))

typedef struct bf_ranked {
  double key;
  int32_t item;
} bf_ranked;

/* By rising key, then by item. */
void bf_sort_ranked(bf_ranked *entries, int32_t count);

void bf_sort_integers(int32_t *items, int32_t count);

#endif
