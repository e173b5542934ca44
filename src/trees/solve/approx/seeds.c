/* Where to look for winding paths: long links that few others cross. */
#include "trees/solve/approx/winding.h"

#include "base/memory.h"
#include "base/sort.h"

/* Of the seeds that start among so many keys, one is enough. */
enum { KEYS_PER_SEED = 64 };

enum { SHORTEST_SEED = 32, MOST_CUT_PER_COUNT = 128, LEAST_ENDS_PER_CUT = 4 };

/* `inside` is a Fenwick tree of the links that start at or above some key, by where they arrive. */
static void add_link(uint64_t *inside, uint32_t size, Pair link)
{
	for (size_t i = (size_t)arrival_key(link) + 1; i <= size; i += i & -i)
		inside[i] += link.count;
}

static uint64_t traffic_before(const uint64_t *inside, uint32_t high)
{
	uint64_t traffic = 0;

	for (size_t i = high; i > 0; i &= i - 1)
		traffic += inside[i];
	return traffic;
}

/* Adds the key's links, and keeps in `best` the seed with the least cut, or else the shortest. */
static void try_key(const WorkingTree *working, uint64_t *inside, uint32_t key, Nest *best)
{
	const Pair *links = working->problem->links;
	size_t first = working->link_starts[key], end = working->link_starts[key + 1];

	for (size_t i = first; i < end; i++)
		add_link(inside, working->problem->size, links[i]);
	for (size_t i = first; i < end; i++) {
		uint32_t high = arrival_key(links[i]) + 1;

		if (high - key < SHORTEST_SEED)
			continue;

		uint64_t ends = ends_within(working->sums, key, high);
		uint64_t cut = ends - 2 * traffic_before(inside, high);

		if (cut <= MOST_CUT_PER_COUNT * links[i].count &&
		    cut <= ends / LEAST_ENDS_PER_CUT &&
		    (cut < best->cut || (cut == best->cut && high - key < best->high - best->low)))
			*best = (Nest){key, high, cut};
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
