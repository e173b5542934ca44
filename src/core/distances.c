#include "core/distances.h"

#include "base/memory.h"

static void mark_block(DepthMark *marks, const uint32_t *depth, size_t size)
{
	uint32_t minima = 0, least = UINT32_MAX;

	for (size_t i = 0; i < size; i++) {
		for (unsigned top; (top = bit_length(minima)) > 0 && depth[top - 1] > depth[i];)
			minima ^= UINT32_C(1) << (top - 1);
		minima |= UINT32_C(1) << i;
		least = MIN(least, depth[i]);
		marks[i] = (DepthMark){depth[i], least, 0, minima};
	}
	least = UINT32_MAX;
	for (size_t i = size; i-- > 0;) {
		least = MIN(least, depth[i]);
		marks[i].least_after = least;
	}
}

Distances distances_new(Tree tree)
{
	size_t blocks = ((size_t)tree.size + DISTANCE_BLOCK - 1) / DISTANCE_BLOCK;
	unsigned levels = bit_length(blocks);
	Distances distances = {memory_new_table(tree.size, sizeof(DepthMark)),
	                       NEW(uint32_t, levels * blocks), blocks};

	for (size_t block = 0; block < blocks; block++) {
		size_t start = block * DISTANCE_BLOCK;

		mark_block(distances.marks + start, tree.depth + start,
		           MIN(DISTANCE_BLOCK, tree.size - start));
		distances.least[block] = distances.marks[start].least_after;
	}
	for (unsigned level = 1; level < levels; level++) {
		uint32_t *runs = distances.least + level * blocks;
		const uint32_t *halves = runs - blocks;
		size_t half = (size_t)1 << (level - 1);

		for (size_t block = 0; block + 2 * half <= blocks; block++)
			runs[block] = MIN(halves[block], halves[block + half]);
	}
	return distances;
}

void distances_free(Distances *distances)
{
	free(distances->marks);
	free(distances->least);
	*distances = (Distances){0};
}

/* It is the first key whose range from low reaches that depth. */
uint32_t distances_meeting_node(const Distances *distances, uint32_t low, uint32_t high)
{
	uint32_t depth = distances_meeting_depth(distances, low, high);

	while (low < high) {
		uint32_t middle = low + (high - low) / 2;

		if (distances_meeting_depth(distances, low, middle) == depth)
			high = middle;
		else
			low = middle + 1;
	}
	return low;
}
