#include "trace/counts_file.h"

#include "base/memory.h"
#include "io/output.h"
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
	Source source = {.codec = &keys->codec, .sink = counts_sink(&coded)};

	source_read_table(&source, table);

	Counts counts = counts_finish(&coded, &source, keys);

	source_free(&source);
	return counts;
}

Counts counts_read_file(const char *path, Keys *keys)
{
	Table table = table_open(input_open(path), &keys->codec);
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
	Source source = {.codec = &keys->codec,
	                 .sink = {NULL, overlay_pairs, overlay_finger, NULL, &overlay}};
	Table table = table_open(input_open(path), &keys->codec);

	source_read_table(&source, &table);
	table_close(&table);
	source_free(&source);
	return counter_finish(&overlay.counter, keys->count, NULL);
}

static Span stream_of(const void *source, uint64_t finger)
{
	return source_stream_name(source, (uint32_t)finger);
}

static void write_fingers(const Counts *counts, const Keys *keys, const Source *source)
{
	Item *order = NEW(Item, counts->finger_count);
	KeyBuffer buffer;

	for (size_t i = 0; i < counts->finger_count; i++)
		order[i].value = i;
	sort_items_by_text(order, counts->finger_count, stream_of, source);
	for (size_t i = 0; i < counts->finger_count; i++) {
		Finger finger = counts->fingers[order[i].value];
		Span stream = stream_of(source, order[i].value);

		put_string("#finger\t");
		table_put_key(&keys->codec, keys->codes[finger.first], '\t');
		table_put_key(&keys->codec, keys->codes[finger.last],
		              stream.size > 0 ? '\t' : '\n');
		if (stream.size > 0)
			put_cell(key_escape(stream, &buffer), '\n');
	}
	free(order);
}

/* Whether each key stands in some pair or finger. The caller frees the array. */
static bool *find_mentioned(const Counts *counts)
{
	bool *mentioned = NEW_ZEROED(bool, counts->key_count);

	for (size_t i = 0; i < counts->pair_count; i++)
		mentioned[counts->pairs[i].from] = mentioned[counts->pairs[i].to] = true;
	for (size_t i = 0; i < counts->finger_count; i++)
		mentioned[counts->fingers[i].first] = mentioned[counts->fingers[i].last] = true;
	return mentioned;
}

static void write_pair(Pair pair, const Keys *keys)
{
	table_put_key(&keys->codec, keys->codes[pair.from], '\t');
	table_put_key(&keys->codec, keys->codes[pair.to], '\t');
	put_number_cell(pair.count, '\n');
}

void counts_write(const Counts *counts, const Keys *keys, const Source *source)
{
	bool *mentioned = find_mentioned(counts);
	size_t next = 0;

	table_put_kind(keys->codec.kind);
	write_fingers(counts, keys, source);
	for (uint32_t key = 0; key < counts->key_count; key++) {
		if (!mentioned[key])
			write_pair((Pair){key, key, 0}, keys);
		while (next < counts->pair_count && counts->pairs[next].from == key)
			write_pair(counts->pairs[next++], keys);
	}
	table_put_end();
	free(mentioned);
}
