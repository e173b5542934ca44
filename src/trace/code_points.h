/* A UTF-8 text as a trace: each code point is a search, line ends included. */
#ifndef TRACE_CODE_POINTS_H
#define TRACE_CODE_POINTS_H

#include "core/batch.h"
#include "text/lines.h"
#include "text/trace_options.h"

typedef struct {
	Lines *lines;
	KeyCode code_of_zero;
	bool skips_bad;
	bool follows_return; /* so a newline ends no further line */
	Occurrences bad;     /* bytes */
} CodePointReader;

/* The codec's keys must be hex or decimal. */
CodePointReader code_points_open(Lines *lines, const TraceOptions *options, const Codec *codec);

/* Fills the batch, and returns false if nothing was left. */
bool code_points_read(CodePointReader *reader, SearchBatch *batch);

void code_points_close(const CodePointReader *reader);

#endif
