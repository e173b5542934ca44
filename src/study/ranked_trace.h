/* A whole trace in memory, for work that needs more than one pass. */
#ifndef STUDY_RANKED_TRACE_H
#define STUDY_RANKED_TRACE_H

#include "core/counts.h"
#include "core/keys.h"
#include "trace/trace_options.h"

typedef struct {
	Keys keys;
	uint32_t *ranks;
	uint32_t *fingers; /* NULL if there is only one */
	size_t length, finger_count;
} RankedTrace;

RankedTrace ranked_trace_read(const char *path, const TraceOptions *options);
void ranked_trace_free(RankedTrace *trace);

/* A stretch of a trace, played as a trace of its own: its fingers start afresh. */
typedef struct {
	const RankedTrace *trace;
	size_t next, end;
	uint32_t *renumbered; /* each of the trace's fingers, or NONE if not yet seen */
	uint32_t finger_count;

	size_t count; /* of the current batch */
	const uint32_t *ranks;
	uint32_t fingers[BATCH];
} Playback;

void playback_start(Playback *playback, const RankedTrace *trace, size_t start, size_t end);

/* Moves to the next batch. At the end it returns false, and has released its memory. */
bool playback_next(Playback *playback);

/* The counts of a stretch, over all the trace's keys. */
Counts ranked_trace_count(const RankedTrace *trace, size_t start, size_t end);

#endif
