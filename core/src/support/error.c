#if !defined(__wasm__) && (defined(__unix__) || defined(__APPLE__))
#define HAS_THREAD_LOCALES
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier): POSIX asks for this name.
#endif
#endif

#include "support/error.h"

#include <locale.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

const char *bf_status_code(bf_status status) {
  static const char *const codes[] = {"ok",
                                      "out-of-memory",
                                      "invalid-json",
                                      "invalid-value",
                                      "unknown-option",
                                      "unknown-node",
                                      "duplicate-node",
                                      "unreachable",
                                      "invalid-tree",
                                      "unsupported-version",
                                      "limit-exceeded",
                                      "infeasible"};
  return (size_t)status < sizeof codes / sizeof *codes ? codes[status] : "unknown";
}

static bool continues_character(char byte) {
  return ((unsigned char)byte & 0xC0) == 0x80;
}

/* Like vsnprintf, but numbers have a decimal point whatever the host program's locale. */
static int print_plainly(char *text, size_t size, const char *format, va_list arguments) {
#ifdef HAS_THREAD_LOCALES
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0), hosts = uselocale(plain);
#endif
  // NOLINTNEXTLINE(clang-analyzer-security.VAList): every caller starts the list.
  int length = vsnprintf(text, size, format, arguments);
#ifdef HAS_THREAD_LOCALES
  uselocale(hosts);
  if (plain)
    freelocale(plain);
#endif
  return length;
}

/* Like vsnprintf, but never leaves half a UTF-8 character. */
static void print_whole(char *text, size_t size, const char *format, va_list arguments) {
  if (print_plainly(text, size, format, arguments) < (int)size)
    return;
  size_t end = size - 2;
  while (end > 0 && continues_character(text[end]))
    end--;
  text[end] = '\0';
}

bf_text bf_format(const char *format, ...) {
  bf_text result;
  va_list arguments;
  va_start(arguments, format);
  print_whole(result.text, sizeof result.text, format, arguments);
  va_end(arguments);
  return result;
}

bf_text bf_quote(const char *text) {
  enum { LONGEST = 80 };
  int length = 0;
  while (length < LONGEST && text[length])
    length++;
  while (length > 0 && continues_character(text[length]))
    length--;
  bf_text quoted = bf_format("\"%.*s%s\"", length, text, text[length] ? "…" : "");
  for (char *c = quoted.text; *c; c++)
    if ((unsigned char)*c < ' ')
      *c = ' ';
  return quoted;
}

/* A mention is OPENING, any node's number, WORDS, its words and CLOSING. No user's text has these,
 * as bf_quote blanks them. */
enum { OPENING = 1, WORDS, CLOSING };

bf_text bf_mention_node(int32_t node, const char *words) {
  return bf_format("%c%d%c%s%c", OPENING, node, WORDS, words, CLOSING);
}

bf_text bf_mention_place(const char *format, ...) {
  bf_text path;
  va_list arguments;
  va_start(arguments, format);
  print_whole(path.text, sizeof path.text, format, arguments);
  va_end(arguments);
  return bf_mention_node(-1, path.text);
}

/* Takes the marks out of the text. A mention that was cut short is left as plain words. */
static bf_mentions take_mentions(char *text) {
  bf_mentions found = {};
  bf_mention open = {};
  int32_t length = 0;
  for (char *at = text; *at;) {
    char next = *at++;
    if (next == OPENING)
      open = (bf_mention){length, 0, (int32_t)strtol(at, &at, 10)};
    else if (next == CLOSING && found.count < BF_MAX_MENTIONS)
      found.items[found.count++] = (bf_mention){open.start, length, open.node};
    else if (next != WORDS && next != CLOSING)
      text[length++] = next;
  }
  text[length] = '\0';
  return found;
}

void bf_describe(bf_error *error, bf_status status, const char *path, const char *format, ...) {
  if (!error)
    return;
  error->status = status;
  memcpy(error->path, bf_format("%s", path).text, sizeof error->path);
  va_list arguments;
  va_start(arguments, format);
  print_whole(error->message, sizeof error->message, format, arguments);
  va_end(arguments);
  error->mentions = take_mentions(error->message);
}

bf_status bf_finish(bf_status status, bf_error *error) {
  if (status == BF_OUT_OF_MEMORY)
    bf_describe(error, status, "", "There is not enough memory.");
  else if (status == BF_OK && error)
    *error = (bf_error){};
  return status;
}

void bf_warn(bf_warnings *warnings, const char *format, ...) {
  if (!warnings || warnings->count == BF_MAX_WARNINGS)
    return;
  char text[512] = "There are more warnings, which are not listed.";
  if (warnings->count < BF_MAX_WARNINGS - 1) {
    va_list arguments;
    va_start(arguments, format);
    print_whole(text, sizeof text, format, arguments);
    va_end(arguments);
  }
  warnings->mentions[warnings->count] = take_mentions(text);
  char *copy = BF_COPY(warnings->arena, char, text, strlen(text) + 1);
  if (copy)
    warnings->texts[warnings->count++] = copy;
}

bf_text bf_and_more(int64_t count) {
  return count > 1 ? bf_format(" (and %lld more)", (long long)count - 1) : (bf_text){""};
}
