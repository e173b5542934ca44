/* The cuts w(a,b) of one tile at a time, from those at the edges of its finished neighbours. */
#ifndef SOLVE_EXACT_CUTS_H
#define SOLVE_EXACT_CUTS_H

#include "solve/exact/workspace.h"

static inline Cell ends_at(const Problem *problem, size_t target)
{
	return target <= 2 * (size_t)problem->size ? (Cell)problem->ends[target] : 0;
}

/* Starts as if no path had both ends in any range; each tile's links then correct that. */
static void cuts_prepare(const Grid *grid)
{
	Row *cuts = grid->cuts, *steps = grid->steps;

	for (size_t strip = 0; strip < grid->strips; strip++) {
		Cell between = 0; /* the ends from gap b up to the next strip's first gap */

		for (size_t i = TILE; i-- > 0;) {
			size_t gap = 2 * (strip * TILE + i);

			steps[strip].cells[i] =
				ends_at(grid->problem, gap) + ends_at(grid->problem, gap + 1);
			between += steps[strip].cells[i];
			cuts[strip].cells[i] =
				-between - (gap > 0 ? ends_at(grid->problem, gap - 1) : 0);
		}
	}
}

static inline bool has_links(const Workspace *work)
{
	const size_t *starts = work->grid->link_starts + index_at_hand(work);

	return starts[0] < starts[1];
}

static void gather_links(Workspace *work)
{
	const size_t *starts = work->grid->link_starts + index_at_hand(work);
	Row columns;

	for (size_t j = 0; j < TILE; j++)
		columns.cells[j] = (Cell)j;
	for (size_t i = starts[0], end = starts[1]; i < end; i++) {
		TileLink link = work->grid->links[i];

		EACH_VECTOR (v)
			work->inner_traffic.rows[link.row].vectors[v] +=
				(columns.vectors[v] >= (Cell)link.column) & (Cell)(2 * link.count);
	}
}

static void fill_cuts(Workspace *work)
{
	Row *top = (Row *)work->grid->cuts + work->column, cuts = *top;
	Row *steps = (Row *)work->grid->steps + work->strip;

	gather_links(work);
	for (size_t i = TILE; i-- > 0;) {
		Row *inner_traffic = &work->inner_traffic.rows[i];
		Cell step = steps->cells[i], inner = inner_traffic->cells[TILE - 1];

		EACH_VECTOR (v) {
			cuts.vectors[v] += step - inner_traffic->vectors[v];
			work->cuts.rows[i].vectors[v] = cuts.vectors[v];
		}
		if (inner != 0) {
			steps->cells[i] = step - inner;
			fill_with(inner_traffic, 0);
		}
	}
	*top = work->cuts.rows[0];
}

/* Without links, the cuts are those below the tile plus this rise for each row. */
static inline void find_rises(const Workspace *work, Row *rises)
{
	const Row *steps = (Row *)work->grid->steps + work->strip;
	Cell rise = 0;

	for (size_t i = TILE; i-- > 0;) {
		rise += steps->cells[i];
		rises->cells[i] = rise;
	}
}

#endif
