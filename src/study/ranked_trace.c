#include "study/ranked_trace.h"

#include "base/memory.h"
#include "core/code_counter.h"
#include "trace/source.h"

typedef struct {
	Recording recording;
	Tally tally; /* only numbers the keys */
	size_t rank_capacity, finger_capacity;
	bool has_streams;
} Recorder;

static void record(void *context, const KeyCode *keys, const uint32_t *fingers, size_t count)
{
	Recorder *recorder = context;
	Recording *recording = &recorder->recording;

	RESERVE(recording->ranks, recorder->rank_capacity, recording->length + count);
	tally_number(&recorder->tally, keys, count, recording->ranks + recording->length);
	if (recorder->has_streams) {
		RESERVE(recording->fingers, recorder->finger_capacity, recording->length + count);
		memcpy(recording->fingers + recording->length, fingers, count * sizeof *fingers);
	}
	recording->length += count;
}

static void refuse_table(void *context, Place place)
{
	(void)context;
	die_at(place, "this is a count table, which has lost the order of the searches; give the "
	              "trace itself, or pipe the table to lfopt");
}

Recording recording_read(const char *path, const TraceOptions *options)
{
	Recorder recorder = {.recording.keys.codec.kind = options->kind,
	                     .has_streams = options->stream.given};
	Recording *recording = &recorder.recording;
	Source source = {.options = *options,
	                 .codec = &recording->keys.codec,
	                 .sink = {.searches = record, .table = refuse_table, .context = &recorder}};

	source_read(&source, path);
	recording->finger_count = source.finger_count;
	source_free(&source);

	uint32_t *rank_of = tally_rank(&recorder.tally, &recording->keys);

	for (size_t i = 0; i < recording->length; i++)
		recording->ranks[i] = rank_of[recording->ranks[i]];
	free(rank_of);
	return *recording;
}

void recording_free(Recording *recording)
{
	keys_free(&recording->keys);
	free(recording->ranks);
	free(recording->fingers);
}

void playback_start(Playback *playback, const Recording *recording, size_t start, size_t end)
{
	*playback = (Playback){.recording = recording,
	                       .next = start,
	                       .end = end,
	                       .renumbered = NEW(uint32_t, recording->finger_count)};
	for (size_t finger = 0; finger < recording->finger_count; finger++)
		playback->renumbered[finger] = NONE;
}

bool playback_next(Playback *playback)
{
	const Recording *recording = playback->recording;

	playback->count = MIN(BATCH, playback->end - playback->next);
	if (playback->count == 0) {
		free(playback->renumbered);
		return false;
	}
	playback->ranks = recording->ranks + playback->next;
	for (size_t i = 0; i < playback->count && recording->fingers != NULL; i++) {
		uint32_t *finger = &playback->renumbered[recording->fingers[playback->next + i]];

		if (*finger == NONE)
			*finger = playback->finger_count++;
		playback->fingers[i] = *finger;
	}
	playback->next += playback->count;
	return true;
}

Counts recording_count(const Recording *recording, size_t start, size_t end)
{
	Counter counter = {0};
	Playback playback;

	for (playback_start(&playback, recording, start, end); playback_next(&playback);)
		counter_add_searches(&counter, playback.ranks, playback.fingers, playback.count);
	return counter_finish(&counter, recording->keys.count, NULL);
}
