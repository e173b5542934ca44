/* Text keys, and the escapes with which tables print any text. */
#ifndef KINDS_TEXT_H
#define KINDS_TEXT_H

#include "core/kinds/kind.h"

_Noreturn void die_of_long_key(Span text, Place place);

/* The size of the text once it is escaped. */
size_t escaped_size(Span text);

/* Dies if the text is over the limit for a key. */
static inline void key_check_size(Span text, Place place)
{
	if (text.size > MAX_KEY_BYTES / 2 && escaped_size(text) > MAX_KEY_BYTES)
		die_of_long_key(text, place);
}

/* Escapes any tab, newline, return, backslash or leading #. The room needs escaped_size bytes. */
Span text_escape(Span text, char *room);

/* Undoes text_escape. A backslash before any other byte stands for itself. */
Span text_unescape(Span text, char *room);

/* Like text_unescape, but dies if the text is over the limit for a key. */
Span key_unescape(Span text, Place place, KeyBuffer *buffer);

/* Whether text is a key as text_escape prints it. A \t may as well be part of C:\temp. */
typedef enum { ESCAPES_NONE, ESCAPES_POSSIBLE, ESCAPES_LIKELY } Escapes;

Escapes key_escapes(Span text);

/* Whether text starts with a date such as 2024-02-29. Only a date alone has a next key. */
bool starts_with_date(Span text);

#endif
