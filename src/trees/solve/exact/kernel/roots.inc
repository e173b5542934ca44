/* Roots are not stored, but found again in the finished table. */
#ifndef KERNEL_ROOTS_INC
#define KERNEL_ROOTS_INC

#include "trees/solve/exact/kernel/pack.inc"

/*
 * The least D(a,r) + D(r,b) over one block's splits, and in `splits` those that reach it. The
 * blocks of a and b must differ. A split outside the range meets a NO_SPLIT in a diagonal tile.
 */
static Cell best_in_block(const Grid *grid, size_t a, size_t b, size_t block, uint64_t *splits)
{
	Row left, right;

	if (block == a / TILE)
		left = diagonal_of(grid, block)->rows[a % TILE];
	else
		unpack_row(packed_at(grid, a / TILE, block), a % TILE, &left);
	if (block == b / TILE)
		for (size_t r = 0; r < TILE; r++)
			right.cells[r] = diagonal_of(grid, block)->rows[r].cells[b % TILE];
	else
		unpack_column(packed_at(grid, block, b / TILE), b % TILE, &right);

	Cell least = least_sum(&left, &right);

	*splits = sums_below(&left, &right, least + 1);
	return least;
}

/*
 * For each block between a strip and a column, a flat tile that is nowhere above best_in_block: the
 * product of the factors' terms. Down a long path, many ranges in a row need the same ones.
 */
static const PackedTile *floors_of(const Grid *grid, Floors *floors, size_t strip, size_t column)
{
	PackedTile *tiles = floors->tiles;

	if (column == strip + 1 || (floors->strip == strip && floors->column == column))
		return tiles;
	*floors = (Floors){strip, column, tiles};
	for (size_t block = strip + 1; block < column; block++) {
		const PackedTile *left = packed_at(grid, strip, block),
				 *right = packed_at(grid, block, column);

		tiles[block] = (PackedTile){left->rows, right->columns,
		                            .base = least_sum(left->columns, right->rows) +
		                                    left->base + right->base};
	}
	return tiles;
}

static inline int64_t floor_at(const PackedTile *floor, size_t a, size_t b)
{
	return (int64_t)floor->base + floor->rows->cells[a % TILE] +
	       floor->columns->cells[b % TILE];
}

typedef struct {
	uint32_t a, b, root;
	Cell cost;
} Choice;

/* Splits must come in rising order. A tie wins if it is nearer the middle. */
static inline void consider(Choice *choice, uint32_t split, Cell cost)
{
	if (cost < choice->cost ||
	    (cost == choice->cost && choice->root + split < choice->a + choice->b)) {
		choice->root = split;
		choice->cost = cost;
	}
}

static Root best_root(const Grid *grid, Floors *kept, uint32_t a, uint32_t b)
{
	Choice choice = {a, b, a + 1, NO_SPLIT};

	if (a / TILE == b / TILE) {
		const Row *rows = diagonal_of(grid, a / TILE)->rows;

		for (uint32_t r = a + 1; r < b; r++)
			consider(&choice, r,
			         rows[a % TILE].cells[r % TILE] + rows[r % TILE].cells[b % TILE]);
		return (Root){choice.root, (uint64_t)choice.cost};
	}

	/* Down a long path the root is at an end, and most blocks need not be unpacked. */
	uint64_t splits;
	Cell at_end = best_in_block(grid, a, b, b / TILE, &splits);
	const PackedTile *floors = floors_of(grid, kept, a / TILE, b / TILE);

	for (uint32_t block = a / TILE; block <= b / TILE; block++) {
		if (block != a / TILE && block != b / TILE &&
		    floor_at(&floors[block], a, b) > MIN(at_end, choice.cost))
			continue;

		Cell cost = best_in_block(grid, a, b, block, &splits);

		for (; splits != 0 && cost <= choice.cost && cost < NO_SPLIT; splits &= splits - 1)
			consider(&choice, block * TILE + lowest_bit(splits), cost);
	}
	return (Root){choice.root, (uint64_t)choice.cost};
}

#endif
