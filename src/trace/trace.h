/* One file of searches, or of pairs, read by the rules of lazyfinger(5). */
#ifndef TRACE_TRACE_H
#define TRACE_TRACE_H

#include "text/cutter.h"
#include "trace/batch.h"

typedef struct {
	Cutter cutter;
	Codec *codec;
	Pool *streams;
	bool skip_bad;
	bool kind_is_fixed; /* by another input, so -k is no remedy */
	size_t hex_width;   /* if the keys are bare hex, taken as text for being of one width */
	bool in_title;
	uint64_t title_lines, bad_count;
	Place first_title, first_bad;
} Trace;

/* Settles the layout, and the codec's kind if that is still open. */
Trace trace_open(Input *input, const TraceOptions *options, Codec *codec, Pool *streams);

/* Each fills the batch, and returns false if nothing was left. */
bool trace_read_searches(Trace *trace, SearchBatch *batch);
bool trace_read_pairs(Trace *trace, PairBatch *batch);

/* Says what was skipped. */
void trace_close(Trace *trace);

#endif
