#include "json/writer.h"

#include "json/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static bool grow(bf_writer *writer, size_t more) {
  size_t capacity = writer->length + writer->length / 2 + more + 1024;
  bool fits = !writer->failed && capacity > writer->length;
  char *text = fits ? realloc(writer->text, capacity) : nullptr;
  if (!text) {
    writer->failed = true;
    return false;
  }
  writer->text = text;
  writer->capacity = capacity;
  return true;
}

static void put(bf_writer *writer, char byte) {
  if (writer->length < writer->capacity || grow(writer, 1))
    writer->text[writer->length++] = byte;
}

static void put_text(bf_writer *writer, const char *text) {
  /* On copies, since the compiler must assume that a stored byte may change the writer. */
  while (*text && (writer->length < writer->capacity || grow(writer, 1))) {
    char *out = writer->text + writer->length, *end = writer->text + writer->capacity;
    while (*text && out < end)
      *out++ = *text++;
    writer->length = (size_t)(out - writer->text);
  }
}

static void begin_value(bf_writer *writer, const char *key) {
  if (writer->needs_comma)
    put(writer, ',');
  writer->needs_comma = true;
  if (key) {
    put(writer, '"');
    put_text(writer, key);
    put_text(writer, "\":");
  }
}

void bf_write_open(bf_writer *writer, const char *key, char bracket) {
  begin_value(writer, key);
  put(writer, bracket);
  writer->needs_comma = false;
}

void bf_write_close(bf_writer *writer, char bracket) {
  put(writer, bracket);
  writer->needs_comma = true;
}

void bf_write_string(bf_writer *writer, const char *key, const char *value) {
  begin_value(writer, key);
  put(writer, '"');
  for (; *value; value++) {
    if ((unsigned char)*value < ' ') {
      char escape[8];
      snprintf(escape, sizeof escape, "\\u%04x", (unsigned)*value & 0x1F);
      put_text(writer, escape);
      continue;
    }
    if (*value == '"' || *value == '\\')
      put(writer, '\\');
    put(writer, *value);
  }
  put(writer, '"');
}

void bf_write_bool(bf_writer *writer, const char *key, bool value) {
  begin_value(writer, key);
  put_text(writer, value ? "true" : "false");
}

void bf_write_number(bf_writer *writer, const char *key, double value) {
  char text[BF_NUMBER_TEXT] = "null";
  if (isfinite(value))
    bf_number_text(value, text);
  begin_value(writer, key);
  put_text(writer, text);
}

void bf_write_numbers(bf_writer *writer, const char *key, const double *values, int count) {
  bf_write_open(writer, key, '[');
  for (int i = 0; i < count; i++)
    bf_write_number(writer, nullptr, values[i]);
  bf_write_close(writer, ']');
}

char *bf_writer_finish(bf_writer *writer) {
  put(writer, '\0');
  char *text = writer->text;
  if (writer->failed) {
    free(text);
    text = nullptr;
  }
  *writer = (bf_writer){};
  return text;
}
