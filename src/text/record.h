/* A row of cells, with the quotes of RFC 4180. An all-zero Record is ready for use. */
#ifndef TEXT_RECORD_H
#define TEXT_RECORD_H

#include "text/input.h"

/* As a delimiter, this stands for any run of blanks. */
#define BLANKS ' '

enum { RECORD_QUOTES = 1, RECORD_TRIM = 2 };

typedef struct {
	Span *cells;
	size_t count, capacity;
	size_t filled;    /* the cells up to the last that is not empty */
	bool stray_quote; /* a quote stands inside a cell, and was taken as it is */
	Place unclosed;   /* where a quote opened that never closes properly; else line 0 */
	char *copy;       /* the cells' bytes, when there are quotes */
	size_t copy_capacity;
} Record;

/*
 * Splits the line that was just read. A quoted cell may take further lines from the input, and
 * then `line` is no longer valid. The cells last until the next read.
 */
void record_split(Record *record, Input *input, Span line, char delimiter, unsigned flags);

/* Dies if a record's `unclosed` says that it met such a quote. */
void record_check_closed(Place unclosed);

typedef struct {
	char text[320];
} RecordText;

/* The first cells with their numbers, for a message. */
RecordText record_describe(const Record *record);

void record_free(Record *record);

/* Whether a line holds nothing but blanks, delimiters and empty quotes. */
bool is_empty_row(Span line);

/* Whether a cell is this name, in any letter case. */
bool is_named(Span cell, const char *name);

#endif
