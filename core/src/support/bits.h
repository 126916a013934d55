/* Sets of small integers, as arrays of 64-bit words. */
#ifndef BF_SUPPORT_BITS_H
#define BF_SUPPORT_BITS_H

#include <stdint.h>

static inline int32_t bf_words_for(int32_t items) {
  return items / 64 + (items % 64 != 0 || items == 0);
}

static inline bool bf_bits_has(const uint64_t *set, int32_t item) {
  return set[item >> 6] >> (item & 63) & 1;
}

static inline void bf_bits_add(uint64_t *set, int32_t item) {
  set[item >> 6] |= (uint64_t)1 << (item & 63);
}

static inline void bf_bits_remove(uint64_t *set, int32_t item) {
  set[item >> 6] &= ~((uint64_t)1 << (item & 63));
}

/* The place of the lowest bit of a word that is not 0. */
static inline int32_t bf_lowest_bit(uint64_t word) {
  return __builtin_ctzll(word);
}

static inline int32_t bf_count_bits(uint64_t word) {
  int32_t count = 0;
  for (; word; word &= word - 1)
    count++;
  return count;
}

#endif
