/* Adds up searches and pairs into Counts. */
#include "core/counter.h"

#include "base/bits.h"
#include "base/memory.h"

static uint64_t pack(uint32_t from, uint32_t to)
{
	return (uint64_t)from << 32 | to;
}

/* `times` is NULL for once each. */
static inline void add_packed(Counter *counter, const uint64_t *pairs, const uint64_t *times,
                              size_t count)
{
	size_t starts[BATCH];

	map_reserve(&counter->pairs, count);
	map_prefetch(&counter->pairs, pairs, count, starts);

	Map map = counter->pairs; /* a local copy stays in registers */

	for (size_t i = 0; i < count; i++)
		map_claim(&map, pairs[i], starts[i])->value += times == NULL ? 1 : times[i];
	counter->pairs = map;
}

void counter_add_searches(Counter *counter, const uint32_t *keys, const uint32_t *fingers,
                          size_t count)
{
	uint64_t packed[BATCH];
	size_t transitions = 0;

	RESERVE(counter->fingers, counter->finger_capacity, counter->finger_count + count);

	Finger *all = counter->fingers;
	size_t known = counter->finger_count;

	for (size_t i = 0; i < count; i++) {
		if (fingers[i] == known)
			all[known++].first = keys[i];
		else
			packed[transitions++] = pack(all[fingers[i]].last, keys[i]);
		all[fingers[i]].last = keys[i];
	}
	counter->finger_count = known;
	if (transitions > 0)
		add_packed(counter, packed, NULL, transitions);
}

void counter_add_pairs(Counter *counter, const Pair *pairs, size_t count)
{
	uint64_t packed[BATCH], times[BATCH];
	size_t kept = 0;

	for (size_t i = 0; i < count; i++) {
		packed[kept] = pack(pairs[i].from, pairs[i].to);
		times[kept] = pairs[i].count;
		kept += pairs[i].count > 0;
	}
	if (kept > 0)
		add_packed(counter, packed, times, kept);
}

void counter_add_finger(Counter *counter, uint32_t finger, Finger ends)
{
	counter_add_searches(counter, &ends.first, &finger, 1);
	counter->fingers[finger].last = ends.last;
}

static void *copy_of(const void *array, size_t count, size_t size)
{
	void *copy = memory_new(count, size);

	return count == 0 ? copy : memcpy(copy, array, count * size);
}

Counts counter_snapshot(const Counter *counter, uint32_t key_count)
{
	Counter copy = *counter;

	copy.pairs.slots = copy_of(copy.pairs.slots, copy.pairs.capacity, sizeof(Item));
	copy.fingers = copy_of(copy.fingers, copy.finger_count, sizeof(Finger));
	return counter_finish(&copy, key_count, NULL);
}

static uint32_t ranked(const uint32_t *rank_of, uint32_t number)
{
	return rank_of == NULL ? number : rank_of[number];
}

static void add_from_root(Counts *counts, uint32_t key, uint64_t count)
{
	if (counts->from_root == NULL)
		counts->from_root = NEW_ZEROED(uint64_t, counts->key_count);
	counts->from_root[key] += count;
}

Counts counter_finish(Counter *counter, uint32_t key_count, const uint32_t *rank_of)
{
	Counts counts = {.key_count = key_count,
	                 .fingers = counter->fingers,
	                 .finger_count = counter->finger_count};
	size_t item_count;
	Item *items = map_take_items(&counter->pairs, &item_count);
	unsigned bits = bit_length(key_count); /* packed tightly, the sort takes fewer passes */

	for (const Item *item = items; item < items + item_count; item++) {
		uint32_t from = (uint32_t)(item->key >> 32),
			 to = ranked(rank_of, (uint32_t)item->key);

		if (from == NONE)
			add_from_root(&counts, to, item->value);
		else
			items[counts.pair_count++] =
				(Item){(uint64_t)ranked(rank_of, from) << bits | to, item->value};
	}
	sort_items(items, counts.pair_count);

	_Static_assert(sizeof(Pair) == sizeof(Item), "pairs replace the items in place");
	for (Item *item = items; item < items + counts.pair_count; item++) {
		uint64_t from = item->key >> bits;
		Pair pair = {(uint32_t)from, (uint32_t)(item->key - (from << bits)), item->value};

		memcpy(item, &pair, sizeof pair);
	}
	counts.pairs = (void *)items;

	for (size_t i = 0; i < counts.finger_count; i++) {
		Finger *finger = &counts.fingers[i];

		*finger = (Finger){ranked(rank_of, finger->first), ranked(rank_of, finger->last)};
	}
	*counter = (Counter){0};
	return counts;
}

Counts counts_renumbered(const Counts *counts, uint32_t key_count, const uint32_t *number_of)
{
	Counter counter = {0};
	Pair pairs[BATCH];

	for (size_t start = 0; start < counts->pair_count; start += BATCH) {
		size_t count = MIN(BATCH, counts->pair_count - start);

		for (size_t i = 0; i < count; i++) {
			Pair pair = counts->pairs[start + i];

			pairs[i] = (Pair){number_of[pair.from], number_of[pair.to], pair.count};
		}
		counter_add_pairs(&counter, pairs, count);
	}
	for (uint32_t i = 0; i < counts->finger_count; i++) {
		Finger finger = counts->fingers[i];

		counter_add_finger(&counter, i,
		                   (Finger){number_of[finger.first], number_of[finger.last]});
	}

	Counts renumbered = counter_finish(&counter, key_count, NULL);

	for (uint32_t key = 0; key < counts->key_count && counts->from_root != NULL; key++)
		add_from_root(&renumbered, number_of[key], counts->from_root[key]);
	return renumbered;
}

void counter_free(Counter *counter)
{
	map_free(&counter->pairs);
	free(counter->fingers);
	*counter = (Counter){0};
}

static void count_searches(void *counter, const uint32_t *keys, const uint32_t *fingers,
                           size_t count)
{
	counter_add_searches(counter, keys, fingers, count);
}

void relayed_add_searches(RelayedCounter *relayed, const uint32_t *keys, const uint32_t *fingers,
                          size_t count)
{
	if (relayed->relay == NULL)
		relayed->relay = relay_new(count_searches, &relayed->counter);
	relay_pass(relayed->relay, keys, fingers, count);
}

Counter *relayed_drain(RelayedCounter *relayed)
{
	if (relayed->relay != NULL)
		relay_free(relayed->relay);
	relayed->relay = NULL;
	return &relayed->counter;
}

void code_counter_number(CodeCounter *coded, const KeyCode *codes, size_t count, uint32_t *numbers)
{
	size_t starts[2 * BATCH];

	map_reserve(&coded->numbers, count);
	Map map = coded->numbers; /* a local copy stays in registers */
	map_prefetch(&coded->numbers, codes, count, starts);
	for (size_t i = 0; i < count; i++) {
		Item *slot = map_claim(&map, codes[i], starts[i]);

		if (slot->value == 0)
			slot->value = map.count;
		numbers[i] = (uint32_t)slot->value - 1;
	}
	coded->numbers = map;
	keys_check_count(map.count);
}

uint32_t *code_counter_rank(CodeCounter *coded, Keys *keys)
{
	size_t count;
	Item *items = map_take_items(&coded->numbers, &count);
	uint32_t *rank_of = NEW(uint32_t, count);

	codec_sort(&keys->codec, items, count);
	keys_adopt(keys, items, count);
	for (uint32_t rank = 0; rank < keys->count; rank++)
		rank_of[items[rank].value - 1] = rank;
	free(items);
	return rank_of;
}
