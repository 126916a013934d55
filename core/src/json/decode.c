#include "json/decode.h"

#include <string.h>

bf_text bf_locate(bf_span text, size_t offset) {
  long line = 1, column = 1;
  for (size_t i = 0; i < offset && i < text.length; i++) {
    bool before_feed = i + 1 < text.length && text.bytes[i + 1] == '\n';
    if (text.bytes[i] == '\n' || (text.bytes[i] == '\r' && !before_feed)) {
      line++;
      column = 1;
    } else {
      column += ((unsigned char)text.bytes[i] & 0xC0) != 0x80;
    }
  }
  return bf_format("line %ld, column %ld", line, column);
}

static size_t put_character(char *out, uint32_t code) {
  static const unsigned char leads[] = {0, 0xC0, 0xE0, 0xF0};
  size_t extra = (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  for (size_t i = extra; i > 0; i--, code >>= 6)
    out[i] = (char)(0x80 | (code & 0x3F));
  out[0] = (char)(leads[extra] | code);
  return extra + 1;
}

/* The length of the well-formed multi-byte character at `at`, or 0. */
static size_t character_length(const unsigned char *at, size_t left) {
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  size_t length = at[0] >= 0xF0 ? 4 : at[0] >= 0xE0 ? 3 : 2;
  if (at[0] < 0xC2 || at[0] > 0xF4 || length > left)
    return 0;
  uint32_t code = at[0] & (0x7FU >> length);
  for (size_t i = 1; i < length; i++) {
    if ((at[i] & 0xC0) != 0x80)
      return 0;
    code = code << 6 | (at[i] & 0x3FU);
  }
  return code >= least[length] && code <= 0x10FFFF && code >> 11 != 0x1B ? length : 0;
}

static size_t valid_utf8_length(bf_span text) {
  const unsigned char *bytes = (const unsigned char *)text.bytes;
  size_t at = 0;
  for (size_t step = 1; at < text.length && step > 0; at += step) {
    uint64_t eight = 0x80;
    if (text.length - at >= sizeof eight)
      memcpy(&eight, bytes + at, sizeof eight);
    if (!(eight & 0x8080808080808080U))
      step = sizeof eight;
    else
      step = bytes[at] < 0x80 ? 1 : character_length(bytes + at, text.length - at);
  }
  return at;
}

/* Windows-1252 seldom forms a UTF-8 character by chance, so this is UTF-8 with stray bytes. */
static bool is_mostly_utf8(bf_span text) {
  const unsigned char *bytes = (const unsigned char *)text.bytes;
  long lead = 0;
  for (size_t at = 0; at < text.length; at++)
    if (bytes[at] >= 0x80) {
      size_t length = character_length(bytes + at, text.length - at);
      lead += length ? 1 : -1;
      at += length ? length - 1 : 0;
    }
  return lead >= 0;
}

static bf_status from_windows_1252(bf_span *text, bf_arena *arena) {
  static const uint16_t from_0x80[] = {
      0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
      0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
  char *out = BF_NEW(arena, char, 3 * text->length);
  if (!out)
    return BF_OUT_OF_MEMORY;
  size_t length = 0;
  for (size_t i = 0; i < text->length; i++) {
    unsigned char byte = (unsigned char)text->bytes[i];
    length +=
        put_character(out + length, byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte);
  }
  *text = (bf_span){out, length};
  return BF_OK;
}

static uint32_t unit_at(bf_span text, size_t at, bool big_endian) {
  const unsigned char *bytes = (const unsigned char *)text.bytes + at;
  return at + 1 < text.length ? (uint32_t)bytes[!big_endian] << 8 | bytes[big_endian] : 0xDC00;
}

static bf_status from_utf16(bf_span *text, bool big_endian, bf_arena *arena, bf_error *error) {
  char *out = BF_NEW(arena, char, text->length / 2 * 3);
  if (!out)
    return BF_OUT_OF_MEMORY;
  size_t length = 0;
  for (size_t at = 0; at < text->length; at += 2) {
    uint32_t code = unit_at(*text, at, big_endian);
    if (code >> 10 == 0x36 && at + 3 < text->length &&
        unit_at(*text, at + 2, big_endian) >> 10 == 0x37) {
      at += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(*text, at, big_endian) & 0x3FF));
    } else if (code >> 11 == 0x1B) {
      return BF_FAIL(error, BF_INVALID_JSON, "", "The UTF-16 text has half a character at %s.",
                     bf_locate((bf_span){out, length}, length).text);
    }
    length += put_character(out + length, code);
  }
  *text = (bf_span){out, length};
  return BF_OK;
}

static bool starts_with(bf_span text, const char *start) {
  return text.length >= strlen(start) && memcmp(text.bytes, start, strlen(start)) == 0;
}

bf_status bf_decode(bf_span *text, bf_arena *arena, bf_warnings *warnings, bf_error *error) {
  /* JSON starts with an ASCII character, so UTF-16 shows by a zero byte even with no mark. */
  bool has_pair = text->length >= 2;
  bool big_endian = starts_with(*text, "\xFE\xFF") || (has_pair && !text->bytes[0]);
  if (big_endian || starts_with(*text, "\xFF\xFE") || (has_pair && !text->bytes[1]))
    BF_TRY(from_utf16(text, big_endian, arena, error));
  bool marked = false;
  for (; starts_with(*text, "\xEF\xBB\xBF"); marked = true)
    *text = (bf_span){text->bytes + 3, text->length - 3};
  size_t valid = valid_utf8_length(*text);
  if (valid == text->length)
    return BF_OK;
  if (marked || is_mostly_utf8(*text))
    return BF_FAIL(error, BF_INVALID_JSON, "",
                   "The text is UTF-8, but the byte 0x%02X at %s is not.",
                   (unsigned char)text->bytes[valid], bf_locate(*text, valid).text);
  bf_warn(warnings, "The text is not UTF-8 (at %s), and was read as Windows-1252.",
          bf_locate(*text, valid).text);
  return from_windows_1252(text, arena);
}
