/* From a row's cells to keys. */
#ifndef TEXT_KEY_READER_H
#define TEXT_KEY_READER_H

#include "text/rows.h"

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

/* Returns false if the cell is no key and its row is to be skipped. */
bool key_reader_take(KeyReader *reader, Span cell, KeyCode *code);

#endif
