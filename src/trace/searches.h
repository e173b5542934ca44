/* One file of searches. */
#ifndef TRACE_SEARCHES_H
#define TRACE_SEARCHES_H

#include "core/batch.h"
#include "text/key_reader.h"
#include "text/trace_options.h"

typedef struct {
	KeyReader keys;
	Pool *streams;
	size_t next_word; /* in the current row, if each word is a search */
	bool gives_lines; /* the caller may set this */
} SearchReader;

/* Settles the codec's kind, if that is still open. */
SearchReader searches_open(Lines *lines, const TraceOptions *options, Codec *codec, Pool *streams);

/* Fills the batch, and returns false if nothing was left. */
bool searches_read(SearchReader *reader, SearchBatch *batch);

void searches_close(SearchReader *reader);

#endif
