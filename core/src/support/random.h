/* SplitMix64. Its sequence is frozen: links to generated networks depend on it. */
#ifndef BF_SUPPORT_RANDOM_H
#define BF_SUPPORT_RANDOM_H

#include "support/assert.h"

#include <stdint.h>

/* Starts as {seed}. Never draw twice in one expression: C leaves their order to the compiler. */
typedef struct bf_random {
  uint64_t state;
} bf_random;

static inline uint64_t bf_random_next(bf_random *random) {
  uint64_t z = random->state += 0x9E3779B97F4A7C15U;
  z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
  z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
  return z ^ (z >> 31);
}

/* One of many unrelated sequences of a seed. */
static inline bf_random bf_random_stream(uint64_t seed, uint64_t stream) {
  bf_random mixer = {seed};
  mixer.state = bf_random_next(&mixer) ^ stream;
  return (bf_random){bf_random_next(&mixer)};
}

/* In [0, 1). */
static inline double bf_random_unit(bf_random *random) {
  return (double)(bf_random_next(random) >> 11) * 0x1p-53;
}

/* In [0, bound). */
static inline int32_t bf_random_below(bf_random *random, int32_t bound) {
  return (int32_t)(bf_random_unit(random) * bound);
}

/* Moves a uniform sample of `taken` items, in random order, to the front. */
static inline void bf_random_shuffle(bf_random *random, int32_t *items, int32_t count,
                                     int32_t taken) {
  BF_ASSERT(taken <= count);
  for (int32_t i = 0; i < taken; i++) {
    int32_t j = i + bf_random_below(random, count - i);
    int32_t item = items[j];
    items[j] = items[i];
    items[i] = item;
  }
}

#endif
