/* Partial solutions as lines, and their upper envelopes.
 *
 * Routers in a subtree let `merged` fewer circuits enter it. If the nearest router above is at
 * depth y, they save `saving − merged · y` over having none. */
#ifndef BF_PLACEMENT_LINE_H
#define BF_PLACEMENT_LINE_H

#include <stdint.h>

typedef struct bf_line {
  double saving;
  int32_t merged;
  int32_t set; /* Which routers: the caller's to interpret. */
} bf_line;

/* The depths at which the nearest router above can be. */
typedef struct bf_range {
  double far, near;
} bf_range;

static inline double bf_line_at(bf_line line, double depth) {
  return line.saving - line.merged * depth;
}

/* Whether the step from a to b gains more for each merged circuit than the step from c to d. */
static inline bool bf_steeper(bf_line a, bf_line b, bf_line c, bf_line d) {
  return (b.saving - a.saving) * (d.merged - c.merged) >
         (d.saving - c.saving) * (b.merged - a.merged);
}

/* An envelope lists the lines that win somewhere in the range, by rising `merged`: from the
 * winner at `near` to the winner at `far`.
 *
 * For a line that merges at least as many as all in the envelope, this gives the index at which
 * it becomes the last, or −1 if it never wins. Earlier lines win ties. */
static inline int32_t bf_envelope_slot(const bf_line *lines, int32_t count, bf_line line,
                                       bf_range range) {
  if (count > 0 && bf_line_at(line, range.far) <= bf_line_at(lines[count - 1], range.far))
    return -1;
  while (count > 1 && !bf_steeper(lines[count - 2], lines[count - 1], lines[count - 1], line))
    count--;
  if (count == 1 && bf_line_at(lines[0], range.near) <= bf_line_at(line, range.near))
    count--;
  /* Rounding must not leave two lines of one slope. */
  return count > 0 && lines[count - 1].merged == line.merged ? count - 1 : count;
}

#endif
