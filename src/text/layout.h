/* Where a trace's keys stand: what the options say, and what its first lines settle. */
#ifndef TEXT_LAYOUT_H
#define TEXT_LAYOUT_H

#include "core/codec.h"
#include "text/record.h"

typedef struct {
	bool given;
	size_t number;    /* from 1; 0 is the whole line */
	const char *name; /* or NULL */
} Field;

typedef struct {
	Field key, stream;
	char delimiter; /* NUL to find it */
	KeyKind kind;
	bool header, words, independent, skip_bad;
	bool pairs;    /* rows are FROM TO [COUNT] */
	bool key_list; /* no columns are suspected, since no option could dismiss them */
} TraceOptions;

typedef enum {
	LAYOUT_LINE,     /* less blanks, quotes and empty columns */
	LAYOUT_RAW_LINE, /* less blanks alone */
	LAYOUT_COLUMNS,
	LAYOUT_PAIRS,
	LAYOUT_WORDS,
	LAYOUT_LIST, /* one line of numbers */
} LayoutStyle;

#define NO_COLUMN SIZE_MAX

typedef struct {
	LayoutStyle style;
	char delimiter;
	size_t key_column, stream_column; /* from 0 */
	uint64_t header_line;             /* the data starts after it; 0 if there is none */
	size_t header_columns;            /* if the columns were found by name; else 0 */
} Layout;

/* Looks ahead in the input. Dies if the options do not fit it, or leave it ambiguous. */
Layout layout_settle(Input *input, const TraceOptions *options, KeyKind kind);

#endif
