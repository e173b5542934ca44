/* From the cells of a table's row to an entry. */
#ifndef ENTRIES_ENTRY_READER_H
#define ENTRIES_ENTRY_READER_H

#include "read/entries/value_reader.h"
#include "read/text/key_reader.h"

/* Set the first three members, and leave the rest zero. */
typedef struct {
	KeyReader keys;
	Entries *entries;
	/* The header names a START, so a row with an empty one is a range with no bottom. */
	bool may_lack_start;

	ValueReader values;
	Occurrences host_bits; /* networks that had some */
	Occurrences empty_starts;
	bool has_short_rows; /* which lack a column of ENDs that others have */
} EntryReader;

/* Makes an entry of the current row. Returns false if the row is to be skipped. */
bool entry_reader_take(EntryReader *reader, Entry *entry);

/* Notes what was odd in the rows, and closes them. */
void entry_reader_close(EntryReader *reader);

#endif
