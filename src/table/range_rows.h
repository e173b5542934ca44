/* The rows of a table of ranges, in the order of the file. */
#ifndef TABLE_RANGE_ROWS_H
#define TABLE_RANGE_ROWS_H

#include "table/range_options.h"

typedef struct {
	KeyCode start, end;
	uint64_t line;
	uint32_t value; /* its number among the values, if they are kept */
	bool has_end;
} RangeRow;

typedef struct {
	const char *file;
	RangeRow *rows;
	size_t count, capacity;
	Pool values;
	bool has_guessed_ends; /* in the cells after START, by the look of most */
} RangeRows;

/* A row with an END has two integers, in order. */
RangeRows range_rows_read(const RangeOptions *options, Codec *codec);

void range_rows_free(RangeRows *list);

#endif
