/* Sorting by total orders, so that every C library's qsort gives the same result. */
#ifndef BF_SUPPORT_ORDER_H
#define BF_SUPPORT_ORDER_H

#include <stdint.h>

#define BF_MIN(a, b) ((a) < (b) ? (a) : (b))
#define BF_MAX(a, b) ((a) > (b) ? (a) : (b))

/* The same for doubles in inner loops. WebAssembly engines branch on the scalar form, but not on
 * the vector one. */
#ifdef __wasm_simd128__
#include <wasm_simd128.h>
static inline double bf_min(double a, double b) {
  return wasm_f64x2_extract_lane(wasm_f64x2_pmin(wasm_f64x2_splat(b), wasm_f64x2_splat(a)), 0);
}
static inline double bf_max(double a, double b) {
  return wasm_f64x2_extract_lane(wasm_f64x2_pmax(wasm_f64x2_splat(b), wasm_f64x2_splat(a)), 0);
}
#else
static inline double bf_min(double a, double b) {
  return BF_MIN(a, b);
}
static inline double bf_max(double a, double b) {
  return BF_MAX(a, b);
}
#endif

typedef struct bf_ranked {
  double key;
  int32_t item;
} bf_ranked;

/* By rising key, then by item. */
static inline bool bf_ranks_before(bf_ranked a, bf_ranked b) {
  return (a.key < b.key) | ((a.key == b.key) & (a.item < b.item));
}

void bf_sort_ranked(bf_ranked *entries, int32_t count);

void bf_sort_integers(int32_t *items, int32_t count);

#endif
