/* How a file is laid out: its delimiter, quotes, title, header and kind of key. */
#ifndef TEXT_DIALECT_H
#define TEXT_DIALECT_H

#include "read/text/kind_vote.h"
#include "read/text/sample.h"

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

/* ---- settle.c ---- */

/* Dies if the request does not fit the file, or leaves it ambiguous. Free the sample after use. */
Dialect dialect_settle(Lines *lines, const ReadRequest *request);

/* Takes other columns than the request's, and settles the kind and the title again. */
void dialect_take_columns(Dialect *dialect, const size_t columns[ROLES]);

/* ---- delimiter.c ---- */

/* In order of preference: commas are common inside the cells of the first two. */
#define DELIMITERS "\t;, |"

/* The first lines, split into columns at this delimiter. */
Sample sample_at(Lines ahead, char delimiter, const ReadRequest *request);

/* The first lines, split at the delimiter that is given, or else at the one that fits best. */
Sample sample_at_best(Lines ahead, const ReadRequest *request);

/* The likeliest delimiter in one line that lacks its file's. */
char delimiter_within(Span line, bool prefers_blanks);

/* ---- header.c ---- */

/* The row that has the request's names, or that -H or its words make a header; else NULL. */
const Row *header_find(const Sample *sample, const ReadRequest *request);

/* Makes the row the dialect's header, and the rows above it a title. */
void header_adopt(Dialect *dialect, const Row *header);

/*
 * Takes the leading rows that lack the numbers of the others as a title, and the last of them as
 * the header, if it fits and none does yet.
 */
void header_skip_title(Dialect *dialect, KeyKind kind);

/* The name above a column of the rows; empty if it has none. */
Span header_name(const Dialect *dialect, size_t column);

/* The position of a name in a header, or NO_COLUMN. */
size_t header_position(const Row *header, Span name, const ReadRequest *request);

/* Whether every row has more cells than the header accounts for. */
bool header_is_short(const Dialect *dialect);

/* Whether a cell says that it has no value, as n/a does. */
bool is_missing_value(Span cell);

/* Whether a cell is a number of this kind, or a damaged one. */
bool is_meant_as_key(Span cell, KeyKind kind);

/* ---- dialect_notes.c ---- */

/* The delimiter, the header, the part of each column, and the kind of key. */
Prose dialect_describe(const Dialect *dialect);

/* Says what was skipped and what is in doubt, and on a terminal how the columns are read. */
void dialect_explain(const Dialect *dialect);

#endif
