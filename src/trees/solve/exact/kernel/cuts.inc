/* The cuts w(a,b) of one tile at a time, from those at the edges of its finished neighbours. */
#ifndef KERNEL_CUTS_INC
#define KERNEL_CUTS_INC

#include "trees/solve/exact/kernel/workspace.inc"

static inline Cell ends_at(const Problem *problem, size_t target)
{
	return target <= 2 * (size_t)problem->size ? (Cell)problem->ends[target] : 0;
}

/* Starts as if no path had both ends in any range; each tile's links then correct that. */
static void start_cuts(Workspace *work)
{
	const Problem *problem = work->grid->problem;
	Row *cuts = &work->in_column->cuts, *steps = &work->in_strip->steps;
	Cell between = 0; /* the ends from gap b up to the next strip's first gap */

	for (size_t i = TILE; i-- > 0;) {
		size_t gap = 2 * (work->strip * TILE + i);

		steps->cells[i] = ends_at(problem, gap) + ends_at(problem, gap + 1);
		between += steps->cells[i];
		cuts->cells[i] = -between - (gap > 0 ? ends_at(problem, gap - 1) : 0);
	}
}

static inline bool has_links(const Workspace *work)
{
	const size_t *starts = work->in_strip->link_starts + work->column;

	return starts[0] < starts[1];
}

static void gather_links(Workspace *work)
{
	const size_t *starts = work->in_strip->link_starts + work->column;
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
	Row *top = &work->in_column->cuts, cuts = *top;
	Row *steps = &work->in_strip->steps;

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
	charge(work, WORK_OF_PASS);
}

/* Without links, the cuts are those below the tile plus this rise for each row. */
static inline void find_rises(const Workspace *work, Row *rises)
{
	const Row *steps = &work->in_strip->steps;
	Cell rise = 0;

	for (size_t i = TILE; i-- > 0;) {
		rise += steps->cells[i];
		rises->cells[i] = rise;
	}
}

#endif
