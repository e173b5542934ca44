/* A reading, laid over a file's first lines: their cells, the header, and each role's column. */
#ifndef TEXT_LAYOUT_H
#define TEXT_LAYOUT_H

#include "read/text/sample.h"

typedef struct {
	ReadRequest request;
	Sample sample;     /* with the syntax; its cells last until the file is read on */
	const Row *header; /* or NULL */
	size_t row_names;  /* 1 if the header leaves out a first column of them, else 0 */

	size_t columns[FIELDS]; /* from 0, or NO_COLUMN */
	size_t least_cells;     /* that a row must have */
	size_t last_value;      /* the rightmost column that is picked for a value, or NO_COLUMN */
} Layout;

/* Reads the lines that the reading calls a title, unless they lie behind already. */
void layout_pass_title(Lines *lines, const Reading *reading);

/* For a reading that is whole. Dies if the header lacks a name. Free the sample after use. */
Layout layout_of(Lines *lines, const ReadRequest *request);

/* Makes the row the header, and those below it the sample's body. */
void layout_take_header(Layout *layout, const Row *header);

/* Finds the columns of the reading's fields. */
void layout_find_columns(Layout *layout);

/* Whether the row has a value that --where does not list. */
bool layout_drops(const Layout *layout, const Row *row);

/* The row or comment that has all the names of the reading's fields, or NULL. */
const Row *layout_row_with_names(const Layout *layout);

/* For when there is none. The advice starts with this text. */
void layout_refuse_names(const Layout *layout, const char *first_advice);

/* The name above a column of the rows; empty if it has none. */
Span header_name(const Layout *layout, size_t column);

/* Whether every row has more cells than the header accounts for. */
bool header_is_short(const Layout *layout);

/* Whether the body's rows start with labels that have no name in this header, as R writes them. */
bool header_omits_row_names(const Sample *sample, const Row *header);

/* The delimiter, the header, the part of each column, and the kind of key. */
Prose layout_describe(const Layout *layout);

#endif
