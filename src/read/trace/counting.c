/* From what a source reads to Counts, and the keys that it met. */
#include "read/trace/counting.h"

#include "base/memory.h"

static void take_searches(void *context, const KeyCode *keys, const uint32_t *fingers, size_t count)
{
	CodeCounter *coded = context;
	uint32_t numbers[BATCH];

	numbering_find(&coded->numbering, keys, count, numbers);
	relayed_add_searches(&coded->relayed, numbers, fingers, count);
}

void count_pair_batch(Counter *counter, const PairBatch *batch, const uint32_t *ends)
{
	Pair pairs[BATCH];

	for (size_t i = 0; i < batch->count; i++)
		pairs[i] = (Pair){batch->is_from_root[i] ? NONE : ends[2 * i], ends[2 * i + 1],
		                  batch->counts[i]};
	counter_add_pairs(counter, pairs, batch->count);
}

static void take_pairs(void *context, const PairBatch *batch)
{
	CodeCounter *coded = context;
	uint32_t numbers[2 * BATCH];

	numbering_find(&coded->numbering, batch->ends, 2 * batch->count, numbers);
	count_pair_batch(relayed_drain(&coded->relayed), batch, numbers);
}

static void take_finger(void *context, uint32_t finger, const KeyCode ends[2], Place place)
{
	CodeCounter *coded = context;
	uint32_t numbers[2];

	(void)place;
	numbering_find(&coded->numbering, ends, 2, numbers);
	counter_add_finger(relayed_drain(&coded->relayed), finger,
	                   (Finger){numbers[0], numbers[1]});
}

Sink counts_sink(CodeCounter *coded)
{
	return (Sink){take_searches, take_pairs, take_finger, .context = coded};
}

void counts_mark_frequencies(Counts *counts, const Source *source)
{
	if ((source->holdings & HOLDS_FREQUENCIES) != 0 && counts->from_root == NULL)
		counts->from_root = NEW_ZEROED(uint64_t, counts->key_count);
}

Counts counts_finish(CodeCounter *coded, const Source *source, Keys *keys)
{
	if (keys->codec.kind == KEYS_UNSETTLED)
		keys->codec.kind = source->declared;

	uint32_t *rank_of = numbering_rank(&coded->numbering, keys);
	Counts counts = counter_finish(relayed_drain(&coded->relayed), keys->count, rank_of);

	free(rank_of);
	counts.misses = source->misses;
	keys->are_ranges = (source->holdings & HOLDS_RANGES) != 0;
	counts_mark_frequencies(&counts, source);
	return counts;
}

Counts counts_read(FramedFile *file, TraceOptions options, Keys *keys)
{
	CodeCounter coded = {0};
	Source source = {options, &keys->codec, .sink = counts_sink(&coded)};

	/* The file may have been opened for another set of keys. */
	file->codec = &keys->codec;
	source_read_file(&source, file);
	source_finish(&source);

	Counts counts = counts_finish(&coded, &source, keys);

	source_free(&source);
	return counts;
}

Counts counts_read_file(const char *path, Keys *keys)
{
	FramedFile file = framed_open(path, LINES_OF_ROWS, &keys->codec);
	Counts counts = counts_read(&file, READ_AS_COUNTS, keys);

	framed_close(&file);
	return counts;
}
