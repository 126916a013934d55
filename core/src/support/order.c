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

static void insertion_sort(bf_ranked *entries, int32_t count) {
  for (int32_t i = 1; i < count; i++) {
    bf_ranked entry = entries[i];
    int32_t at = i;
    for (; at > 0 && bf_ranks_before(entry, entries[at - 1]); at--)
      entries[at] = entries[at - 1];
    entries[at] = entry;
  }
}

/* Lomuto's partition, with no branch in its loop. Returns where the pivot ends up. */
static int32_t partition(bf_ranked *entries, int32_t count) {
  int32_t a = count / 4, b = count / 2, c = count - 1 - a, below = 0;
  bool rises = bf_ranks_before(entries[a], entries[b]);
  int32_t median = rises == bf_ranks_before(entries[b], entries[c])   ? b
                   : rises == bf_ranks_before(entries[a], entries[c]) ? c
                                                                      : a;
  bf_ranked pivot = entries[median];
  entries[median] = entries[count - 1];
  for (int32_t i = 0; i < count - 1; i++) {
    bf_ranked entry = entries[i];
    entries[i] = entries[below];
    entries[below] = entry;
    below += bf_ranks_before(entry, pivot);
  }
  entries[count - 1] = entries[below];
  entries[below] = pivot;
  return below;
}

/* Quicksort, since qsort is several times slower here, most of all under WebAssembly. It still
 * takes the parts that split badly. */
void bf_sort_ranked(bf_ranked *entries, int32_t count) {
  enum { SHORT = 12, DEEPEST = 48 };
  struct part {
    int32_t first, count, depth;
  } parts[DEEPEST + 1] = {{0, count, 0}};
  for (int waiting = count > 1; waiting > 0;) {
    struct part part = parts[--waiting];
    if (part.count <= SHORT) {
      insertion_sort(entries + part.first, part.count);
    } else if (part.depth == DEEPEST) {
      qsort(entries + part.first, (size_t)part.count, sizeof *entries, compare_ranked);
    } else {
      int32_t below = partition(entries + part.first, part.count);
      parts[waiting++] =
          (struct part){part.first + below + 1, part.count - below - 1, part.depth + 1};
      parts[waiting++] = (struct part){part.first, below, part.depth + 1};
    }
  }
}

void bf_sort_integers(int32_t *items, int32_t count) {
  if (count > 1)
    qsort(items, (size_t)count, sizeof *items, compare_integers);
}
