/* Curves are added in pairs, the shortest first. Each total starts from the split that is best for
 * the two curves' concave majorants, and tries others until the majorants rule them out. */
#include "placement/convolve.h"

#include "support/order.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The best line for each number of routers in some of the subtrees. */
typedef struct curve {
  bf_line *lines;
  int32_t count;
  int32_t most_in_one; /* The most routers that one of those subtrees takes. */
} curve;

/* One of the two curves being added. */
typedef struct operand {
  double *value;    /* Of each line. */
  double *majorant; /* The least concave function that is nowhere below the values. */
  double *slope;    /* Of the majorant, to the next entry. */
  int32_t last;
} operand;

typedef struct adder {
  bf_hull_work *work;
  double depth;
  operand a, b;
  int32_t *corners;
} adder;

static void find_majorant(operand *o, int32_t *corners) {
  const double *value = o->value;
  int32_t count = 0;
  for (int32_t d = 0; d <= o->last; d++) {
    for (; count > 1; count--) {
      int32_t p = corners[count - 2], q = corners[count - 1];
      if ((value[q] - value[p]) / (q - p) >= (value[d] - value[q]) / (d - q))
        break;
    }
    corners[count++] = d;
  }
  for (int32_t i = 1; i < count; i++) {
    int32_t p = corners[i - 1], q = corners[i];
    double slope = (value[q] - value[p]) / (q - p);
    for (int32_t d = p; d < q; d++) {
      o->majorant[d] = value[p] + slope * (d - p);
      o->slope[d] = slope;
    }
  }
  o->majorant[o->last] = value[o->last];
  o->slope[o->last] = -INFINITY;
}

static void load(const adder *s, curve from, operand *o) {
  o->last = from.count - 1;
  for (int32_t d = 0; d <= o->last; d++)
    o->value[d] = bf_line_at(from.lines[d], s->depth);
  find_majorant(o, s->corners);
}

/* How many of `total` routers go to b: at most `radius` from `centre`, the majorants' choice. */
static int32_t best_split(const operand *a, const operand *b, int32_t total, int32_t centre,
                          int32_t radius) {
  int32_t ends[] = {BF_MAX(BF_MAX(total - a->last, 0), centre - radius) - 1,
                    BF_MIN(BF_MIN(total, b->last), centre + radius) + 1};
  int32_t split = centre;
  double best = a->value[total - centre] + b->value[centre];
  /* Rounding must not hide a tie, nor may a difference of 1 pass for one. */
  double noise = bf_min(best * 0x1p-48, 0.25);
  for (int32_t side = 0, step = -1; side < 2; side++, step = 1)
    for (int32_t j = centre + step;
         j != ends[side] && a->majorant[total - j] + b->majorant[j] > best + noise; j += step)
      if (a->value[total - j] + b->value[j] > best) {
        best = a->value[total - j] + b->value[j];
        split = j;
      }
  return split;
}

/* Where no subtree takes more than m routers, a best split lies near the majorants'. Among any 2m
 * subtrees that depart from the majorants' choice, some have departures that sum to nothing, and
 * these lose nothing by going back. That moves at most m² routers; 2m more allow for a choice that
 * falls between two corners, and for curves cut at the budget. */
static int32_t split_radius(int32_t m) {
  return (int32_t)bf_min(m * (m + 2.0), BF_MAX_BUDGET);
}

static curve new_curve(bf_hull_work *work, int32_t count, int32_t most_in_one) {
  bf_line *lines = malloc((size_t)count * sizeof *lines);
  work->failed |= !lines;
  return (curve){lines, lines ? count : 0, most_in_one};
}

static curve add(adder *s, curve a, curve b) {
  curve sum = new_curve(s->work, BF_MIN(a.count + b.count - 1, s->work->budget + 1),
                        BF_MAX(a.most_in_one, b.most_in_one));
  load(s, a, &s->a);
  load(s, b, &s->b);
  int32_t radius = split_radius(sum.most_in_one);
  for (int32_t d = 0, centre = 0; d < sum.count; d++) {
    int32_t j = best_split(&s->a, &s->b, d, centre, radius);
    bf_line left = a.lines[d - j], right = b.lines[j];
    sum.lines[d] = (bf_line){left.saving + right.saving, left.merged + right.merged,
                             bf_set_union(&s->work->sets, left.set, right.set)};
    centre += s->b.slope[centre] > s->a.slope[d - centre];
  }
  return sum;
}

static curve curve_of(const adder *s, const bf_hulls *table) {
  curve c = new_curve(s->work, table->count, table->count - 1);
  bf_line best = {};
  for (int32_t d = 0; d < c.count; d++) {
    bf_line line = bf_hull_best(&table->rows[d], s->depth);
    if (bf_line_at(line, s->depth) > bf_line_at(best, s->depth))
      best = line;
    c.lines[d] = best;
  }
  return c;
}

/* As for a Huffman code: curves[0..count) rise in length, and so do their sums, which follow. */
static void add_all(adder *s, curve *curves, int32_t count) {
  int32_t single = 0, summed = count;
  for (int32_t end = count; end < 2 * count - 1 && !s->work->failed; end++) {
    curve *pair[2];
    for (int i = 0; i < 2; i++) {
      bool takes_single =
          single < count && (summed == end || curves[single].count <= curves[summed].count);
      pair[i] = &curves[takes_single ? single++ : summed++];
    }
    curves[end] = add(s, *pair[0], *pair[1]);
    for (int i = 0; i < 2; i++) {
      free(pair[i]->lines);
      pair[i]->lines = nullptr;
    }
  }
}

static operand new_operand(bf_arena *arena, int32_t count) {
  operand o = {.value = BF_NEW(arena, double, count)};
  o.majorant = BF_NEW(arena, double, count);
  o.slope = BF_NEW(arena, double, count);
  return o;
}

int32_t bf_convolve(bf_hull_work *work, const bf_hulls *tables, int32_t count, double depth,
                    bf_line *best) {
  int32_t rows = 1;
  for (int32_t i = 0; i < count; i++)
    rows = BF_MIN(rows + tables[i].count - 1, work->budget + 1);
  bf_arena scratch = {};
  adder s = {.work = work, .depth = depth, .corners = BF_NEW(&scratch, int32_t, rows)};
  s.a = new_operand(&scratch, rows);
  s.b = new_operand(&scratch, rows);
  bf_ranked *order = BF_NEW(&scratch, bf_ranked, count);
  curve *curves = BF_NEW(&scratch, curve, 2 * count - 1);
  if (!scratch.failed) {
    for (int32_t i = 0; i < count; i++)
      order[i] = (bf_ranked){tables[i].count, i};
    bf_sort_ranked(order, count);
    for (int32_t i = 0; i < count; i++)
      curves[i] = curve_of(&s, &tables[order[i].item]);
    add_all(&s, curves, count);
    if (!work->failed)
      memcpy(best, curves[2 * count - 2].lines, (size_t)rows * sizeof *best);
    for (int32_t i = 0; i < 2 * count - 1; i++)
      free(curves[i].lines);
  }
  work->failed |= bf_arena_close(&scratch, BF_OK) != BF_OK;
  return work->failed ? 0 : rows;
}
