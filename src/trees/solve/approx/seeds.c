/* Where to look for winding paths: long links that few others cross. */
#include "trees/solve/approx/winding.h"

#include "base/fenwick.h"
#include "base/memory.h"
#include "base/sort.h"

/* Of the seeds that start among so many keys, one is enough. */
enum { KEYS_PER_SEED = 64 };

enum { SHORTEST_SEED = 32, MOST_CUT_PER_COUNT = 128, LEAST_ENDS_PER_CUT = 4 };

static bool is_better_seed(Nest seed, Nest best)
{
	if (seed.cut != best.cut)
		return seed.cut < best.cut;
	return seed.high - seed.low < best.high - best.low;
}

/*
 * `inside` is a Fenwick tree of the links that start above the key, by where they arrive. This adds
 * the key's own links, and tries the range of each as a seed.
 */
static void try_key(const WorkingTree *working, uint64_t *inside, uint32_t key, Nest *best)
{
	const Pair *links = working->problem->links;
	size_t first = working->link_starts[key], end = working->link_starts[key + 1];

	for (size_t i = first; i < end; i++)
		fenwick_add(inside, working->problem->size, arrival_key(links[i]), links[i].count);
	for (size_t i = first; i < end; i++) {
		uint32_t high = arrival_key(links[i]) + 1;

		if (high - key < SHORTEST_SEED)
			continue;

		uint64_t ends = ends_within(working->sums, key, high);
		Nest seed = {key, high, ends - 2 * fenwick_sum_before(inside, high)};

		if (seed.cut <= MOST_CUT_PER_COUNT * links[i].count &&
		    seed.cut <= ends / LEAST_ENDS_PER_CUT && is_better_seed(seed, *best))
			*best = seed;
	}
}

static Nest *shortest_first(const Nest *seeds, size_t count)
{
	Item *items = NEW(Item, count);
	Nest *sorted = NEW(Nest, count);

	for (size_t i = 0; i < count; i++)
		items[i] = (Item){seeds[i].high - seeds[i].low, i};
	sort_items(items, count);
	for (size_t i = 0; i < count; i++)
		sorted[i] = seeds[items[i].value];
	free(items);
	return sorted;
}

Nest *seeds_find(const WorkingTree *working, size_t *count)
{
	const Nest none = {0, 0, UINT64_MAX};
	uint32_t size = working->problem->size;
	uint64_t *inside = NEW_ZEROED(uint64_t, (size_t)size + 1);
	Nest *seeds = NEW(Nest, size / KEYS_PER_SEED + 1), best = none;

	*count = 0;
	for (uint32_t key = size; key-- > 0;) {
		try_key(working, inside, key, &best);
		if (key % KEYS_PER_SEED == 0 && best.cut != none.cut) {
			seeds[(*count)++] = best;
			best = none;
		}
	}
	free(inside);

	Nest *sorted = shortest_first(seeds, *count);

	free(seeds);
	return sorted;
}
