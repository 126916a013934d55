/* Writes JSON straight to text. cJSON's printer would need a second copy of a large result, and
 * drops the last digit of some numbers. */
#ifndef BF_JSON_WRITER_H
#define BF_JSON_WRITER_H

#include <stddef.h>

/* Starts as {}. A failed allocation sticks, and shows when it is finished. */
typedef struct bf_writer {
  char *text;
  size_t length, capacity;
  bool needs_comma, failed;
} bf_writer;

/* In each, `key` is the member's name, which is not escaped, or null within an array. */
void bf_write_open(bf_writer *writer, const char *key, char bracket);
void bf_write_close(bf_writer *writer, char bracket);
void bf_write_string(bf_writer *writer, const char *key, const char *value);
void bf_write_bool(bf_writer *writer, const char *key, bool value);
/* With as many digits as reading it back exactly takes; null where it is not finite. */
void bf_write_number(bf_writer *writer, const char *key, double value);
void bf_write_numbers(bf_writer *writer, const char *key, const double *values, int count);

/* The text, for the caller to free, or null. */
char *bf_writer_finish(bf_writer *writer);

#endif
