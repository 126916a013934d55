/* A subtree's table: for each number of new routers, the envelope of what they can save. */
#ifndef BF_PLACEMENT_HULLS_H
#define BF_PLACEMENT_HULLS_H

#include "placement/line.h"
#include "placement/router_sets.h"

/* Lines leave at the front as the range shrinks, and come and go at the back. */
typedef struct bf_hull {
  bf_line *lines;
  int32_t count;
  int32_t skipped, capacity; /* Of the allocation, which starts at lines − skipped. */
} bf_hull;

/* Row 0 is the single line that saves nothing. Other rows may be empty. Starts as {}: no rows. */
typedef struct bf_hulls {
  bf_hull *rows;
  int32_t count, capacity;
} bf_hulls;

/* What all operations share. After a failed allocation they do no harm, and `failed` is set. */
typedef struct bf_hull_work {
  int32_t budget;
  bf_router_sets sets;
  bf_hull spare[4];
  bf_set_pair *halves;
  int32_t half_count, half_capacity;
  bool failed;
} bf_hull_work;

bool bf_hull_reserve(bf_hull_work *work, bf_hull *hull, int32_t count);
void bf_hull_free(bf_hull *hull);

/* Adds a line that merges at least as many circuits as the others, if it wins anywhere. Its set
 * becomes its union with `other_set`. */
static inline void bf_hull_append(bf_hull_work *work, bf_hull *hull, bf_line line,
                                  int32_t other_set, bf_range range) {
  int32_t slot = bf_envelope_slot(hull->lines, hull->count, line, range);
  if (slot < 0 ||
      (hull->skipped + slot >= hull->capacity && !bf_hull_reserve(work, hull, slot + 1)))
    return;
  line.set = bf_set_union(&work->sets, line.set, other_set);
  hull->lines[slot] = line;
  hull->count = slot + 1;
}

/* Drops the lines that win only below the range. */
static inline void bf_hull_narrow(bf_hull *hull, bf_range range) {
  while (hull->count > 1 &&
         bf_line_at(hull->lines[0], range.near) <= bf_line_at(hull->lines[1], range.near)) {
    hull->lines++;
    hull->skipped++;
    hull->count--;
  }
}

/* The line that saves most at a depth; one that saves −∞ if there is none. */
bf_line bf_hull_best(const bf_hull *hull, double depth);

/* Grows the table to at least `count` rows. */
bool bf_hulls_extend(bf_hull_work *work, bf_hulls *table, int32_t count);

/* Drops rows from the top that never save `least_gain` more than the row below. */
void bf_hulls_trim(bf_hulls *table, bf_range range, double least_gain);

/* Adds a sibling subtree. Its routers are tried only beside the lines of `table` that merge at
 * least `least_merged` circuits; the other lines stay as they are, at no cost. */
void bf_hulls_merge(bf_hull_work *work, bf_hulls *table, const bf_hulls *sibling,
                    double least_merged, bf_range range);

/* Adds the lines of another table of the same subtree. */
void bf_hulls_unite(bf_hull_work *work, bf_hulls *table, const bf_hulls *other, bf_range range);

void bf_hulls_free(bf_hulls *table);

#endif
