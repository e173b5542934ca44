/* Quick ways to read the commonest lines. Each leaves any other line to the careful reader. */
#ifndef TEXT_FAST_PATHS_H
#define TEXT_FAST_PATHS_H

#include "core/kinds/codec.h"
#include "read/text/cells.h"
#include "read/text/lines.h"

/* Whether a fast path can split such lines at all. */
static inline bool has_plain_syntax(const Syntax *syntax)
{
	return syntax->tail == '\0' && syntax->style != STYLE_COUNTED &&
	       !style_has_words(syntax->style);
}

/* ---- plain_keys.c ---- */

/*
 * Reads lines that each hold one plain integer, decimal or hex, and stops before any other. Returns
 * how many it read.
 */
size_t integer_lines_read(Lines *lines, KeyKind kind, KeyCode *keys, size_t most);

/* What the rows of a trace must be like for plain_keys_read. */
typedef struct {
	const Syntax *syntax;
	size_t column;      /* of the key */
	const char *header; /* which no row may repeat; or NULL */
	size_t text_size;   /* that a text key must have; or 0 */
} PlainRows;

/*
 * Reads the keys of up to BATCH rows that have the usual width, no odd quotes, and nothing
 * that is worth a note, and stops before any other. Returns how many it read.
 */
size_t plain_keys_read(Lines *lines, PlainRows rows, Codec *codec, KeyCode *keys, size_t most);

/* ---- plain_row.c ---- */

/*
 * Reads the next line and splits it, as lines_next and row_split would, but mends nothing. Returns
 * false, with the line unread, if that may be empty, a comment or not yet whole, or has odd quotes
 * or bytes.
 */
bool plain_row_read(Row *row, const Syntax *syntax, Lines *lines);

#endif
