/* What a piece of text looks like. */
#ifndef TEXT_SHAPE_H
#define TEXT_SHAPE_H

#include "base/bits.h"
#include "base/span.h"
#include "core/kinds/codec.h"

typedef enum {
	SHAPE_DECIMAL,
	SHAPE_PREFIXED_HEX,
	SHAPE_BARE_HEX, /* hex digits, and no decimal number */
	SHAPE_COMMA_NUMBER,
	SHAPE_SEVERAL_NUMBERS,
	SHAPE_MARKED_NUMBER, /* with a currency or percent sign, brackets, or odd separators */
	SHAPE_TEXT,
	SHAPES
} Shape;

Shape shape_of(Span text);

static inline bool shape_is_number(Shape shape)
{
	return shape == SHAPE_DECIMAL || shape == SHAPE_PREFIXED_HEX;
}

static inline bool is_number(Span text)
{
	return shape_is_number(shape_of(text));
}

/* Whether text is so like a number that, valid or not, it must not pass for a title. */
bool is_meant_as_number(Span text);

/* Whether a cell is a number of this kind, or a damaged one. */
bool is_meant_as_key(Span cell, KeyKind kind);

bool has_digit(Span text);
bool is_punctuation(Span cell);

/* Whether text is a hex number of up to 64 bits with no prefix, and whether it is like 1e5. */
bool is_bare_hex(Span text);
bool has_exponent(Span text);

/* Whether text is an address with dots or colons, and not a name such as add::face. */
bool looks_like_address(Span text);

/* Whether a cell is this name, or one of these blank-separated names, in any letter case. */
bool is_named(Span cell, Span name);
bool is_one_of(Span cell, const char *names);

bool is_word_for_total(Span cell);

/* Whether a cell is what a spreadsheet or a report puts before its sums, such as "Total:". */
ALWAYS_INLINE bool is_label_of_total(Span cell)
{
	int letter = cell.size > 0 ? cell.bytes[0] | ('a' - 'A') : 0;

	/* Every row comes here, so most cells must fail by their first letter. */
	return (letter == 't' || letter == 's' || letter == 'g') && is_word_for_total(cell);
}

/* Takes the next word off the text; false if none is left. A list also splits at , and ;. */
bool take_word(Span *text, bool in_list, Span *word);

/* A cell that holds a range: START, START..END, START-END, or a network START/LENGTH. */
typedef struct {
	Span start, end; /* of a network, the latter is its length or mask */
	enum { CELL_ALONE, CELL_RANGE, CELL_NETWORK } form;
} RangeCell;

/* A hyphen parts two numbers or addresses only, and under KEYS_TEXT nothing parts a cell. */
RangeCell range_cell_split(Span cell, KeyKind kind);

/* Among words, only dots between two of them, or beside a date, show a range. */
RangeCell range_cell_split_text(Span cell);

/* Whether a cell says that its range has no bottom or no top, as inf does. */
bool is_infinity(Span cell);

/* Whether a cell is a number, or an address, or else a range of such. */
bool is_numeric_range(Span cell);
bool is_address_range(Span cell);

/* Whether a cell looks like a Unix time, in seconds to nanoseconds, or like that or a date. */
bool is_unix_time(Span cell);
bool is_time(Span cell);

/* Whether a cell is a date such as 31/03/2024, 3-31-2024, 31.03.24 or 31 Mar 2024. */
bool is_date_with_year_last(Span cell);

#endif
