/* Numbers to and from text, exactly. The C library's routines emulate 128-bit floats under
 * WebAssembly and would take most of a call, so they only get the rare cases. */
#ifndef BF_JSON_NUMBER_H
#define BF_JSON_NUMBER_H

#include <stdint.h>

constexpr int BF_NUMBER_TEXT = 32;

void bf_integer_text(int64_t value, char text[BF_NUMBER_TEXT]);

/* A finite value, with as few of 15, 16 or 17 digits as read back to the same value. */
void bf_number_text(double value, char text[BF_NUMBER_TEXT]);

/* As strtod in the "C" locale, for decimal numbers. cJSON is compiled to call this instead. */
double bf_strtod(const char *text, char **end);

#endif
