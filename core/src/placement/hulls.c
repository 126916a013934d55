#include "placement/hulls.h"

#include "support/order.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool bf_hull_reserve(bf_hull_work *work, bf_hull *hull, int32_t count) {
  if (hull->skipped + count <= hull->capacity)
    return true;
  if (hull->skipped > 0) {
    memmove(hull->lines - hull->skipped, hull->lines, (size_t)hull->count * sizeof(bf_line));
    hull->lines -= hull->skipped;
    hull->skipped = 0;
  }
  /* Half stays free, so that the move above is rare. */
  if (2 * count <= hull->capacity)
    return true;
  int32_t capacity = BF_MAX(3 * count, 4);
  bf_line *lines = realloc(hull->lines, (size_t)capacity * sizeof *lines);
  if (!lines) {
    work->failed = true;
    return false;
  }
  hull->lines = lines;
  hull->capacity = capacity;
  return true;
}

void bf_hull_free(bf_hull *hull) {
  if (hull->lines)
    free(hull->lines - hull->skipped);
  *hull = (bf_hull){};
}

bf_line bf_hull_best(const bf_hull *hull, double depth) {
  if (hull->count == 0)
    return (bf_line){-INFINITY, 0, 0};
  int32_t low = 0, high = hull->count - 1;
  while (low < high) {
    int32_t middle = (low + high) / 2;
    if (bf_line_at(hull->lines[middle], depth) < bf_line_at(hull->lines[middle + 1], depth))
      low = middle + 1;
    else
      high = middle;
  }
  return hull->lines[low];
}

bool bf_hulls_extend(bf_hull_work *work, bf_hulls *table, int32_t count) {
  if (count > table->capacity) {
    bf_hull *rows = realloc(table->rows, 2 * (size_t)count * sizeof *rows);
    if (!rows) {
      work->failed = true;
      return false;
    }
    memset(rows + table->capacity, 0, (size_t)(2 * count - table->capacity) * sizeof *rows);
    table->rows = rows;
    table->capacity = 2 * count;
  }
  if (table->count == 0)
    bf_hull_append(work, &table->rows[0], (bf_line){}, 0, (bf_range){});
  table->count = BF_MAX(table->count, count);
  return !work->failed;
}

static double envelope_at(const bf_hull *hull, double depth) {
  double best = -INFINITY;
  for (int32_t i = 0; i < hull->count; i++) {
    double saving = bf_line_at(hull->lines[i], depth);
    best = BF_MAX(best, saving);
  }
  return best;
}

/* Both are convex, so the lead is greatest at an end of the range or at a corner of `lower`. */
static bool may_lead_by(const bf_hull *upper, const bf_hull *lower, bf_range range, double lead) {
  enum { LONGEST_CHECKED = 16 };
  if (upper->count == 0)
    return false;
  if (lower->count == 0 || lower->count + upper->count > LONGEST_CHECKED)
    return true;
  for (int32_t i = lower->count; i >= 0; i--) {
    double depth = i == 0 ? range.near : range.far;
    if (i > 0 && i < lower->count) {
      bf_line a = lower->lines[i - 1], b = lower->lines[i];
      depth = (b.saving - a.saving) / (b.merged - a.merged);
    }
    double gain = envelope_at(upper, depth) - envelope_at(lower, depth);
    if (gain > 0 && gain >= lead)
      return true;
  }
  return false;
}

void bf_hulls_trim(bf_hulls *table, bf_range range, double least_gain) {
  while (table->count > 1 && !may_lead_by(&table->rows[table->count - 1],
                                          &table->rows[table->count - 2], range, least_gain))
    table->rows[--table->count].count = 0;
}

void bf_hulls_free(bf_hulls *table) {
  for (int32_t d = 0; d < table->capacity; d++)
    bf_hull_free(&table->rows[d]);
  free(table->rows);
  *table = (bf_hulls){};
}
