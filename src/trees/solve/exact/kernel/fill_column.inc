/* The kernel itself, written once for every vector unit and size of cell. */
#ifndef KERNEL_FILL_COLUMN_INC
#define KERNEL_FILL_COLUMN_INC

#include "trees/solve/capped/fill_level.inc"
#include "trees/solve/exact/kernel/finish_tile.inc"
#include "trees/solve/exact/kernel/knuth.inc"
#include "trees/solve/exact/kernel/margins.inc"

static void keep_tile(Workspace *work, bool is_far)
{
	PackedTile *packed = &work->in_strip->tiles[work->column];
	size_t filled = work->filler->chunk.filled;

	*packed = pack_tile(&work->filler->chunk, &work->tile, &work->terms,
	                    is_far ? left_factor(work, work->column - 1) : NULL,
	                    is_far ? right_factor(work, work->strip + 1) : NULL);
	*packed_at(work->grid, work->strip, work->column) = *packed;
	charge(work, WORK_OF_TILE + (work->filler->chunk.filled - filled) * WORK_OF_BYTE);
}

/* Margins are the quicker way for a lazy finger, unless rotations rule out most blocks. */
static void find_suspects(Workspace *work, bool is_lazy)
{
	StripState *state = work->in_strip;

	work->blocks = is_lazy ? loads_leave(work->grid->loads, work->strip, work->column,
	                                     &state->exit, &work->in_column->entry)
	                       : blocks_of_roots(work);

	size_t first = MAX(work->blocks.first, work->strip + 1);
	size_t end = MIN(work->blocks.last + 1, work->column);

	/* The seed of the tile before may be ruled out in this one. */
	if (is_lazy && state->seed < first * TILE)
		state->seed = end * TILE - 1;
	start_from_seed(work);
	work->suspect_count = 0;
	if (is_lazy && 2 * (end - first) >= work->column - work->strip) {
		find_suspects_by_margins(work);
		return;
	}
	for (size_t block = first; block < end; block++)
		check_block(work, block);
	work->in_column->has_margins = false;
}

static void fill_tile(Workspace *work)
{
	bool is_lazy = work->grid->problem->link_count > 0;
	bool is_far = work->column > work->strip + 1;

	if (is_far) {
		find_suspects(work, is_lazy);
		try_suspects(work);
		finish_far(work);
	} else {
		finish_beside_diagonal(work);
	}
	keep_tile(work, is_far);
	if (!is_lazy)
		record_corner_root(work);
	else if (is_far)
		record_rise(work);
}

/* A column at a time, so that the tiles below it are fetched once for all the band's strips. */
static bool fill_column(Filler *filler, Band band, size_t column)
{
	Workspace *work = filler->workspace;

	REQUIRE(band.top <= column && column < work->grid->strips);
	work->column = column;
	work->in_column = (ColumnState *)work->grid->columns + column;
	for (work->strip = MIN(column + 1, band.end); work->strip-- > band.top;) {
		work->in_strip = strip_state_of(work->grid, work->strip);
		if (work->strip == column) {
			start_strip_and_column(work);
			finish_diagonal(work);
		} else if (arena_make_room(work->grid->arena, &filler->chunk, MOST_ARENA_BYTES)) {
			fill_tile(work);
		} else {
			return false;
		}
	}
	return true;
}

/* What the band will need first in a column was written long ago, or by another thread. */
static void prefetch_column(const Grid *grid, Band band, size_t column)
{
	size_t seed_block = MAX(strip_state_of(grid, band.end - 1)->seed / TILE, band.end);
	const Cell *margins = (Cell *)grid->margins + tile_index(0, column);

	prefetch((ColumnState *)grid->columns + column, sizeof(ColumnState));
	prefetch(margins + band.top, MIN(TILE, column - band.top) * sizeof(Cell));
	prefetch(margins + column / TILE * TILE, column % TILE * sizeof(Cell));
	prefetch((Cell *)grid->group_margins + group_index(band.top / TILE, column),
	         ((column - band.top) / TILE + 1) * sizeof(Cell));
	prefetch(packed_at(grid, band.top, column), (BAND + 1) * sizeof(PackedTile));
	prefetch(packed_at(grid, seed_block, column), 1);
}

const Kernel KERNEL = {
	.cell_bytes = sizeof(Cell),
	.packed_bytes = sizeof(PackedTile),
	.column_bytes = sizeof(ColumnState),
	.most_arena_bytes = MOST_ARENA_BYTES,
	.strip_bytes = strip_bytes,
	.workspace_bytes = workspace_bytes,
	.prepare = prepare,
	.prefetch_column = prefetch_column,
	.fill_column = fill_column,
	.best_root = best_root,
	.level_room_bytes = level_room_bytes,
	.fill_level_strip = fill_level_strip,
};

#endif
