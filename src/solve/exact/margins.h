/*
 * Finds the blocks of splits worth trying for a lazy finger, at the price of an addition for most.
 *
 * A column keeps a margin for each block K, which holds along the top row t of its highest tile:
 *
 *         D(t,r) + D(r,b) >= top[b] + margin[K]                   for all r in K, and all b.
 *
 * The tile above has the same right factors. Its left factor gives, for all of its rows a,
 *
 *         D(a,r) >= D(t,r) + reach[K] + shape[a],
 *
 * where the shape is any row, and the reach is the largest number for which the factor's terms
 * show this. Neither depends on the column. And with the largest shift for which
 *
 *         shape[a] + top[b] >= bound(a,b) + shift,
 *
 * the three add up to a margin of margin[K] + reach[K] + shift in the whole new tile. Only a margin
 * that this makes negative is worked out afresh.
 */
#ifndef SOLVE_EXACT_MARGINS_H
#define SOLVE_EXACT_MARGINS_H

#include "solve/exact/product.h"

#define MOST_MARGIN (NO_SPLIT / 4)

/*
 * For each of the three terms, so that their sum fits a cell. Lowering one is safe. So is raising
 * one to -NO_SPLIT, since the other two cannot make up for that.
 */
static inline Cell clamp_margin(int64_t margin)
{
	return (Cell)MAX(MIN(margin, MOST_MARGIN), -NO_SPLIT);
}

/* The rise is the part of the reach that does not depend on the shape. */
static void update_reaches(Workspace *work, size_t first, size_t end)
{
	StripState *state = work->in_strip;
	const Row *rows = NULL;
	Cell over_shape = 0;

	for (size_t block = first; block < end; block++) {
		if (state->tiles[block].rows != rows) {
			rows = state->tiles[block].rows;
			over_shape = least_difference(rows, &state->shape);
		}
		state->reaches[block] = clamp_margin((int64_t)state->rises[block] + over_shape);
	}
}

/* For the tile just finished, which must not be the one beside the diagonal. */
static void record_rise(Workspace *work)
{
	Row below;

	unpack_row(right_factor(work, work->strip + 1), 0, &below);
	work->in_strip->rises[work->column] =
		work->terms.base + least_difference(&work->terms.columns, &below);
	update_reaches(work, work->column, work->column + 1);
}

/* A stale shape wastes margin. Renewing it costs far less for each block than a recheck. */
static void renew_shape(Workspace *work)
{
	size_t blocks = work->column - work->strip - 1;

	if (blocks > 1 && 2 * work->in_strip->rechecks < blocks)
		return;
	work->in_strip->shape = work->bound_rows;
	work->in_strip->rechecks = 0;
	update_reaches(work, work->strip + 2, work->column);
}

/* For the blocks in so many vectors. Returns how many it listed. */
ALWAYS_INLINE size_t carry_vectors(Cell *restrict margins, const Cell *restrict reaches, Cell shift,
                                   size_t first, size_t vectors, Suspect *restrict suspects)
{
	Vector signs = vector_of(0);
	size_t count = 0;

	EACH_BELOW (v, vectors) {
		size_t block = first + v * LANES;
		Vector margin = vector_load(margins + block) + vector_load(reaches + block) + shift;

		vector_store(margins + block, vector_min(margin, vector_of(MOST_MARGIN)));
		signs |= margin;
	}
	if (vector_below(signs, vector_of(0)) == 0)
		return 0;

	uint64_t negative = 0;

	EACH_BELOW (v, vectors)
		negative |= vector_below(vector_load(margins + first + v * LANES), vector_of(0))
		            << v * LANES;
	for (; negative != 0; negative &= negative - 1)
		suspects[count++].block = first + lowest_bit(negative);
	return count;
}

/* Returns how many blocks it listed as suspects: those whose margins ran out. */
static size_t carry_margins(Workspace *work, Cell *restrict margins)
{
	const Cell *restrict reaches = work->in_strip->reaches;
	Suspect *restrict suspects = work->suspects;
	size_t count = 0, block = work->strip + 2, end = work->column;

	/* The nearest block is new to this column. */
	suspects[count++].block = work->strip + 1;
	if (block == end)
		return count;

	Cell shift =
		clamp_margin(least_excess(work, &work->in_strip->shape, &work->in_column->top));

	charge(work, (end - block) / MARGINS_PER_UNIT);
	for (; block + TILE <= end; block += TILE)
		count += carry_vectors(margins, reaches, shift, block, VECTORS, suspects + count);
	for (; block + LANES <= end; block += LANES)
		count += carry_vectors(margins, reaches, shift, block, 1, suspects + count);
	for (; block < end; block++) {
		margins[block] = clamp_margin((int64_t)margins[block] + reaches[block] + shift);
		suspects[count].block = block;
		count += margins[block] < 0;
	}
	return count;
}

static size_t suspects_by_margins(Workspace *work)
{
	Cell *margins = (Cell *)work->grid->margins + tile_index(0, work->column);
	size_t count = 0;

	renew_shape(work);

	size_t rechecks = carry_margins(work, margins);

	work->in_strip->rechecks += rechecks - 1;
	for (size_t i = 1; i < rechecks; i++) {
		prefetch_terms(left_factor(work, work->suspects[i].block));
		prefetch_terms(right_factor(work, work->suspects[i].block));
	}
	for (size_t i = 0; i < rechecks; i++) {
		size_t block = work->suspects[i].block;
		int64_t margin = block_margin(work, block);

		margins[block] = clamp_margin(margin);
		work->suspects[count] = (Suspect){margin, block};
		count += margin < 0;
	}
	shift_row(&work->in_column->top, &work->bound_columns, work->bound_rows.cells[0]);
	return count;
}

#endif
