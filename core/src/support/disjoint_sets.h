/* Union-find over a plain array. A set's representative is its lowest member. */
#ifndef BF_SUPPORT_DISJOINT_SETS_H
#define BF_SUPPORT_DISJOINT_SETS_H

#include <stdint.h>

static inline void bf_sets_reset(int32_t *sets, int32_t count) {
  for (int32_t i = 0; i < count; i++)
    sets[i] = i;
}

static inline int32_t bf_sets_find(int32_t *sets, int32_t item) {
  while (sets[item] != item)
    item = sets[item] = sets[sets[item]];
  return item;
}

/* Returns whether they were apart. */
static inline bool bf_sets_join(int32_t *sets, int32_t a, int32_t b) {
  a = bf_sets_find(sets, a);
  b = bf_sets_find(sets, b);
  sets[a < b ? b : a] = a < b ? a : b;
  return a != b;
}

#endif
