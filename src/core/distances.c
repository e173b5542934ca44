#include "core/distances.h"

#include "base/memory.h"

static void mark_block(RulerMark *marks, const uint32_t *depth, size_t size)
{
	uint32_t minima = 0, least = UINT32_MAX;

	for (size_t i = 0; i < size; i++) {
		for (unsigned top; (top = bit_length(minima)) > 0 && depth[top - 1] > depth[i];)
			minima ^= UINT32_C(1) << (top - 1);
		minima |= UINT32_C(1) << i;
		least = MIN(least, depth[i]);
		marks[i] = (RulerMark){depth[i], least, 0, minima};
	}
	least = UINT32_MAX;
	for (size_t i = size; i-- > 0;) {
		least = MIN(least, depth[i]);
		marks[i].least_after = least;
	}
}

Ruler ruler_new(Tree tree)
{
	size_t blocks = ((size_t)tree.size + RULER_BLOCK - 1) / RULER_BLOCK;
	unsigned levels = bit_length(blocks);
	Ruler ruler = {memory_new_table(tree.size, sizeof(RulerMark)),
	               NEW(uint32_t, levels * blocks), blocks};

	for (size_t block = 0; block < blocks; block++) {
		size_t start = block * RULER_BLOCK;

		mark_block(ruler.marks + start, tree.depth + start,
		           MIN(RULER_BLOCK, tree.size - start));
		ruler.least[block] = ruler.marks[start].least_after;
	}
	for (unsigned level = 1; level < levels; level++) {
		uint32_t *runs = ruler.least + level * blocks;
		const uint32_t *halves = runs - blocks;
		size_t half = (size_t)1 << (level - 1);

		for (size_t block = 0; block + 2 * half <= blocks; block++)
			runs[block] = MIN(halves[block], halves[block + half]);
	}
	return ruler;
}

void ruler_free(Ruler *ruler)
{
	free(ruler->marks);
	free(ruler->least);
	*ruler = (Ruler){0};
}
