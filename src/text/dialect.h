/* How a file is laid out: its delimiter, quotes, title, header and kind of key. */
#ifndef TEXT_DIALECT_H
#define TEXT_DIALECT_H

#include "text/kind_vote.h"
#include "text/sample.h"

typedef struct {
	ReadRequest request;
	Sample sample;      /* with the syntax; its cells last until the file is read on */
	const Row *header;  /* or NULL */
	size_t row_names;   /* 1 if the header leaves out a first column of them, else 0 */
	uint64_t title_end; /* the last line of title and header */
	Occurrences title;  /* its rows, less a header that the options name */

	size_t columns[ROLES];          /* from 0, or NO_COLUMN */
	size_t least_cells, most_cells; /* that a row may have; the latter 0 if any */
	KindVote vote;
	KeyKind kind; /* asked for, or else voted for */
} Dialect;

#endif
