/*
 * Finds the blocks of splits worth trying for a lazy finger, at the price of an addition for most.
 *
 * Each column J keeps a margin for each block K: every split in K costs at least that much more
 * than the bound, all along the top row of the column's highest tile. Going up one tile changes
 * only the left factors, by an amount that does not depend on J. So the margins are carried up, and
 * one is worked out afresh only when it is used up.
 */
#ifndef SOLVE_EXACT_MARGINS_H
#define SOLVE_EXACT_MARGINS_H

#include "solve/exact/product.h"

static inline void update_reach(Workspace *work, size_t block)
{
	Drift *drift = &work->state->drifts[block];

	drift->reach = drift->rise +
	               least_difference(&work->state->terms[block].ends, &work->state->shape);
}

/* For the tile just finished, which must not be the one beside the diagonal. */
static void record_drift(Workspace *work)
{
	Row below;

	unpack_row(work->grid, tile_index(work->strip + 1, work->column), 0, &below);
	work->state->drifts[work->column].rise =
		least_difference(&work->state->terms[work->column].splits, &below);
	update_reach(work, work->column);
}

/* A stale shape wastes margin. Renewing it costs far less for each block than a recheck. */
static void renew_shape(Workspace *work)
{
	size_t blocks = work->column - work->strip - 1;

	if (blocks > 1 && 2 * work->state->rechecks < blocks)
		return;
	work->state->shape = work->bound_rows;
	work->state->rechecks = 0;
	for (size_t block = work->strip + 2; block < work->column; block++)
		update_reach(work, block);
}

/* Returns how many blocks it listed as suspects: those whose margins ran out. */
static size_t carry_margins(Workspace *work, int64_t *restrict margins, const Row *old_top)
{
	const Drift *restrict drifts = work->state->drifts;
	Suspect *restrict suspects = work->suspects;
	size_t count = 0, end = work->column;

	/* The nearest block is new to this column. */
	suspects[count++].block = work->strip + 1;
	if (work->strip + 2 == end)
		return count;

	int64_t shift = least_excess(work, &work->state->shape, old_top);

	for (size_t block = work->strip + 2; block < end; block++) {
		margins[block] += drifts[block].reach + shift;
		if (__builtin_expect(margins[block] < 0, 0))
			suspects[count++].block = block;
	}
	return count;
}

static size_t suspects_by_margins(Workspace *work)
{
	int64_t *margins = work->grid->margins + tile_index(0, work->column);
	Row *top = (Row *)work->grid->tops + work->column;
	size_t count = 0;

	renew_shape(work);

	size_t rechecks = carry_margins(work, margins, top);

	work->state->rechecks += rechecks - 1;
	for (size_t i = 0; i < rechecks; i++) {
		size_t block = work->suspects[i].block;

		margins[block] = block_margin(work, block);
		work->suspects[count] = (Suspect){margins[block], block};
		count += margins[block] < 0;
	}
	EACH_VECTOR (v)
		top->vectors[v] = work->bound_rows.cells[0] + work->bound_columns.vectors[v];
	return count;
}

#endif
