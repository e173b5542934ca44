/* Just enough UTF-8 to read text, and to show arbitrary bytes safely. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdint.h>

#include "base/span.h"

enum { UTF8_MAX_BYTES = 4, UTF8_ESCAPE_BYTES = 4, PLANE = 0x10000, LAST_CODE_POINT = 0x10ffff };

/* Whether the byte is a later one of its character. */
static inline bool utf8_is_continuation(char byte)
{
	return ((unsigned char)byte & 0xc0) == 0x80;
}

/* Writes one character and returns its size. */
size_t utf8_encode(uint32_t character, char *bytes);

/* Reads the first character and returns its size, or 0 if it is malformed. */
size_t utf8_decode(Span text, uint32_t *character);

/* The size of the text's first character, or 0 if it is malformed or acts instead of showing. */
size_t utf8_printable_size(Span text);

/*
 * Copies the text with \xNN for each byte that is not printable, ends it with NUL, and returns its
 * size. The copy takes at most UTF8_ESCAPE_BYTES for each byte, and the NUL.
 */
size_t utf8_make_printable(Span text, char *copy);

/* The columns that printable text takes in a fixed-width font. */
size_t utf8_columns(Span text);

#endif
