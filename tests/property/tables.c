#include "tables.h"

#include "base/bits.h"
#include "base/memory.h"
#include "core/counter.h"

static Pair random_pair(Random *random, uint32_t size, TableShape shape, uint32_t step,
                        uint32_t special)
{
	uint32_t key = step % size, any = random_below(random, size);
	uint64_t count = 1 + random_below(random, 20);

	switch (shape) {
	case SHAPE_TIES:
		return (Pair){key, (key + 1) % size, 1};
	case SHAPE_HUB:
		return (Pair){special, key, count};
	case SHAPE_LOCAL:
		return (Pair){any, (any + random_below(random, 12)) % size, count};
	case SHAPE_SCAN:
		return (Pair){key, MIN(key + 1, size - 1), 100 + count};
	case SHAPE_STRIDE:
		return (Pair){key, (key + 2 + special % 70) % size, 1};
	case SHAPE_GEOMETRIC:
		return (Pair){key, (key + 1) % size, UINT64_C(1) << key % 14};
	case SHAPE_NESTED:
		return (Pair){key, size - 1 - key, count};
	default:
		return (Pair){any, random_below(random, size), count};
	}
}

Counts random_table(Random *random, uint32_t size, TableShape shape)
{
	uint32_t special = random_below(random, size), steps = size;
	uint32_t fingers = random_below(random, 4);
	Counter counter = {0};

	if (shape == SHAPE_DENSE || shape == SHAPE_LOCAL)
		steps = size * MIN(size, 40);
	if (shape == SHAPE_MOSTLY_UNSEARCHED)
		steps = 1 + size / 30;
	for (uint32_t step = 0; step < steps; step++) {
		Pair pair = random_pair(random, size, shape, step, special);

		counter_add_pairs(&counter, &pair, 1);
	}
	for (uint32_t finger = 0; finger < fingers; finger++)
		counter_add_finger(&counter, finger, (Finger){random_below(random, size), 0});
	return counter_finish(&counter, size, NULL);
}

Counts grid_table(Random *random, uint32_t size, uint32_t width, bool is_stencil, uint64_t times)
{
	const uint32_t stops[] = {0, width, 0, width - 1, width + 1, 2 * width, width + 1};
	Counter counter = {0};

	for (uint32_t key = 0; key + (is_stencil ? 2 : 1) * width < size; key++) {
		for (size_t i = is_stencil; i < (is_stencil ? COUNT_OF(stops) - 1 : 1); i++) {
			Pair pair = {key + stops[i], key + stops[i + 1],
			             times + (random_below(random, 200) == 0)};

			counter_add_pairs(&counter, &pair, 1);
		}
	}
	return counter_finish(&counter, size, NULL);
}

void scale_table(Counts *counts, uint64_t total)
{
	double factor = (double)total / (double)counts_searches(counts);

	for (size_t i = 0; i < counts->pair_count; i++)
		counts->pairs[i].count = 1 + (uint64_t)((double)counts->pairs[i].count * factor);
}

static void grow(Random *random, uint32_t *depths, uint32_t size, uint32_t depth, uint32_t lopsided)
{
	if (size == 0)
		return;

	uint32_t root = random_below(random, size);

	if (random_below(random, 10) < lopsided)
		root = root % 2 == 0 ? 0 : size - 1;
	depths[root] = depth;
	grow(random, depths, root, depth + 1, lopsided);
	grow(random, depths + root + 1, size - root - 1, depth + 1, lopsided);
}

Tree random_tree(Random *random, uint32_t size)
{
	Tree tree = tree_new(size);

	grow(random, tree.depth, size, 0, random_below(random, 11));
	return tree;
}

Counts table_with_gaps(Random *random, uint32_t size, TableShape shape)
{
	Counts counts = random_table(random, 2 * size + 1, shape);

	counts.has_gaps = true;
	if (random_below(random, 3) > 0)
		return counts;
	counts.from_root = NEW(uint64_t, counts.key_count);
	for (uint32_t target = 0; target < counts.key_count; target++)
		counts.from_root[target] = random_below(random, 4) * random_below(random, 9);
	return counts;
}
