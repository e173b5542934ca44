#include "trees/solve/exact/rotations.h"

#include "trees/solve/exact/grid.h"

/* The blocks of the keys at or just above a Target, and at or just below it. */
static size_t block_above(size_t target)
{
	return (target / 2 + 1) / TILE;
}

static size_t block_below(size_t target)
{
	return (target + 1) / 2 / TILE;
}

void loads_survey(BlockLoad *loads, size_t blocks, const Problem *problem, uint64_t *scratch)
{
	size_t targets = 2 * (size_t)problem->size + 1;
	const Pair *link = problem->links, *end = link + problem->link_count;
	uint64_t *arrivals = memset(scratch, 0, targets * sizeof *scratch);

	for (size_t block = 0; block < blocks; block++)
		loads[block] = (BlockLoad){blocks, blocks, block, block};
	for (size_t target = 0; target < targets; target++) {
		size_t block = block_above(target);
		uint64_t departures = 0;

		for (; link < end && link->from == target; link++) {
			BlockLoad *to = &loads[block_below(link->to)];

			departures += link->count;
			arrivals[link->to] += link->count;
			loads[block].farthest = MAX(loads[block].farthest, block_below(link->to));
			to->nearest = MIN(to->nearest, block);
		}

		bool is_from_root = problem->ends[target] > departures + arrivals[target];

		if (is_from_root || departures < arrivals[target])
			loads[block].next_fall = block;
		if (is_from_root || departures > arrivals[target])
			loads[block].next_rise = block;
	}
	for (size_t block = blocks - 1; block-- > 0;) {
		loads[block].next_fall = MIN(loads[block].next_fall, loads[block + 1].next_fall);
		loads[block].next_rise = MIN(loads[block].next_rise, loads[block + 1].next_rise);
	}
}
