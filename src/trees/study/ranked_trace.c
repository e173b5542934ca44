#include "trees/study/ranked_trace.h"

#include "base/bits.h"
#include "base/io/jobs.h"
#include "base/memory.h"
#include "core/counter.h"
#include "read/trace/counting.h"
#include "read/trace/source.h"

typedef struct {
	Numbering numbering;
	RankedTrace trace;
	size_t rank_capacity, finger_capacity, code_capacity;
	bool has_streams, keeps_codes;
	bool knows_keys; /* beforehand; else they are numbered as they come, and ranked last */
} Loading;

static void find_known(RankedTrace *trace, const KeyCode *keys, size_t count, uint32_t *ranks)
{
	keys_find(&trace->keys, keys, count, ranks);
	for (size_t i = 0; i < count; i++) {
		trace->misses += !target_is_hit(ranks[i]);
		ranks[i] = trace->has_gaps ? ranks[i] : rank_of_target(ranks[i]);
	}
}

static void keep_searches(void *context, const KeyCode *keys, const uint32_t *fingers, size_t count)
{
	Loading *loading = context;
	RankedTrace *trace = &loading->trace;

	RESERVE(trace->ranks, loading->rank_capacity, trace->length + count);
	if (loading->knows_keys)
		find_known(trace, keys, count, trace->ranks + trace->length);
	else
		numbering_find(&loading->numbering, keys, count, trace->ranks + trace->length);
	if (loading->has_streams) {
		RESERVE(trace->fingers, loading->finger_capacity, trace->length + count);
		memcpy(trace->fingers + trace->length, fingers, count * sizeof *fingers);
	}
	if (loading->keeps_codes) {
		RESERVE(trace->codes, loading->code_capacity, trace->length + count);
		memcpy(trace->codes + trace->length, keys, count * sizeof *keys);
	} else if (loading->knows_keys) {
		pool_drop_transient(&trace->keys.codec.spellings);
	}
	trace->length += count;
	if (is_large_study(trace->length, MAX(trace->keys.count, loading->numbering.count)))
		job_go_alone();
}

RankedTrace ranked_trace_read(FramedFile *table, const TraceOptions *options, Keys keys,
                              bool keeps_codes)
{
	Loading loading = {.trace = {keys, .has_gaps = keys.count > 0 && !keys.are_ranges},
	                   .has_streams = field_is_given(options->stated.fields[ROLE_LABEL]),
	                   .keeps_codes = keeps_codes,
	                   .knows_keys = keys.count > 0};
	RankedTrace *trace = &loading.trace;
	Source source = {.options = *options,
	                 .codec = &trace->keys.codec,
	                 .sink = {.searches = keep_searches, .context = &loading}};

	if (loading.knows_keys && !keeps_codes)
		pool_drop_transient(&trace->keys.codec.spellings);
	table->codec = source.codec;
	source_read_file(&source, table);
	trace->finger_count = source.finger_count;
	source_free(&source);
	if (trace->has_gaps)
		closed_set_check_misses(trace->misses, trace->length);
	if (loading.knows_keys)
		return *trace;

	uint32_t *rank_of = numbering_rank(&loading.numbering, &trace->keys);

	for (size_t i = 0; i < trace->length; i++)
		trace->ranks[i] = rank_of[trace->ranks[i]];
	free(rank_of);
	return *trace;
}

void ranked_trace_free(RankedTrace *trace)
{
	keys_free(&trace->keys);
	free(trace->ranks);
	free(trace->fingers);
	free(trace->codes);
}

void playback_start(Playback *playback, const RankedTrace *trace, size_t start, size_t end)
{
	*playback = (Playback){.trace = trace,
	                       .next = start,
	                       .end = end,
	                       .renumbered = NEW(uint32_t, trace->finger_count)};
	for (size_t finger = 0; finger < trace->finger_count; finger++)
		playback->renumbered[finger] = NONE;
}

/* In the order of their first searches within the stretch. */
static void renumber_fingers(Playback *playback, const uint32_t *fingers)
{
	for (size_t i = 0; i < playback->count; i++) {
		uint32_t *number = &playback->renumbered[fingers[i]];

		if (*number == NONE)
			*number = playback->finger_count++;
		playback->fingers[i] = *number;
	}
}

bool playback_next(Playback *playback)
{
	const RankedTrace *trace = playback->trace;

	playback->count = MIN(BATCH, playback->end - playback->next);
	if (playback->count == 0) {
		free(playback->renumbered);
		return false;
	}
	playback->ranks = trace->ranks + playback->next;
	if (trace->fingers != NULL)
		renumber_fingers(playback, trace->fingers + playback->next);
	playback->next += playback->count;
	return true;
}

Counts ranked_trace_count(const RankedTrace *trace, size_t start, size_t end)
{
	Counter counter = {0};
	Playback playback;

	playback_start(&playback, trace, start, end);
	while (playback_next(&playback))
		counter_add_searches(&counter, playback.ranks, playback.fingers, playback.count);

	Counts counts = counter_finish(&counter, ranked_trace_ranks(trace), NULL);

	counts.has_gaps = trace->has_gaps;
	return counts;
}
