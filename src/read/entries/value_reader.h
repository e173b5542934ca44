/* The value in a table's row: the cells that are picked for it, or all that its bounds leave. */
#ifndef ENTRIES_VALUE_READER_H
#define ENTRIES_VALUE_READER_H

#include "read/entries/entries.h"
#include "read/text/rows.h"

/* The cells that a row's bounds took. */
typedef struct {
	size_t key_cells; /* how many the key or range takes, from the key's column on */
	size_t extent;    /* the column of its END or size, or NO_COLUMN */
} BoundCells;

/* An all-zero ValueReader is ready. */
typedef struct {
	TextBuffer room;
	Occurrences remarks; /* rows whose value may have been taken for one */

	/* Values of several columns, in Entry.value and in Entry.value_with_extent. */
	Occurrences joined, joined_with_extent;

	Occurrences cut; /* values of one chosen word, with further words after it */
	bool is_ragged;  /* so those words are hardly columns */
	size_t last_width;
} ValueReader;

/* Adds the current row's value to those of the entries, and gives the entry its number. */
void value_reader_take(ValueReader *reader, Entries *entries, const Rows *rows, BoundCells bounds,
                       Entry *entry);

/* Notes the values that may have been misread, and frees the reader. */
void value_reader_close(ValueReader *reader, const Entries *entries, const Rows *rows);

#endif
