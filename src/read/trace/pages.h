/* A row of a trace as a request for some bytes: one search for each page that it touches. */
#ifndef TRACE_PAGES_H
#define TRACE_PAGES_H

#include "read/text/key_reader.h"

/* The numbers of consecutive pages. */
typedef struct {
	uint64_t first, count;
} PageRun;

/*
 * Whether the keys come through here, as numbers and not as text: they become pages, or are binary,
 * or are written in another base. Without the options for pages, a row is the one page of its key.
 */
bool pages_are_needed(const KeyReader *reader);

/* The pages of the current row, whose key this is. There are none if the row is left out. */
PageRun pages_of_row(KeyReader *reader, Span key);

#endif
