/* From a line to its cells. */
#ifndef TEXT_CELLS_H
#define TEXT_CELLS_H

#include "base/memory.h"
#include "read/text/lines.h"

/* As a delimiter, this stands for any run of blanks. */
#define BLANKS ' '

/* No line holds this, so it splits none. */
#define NO_DELIMITER '\n'

typedef enum {
	STYLE_COLUMNS,
	STYLE_LINE,     /* one cell: the line less blanks, quotes and empty columns */
	STYLE_RAW_LINE, /* one cell: the line less blanks alone */
	STYLE_COUNTED,  /* as uniq -c prints: the first word, and the rest */
	STYLE_WORDS,
	STYLE_LIST, /* words, also between commas and semicolons */
} Style;

/* Whether delimiters and quotes mean anything in such lines. */
static inline bool style_has_delimiter(Style style)
{
	return style == STYLE_COLUMNS || style == STYLE_LINE;
}

/* Whether each word of a line is a key. */
static inline bool style_has_words(Style style)
{
	return style == STYLE_WORDS || style == STYLE_LIST;
}

/* Within quotes, CSV writes a quote as two, and a web server with a backslash before it. */
typedef enum { QUOTES_UNSETTLED, QUOTES_CSV, QUOTES_BACKSLASH, QUOTES_NONE } Quotes;

/* Where a # within a row starts a comment. */
typedef enum {
	END_COMMENTS_UNSETTLED,
	END_COMMENTS_NONE,
	END_COMMENTS_AFTER_BLANK,
	END_COMMENTS_BETWEEN_BLANKS,
	END_COMMENTS_BESIDE_BLANK,
} EndComments;

enum { MOST_DELIMITERS = 16 };

typedef struct Row Row;
typedef struct Syntax Syntax;

/* Gives a row of a known format the cells that its reader expects. */
typedef void MendRow(Row *row, const Syntax *syntax);

/* With the rest unset, cells lose the blanks around them and have the quotes of RFC 4180. */
struct Syntax {
	Style style;
	char delimiter;
	char tail; /* a line's cells end at this byte, unless it is NUL */
	Quotes quotes;
	EndComments end_comments;
	bool is_printed; /* by our tools, which write no quotes */
	bool keeps_blanks;
	bool keeps_lines;                      /* a quote that is not closed on its line is text */
	bool is_numeric;                       /* so STYLE_LINE drops a final comma or semicolon */
	size_t cells;                          /* that most rows have; 0 if unknown */
	MendRow *mend;                         /* or NULL */
	char more_delimiters[MOST_DELIMITERS]; /* for that function, as a string */
};

static inline bool syntax_has_quotes(const Syntax *syntax)
{
	return syntax->quotes != QUOTES_NONE && !syntax->is_printed;
}

static inline bool syntax_has_end_comments(const Syntax *syntax)
{
	return syntax->end_comments != END_COMMENTS_UNSETTLED &&
	       syntax->end_comments != END_COMMENTS_NONE;
}

/* An all-zero Row is ready for use. */
struct Row {
	Place place;
	Span line, tail; /* as they stood; empty if the row took further lines */
	uint64_t last_line;
	const char *mark; /* of a comment in a sample */
	Span *cells;
	size_t count, capacity;
	size_t filled;      /* the cells up to the last that is not empty */
	bool has_quotation; /* inside a cell; an inch mark is none */
	bool is_unclosed;   /* a quote never closes properly, and the cells are of no use */
	char *copy;         /* the cells' bytes, when there are quotes */
	size_t copy_capacity;
	TextBuffer mended; /* the bytes of a cell that a format has rewritten */
};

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

/* The likeliest delimiter in one line that lacks its file's. */
char delimiter_within(Span line, bool prefers_blanks);

/* The first cells with their numbers, for a message. */
Prose row_describe(const Row *row);

void row_free(Row *row);

/* Whether a line holds nothing but blanks, delimiters and empty quotes. */
bool is_empty_row(Span line);

/* Like is_empty_row, where any other delimiter than this one may be a key. */
bool is_empty_between(char delimiter, Span line);

/* Whether a line starts with a spreadsheet's error value, such as #N/A. */
bool starts_with_error_value(Span line);

static inline bool is_hash_line(Span line)
{
	return span_starts(line, "#") && !starts_with_error_value(line);
}

#endif
