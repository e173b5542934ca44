/* From a row's cells to keys. */
#ifndef TEXT_KEY_READER_H
#define TEXT_KEY_READER_H

#include "core/kinds/codec.h"
#include "read/text/rows.h"

typedef struct {
	Rows rows;
	Codec *codec;
	const char *hex_remedy;  /* for keys that may or may not be hex */
	const char *kind_remedy; /* for a key of another kind; NULL to advise -k */
	bool is_provisional;     /* a later key may yet put the kind in doubt */
} KeyReader;

/*
 * Takes the dialect over, and settles the codec's kind if that is still open. `is_kind_given` tells
 * an option from another input as the source of a settled one.
 */
KeyReader key_reader_open(Lines *lines, Dialect dialect, Codec *codec, bool is_kind_given);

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
