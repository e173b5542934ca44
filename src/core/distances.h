/*
 * The number of edges between two nodes, in constant time. The path's highest node is the
 * shallowest key between its ends, so this is a range minimum over the depths: within a block of
 * keys a bit mask answers, and across blocks a sparse table.
 */
#ifndef CORE_DISTANCES_H
#define CORE_DISTANCES_H

#include "base/bits.h"
#include "core/tree.h"

enum { DISTANCE_BLOCK = 32 };

typedef struct {
	uint32_t depth;
	uint32_t least_before, least_after; /* within the block, this key included */
	uint32_t minima; /* the block's keys up to this one that no later of them undercuts */
} DepthMark;

typedef struct {
	DepthMark *marks;
	uint32_t *least; /* [level][block]: the least depth in 2^level blocks from there */
	size_t blocks;
} Distances;

Distances distances_new(Tree tree);
void distances_free(Distances *distances);

/* The depth of the lowest common ancestor. */
static inline uint32_t distances_meeting_depth(const Distances *distances, uint32_t a, uint32_t b)
{
	uint32_t low = MIN(a, b), high = MAX(a, b);
	uint32_t first = low / DISTANCE_BLOCK, last = high / DISTANCE_BLOCK;
	const DepthMark *marks = distances->marks;

	if (first == last)
		return marks[low + lowest_bit(marks[high].minima >> low % DISTANCE_BLOCK)].depth;

	uint32_t least = MIN(marks[low].least_after, marks[high].least_before);

	if (last - first > 1) {
		unsigned level = bit_length((last - first - 1) / 2);
		const uint32_t *runs = distances->least + level * distances->blocks;
		uint32_t between = MIN(runs[first + 1], runs[last - (UINT32_C(1) << level)]);

		least = MIN(least, between);
	}
	return least;
}

/* The shallowest key from low to high, in logarithmic time. */
uint32_t distances_meeting_node(const Distances *distances, uint32_t low, uint32_t high);

static inline uint32_t distances_between(const Distances *distances, uint32_t a, uint32_t b)
{
	return distances->marks[a].depth + distances->marks[b].depth -
	       2 * distances_meeting_depth(distances, a, b);
}

/* The cost of a search by a finger at `from`, or at the root if that is NONE. */
static inline uint32_t distances_search_cost(const Distances *distances, uint32_t from, uint32_t to)
{
	return from == NONE ? distances->marks[to].depth : distances_between(distances, from, to);
}

#endif
