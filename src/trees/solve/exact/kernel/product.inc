/*
 * The splits of tile (I,J) in the blocks between I and J. It starts from a seed, the split that
 * suited the tile to its left, as the bound. Three sieves then drop splits that lower no cell,
 * since no remainder is negative and `best` is nowhere above the bound:
 *
 * 1. A whole block, if its margin is not negative. That is the least L(i,r) + R(r,j) - bound(i,j)
 *    with the factors' terms in their place, and falls into a minimum each over i, r and j.
 * 2. A split whose terms reach the slack, as multiply.inc has it.
 * 3. While `best` is still the bound, a split that is nowhere below that when unpacked.
 */
#ifndef KERNEL_PRODUCT_INC
#define KERNEL_PRODUCT_INC

#include "trees/solve/exact/kernel/multiply.inc"

static inline void unpack_split(const Workspace *work, size_t split, Row *left, Row *right)
{
	unpack_column(left_factor(work, split / TILE), split % TILE, left);
	unpack_row(right_factor(work, split / TILE), split % TILE, right);
}

static void start_from_seed(Workspace *work)
{
	unpack_split(work, work->in_strip->seed, &work->bound_rows, &work->bound_columns);
	work->seed_cost = work->bound_rows.cells[MIDDLE] + work->bound_columns.cells[TILE - 1];
	work->is_flat = true;
}

/* The next tile's seed is the split that is best in the middle of this tile's right edge. */
static void improve_seed(Workspace *work, size_t block)
{
	const PackedTile *left = left_factor(work, block), *right = right_factor(work, block);
	Cell ends = left->base + right->base + right->columns->cells[TILE - 1];
	uint64_t splits = sums_below(left->columns, right->rows, work->seed_cost - ends);

	for (; splits != 0; splits &= splits - 1) {
		size_t r = lowest_bit(splits);
		Cell cost = ends + left->columns->cells[r] + right->rows->cells[r] +
		            remainder_at(right, r, TILE - 1);

		if (cost < work->seed_cost) {
			work->seed_cost = cost;
			work->in_strip->seed = block * TILE + r;
		}
	}
}

/* Returns whether the split or the bound is the lower in every cell. That is then the bound. */
static bool settle_with_bound(Workspace *work, size_t split)
{
	Row left, right;

	charge(work, WORK_OF_SPLIT);
	unpack_split(work, split, &left, &right);
	if (least_excess(work, &left, &right) >= 0)
		return true;
	if (least_difference(&work->bound_rows, &left) +
	            least_difference(&work->bound_columns, &right) <
	    0)
		return false;
	work->bound_rows = left;
	work->bound_columns = right;
	return true;
}

/* While one split is the best in all cells, no cell need be touched. Returns whether that holds. */
static bool stays_flat(Workspace *work, size_t block)
{
	const PackedTile *left = left_factor(work, block), *right = right_factor(work, block);
	int64_t slack = -least_excess(work, left->rows, right->columns) - left->base - right->base;
	uint64_t splits = sums_below(left->columns, right->rows, (Cell)slack);

	while (splits != 0 && settle_with_bound(work, block * TILE + lowest_bit(splits)))
		splits &= splits - 1;
	return splits == 0;
}

static void try_block(Workspace *work, size_t block)
{
	if (!work->is_flat || !stays_flat(work, block))
		multiply(work, block);
	improve_seed(work, block);
	charge(work, WORK_OF_RECHECK);
}

/* Lists the block as a suspect if its margin is negative. Returns its margin along the top row. */
static inline int64_t check_block(Workspace *work, size_t block)
{
	const PackedTile *left = left_factor(work, block), *right = right_factor(work, block);
	int64_t rest = (int64_t)left->base + right->base + least_sum(left->columns, right->rows) +
	               least_difference(right->columns, &work->bound_columns);
	int64_t margin = rest + least_difference(left->rows, &work->bound_rows);

	work->suspects[work->suspect_count] = (Suspect){margin, block};
	work->suspect_count += margin < 0;
	charge(work, WORK_OF_RECHECK);
	return rest + left->rows->cells[0] - work->bound_rows.cells[0];
}

/* The most promising goes first, as it lowers `best` for the rest. */
static void try_suspects(Workspace *work)
{
	Suspect *suspects = work->suspects;
	size_t count = work->suspect_count;

	for (size_t i = 1; i < count; i++) {
		Suspect suspect = suspects[i];

		if (suspect.margin < suspects[0].margin) {
			suspects[i] = suspects[0];
			suspects[0] = suspect;
		}
	}
	for (size_t i = 0; i < count; i++) {
		if (i + 1 < count) {
			prefetch_remainders(left_factor(work, suspects[i + 1].block));
			prefetch_remainders(right_factor(work, suspects[i + 1].block));
		}
		try_block(work, suspects[i].block);
	}
}

#endif
