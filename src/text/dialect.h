/*
 * How a file is laid out: its delimiter, quotes, title, header and kind of key. Every input is
 * settled here, from its first lines, by the rules of lazyfinger(5).
 */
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

/* Dies if the request does not fit the file, or leaves it ambiguous. Free the sample after use. */
Dialect dialect_settle(Lines *lines, const ReadRequest *request);

/* Takes other columns than the request's, and settles the kind and the title again. */
void dialect_take_columns(Dialect *dialect, const size_t columns[ROLES]);

/* Says what was skipped and what is in doubt, and on a terminal how the columns are read. */
void dialect_explain(const Dialect *dialect);

static inline bool kind_is_numeric(KeyKind kind)
{
	return kind == KEYS_DEC || kind == KEYS_HEX;
}

#endif
