/* A whole trace in memory, for work that needs more than one pass. */
#ifndef STUDY_RANKED_TRACE_H
#define STUDY_RANKED_TRACE_H

#include "core/counts.h"
#include "read/format/framed_file.h"
#include "read/text/trace_options.h"

typedef struct {
	Keys keys;
	uint32_t *ranks;
	uint32_t *fingers; /* NULL if there is only one */
	KeyCode *codes;    /* of the keys as they were searched for, if those are kept */
	size_t length, finger_count, misses;
	bool has_gaps; /* so the "ranks" are Targets, as in Counts */
} RankedTrace;

/*
 * Reads a file that is open and has no frame. It takes the keys over, with their codec. If they are
 * empty, the trace gives them. Otherwise they are ranges or a closed set, and no key is added.
 */
RankedTrace ranked_trace_read(FramedFile *table, const TraceOptions *options, Keys keys,
                              bool keeps_codes);

/* Whether so many searches or pairs, and keys, may take more than SHARED_JOB_BYTES to study. */
static inline bool is_large_study(size_t searches, size_t keys)
{
	enum { MOST_SHARED_SEARCHES = 1 << 21, MOST_SHARED_KEYS = 40000 };

	return searches > MOST_SHARED_SEARCHES || keys > MOST_SHARED_KEYS;
}

/* How many "ranks" there may be. */
static inline uint32_t ranked_trace_ranks(const RankedTrace *trace)
{
	return trace->has_gaps ? 2 * trace->keys.count + 1 : trace->keys.count;
}

static inline Target ranked_trace_target(const RankedTrace *trace, uint32_t rank)
{
	return trace->has_gaps ? rank : target_of_rank(rank);
}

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

/* The counts of a stretch, over all the trace's keys, and its gaps if it has any. */
Counts ranked_trace_count(const RankedTrace *trace, size_t start, size_t end);

#endif
