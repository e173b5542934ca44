/*
 * The splits of tile (I,J) that lie in its own blocks I and J. These depend on the tile's other
 * cells, so it is finished from the bottom row up. Far from the diagonal they seldom win, and one
 * test for the whole tile usually shows that.
 */
#ifndef KERNEL_FINISH_TILE_INC
#define KERNEL_FINISH_TILE_INC

#include "trees/solve/exact/kernel/cuts.inc"

enum { SPLITS_AT_ONCE = 4 };

/*
 * Tries the row's splits in the column's own block, from about `first` to about `end`. Each needs
 * the result of those before it, and a result is slow to get from one lane of a vector to all. So a
 * few splits at a time settle among themselves as plain numbers, and then lower the row together.
 */
OUT_OF_LINE void finish_row(Row *restrict best, const Row *restrict cuts,
                            const Tile *restrict right, size_t first, size_t end)
{
	for (size_t r = first / SPLITS_AT_ONCE * SPLITS_AT_ONCE; r < end; r += SPLITS_AT_ONCE) {
		const Row *rights = &right->rows[r];
		Cell lefts[SPLITS_AT_ONCE];

		EACH_BELOW (k, SPLITS_AT_ONCE) {
			Cell least = best->cells[r + k];

			EACH_BELOW (j, k)
				least = MIN(least, lefts[j] + rights[j].cells[r + k]);
			lefts[k] = least + cuts->cells[r + k];
		}
		for (size_t v = r / LANES; v < VECTORS; v++) {
			Vector least = best->vectors[v];

			EACH_BELOW (k, SPLITS_AT_ONCE)
				least = vector_min(least, lefts[k] + rights[k].vectors[v]);
			best->vectors[v] = least;
		}
	}
}

/* Cells on and below its diagonal hold NO_SPLIT. */
static void finish_diagonal(Workspace *work)
{
	Tile *tile = diagonal_of(work->grid, work->strip);
	size_t end = work->grid->strips == 1 ? work->grid->problem->size + 2 : TILE;

	start_cuts(work);
	fill_cuts(work);
	for (size_t i = 0; i < round_up(end, SPLITS_AT_ONCE); i++)
		fill_with(&tile->rows[i], NO_SPLIT);
	for (size_t i = end - 1; i-- > 0;) {
		const Row *cuts = &work->cuts.rows[i];
		Row best = tile->rows[i];

		best.cells[i + 1] = 0;
		finish_row(&best, cuts, tile, i + 1, end - 1);
		EACH_VECTOR (v)
			tile->rows[i].vectors[v] =
				best.vectors[v] + (cuts->vectors[v] & (best.vectors[v] < NO_SPLIT));
	}
	charge(work, WORK_OF_TILE + TILE * WORK_OF_ROW / 2);
}

static void finish_beside_diagonal(Workspace *work)
{
	const Tile *left = diagonal_of(work->grid, work->strip), *right = left + 1;

	fill_cuts(work);
	for (size_t i = TILE; i-- > 0;) {
		Row best, *row = &work->tile.rows[i];

		fill_with(&best, NO_SPLIT);
		for (size_t r = i + 1; r < TILE; r++)
			relax(&best, left->rows[i].cells[r], &work->tile.rows[r]);
		*row = best;
		if (i + 1 == TILE)
			row->cells[0] = 0;
		finish_row(row, &work->cuts.rows[i], right, 0, TILE - 1);
		add_rows(row, row, &work->cuts.rows[i]);
	}
	find_terms(&work->tile, &work->terms);
	charge(work, TILE * WORK_OF_ROW);
}

/*
 * Row r of a diagonal tile has no split up to column r. Loops over it skip those a stair of columns
 * at a time. Each stair is a copy of the loop, so narrower ones would be slow to compile.
 */
enum { STAIR = MAX(8, LANES) };

#define EACH_STAIR(stair) EACH_BELOW (stair, TILE / STAIR)

/* For each b, the least terms[a] + D(a,b) over the rows of a diagonal tile. */
OUT_OF_LINE void least_by_column(Row *result, const Row *terms, const Tile *diagonal)
{
	Row least;

	fill_with(&least, NO_SPLIT);
	EACH_STAIR (stair)
		for (size_t a = stair * STAIR; a < (stair + 1) * STAIR; a++)
			relax_from(&least, terms->cells[a], &diagonal->rows[a],
			           stair * STAIR / LANES);
	*result = least;
}

/* For each split r in the strip's own block, the least D(a,r) - bound_rows[a]. */
static const Row *through_left_diagonal(Workspace *work)
{
	const Tile *diagonal = diagonal_of(work->grid, work->strip);
	Memo *memo = &work->in_strip->through_diagonal;
	Row negated;

	if (memo_is_stale(memo, &work->bound_rows)) {
		EACH_VECTOR (v)
			negated.vectors[v] = -memo->from.vectors[v];
		least_by_column(&memo->result, &negated, diagonal);
		charge(work, WORK_OF_PASS);
	}
	return &memo->result;
}

/* For each b, the least columns[r] + D(r,b) over the splits r in the column's own block. */
static const Row *through_right_diagonal(Workspace *work)
{
	const Tile *diagonal = diagonal_of(work->grid, work->column);
	Memo *memo = &work->in_column->through_diagonal;

	if (memo_is_stale(memo, &work->terms.columns)) {
		least_by_column(&memo->result, &memo->from, diagonal);
		charge(work, WORK_OF_PASS);
	}
	return &memo->result;
}

/* Whether a root may lie in the strip's own block, and in the column's. */
static inline bool tries_left(const Workspace *work)
{
	return work->blocks.first == work->strip;
}

static inline bool tries_right(const Workspace *work)
{
	return work->blocks.last == work->column;
}

/*
 * Whether no split in the tile's own blocks gets under the bound, with the tile's terms in place of
 * its cells. If so it is right as it stands: a cell is, once those below and left of it are.
 */
static bool is_finished(Workspace *work)
{
	const Terms *terms = &work->terms;

	if (tries_left(work) &&
	    (int64_t)least_sum(through_left_diagonal(work), &terms->rows) +
	                    least_difference(&terms->columns, &work->bound_columns) + terms->base <
	            0)
		return false;
	return !tries_right(work) ||
	       least_excess(work, &terms->rows, through_right_diagonal(work)) + terms->base >= 0;
}

static inline void relax_by(Row *best, uint64_t splits, const Row *left, const Tile *right)
{
	Row least = *best;

	for (; splits != 0; splits &= splits - 1)
		relax(&least, left->cells[lowest_bit(splits)], &right->rows[lowest_bit(splits)]);
	*best = least;
}

/* Tries the last split, r = b - 1, in each cell. `leaves` has D(r,r+1) for each r. */
OUT_OF_LINE void try_last_splits(Row *best, const Row *cuts, const Row *leaves)
{
	Cell *cells = best->cells;
	Row steps;
	uint64_t lower = 0;

	add_rows(&steps, cuts, leaves);
	EACH_VECTOR (v) {
		/* The last vector overlaps the one before, so as to stay within the row. */
		size_t r = MIN(v * LANES, TILE - 1 - LANES);

		lower |= vector_below(vector_load(cells + r) + vector_load(steps.cells + r),
		                      vector_load(cells + r + 1))
		         << r;
	}
	if (lower == 0)
		return;

	Cell least = cells[lowest_bit(lower)];

	for (size_t r = lowest_bit(lower); r + 1 < TILE; r++)
		cells[r + 1] = least = MIN(cells[r + 1], least + steps.cells[r]);
}

/*
 * Each row is measured against one guiding row: best(a,b) <= guide[b] + excess. For a split r,
 * D(r,b) >= guide[b] + its least excess. So r lowers no cell if D(a,r) plus that reaches `excess`.
 */
typedef struct {
	Row guide;
	Row own_rows;   /* the least excess of each finished row of the tile */
	Row right_rows; /* that of each row r of the column's diagonal tile, where b > r + 1 */
	Row leaves;     /* D(r,r+1) in that tile */
} Gauge;

static void start_gauge(Gauge *gauge, const Workspace *work)
{
	const Tile *right = diagonal_of(work->grid, work->column);

	gauge->guide = work->best.rows[TILE - 1];
	fill_with(&gauge->own_rows, NO_SPLIT);
	if (!tries_right(work))
		return;
	for (size_t r = 0; r < TILE; r++)
		gauge->leaves.cells[r] = right->rows[r].cells[MIN(r + 1, TILE - 1)];
	try_last_splits(&gauge->guide, &work->cuts.rows[TILE - 1], &gauge->leaves);

	/* As r rises, the guide's cells up to r + 1 are taken out of the reckoning. */
	Row beyond = gauge->guide;

	for (size_t r = 0; r < TILE; r++) {
		beyond.cells[r] = beyond.cells[MIN(r + 1, TILE - 1)] = -NO_SPLIT;
		gauge->right_rows.cells[r] = least_difference(&right->rows[r], &beyond);
	}
}

/* Bit j is set where the row is below the other. */
static inline uint64_t cells_below(const Row *row, const Row *other)
{
	uint64_t below = 0;

	EACH_VECTOR (v)
		below |= vector_below(row->vectors[v], other->vectors[v]) << v * LANES;
	return below;
}

/* Lowers row i of `best` by the splits in the column's own block, and sets that of the tile. */
static inline void try_right_splits(Workspace *work, size_t i, const Gauge *gauge, Cell excess)
{
	const Tile *right = diagonal_of(work->grid, work->column);
	const Row *cuts = &work->cuts.rows[i];
	Row *best = &work->best.rows[i], *row = &work->tile.rows[i];
	uint64_t splits = sums_below(row, &gauge->right_rows, excess);

	if (splits == 0)
		return;

	const Row before = *best;

	relax_by(best, splits, row, right);
	if (cells_below(best, &before) == 0)
		return;

	/* A cell that improves may improve those to its right in turn. */
	try_last_splits(best, cuts, &gauge->leaves);
	add_rows(row, best, cuts);
	splits = sums_below(row, &gauge->right_rows, excess) & cells_below(best, &before);
	if (splits == 0)
		return;
	finish_row(best, cuts, right, lowest_bit(splits), TILE - 1);
	add_rows(row, best, cuts);
	charge(work, WORK_OF_ROW);
}

/* Down a path the first split wins, or the last. Trying those first keeps the excess small. */
static void finish_by_rows(Workspace *work)
{
	const Tile *left = diagonal_of(work->grid, work->strip);
	bool on_left = tries_left(work), on_right = tries_right(work);
	Gauge gauge;

	start_gauge(&gauge, work);
	for (size_t i = TILE; i-- > 0;) {
		Row *best = &work->best.rows[i], *row = &work->tile.rows[i];
		const Row *cuts = &work->cuts.rows[i], *lefts = &left->rows[i];

		if (on_left && i + 1 < TILE)
			relax(best, lefts->cells[i + 1], row + 1);
		if (on_right)
			try_last_splits(best, cuts, &gauge.leaves);

		Cell excess = -least_difference(&gauge.guide, best);
		/* The mask keeps the splits past i + 1, which was tried above. */
		uint64_t splits =
			on_left ? sums_below(lefts, &gauge.own_rows, excess) & ~UINT64_C(3) << i
				: 0;

		if (splits != 0) {
			relax_by(best, splits, lefts, &work->tile);
			if (on_right)
				try_last_splits(best, cuts, &gauge.leaves);
		}
		add_rows(row, best, cuts);
		if (on_right)
			try_right_splits(work, i, &gauge, excess);
		if (on_left)
			gauge.own_rows.cells[i] = least_difference(row, &gauge.guide);
	}
	charge(work, TILE * WORK_OF_SPLIT);
}

/* Finishes a tile that is one split plus cuts without links, with no work for each cell. */
static bool finish_flat(Workspace *work)
{
	Terms *terms = &work->terms;
	Row *top = &work->in_column->cuts, rises, rows, columns;

	find_rises(work, &rises);
	add_rows(&rows, &work->bound_rows, &rises);
	add_rows(&columns, &work->bound_columns, top);
	shift_row(&terms->rows, &rows, -rows.cells[MIDDLE]);
	shift_row(&terms->columns, &columns, -columns.cells[MIDDLE]);
	terms->base = rows.cells[MIDDLE] + columns.cells[MIDDLE];
	terms->largest_remainder = 0;
	if (!is_finished(work))
		return false;
	shift_row(top, top, rises.cells[0]);
	return true;
}

/* Finishes a tile whose product is done, and finds its terms. */
static void finish_far(Workspace *work)
{
	bool may_be_flat = work->is_flat && !has_links(work);

	if (may_be_flat && finish_flat(work))
		return;
	unfold_best(work);
	fill_cuts(work);
	charge(work, 2 * (uint64_t)WORK_OF_PASS);
	if (!may_be_flat) {
		for (size_t i = 0; i < TILE; i++)
			add_rows(&work->tile.rows[i], &work->best.rows[i], &work->cuts.rows[i]);
		find_terms(&work->tile, &work->terms);
		if (is_finished(work))
			return;
	}
	finish_by_rows(work);
	find_terms(&work->tile, &work->terms);
}

#endif
