#include "core/counts.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/real.h"
#include "base/sort.h"

uint64_t *counts_first_searches(const Counts *counts)
{
	uint64_t *firsts = NEW_ZEROED(uint64_t, counts->key_count);

	if (counts->from_root != NULL)
		memcpy(firsts, counts->from_root, counts->key_count * sizeof *firsts);
	for (size_t i = 0; i < counts->finger_count; i++)
		firsts[counts->fingers[i].first]++;
	return firsts;
}

uint64_t *counts_frequencies(const Counts *counts)
{
	uint64_t *frequencies = counts_first_searches(counts);

	for (size_t i = 0; i < counts->pair_count; i++)
		frequencies[counts->pairs[i].to] += counts->pairs[i].count;
	return frequencies;
}

uint64_t counts_searches(const Counts *counts)
{
	uint64_t searches = counts->finger_count;

	for (size_t i = 0; i < counts->pair_count; i++)
		searches += counts->pairs[i].count;
	for (uint32_t key = 0; key < counts->key_count && counts->from_root != NULL; key++)
		searches += counts->from_root[key];
	return searches;
}

Pair *counts_links(const Counts *counts, size_t *link_count)
{
	Item *items = NEW(Item, counts->pair_count);
	size_t item_count = 0;

	for (size_t i = 0; i < counts->pair_count; i++) {
		Pair pair = counts->pairs[i];
		uint64_t low = MIN(pair.from, pair.to), high = MAX(pair.from, pair.to);

		if (low < high)
			items[item_count++] = (Item){low << 32 | high, pair.count};
	}
	sort_items(items, item_count);

	Pair *links = NEW(Pair, item_count);

	*link_count = 0;
	for (size_t i = 0; i < item_count; i++) {
		if (i == 0 || items[i].key != items[i - 1].key)
			links[(*link_count)++] =
				(Pair){(uint32_t)(items[i].key >> 32), (uint32_t)items[i].key, 0};
		links[*link_count - 1].count += items[i].value;
	}
	free(items);
	return links;
}

/* The information in so many outcomes of one kind, out of a total. */
static double bits_of(uint64_t count, uint64_t total)
{
	return count == 0 ? 0 : (double)count * real_lg((double)total / (double)count);
}

double counts_entropy(const Counts *counts)
{
	uint64_t *frequencies = counts_frequencies(counts), searches = counts_searches(counts);
	double bits = 0;

	for (uint32_t key = 0; key < counts->key_count; key++)
		bits += bits_of(frequencies[key], searches);
	free(frequencies);
	return bits / (double)MAX(searches, 1);
}

double counts_conditional_entropy(const Counts *counts)
{
	const Pair *pairs = counts->pairs;
	uint64_t transitions = 0;
	double bits = 0;

	for (size_t start = 0, end = 0; start < counts->pair_count; start = end) {
		uint64_t leaving = 0;

		for (; end < counts->pair_count && pairs[end].from == pairs[start].from; end++)
			leaving += pairs[end].count;
		for (size_t i = start; i < end; i++)
			bits += bits_of(pairs[i].count, leaving);
		transitions += leaving;
	}
	return bits / (double)MAX(transitions, 1);
}

void counts_free(Counts *counts)
{
	free(counts->pairs);
	free(counts->fingers);
	free(counts->from_root);
	*counts = (Counts){0};
}
