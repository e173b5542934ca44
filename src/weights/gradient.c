/*
 * A link pulls on each key between its ends by count / S, where S is their weight, and on its
 * lighter end by -count. Weights differ too widely for differences of prefix sums, so each range is
 * put together from at most four parts by additions alone, and its pull is handed back to them.
 */
#include "weights/gradient.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/real.h"

enum { BLOCK = 16 };

typedef struct {
	double weight, pull;
} Part;

struct Slope {
	size_t size, blocks, levels;
	Pair *links;
	size_t link_count;

	/* These five lie in one array. */
	Part *keys;
	Part *heads, *tails; /* from the start of each key's block to it, and from it to the end */
	Part *wholes;        /* the blocks */
	Part *runs; /* [level][block]: from it to the middle of its group of 2 << level blocks */
	size_t part_count;
};

Slope *slope_new(const Counts *counts)
{
	Slope *slope = NEW(Slope, 1);

	slope->size = counts->key_count;
	slope->blocks = (slope->size + BLOCK - 1) / BLOCK;
	slope->levels = bit_length(slope->blocks);
	slope->links = counts_links(counts, &slope->link_count);
	slope->part_count = 3 * slope->size + (1 + slope->levels) * slope->blocks;
	slope->keys = memory_new_table(slope->part_count, sizeof(Part));
	slope->heads = slope->keys + slope->size;
	slope->tails = slope->heads + slope->size;
	slope->wholes = slope->tails + slope->size;
	slope->runs = slope->wholes + slope->blocks;
	return slope;
}

void slope_free(Slope *slope)
{
	free(slope->links);
	free(slope->keys);
	free(slope);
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

static inline void over_blocks(const Slope *slope, Pass *pass)
{
	for (size_t start = 0; start < slope->size; start += BLOCK) {
		size_t count = MIN(BLOCK, slope->size - start);

		pass(slope->keys + start, slope->heads + start, count, false);
		pass(slope->keys + start, slope->tails + start, count, true);
	}
}

static inline void over_runs(const Slope *slope, Pass *pass)
{
	for (size_t level = 0; level < slope->levels; level++) {
		size_t half = (size_t)1 << level;

		for (size_t start = 0; start < slope->blocks; start += half)
			pass(slope->wholes + start, slope->runs + level * slope->blocks + start,
			     MIN(half, slope->blocks - start), (start & half) == 0);
	}
}

static void pull_within_block(Part *first, Part *last, double count)
{
	double weight = 0;

	for (const Part *key = first; key <= last; key++)
		weight += key->weight;
	for (Part *key = first; key <= last; key++)
		key->pull += count / weight;
}

static inline void pull_range(const Slope *slope, uint32_t from, uint32_t to, double count)
{
	size_t first = from / BLOCK + 1, end = to / BLOCK; /* the blocks between */
	Part none[2] = {{0, 0}, {0, 0}},
	     *parts[4] = {&slope->tails[from], &slope->heads[to], none, none + 1};

	if (first > end) {
		pull_within_block(slope->keys + from, slope->keys + to, count);
		return;
	}
	if (end - first == 1) {
		parts[2] = &slope->wholes[first];
	} else if (end - first > 1) {
		Part *runs = slope->runs + (bit_length(first ^ (end - 1)) - 1) * slope->blocks;

		parts[2] = &runs[first];
		parts[3] = &runs[end - 1];
	}

	double pull = count / ((parts[0]->weight + parts[1]->weight) +
	                       (parts[2]->weight + parts[3]->weight));

	parts[0]->pull += pull;
	parts[1]->pull += pull;
	parts[2]->pull += pull;
	parts[3]->pull += pull;
}

void slope_at(Slope *slope, const double *logarithms, double softness, double *gradient)
{
	double steepness = 0.5 / softness;

	for (size_t key = 0; key < slope->size; key++) {
		slope->keys[key] = (Part){real_exp2(logarithms[key]), 0};
		gradient[key] = 0;
	}
	over_blocks(slope, add_up);
	for (size_t block = 0; block < slope->blocks; block++)
		slope->wholes[block] = slope->tails[block * BLOCK];
	over_runs(slope, add_up);

	for (size_t i = 0; i < slope->link_count; i++) {
		Pair link = slope->links[i];
		double count = (double)(int64_t)link.count;
		double lean = (logarithms[link.to] - logarithms[link.from]) * steepness;

		/* Clamps it to within 1/2 of 0, without a branch. */
		lean = (__builtin_fabs(lean + 0.5) - __builtin_fabs(lean - 0.5)) / 2;
		gradient[link.from] -= count * (0.5 + lean);
		gradient[link.to] -= count * (0.5 - lean);
		pull_range(slope, link.from, link.to, count);
	}

	over_runs(slope, hand_back);
	for (size_t block = 0; block < slope->blocks; block++)
		slope->tails[block * BLOCK].pull += slope->wholes[block].pull;
	over_blocks(slope, hand_back);
	for (size_t key = 0; key < slope->size; key++)
		gradient[key] += slope->keys[key].weight * slope->keys[key].pull;
}
