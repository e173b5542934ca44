/* From the cells of a table's row to an entry. */
#ifndef TABLE_CELLS_H
#define TABLE_CELLS_H

#include "read/table/layout.h"
#include "read/text/key_reader.h"
#include "read/text/rows.h"

/* ---- cells.c ---- */

/* Set the first four members, and leave the rest zero. Release `room.bytes` with free(3). */
typedef struct {
	KeyReader keys;
	const TableOptions *options;
	const Layout *layout;
	Entries *entries;

	TextBuffer room;
	Occurrences host_bits; /* networks that had some */
	Occurrences empty_starts;
	Occurrences remarks;   /* rows whose value may have been taken for one */
	Occurrences joined[2]; /* values of several columns, by Entries.takes_doubtful */
	Occurrences cut;       /* values of one chosen word, with further words after it */
	bool is_ragged;        /* so those words are hardly columns */
	size_t last_width;
	size_t too_wide; /* doubtful ENDs that would be ENDs but for their size */
	struct {
		Place place;
		char problem[300];
	} misfit; /* the first doubtful END that is no key */
} CellReader;

/* Makes an entry of the current row. */
Entry cells_take_entry(CellReader *reader);

/* Notes what was odd in the cells. */
void cells_explain(const CellReader *reader);

/* ---- second_column.c ---- */

/* Once all rows are read, settles whether the doubtful extents are taken, and notes any doubt. */
void second_column_settle(const CellReader *reader);

#endif
