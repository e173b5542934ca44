/* From a line to its cells. */
#ifndef TEXT_CELLS_H
#define TEXT_CELLS_H

#include "base/memory.h"
#include "read/text/lines.h"

/* As a delimiter, this stands for any run of blanks. */
#define BLANKS ' '

typedef enum {
	STYLE_COLUMNS,
	STYLE_LINE,     /* one cell: the line less blanks, quotes and empty columns */
	STYLE_RAW_LINE, /* one cell: the line less blanks alone */
	STYLE_COUNTED,  /* as uniq -c prints: cell 1 is the first word, and cell 0 the rest */
	STYLE_WORDS,
	STYLE_LIST, /* words, also between commas and semicolons */
} Style;

/* With the flags unset, cells lose the blanks around them and have the quotes of RFC 4180. */
typedef struct {
	Style style;
	char delimiter;
	char tail; /* a line's cells end at this byte, unless it is NUL or a # within text */
	bool has_loose_comments; /* so a blank on just one side of a # makes a remark */
	bool keeps_quotes, keeps_blanks;
	bool keeps_lines; /* a quote that is not closed on its line is text */
	bool is_numeric;  /* so STYLE_LINE drops a final comma or semicolon */
	size_t cells;     /* that most rows have; 0 if unknown */
} Syntax;

/* An all-zero Row is ready for use. */
typedef struct {
	Place place;
	Span line, tail; /* as they stood; empty if the row took further lines */
	uint64_t last_line;
	Span *cells;
	size_t count, capacity;
	size_t filled;      /* the cells up to the last that is not empty */
	bool has_quotation; /* inside a cell; an inch mark is none */
	bool is_unclosed;   /* a quote never closes properly, and the cells are of no use */
	char *copy;         /* the cells' bytes, when there are quotes */
	size_t copy_capacity;
} Row;

static inline void row_add(Row *row, Span cell)
{
	RESERVE(row->cells, row->capacity, row->count + 1);
	row->cells[row->count++] = cell;
	if (cell.size > 0)
		row->filled = row->count;
}

static inline bool is_delimiter(char delimiter, char byte)
{
	return byte == delimiter || (delimiter == BLANKS && byte == '\t');
}

/*
 * Splits the line that was just read. A quoted cell may take further lines. The cells last until
 * the next read.
 */
void row_split(Row *row, const Syntax *syntax, Lines *lines, Span line);

/* Empty if the row has no such column. */
static inline Span row_cell(const Row *row, size_t column)
{
	return column < row->count ? row->cells[column] : span_of("");
}

_Noreturn void die_of_unclosed_quote(const Lines *lines, Place place);

/* The first cells with their numbers, for a message. */
Prose row_describe(const Row *row);

void row_free(Row *row);

/* Whether a line holds nothing but blanks, delimiters and empty quotes. */
bool is_empty_row(Span line);

/* Like is_empty_row, where any other delimiter than this one may be a key. */
bool is_empty_between(char delimiter, Span line);

/* Whether a line starts with #, and not with a spreadsheet's error value such as #N/A. */
bool is_hash_line(Span line);

#endif
