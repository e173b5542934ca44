/*
 * The splits of tile (I,J) that lie in the blocks between I and J: a min-plus product of the tiles
 * (I,K) and (K,J). One good split bounds the result from above, the tiles' terms bound every other
 * from below, and only a split that might come in under the first bound is evaluated.
 */
#ifndef SOLVE_EXACT_PRODUCT_H
#define SOLVE_EXACT_PRODUCT_H

#include "solve/exact/workspace.h"

#define EACH_QUEUED(s) UNROLLED for (size_t s = 0; (s) < SPLITS_AT_ONCE; (s)++)

static void apply_queued(Workspace *work)
{
	unfold_best(work);
	for (; work->queued < SPLITS_AT_ONCE; work->queued++) {
		work->lefts[work->queued] = work->lefts[0];
		work->rights[work->queued] = work->rights[0];
	}
	/* Two vectors wide, so that the splits' rows stay in even 16 registers. */
	for (size_t v = 0; v < VECTORS; v += 2) {
		Vector rights[SPLITS_AT_ONCE][2];

		EACH_QUEUED (s) {
			rights[s][0] = work->rights[s].vectors[v];
			rights[s][1] = work->rights[s].vectors[v + 1];
		}
		for (size_t i = 0; i < TILE; i++) {
			Vector *best = &work->best.rows[i].vectors[v], low = best[0],
			       high = best[1];

			EACH_QUEUED (s) {
				low = vector_min(low, work->lefts[s].cells[i] + rights[s][0]);
				high = vector_min(high, work->lefts[s].cells[i] + rights[s][1]);
			}
			best[0] = low;
			best[1] = high;
		}
	}
	work->queued = 0;
}

/* Returns its cost at the tile's right edge, which says how well it would suit the next tile. */
static inline Cell unpack_split(const Workspace *work, size_t split, Row *left, Row *right)
{
	unpack_column(work->grid, tile_index(work->strip, split / TILE), split % TILE, left);
	unpack_row(work->grid, tile_index(split / TILE, work->column), split % TILE, right);
	return left->cells[MIDDLE] + right->cells[TILE - 1];
}

static void start_from_seed(Workspace *work)
{
	work->seed_cost =
		unpack_split(work, work->state->seed, &work->bound_rows, &work->bound_columns);
	work->is_flat = true;
}

static void try_split(Workspace *work, size_t split)
{
	Row *left = &work->lefts[work->queued], *right = &work->rights[work->queued];
	Cell cost = unpack_split(work, split, left, right);

	work->tried++;
	if (least_excess(work, left, right) >= 0)
		return;
	if (cost < work->seed_cost) {
		work->seed_cost = cost;
		work->state->seed = split;
	}
	if (work->is_flat && least_difference(&work->bound_rows, left) +
	                                     least_difference(&work->bound_columns, right) >=
	                             0) {
		work->bound_rows = *left;
		work->bound_columns = *right;
	} else if (++work->queued == SPLITS_AT_ONCE) {
		apply_queued(work);
	}
}

/* The most by which best[i][j] exceeds rows[i] + columns[j]. */
static Cell slack_over(const Workspace *work, const Row *rows, const Row *columns)
{
	Row most;

	if (work->is_flat)
		return (Cell)-least_excess(work, rows, columns);
	fill_with(&most, -NO_SPLIT);
	for (size_t i = 0; i < TILE; i++)
		EACH_VECTOR (v)
			most.vectors[v] = vector_max(
				most.vectors[v], work->best.rows[i].vectors[v] - rows->cells[i]);
	return -least_difference(columns, &most);
}

static void try_block(Workspace *work, size_t block)
{
	const Terms *left = &work->state->terms[block];
	const Terms *right = terms_of(work->grid, tile_index(block, work->column));
	Cell slack = slack_over(work, &left->ends, &right->ends);

	for (uint64_t splits = sums_below(&left->splits, &right->splits, slack); splits != 0;
	     splits &= splits - 1)
		try_split(work, block * TILE + lowest_bit(splits));
}

/* At most the least by which any split of the block exceeds the upper bound, in any cell. */
static inline int64_t block_margin(const Workspace *work, size_t block)
{
	const Terms *left = &work->state->terms[block];
	const Terms *right = terms_of(work->grid, tile_index(block, work->column));

	return least_sum(&left->splits, &right->splits) +
	       least_excess(work, &left->ends, &right->ends);
}

/* The most promising goes first, as it tightens the bound for the rest. */
static void try_suspects(Workspace *work, size_t count)
{
	Suspect *suspects = work->suspects;

	for (size_t i = 1; i < count; i++) {
		Suspect suspect = suspects[i];

		if (suspect.margin < suspects[0].margin) {
			suspects[i] = suspects[0];
			suspects[0] = suspect;
		}
	}
	for (size_t i = 0; i < count; i++)
		try_block(work, suspects[i].block);
	if (work->queued > 0)
		apply_queued(work);
}

#endif
