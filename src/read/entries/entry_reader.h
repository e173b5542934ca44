/* From the cells of a table's row to an entry. */
#ifndef ENTRIES_ENTRY_READER_H
#define ENTRIES_ENTRY_READER_H

#include "read/entries/entries.h"
#include "read/text/key_reader.h"

/* ---- entry_reader.c ---- */

/* Set the first three members, and leave the rest zero. Release `room.bytes` with free(3). */
typedef struct {
	KeyReader keys;
	Entries *entries;
	bool may_lack_start; /* since the header names one, and the first range may have no bottom
	                      */

	TextBuffer room;
	Occurrences host_bits; /* networks that had some */
	Occurrences empty_starts;
	Occurrences remarks;   /* rows whose value may have been taken for one */
	Occurrences joined[2]; /* values of several columns, by Entries.takes_doubtful */
	Occurrences cut;       /* values of one chosen word, with further words after it */
	bool is_ragged;        /* so those words are hardly columns */
	size_t last_width;
	bool has_short_rows; /* which lack a column of ENDs that others have */
} EntryReader;

/* Makes an entry of the current row. Returns false if the row is to be skipped. */
bool entry_reader_take(EntryReader *reader, Entry *entry);

/* Notes what was odd in the cells. */
void entry_reader_explain(const EntryReader *reader);

#endif
