/* Readers for one file of searches. */
#ifndef TRACE_SEARCHES_H
#define TRACE_SEARCHES_H

#include "core/counter.h"
#include "read/text/trace_options.h"
#include "read/trace/pages.h"

/* ---- searches.c ---- */

/* What the files of one trace share. All zeros is the start. */
typedef struct {
	Pool streams;      /* their names */
	TextBuffer origin; /* the first row's host or device, if the format has such a column */
} TraceNames;

typedef struct {
	KeyReader keys;
	TraceNames *names;
	size_t next_word;    /* in the current row, if each word is a search */
	size_t careful_rows; /* to read before the fast path is tried again */
	bool has_pages;
	PageRun pages;    /* of the current row, that are still to come */
	uint32_t stream;  /* of that row */
	bool gives_lines; /* the caller may set this */
} SearchReader;

/* Settles the codec's kind, if that is still open. */
SearchReader searches_open(Lines *lines, const TraceOptions *options, Codec *codec,
                           TraceNames *names);

/* Fills the batch, and returns false if nothing was left. */
bool searches_read(SearchReader *reader, SearchBatch *batch);

void searches_close(SearchReader *reader);

/* ---- code_points.c ---- */

typedef struct {
	Lines *lines;
	KeyCode code_of_zero;
	bool skips_bad;
	bool follows_return; /* so a newline ends no further line */
	bool is_within_line;
	Occurrences bad; /* bytes */
} CodePointReader;

/* The codec's keys must be hex or decimal. */
CodePointReader code_points_open(Lines *lines, const TraceOptions *options, const Codec *codec);

/* Fills the batch, and returns false if nothing was left. */
bool code_points_read(CodePointReader *reader, SearchBatch *batch);

Account code_points_account(const CodePointReader *reader);
void code_points_close(const CodePointReader *reader);

#endif
