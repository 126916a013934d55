#include "placement/reach/pieces.h"

#include "support/order.h"

#include <stdlib.h>
#include <string.h>

/* Makes room for `more` pieces at the far end. */
static bool reserve(bf_piece_work *work, bf_row *row, int32_t more) {
  if (row->end + more <= row->capacity)
    return true;
  if (row->start > 0) {
    row->end -= row->start;
    memmove(row->pieces, row->pieces + row->start, (size_t)row->end * sizeof *row->pieces);
    row->start = 0;
  }
  /* Half stays free, so that the move above is rare. */
  int32_t capacity = BF_MAX(2 * (row->end + more), row->capacity);
  bf_piece *pieces = realloc(row->pieces, (size_t)capacity * sizeof *pieces);
  if (pieces)
    *row = (bf_row){pieces, 0, row->end, capacity};
  work->failed |= !pieces;
  return pieces != nullptr;
}

bool bf_rows_extend(bf_piece_work *work, bf_rows *table, int32_t count) {
  count = BF_MIN(count, work->budget + 1);
  if (count > table->capacity) {
    bf_row *rows = realloc(table->rows, 2 * (size_t)count * sizeof *rows);
    work->failed |= !rows;
    if (!rows)
      return false;
    memset(rows + table->capacity, 0, (size_t)(2 * count - table->capacity) * sizeof *rows);
    table->rows = rows;
    table->capacity = 2 * count;
  }
  table->count = count;
  return true;
}

void bf_rows_free(bf_rows *table) {
  for (int32_t d = 0; d < table->capacity; d++)
    free(table->rows[d].pieces);
  free(table->rows);
  *table = (bf_rows){};
}

static bool beats(const bf_piece_work *work, bf_line a, bf_line b, int32_t level) {
  return bf_line_at(a, work->depths[level]) > bf_line_at(b, work->depths[level]);
}

/* The farthest level, from `near` up to `far`, at which `a` beats `b` just as it does at `near`. */
static int32_t last_alike(const bf_piece_work *work, bf_line a, bf_line b, int32_t near,
                          int32_t far) {
  bool wins = beats(work, a, b, near);
  if (beats(work, a, b, far) == wins)
    return far;
  while (near - far > 1) {
    int32_t middle = (near + far) / 2;
    *(beats(work, a, b, middle) == wins ? &near : &far) = middle;
  }
  return near;
}

void bf_row_add_far(bf_piece_work *work, bf_row *row, bf_piece piece) {
  for (; row->end > row->start; row->end--) {
    bf_piece *last = &row->pieces[row->end - 1];
    int32_t near = row->end - 1 > row->start ? last[-1].level - 1 : work->nearest;
    if (beats(work, piece.line, last->line, near))
      continue;
    last->level = last_alike(work, piece.line, last->line, near, last->level);
    if (last->level <= piece.level)
      return;
    break;
  }
  if (reserve(work, row, 1))
    row->pieces[row->end++] = piece;
}

static void cut_beyond(const bf_piece_work *work, bf_row *row, int32_t level) {
  while (row->end - 1 > row->start && row->pieces[row->end - 2].level <= level)
    row->end--;
  if (level > work->nearest)
    row->end = row->start;
  else if (row->end > row->start)
    row->pieces[row->end - 1].level = BF_MAX(row->pieces[row->end - 1].level, level);
}

static void add_rows(bf_piece_work *work, const bf_row *a, const bf_row *b, bf_row *sum) {
  sum->start = sum->end = 0;
  if (!reserve(work, sum, a->end - a->start + b->end - b->start))
    return;
  for (int32_t i = a->start, j = b->start; i < a->end && j < b->end;) {
    bf_piece x = a->pieces[i], y = b->pieces[j];
    int32_t level = BF_MAX(x.level, y.level);
    bf_line line = {x.line.saving + y.line.saving, x.line.merged + y.line.merged, x.line.set};
    sum->pieces[sum->end++] = (bf_piece){line, level, y.line.set};
    i += x.level == level;
    j += y.level == level;
  }
}

/* A piece holds at all nearer levels too, so it takes the place of an equal one. */
static void append(bf_row *row, const bf_piece *piece, int32_t level) {
  const bf_piece *end = row->pieces + row->end;
  row->end += row->end == 0 || end[-1].line.merged != piece->line.merged ||
              end[-1].line.saving != piece->line.saving;
  row->pieces[row->end - 1] = (bf_piece){piece->line, level, piece->other_set};
}

/* Makes the row the better of itself and the other, level by level. The row wins ties. */
static void keep_best(bf_piece_work *work, bf_row *row, const bf_row *other) {
  bf_row *best = &work->best;
  int32_t count = row->end - row->start + other->end - other->start;
  best->start = best->end = 0;
  work->steps += count;
  if (work->failed || !reserve(work, best, 2 * count))
    return;
  int32_t i = row->start, j = other->start;
  for (int32_t near = work->nearest; i < row->end && j < other->end;) {
    const bf_piece *old = &row->pieces[i], *rival = &other->pieces[j];
    int32_t far = BF_MAX(old->level, rival->level);
    int32_t turn = last_alike(work, rival->line, old->line, near, far);
    bool wins = beats(work, rival->line, old->line, near);
    append(best, wins ? rival : old, turn);
    if (turn > far)
      append(best, wins ? old : rival, far);
    i += old->level == far;
    j += rival->level == far;
    near = far - 1;
  }
  for (; i < row->end; i++)
    append(best, &row->pieces[i], row->pieces[i].level);
  for (; j < other->end; j++)
    append(best, &other->pieces[j], other->pieces[j].level);
  row->start = row->end = 0;
  if (reserve(work, row, best->end)) {
    memcpy(row->pieces, best->pieces, (size_t)best->end * sizeof *best->pieces);
    row->end = best->end;
  }
}

static void unite_sets(bf_piece_work *work, bf_row *row) {
  for (int32_t i = row->start; i < row->end; i++) {
    bf_piece *piece = &row->pieces[i];
    piece->line.set = bf_set_union(&work->sets, piece->line.set, piece->other_set);
    piece->other_set = 0;
  }
}

/* Whether the sum of a and b is anywhere better than the row. It seldom is where b is a small side
 * branch, and looking is much cheaper than merging. */
static bool may_improve(bf_piece_work *work, const bf_row *row, const bf_row *a, const bf_row *b) {
  const double *depths = work->depths;
  int32_t i = a->start, j = b->start, at = row->start;
  work->steps += 1 + a->end - a->start + row->end - row->start;
  for (int32_t near = work->nearest; i < a->end && j < b->end;) {
    if (at == row->end)
      return true;
    const bf_piece *x = &a->pieces[i], *y = &b->pieces[j], *old = &row->pieces[at];
    int32_t far = BF_MAX(x->level, y->level);
    far = BF_MAX(far, old->level);
    bf_line lead = {x->line.saving + y->line.saving - old->line.saving,
                    x->line.merged + y->line.merged - old->line.merged, 0};
    if (bf_line_at(lead, depths[lead.merged > 0 ? far : near]) > 0)
      return true;
    i += x->level == far;
    j += y->level == far;
    at += old->level == far;
    near = far - 1;
  }
  return false;
}

/* In place, from the last row down: a row is made only of those up to itself. */
static void convolve(bf_piece_work *work, bf_rows *table, const bf_rows *small) {
  int32_t old_count = table->count;
  const bf_row *none = &small->rows[0];
  int32_t level = none->end > none->start ? none->pieces[none->start].level : INT32_MAX;
  if (!bf_rows_extend(work, table, old_count + small->count - 1))
    return;
  for (int32_t d = table->count - 1; d >= 0; d--) {
    bf_row *row = &table->rows[d];
    bool is_changed = false;
    cut_beyond(work, row, level);
    for (int32_t spent = BF_MAX(d - old_count + 1, 1); spent <= d && spent < small->count;
         spent++) {
      if (!may_improve(work, row, &table->rows[d - spent], &small->rows[spent]))
        continue;
      add_rows(work, &table->rows[d - spent], &small->rows[spent], &work->sum);
      keep_best(work, row, &work->sum);
      is_changed = true;
    }
    if (is_changed)
      unite_sets(work, row);
  }
}

/* Where one row stands for every number of routers. */
static void add_to_row(bf_piece_work *work, bf_row *row, const bf_row *other) {
  if (other->end - other->start == 1 && other->pieces[other->start].line.set == 0) {
    cut_beyond(work, row, other->pieces[other->start].level);
    return;
  }
  add_rows(work, row, other, &work->sum);
  bf_row sum = work->sum;
  work->sum = *row;
  *row = sum;
  work->steps += sum.end;
  unite_sets(work, row);
}

void bf_rows_merge(bf_piece_work *work, bf_rows *table, bf_rows *sibling) {
  if (sibling->count > table->count) {
    bf_rows larger = *sibling;
    *sibling = *table;
    *table = larger;
  }
  if (sibling->count > 0 && work->prices)
    add_to_row(work, table->rows, sibling->rows);
  else if (sibling->count > 0)
    convolve(work, table, sibling);
  bf_rows_free(sibling);
}
