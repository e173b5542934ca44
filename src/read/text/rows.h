/* A file's rows, read by its dialect. No line is passed over or bent without a note. */
#ifndef TEXT_ROWS_H
#define TEXT_ROWS_H

#include "read/text/dialect.h"

typedef enum { LINE_ROW, LINE_COMMENT, LINE_NONE } LineKind;

typedef struct {
	Lines *lines;
	Dialect dialect;
	Syntax syntax;
	Row row;      /* the current one */
	Span comment; /* or that */
	uint64_t last_empty_line;
	bool has_started; /* so the title lies behind */

	bool has_text_keys;          /* so a line of mere punctuation may be one */
	bool is_literal;             /* and so may one of mere blanks or quotes */
	bool tries_other_delimiters; /* a row that lacks the delimiter may be split at another */
	bool hashes_are_data;        /* since every row starts with one */
	bool is_even;                /* so a row of another width is worth a note */
	bool has_row_names;          /* in a first column that the header does not name */
	char *header;                /* its line, or NULL */
	uint64_t comment_line;
	bool is_total; /* the last row that was taken has the label of one */
	Occurrences totals, bad, uneven, hidden, remarks, keyless, punctuation;
} Rows;

/* Takes the dialect over, and explains it. */
Rows rows_open(Lines *lines, Dialect dialect);

/* Passes over the title and empty rows. A row has all the columns that were asked for. */
LineKind rows_next(Rows *rows);

/* Like rows_next, but passes over comments too. Returns false at the end. */
static inline bool rows_next_row(Rows *rows)
{
	LineKind kind;

	while ((kind = rows_next(rows)) == LINE_COMMENT)
		continue;
	return kind == LINE_ROW;
}

/* Splits a line into the current row. Returns the delimiter at which it did. */
char rows_split(Rows *rows, Span line);

static inline Span rows_cell(const Rows *rows, Role role)
{
	return row_cell(&rows->row, rows->dialect.columns[role]);
}

/* Dies of the current row, with advice to skip it. Under -x it only counts the row. */
void rows_reject(Rows *rows, const char *format, ...) PRINTF_LIKE(2);

/* Says what was skipped or odd. The lines stay open. */
void rows_close(Rows *rows);

#endif
