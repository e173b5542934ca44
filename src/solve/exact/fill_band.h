/* The kernel itself, written once for every vector unit and size of cell. */
#ifndef SOLVE_EXACT_FILL_BAND_H
#define SOLVE_EXACT_FILL_BAND_H

#include "base/memory.h"
#include "solve/exact/finish_tile.h"
#include "solve/exact/frontier.h"
#include "solve/exact/knuth.h"
#include "solve/exact/margins.h"

/* A thread that must wait lets the one ahead gain so many columns, and so waits seldom. */
enum { LEAD = 4 };

static void prepare(Grid *grid, unsigned threads)
{
	cuts_prepare(grid);
	for (unsigned worker = 0; worker < threads; worker++)
		workspace_prepare(workspace_of(grid, worker), grid);
}

static void fill_tile(Workspace *work)
{
	Grid *grid = work->grid;
	Terms *as_left = &work->state->terms[work->column],
	      *as_right = terms_of(grid, index_at_hand(work));
	bool is_monotone = grid->problem->link_count == 0, is_far = work->column > work->strip + 1;
	Cell largest;

	if (is_far) {
		start_from_seed(work);
		try_suspects(work,
		             is_monotone ? suspects_by_roots(work) : suspects_by_margins(work));
		largest = finish_far(work, as_left, as_right);
	} else {
		finish_beside_diagonal(work);
		largest = find_terms(&work->tile, as_left, as_right);
	}
	pack_tile(grid, index_at_hand(work), &work->tile, largest, &work->chunk);
	if (is_monotone)
		record_corner_root(work);
	else if (is_far)
		record_drift(work);
}

static inline void prefetch(const void *start, size_t size)
{
	for (size_t offset = 0; offset < size; offset += CACHE_LINE)
		__builtin_prefetch((const char *)start + offset, 1);
}

/* What the band will need first in a column was mostly written by another thread. */
static void prefetch_column(const Workspace *work, size_t below, size_t column)
{
	const Grid *grid = work->grid;
	size_t seed = tile_index(work->band[0].seed / TILE, column);

	prefetch((Row *)grid->cuts + column, sizeof(Row));
	prefetch((Row *)grid->tops + column, sizeof(Row));
	prefetch(grid->margins + tile_index(below, column), (column - below) * sizeof(int64_t));
	prefetch(terms_of(grid, tile_index(below, column)), sizeof(Terms));
	prefetch(grid->packed + tile_index(below, column), 1);
	prefetch(terms_of(grid, seed), sizeof(Terms));
	prefetch(grid->packed + seed, 1);
}

/* A column at a time, so that the tiles below it are fetched once for all the band's strips. */
static void fill_band(Grid *grid, size_t band, unsigned worker)
{
	Workspace *work = workspace_of(grid, worker);
	Frontier *frontier = grid->frontier;
	size_t top = band * BAND, end = MIN(top + BAND, grid->strips);
	size_t ready = frontier == NULL ? grid->strips : end; /* columns that need not be awaited */

	work->tried = 0;
	for (work->column = top; work->column < grid->strips; work->column++) {
		if (work->column >= ready)
			ready = frontier_await(frontier, band + 1,
			                       MIN(work->column + LEAD, grid->strips - 1));
		if (work->column >= end && work->column + 1 < ready)
			prefetch_column(work, end, work->column + 1);
		for (work->strip = MIN(work->column + 1, end); work->strip-- > top;) {
			work->state = &work->band[work->strip - top];
			if (work->strip < work->column) {
				fill_tile(work);
			} else {
				work->state->seed = (work->strip + 1) * TILE;
				finish_diagonal(work);
			}
		}
		if (frontier != NULL)
			frontier_advance(frontier, band, work->column);
	}
	atomic_fetch_add(&grid->tried, work->tried);
	for (size_t strip = top; strip < end; strip++)
		progress_add(grid->progress, grid->strips - strip);
}

const Kernel KERNEL = {sizeof(Cell), workspace_bytes, prepare, fill_band, best_root};

#endif
