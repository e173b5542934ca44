/*
 * Weights differ too widely for differences of prefix sums. So each range is put together from at
 * most four parts by additions alone, and its pull is handed back through them to the keys.
 */
#include "trees/weights/pull.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/real.h"

enum { BLOCK = 16 };

Parts parts_new(size_t size)
{
	Parts parts = {.size = size, .blocks = (size + BLOCK - 1) / BLOCK};

	parts.levels = bit_length(parts.blocks);
	parts.keys = memory_new_table(3 * size + (1 + parts.levels) * parts.blocks, sizeof(Part));
	parts.heads = parts.keys + size;
	parts.tails = parts.heads + size;
	parts.wholes = parts.tails + size;
	parts.runs = parts.wholes + parts.blocks;
	return parts;
}

void parts_free(Parts *parts)
{
	free(parts->keys);
}

typedef void Pass(Part *parts, Part *sums, size_t count, bool leftward);

/* Makes `sums` the running sums of the parts' weights, with no pull yet. */
static inline void add_up(Part *parts, Part *sums, size_t count, bool leftward)
{
	double weight = 0;

	for (size_t step = 0; step < count; step++) {
		size_t i = leftward ? count - 1 - step : step;

		weight += parts[i].weight;
		sums[i] = (Part){weight, 0};
	}
}

/* The reverse: each part gets the pull on every sum that it is in. */
static inline void hand_back(Part *parts, Part *sums, size_t count, bool leftward)
{
	double pull = 0;

	for (size_t step = 0; step < count; step++) {
		size_t i = leftward ? step : count - 1 - step;

		pull += sums[i].pull;
		parts[i].pull += pull;
	}
}

ALWAYS_INLINE void over_blocks(const Parts *parts, Pass *pass)
{
	for (size_t start = 0; start < parts->size; start += BLOCK) {
		size_t count = MIN(BLOCK, parts->size - start);

		pass(parts->keys + start, parts->heads + start, count, false);
		pass(parts->keys + start, parts->tails + start, count, true);
	}
}

/* In each group of blocks, both halves are summed outward from the middle. */
ALWAYS_INLINE void over_runs(const Parts *parts, Pass *pass)
{
	for (size_t level = 0; level < parts->levels; level++) {
		size_t half = (size_t)1 << level;

		for (size_t start = 0; start < parts->blocks; start += half)
			pass(parts->wholes + start, parts->runs + level * parts->blocks + start,
			     MIN(half, parts->blocks - start), (start & half) == 0);
	}
}

static void add_all_up(const Parts *parts)
{
	over_blocks(parts, add_up);
	for (size_t block = 0; block < parts->blocks; block++)
		parts->wholes[block] = parts->tails[block * BLOCK];
	over_runs(parts, add_up);
}

/* Returns the weight S of the link's range, and may add count / S to the pull on its parts. */
ALWAYS_INLINE double weigh_range(const Parts *parts, Pair link, bool pulls)
{
	double count = (double)(int64_t)link.count;
	size_t first = link.from / BLOCK + 1, end = link.to / BLOCK; /* the blocks between */
	double weight = 0;

	if (first > end) { /* both ends are in one block */
		for (size_t key = link.from; key <= link.to; key++)
			weight += parts->keys[key].weight;
		for (size_t key = link.from; pulls && key <= link.to; key++)
			parts->keys[key].pull += count / weight;
		return weight;
	}

	Part none[2] = {{0, 0}, {0, 0}};
	Part *cover[4] = {&parts->tails[link.from], &parts->heads[link.to], none, none + 1};

	if (end - first == 1) {
		cover[2] = &parts->wholes[first];
	} else if (end - first > 1) {
		/* At this level, the first and last blocks lie in the two halves of one group. */
		size_t level = highest_bit(first ^ (end - 1));
		Part *runs = parts->runs + level * parts->blocks;

		cover[2] = &runs[first];
		cover[3] = &runs[end - 1];
	}
	weight = (cover[0]->weight + cover[1]->weight) + (cover[2]->weight + cover[3]->weight);
	if (!pulls)
		return weight;
	cover[0]->pull += count / weight;
	cover[1]->pull += count / weight;
	cover[2]->pull += count / weight;
	cover[3]->pull += count / weight;
	return weight;
}

void parts_pull(const Parts *parts, const Pair *links, size_t link_count)
{
	for (size_t key = 0; key < parts->size; key++)
		parts->keys[key].pull = 0;
	add_all_up(parts);
	for (size_t i = 0; i < link_count; i++) {
		__builtin_prefetch(&parts->heads[links[MIN(i + LINKS_AHEAD, link_count - 1)].to]);
		weigh_range(parts, links[i], true);
	}
	over_runs(parts, hand_back);
	for (size_t block = 0; block < parts->blocks; block++)
		parts->tails[block * BLOCK].pull += parts->wholes[block].pull;
	over_blocks(parts, hand_back);
}

double parts_bound(const Parts *parts, const Pair *links, size_t link_count)
{
	double bound = 0, ratios[BATCH];

	add_all_up(parts);
	/* In loops of their own, the loads overlap, and so do the logarithms. */
	for (size_t start = 0; start < link_count; start += BATCH) {
		const Pair *batch = links + start;
		size_t count = MIN(BATCH, link_count - start);

		for (size_t i = 0; i < count; i++)
			ratios[i] = weigh_range(parts, batch[i], false) /
			            MIN(parts->keys[batch[i].from].weight,
			                parts->keys[batch[i].to].weight);
		for (size_t i = 0; i < count; i++)
			bound += (double)batch[i].count * real_lg(ratios[i]);
	}
	return bound;
}
