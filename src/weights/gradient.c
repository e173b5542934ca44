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

struct Gradient {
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

Gradient *gradient_new(const Counts *counts)
{
	Gradient *gradient = NEW(Gradient, 1);

	gradient->size = counts->key_count;
	gradient->blocks = (gradient->size + BLOCK - 1) / BLOCK;
	gradient->levels = bit_length(gradient->blocks);
	gradient->links = counts_links(counts, &gradient->link_count);
	gradient->part_count = 3 * gradient->size + (1 + gradient->levels) * gradient->blocks;
	gradient->keys = memory_new_table(gradient->part_count, sizeof(Part));
	gradient->heads = gradient->keys + gradient->size;
	gradient->tails = gradient->heads + gradient->size;
	gradient->wholes = gradient->tails + gradient->size;
	gradient->runs = gradient->wholes + gradient->blocks;
	return gradient;
}

void gradient_free(Gradient *gradient)
{
	free(gradient->links);
	free(gradient->keys);
	free(gradient);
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

static inline void over_blocks(const Gradient *gradient, Pass *pass)
{
	for (size_t start = 0; start < gradient->size; start += BLOCK) {
		size_t count = MIN(BLOCK, gradient->size - start);

		pass(gradient->keys + start, gradient->heads + start, count, false);
		pass(gradient->keys + start, gradient->tails + start, count, true);
	}
}

static inline void over_runs(const Gradient *gradient, Pass *pass)
{
	for (size_t level = 0; level < gradient->levels; level++) {
		size_t half = (size_t)1 << level;

		for (size_t start = 0; start < gradient->blocks; start += half)
			pass(gradient->wholes + start,
			     gradient->runs + level * gradient->blocks + start,
			     MIN(half, gradient->blocks - start), (start & half) == 0);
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

static inline void pull_range(const Gradient *gradient, uint32_t from, uint32_t to, double count)
{
	size_t first = from / BLOCK + 1, end = to / BLOCK; /* the blocks between */
	Part none[2] = {{0, 0}, {0, 0}},
	     *parts[4] = {&gradient->tails[from], &gradient->heads[to], none, none + 1};

	if (first > end) {
		pull_within_block(gradient->keys + from, gradient->keys + to, count);
		return;
	}
	if (end - first == 1) {
		parts[2] = &gradient->wholes[first];
	} else if (end - first > 1) {
		Part *runs =
			gradient->runs + (bit_length(first ^ (end - 1)) - 1) * gradient->blocks;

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

void gradient_at(Gradient *gradient, const double *logarithms, double softness, double *derivatives)
{
	double steepness = 0.5 / softness;

	for (size_t key = 0; key < gradient->size; key++) {
		gradient->keys[key] = (Part){real_exp2(logarithms[key]), 0};
		derivatives[key] = 0;
	}
	over_blocks(gradient, add_up);
	for (size_t block = 0; block < gradient->blocks; block++)
		gradient->wholes[block] = gradient->tails[block * BLOCK];
	over_runs(gradient, add_up);

	for (size_t i = 0; i < gradient->link_count; i++) {
		Pair link = gradient->links[i];
		double count = (double)(int64_t)link.count;
		double lean = (logarithms[link.to] - logarithms[link.from]) * steepness;

		/* Clamps it to within 1/2 of 0, without a branch. */
		lean = (__builtin_fabs(lean + 0.5) - __builtin_fabs(lean - 0.5)) / 2;
		derivatives[link.from] -= count * (0.5 + lean);
		derivatives[link.to] -= count * (0.5 - lean);
		pull_range(gradient, link.from, link.to, count);
	}

	over_runs(gradient, hand_back);
	for (size_t block = 0; block < gradient->blocks; block++)
		gradient->tails[block * BLOCK].pull += gradient->wholes[block].pull;
	over_blocks(gradient, hand_back);
	for (size_t key = 0; key < gradient->size; key++)
		derivatives[key] += gradient->keys[key].weight * gradient->keys[key].pull;
}
