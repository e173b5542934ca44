/*
 * Finds the blocks of splits worth trying for a root finger. Without links, the first best root
 * never moves left as either end of the range moves right (Knuth, 1971). So a tile's roots lie
 * between those at the top right corners of the tiles to its left and below it. These ranges
 * telescope along each diagonal of tiles, which makes the whole O(n^2) on any input.
 */
#ifndef KERNEL_KNUTH_INC
#define KERNEL_KNUTH_INC

#include "trees/solve/exact/kernel/product.inc"
#include "trees/solve/exact/kernel/roots.inc"

typedef struct {
	size_t first, last;
} Splits;

static Splits possible_roots(const Workspace *work)
{
	if (work->column == work->strip + 1)
		return (Splits){work->strip * TILE + 1, (work->column + 1) * TILE - 2};
	return (Splits){work->in_strip->corner_root, work->in_column->corner_root};
}

static Blocks blocks_of_roots(const Workspace *work)
{
	Splits roots = possible_roots(work);

	return (Blocks){roots.first / TILE, roots.last / TILE};
}

/* For the tile just finished. */
static void record_corner_root(Workspace *work)
{
	const Grid *grid = work->grid;
	size_t a = work->strip * TILE, b = (work->column + 1) * TILE - 1, root = 0;
	Splits roots = possible_roots(work);
	Cell least = 2 * NO_SPLIT;

	for (size_t block = roots.first / TILE; block <= roots.last / TILE; block++) {
		uint64_t splits;
		Cell cost = best_in_block(grid, a, b, block, &splits);

		if (cost < least) {
			least = cost;
			root = block * TILE + lowest_bit(splits);
		}
		charge(work, WORK_OF_SPLIT);
	}
	work->in_strip->corner_root = work->in_column->corner_root = root;
}

#endif
