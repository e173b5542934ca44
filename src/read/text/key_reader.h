/* From a row's cells to keys. */
#ifndef TEXT_KEY_READER_H
#define TEXT_KEY_READER_H

#include "core/kinds/codec.h"
#include "read/text/rows.h"

typedef struct {
	Rows rows;
	Codec *codec;
	bool is_kind_borrowed; /* from an earlier input, and not from an option */
} KeyReader;

/* For a reading that is whole. It settles the codec's kind, if that is still open. */
KeyReader key_reader_open(Lines *lines, const ReadRequest *request, Codec *codec);

/* For keys that all read as hex: both die, since they are of several widths, or this has an e. */
_Noreturn void die_of_hex_widths(const ReadRequest *request, Place place);
_Noreturn void die_of_hex_exponent(const ReadRequest *request, Place place);

/* Counts a decimal key of a trace that has lost digits, as 3.15413e+09 has. */
void key_reader_check_rounding(KeyReader *reader, Span cell);

bool key_reader_take_slowly(KeyReader *reader, Span cell, KeyCode *code);

/* Returns false if the cell is no key and its row is to be skipped. */
static inline bool key_reader_take(KeyReader *reader, Span cell, KeyCode *code)
{
	KeyKind kind = reader->codec->kind;

	return (kind == KEYS_DEC && key_parse_integer(cell, code)) ||
	       (kind == KEYS_HEX && cell.size <= MAX_KEY_BYTES &&
	        parse_hex(cell, code) == HEX_VALID) ||
	       key_reader_take_slowly(reader, cell, code);
}

#endif
