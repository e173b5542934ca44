/* Roots are not stored, but found again in the finished table. */
#ifndef SOLVE_EXACT_ROOTS_H
#define SOLVE_EXACT_ROOTS_H

#include "solve/exact/pack.h"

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

/* For a block between those of a and b: the factors' terms, at most what best_in_block gives. */
static inline int64_t least_in_block(const Grid *grid, size_t a, size_t b, size_t block)
{
	const PackedTile *left = packed_at(grid, a / TILE, block),
			 *right = packed_at(grid, block, b / TILE);

	return (int64_t)least_sum(left->columns, right->rows) +
	       (left->base + left->rows->cells[a % TILE]) +
	       (right->base + right->columns->cells[b % TILE]);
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

static Root best_root(const Grid *grid, uint32_t a, uint32_t b)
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

	for (uint32_t block = a / TILE; block <= b / TILE; block++) {
		if (block != a / TILE && block != b / TILE &&
		    least_in_block(grid, a, b, block) > MIN(at_end, choice.cost))
			continue;

		Cell cost = best_in_block(grid, a, b, block, &splits);

		for (; splits != 0 && cost <= choice.cost && cost < NO_SPLIT; splits &= splits - 1)
			consider(&choice, block * TILE + lowest_bit(splits), cost);
	}
	return (Root){choice.root, (uint64_t)choice.cost};
}

#endif
