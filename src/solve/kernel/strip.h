/* The kernel itself, written once for every vector unit and size of cell. */
#ifndef SOLVE_KERNEL_STRIP_H
#define SOLVE_KERNEL_STRIP_H

#include "solve/kernel/close.h"
#include "solve/kernel/frontier.h"
#include "solve/kernel/knuth.h"
#include "solve/kernel/margins.h"

/* A thread that followed at the very heels of another would fight it for cache lines. */
enum { TILES_PER_ADVANCE = 8 };

static void prepare(Grid *grid, unsigned threads)
{
	cuts_prepare(grid);
	for (unsigned worker = 0; worker < threads; worker++)
		workspace_prepare(workspace_of(grid, worker), grid);
}

static uint32_t best_root(const Grid *grid, uint32_t a, uint32_t b)
{
	uint32_t root = a + 1, middle = a + (b - a) / 2;
	Cell least = NO_SPLIT;

	for (uint32_t r = a + 1; r < b; r++) {
		Cell cost = unpack_cell(grid, a, r) + unpack_cell(grid, r, b);

		/* Past the middle, a tie must be strictly nearer to it. */
		if (cost < least || (cost == least && (r <= middle || root + r < a + b))) {
			least = cost;
			root = r;
		}
	}
	return root;
}

static void fill_tile(Workspace *work)
{
	Grid *grid = work->grid;
	Terms *as_left = &work->left_terms[work->column], *as_right = terms_of(grid, index_at_hand(work));
	bool is_monotone = grid->problem->link_count == 0, is_far = work->column > work->strip + 1;
	Cell largest;

	if (is_far) {
		start_from_seed(work);
		try_suspects(work, is_monotone ? suspects_by_roots(work) : suspects_by_margins(work));
		largest = close_far(work, as_left, as_right);
	} else {
		close_beside_diagonal(work);
		largest = find_terms(&work->tile, as_left, as_right);
	}
	pack_tile(grid, index_at_hand(work), &work->tile, largest, &work->chunk);
	if (is_monotone)
		record_corner_root(work);
	else if (is_far)
		record_drift(work);
}

static void fill_strip(Grid *grid, size_t strip, unsigned worker)
{
	Workspace *work = workspace_of(grid, worker);
	Frontier *frontier = grid->frontier;
	size_t ready = frontier == NULL ? grid->strips : 0; /* columns of the strip below */

	work->strip = work->column = strip;
	work->seed = (strip + 1) * TILE;
	close_diagonal(work);
	while (++work->column < grid->strips) {
		if (work->column >= ready)
			ready = frontier_await(frontier, strip + 1, work->column);
		fill_tile(work);
		if (frontier != NULL && work->column % TILES_PER_ADVANCE == 0)
			frontier_advance(frontier, strip, work->column);
	}
	if (frontier != NULL)
		frontier_advance(frontier, strip, grid->strips);
	progress_add(grid->progress, grid->strips - strip);
}

const Kernel KERNEL = {sizeof(Cell), workspace_bytes, prepare, fill_strip, best_root};

#endif
