/* Tables that hold parts of one trace count only if all come, in their order. */
#ifndef TRACE_PARTS_H
#define TRACE_PARTS_H

#include "format/counts_file.h"
#include "text/trace_options.h"

/* An all-zero PartChain waits for no part. */
typedef struct {
	PartMark last;
	Place place; /* of that */
} PartChain;

/* The mark for the part that the options ask for, of a trace from which no line has been read. */
PartMark part_mark_for(Lines *lines, const TraceOptions *options);

/* Both die if a part is missing, repeated or foreign. */
void part_chain_add(PartChain *chain, PartMark mark, Place place);
void part_chain_finish(const PartChain *chain);

#endif
