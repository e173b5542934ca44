#include "trace/counting.h"

#include "base/memory.h"
#include "text/key_text.h"

static void take_searches(void *coded, const KeyCode *keys, const uint32_t *fingers, size_t count)
{
	code_counter_add_searches(coded, keys, fingers, count);
}

static void count_batch(Counter *counter, const PairBatch *batch, const uint32_t *ends)
{
	Pair pairs[BATCH];

	for (size_t i = 0; i < batch->count; i++)
		pairs[i] = (Pair){ends[2 * i], ends[2 * i + 1], batch->counts[i]};
	counter_add_pairs(counter, pairs, batch->count);
}

static void take_pairs(void *context, const PairBatch *batch)
{
	CodeCounter *coded = context;
	uint32_t numbers[2 * BATCH];

	code_counter_number(coded, batch->ends, 2 * batch->count, numbers);
	count_batch(code_counter_drain(coded), batch, numbers);
}

static void take_finger(void *context, uint32_t finger, const KeyCode ends[2], Place place)
{
	CodeCounter *coded = context;
	uint32_t numbers[2];

	(void)place;
	code_counter_number(coded, ends, 2, numbers);
	counter_add_finger(code_counter_drain(coded), finger, (Finger){numbers[0], numbers[1]});
}

Sink counts_sink(CodeCounter *coded)
{
	return (Sink){take_searches, take_pairs, take_finger, NULL, coded};
}

Counts counts_finish(CodeCounter *coded, const Source *source, Keys *keys)
{
	if (keys->codec.kind == KEYS_UNSETTLED)
		keys->codec.kind = source->declared;

	uint32_t *rank_of = code_counter_rank(coded, keys);
	Counts counts = counter_finish(code_counter_drain(coded), keys->count, rank_of);

	free(rank_of);
	return counts;
}

Counts counts_read(Table *table, Keys *keys)
{
	CodeCounter coded = {0};
	Source source = {.options.content = CONTENT_BARE_COUNTS,
	                 .codec = &keys->codec,
	                 .sink = counts_sink(&coded)};

	source_read_table(&source, table);

	Counts counts = counts_finish(&coded, &source, keys);

	source_free(&source);
	return counts;
}

Counts counts_read_file(const char *path, Keys *keys)
{
	Table table = table_open(path, false, &keys->codec);
	Counts counts = counts_read(&table, keys);

	table_close(&table);
	return counts;
}

typedef struct {
	Keys *keys;
	const Tree *tree;
	const char *owner;
	Counter counter;
} Overlay;

static uint32_t overlay_rank(Overlay *overlay, KeyCode code, Place place)
{
	Target target = keys_find_one(overlay->keys, code);
	KeyBuffer buffer;

	if (target_is_hit(target))
		return target / 2;
	if (overlay->tree != NULL && overlay->tree->size > 0)
		return tree_landing(*overlay->tree, target);

	Span key = key_printed(&overlay->keys->codec, code, &buffer);

	die_at(place, "the key \"%.*s\" is not in %s; add it there", SHOWN(key), overlay->owner);
}

static void overlay_pairs(void *context, const PairBatch *batch)
{
	Overlay *overlay = context;
	uint32_t ranks[2 * BATCH];

	for (size_t i = 0; i < 2 * batch->count; i++)
		ranks[i] = overlay_rank(overlay, batch->ends[i], batch->places[i / 2]);
	count_batch(&overlay->counter, batch, ranks);
}

static void overlay_finger(void *context, uint32_t finger, const KeyCode ends[2], Place place)
{
	Overlay *overlay = context;
	uint32_t first = overlay_rank(overlay, ends[0], place);

	counter_add_finger(&overlay->counter, finger,
	                   (Finger){first, overlay_rank(overlay, ends[1], place)});
}

Counts counts_read_over(const char *path, Keys *keys, const Tree *tree, const char *owner)
{
	Overlay overlay = {.keys = keys, .tree = tree, .owner = owner};
	Source source = {.options.content = CONTENT_BARE_COUNTS,
	                 .codec = &keys->codec,
	                 .sink = {NULL, overlay_pairs, overlay_finger, NULL, &overlay}};

	source_read(&source, path);
	source_free(&source);
	return counter_finish(&overlay.counter, keys->count, NULL);
}
