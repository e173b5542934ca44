/* A file's rows, as its reading says. No line is passed over or bent without being counted. */
#ifndef TEXT_ROWS_H
#define TEXT_ROWS_H

#include "read/text/account.h"
#include "read/text/layout.h"

typedef enum { LINE_ROW, LINE_COMMENT, LINE_NONE } LineKind;

/* What became of the lines that start with a comment's mark. */
typedef struct {
	Occurrences comments, rows;
	Occurrences hidden;  /* comments that are as wide as a row */
	Occurrences remarks; /* rows that look like comments */
} MarkedLines;

typedef struct {
	Lines *lines;
	Layout layout;
	Syntax syntax;
	Row row;      /* the current one */
	Span comment; /* the current line, if it is one */
	Fate fate;    /* of the last line that was read with care */
	uint64_t last_empty_line;
	bool has_started;     /* so the header lies behind */
	bool has_ended;       /* by the format's last line */
	bool has_plain_lines; /* so the fast paths cannot mistake a comment for a row */

	bool has_text_keys;          /* so a line of mere punctuation may be one */
	bool is_literal;             /* and so may one of mere blanks or quotes */
	bool tries_other_delimiters; /* a row that lacks the delimiter may be split at another */
	bool is_even;                /* so a row of another width is worth a note */
	bool has_row_names;          /* in a first column that the header does not name */
	bool has_marks_only;         /* in its first lines, which so are hardly all comments */
	bool has_remarks;            /* there, so a mark with a blank after it starts no row */
	size_t most_cells;           /* that a row may have, or 0 if any */
	char *header;                /* its text, or NULL */
	bool has_marked_header;
	uint64_t header_line, header_end;
	bool is_total; /* the last row that was taken has the label of one */

	Occurrences fates[FATES]; /* rows are not counted here, but their first is known */
	MarkedLines marked[MOST_MARKS];
	Occurrences totals, headers, uneven, punctuation, bad_words;
	Occurrences rounded;  /* keys */
	Occurrences spilling; /* rows whose keys reach those of the next device */
} Rows;

/* ---- rows.c ---- */

/* Takes the layout over. */
Rows rows_open(Lines *lines, Layout layout);

/* Passes over the header and empty rows. A row has all the columns that were asked for. */
LineKind rows_next(Rows *rows);

/* Like rows_next, but passes over comments too. Returns false at the end. */
static inline bool rows_next_row(Rows *rows)
{
	LineKind kind;

	while ((kind = rows_next(rows)) == LINE_COMMENT)
		continue;
	return kind == LINE_ROW;
}

/* Whether the next lines may go to a fast path, which keeps no account. */
static inline bool rows_may_hurry(const Rows *rows)
{
	return rows->has_plain_lines && rows->fates[FATE_ROW].first.line != 0;
}

/* Splits a line into the current row. Returns the delimiter at which it did. */
char rows_split(Rows *rows, Span line);

static inline Span rows_cell(const Rows *rows, size_t field)
{
	return row_cell(&rows->row, rows->layout.columns[field]);
}

/* Counts the current row as one that leaves no key. */
void rows_pass_over(Rows *rows, Fate fate);

/* Dies of the current row, with advice to skip it. Under -x it only counts the row. */
void rows_reject(Rows *rows, const char *format, ...) PRINTF_LIKE(2);

/* Says what was skipped or odd. The lines stay open. */
void rows_close(Rows *rows);

/* ---- account.c ---- */

/* Once all lines are read. */
Account rows_account(const Rows *rows);

/* Notes the lines that were skipped, or may have been misread. */
void rows_note_oddities(const Rows *rows);

/* ---- marked_lines.c ---- */

/* Whether the line is a comment. It counts those that start with a mark. */
bool rows_take_comment(Rows *rows, Span line);

#endif
