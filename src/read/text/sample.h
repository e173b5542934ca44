/* A file's first lines, split one way, so that the way can be judged. */
#ifndef TEXT_SAMPLE_H
#define TEXT_SAMPLE_H

#include "read/text/reading.h"

enum { SAMPLE_LINES = 1000 };

typedef struct {
	Row *rows;
	size_t count, capacity;
} RowList;

typedef struct {
	Syntax syntax;
	RowList all, remarks; /* the latter look like comments, and are split without their mark */
	Place unclosed;       /* of a quote that spoilt a row; else line 0 */

	/* The body: the rows below a certain line. */
	const Row *first, *end;
	size_t count;
	size_t width, usual_rows; /* the commonest number of filled cells, and the rows with it */
	const Row *example;       /* the first of those */
} Sample;

/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares the row */
#define EACH_ROW(row, sample) for (const Row *row = (sample)->first; (row) < (sample)->end; (row)++)

Sample sample_split(Lines lines, const ReadRequest *request);

_Noreturn void die_of_unclosed_quote(const ReadRequest *request, Place place);

/* Makes the rows below this line the body. */
void sample_start_below(Sample *sample, uint64_t line);

/* How many rows of the body have so many cells, or a cell in this column that passes the test. */
size_t sample_rows_reaching(const Sample *sample, size_t cells);
size_t sample_rows_with(const Sample *sample, size_t column, bool (*test)(Span cell));

static inline bool sample_is_mostly(const Sample *sample, size_t column, bool (*test)(Span cell))
{
	return 2 * sample_rows_with(sample, column, test) > sample->count;
}

void sample_free(Sample *sample);

/* Joined files leave their marks at the start of a line. */
static inline Span without_byte_order_mark(Span line)
{
	return span_starts(line, BYTE_ORDER_MARK) ? span_after(line, strlen(BYTE_ORDER_MARK))
	                                          : line;
}

#endif
