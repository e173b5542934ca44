/* Keys to and from text. */
#ifndef TEXT_KEY_TEXT_H
#define TEXT_KEY_TEXT_H

#include "base/message.h"
#include "core/codec.h"
#include "text/number.h"

/* The commonest key: a plain decimal integer that is its own code. */
static inline bool key_parse_integer(Span text, KeyCode *code)
{
	bool negative = span_starts(text, "-");
	uint64_t value;

	_Static_assert(CODED_DIGITS == 18, "parse_digits takes just the integers that are codes");
	if (!parse_digits(span_after(text, negative), &value))
		return false;
	*code = code_of_integer(negative ? -(int64_t)value : (int64_t)value);
	return true;
}

/*
 * Reads a key of the codec's kind. Returns false if the text is no such key, and dies if it is
 * one but over a limit.
 */
bool key_parse(Codec *codec, Span text, Place place, KeyCode *code);

/* Dies if the text is over the limit for a key. */
void key_check_size(Span text, Place place);

/* Escapes tab, newline, return, backslash and a leading # in up to MAX_KEY_BYTES of text. */
Span key_escape(Span text, KeyBuffer *buffer);

/* The reverse. A backslash before any other byte stands for itself. */
Span key_unescape(Span text, Place place, KeyBuffer *buffer);

/* Whether text is a key as key_escape prints it. A \t may as well be part of C:\temp. */
typedef enum { ESCAPES_NONE, ESCAPES_POSSIBLE, ESCAPES_LIKELY } Escapes;

Escapes key_escapes(Span text);

/* The key as tables print it. Valid until the codec or the buffer changes. */
Span key_printed(const Codec *codec, KeyCode code, KeyBuffer *buffer);

#endif
