/* What the kernel keeps from one tile to the next, and its room for the tile at hand. */
#ifndef KERNEL_WORKSPACE_INC
#define KERNEL_WORKSPACE_INC

#include "trees/solve/exact/kernel/pack.inc"
#include "trees/solve/exact/meter.h"

/* A row that was worked out from another, which seldom changes. */
typedef struct {
	Row from, result;
} Memo;

/* What a tile hands on to the one above it. */
typedef struct {
	Row cuts; /* w(a,b) along its top */
	Row top;  /* the bound along its top */
	Memo through_diagonal;
	size_t corner_root, entry; /* see knuth.inc and rotations.h */
	bool has_margins;          /* that hold along its top */
} ColumnState;

/* What a tile hands on to the one on its right. The arrays, by column, follow it in memory. */
typedef struct {
	Row steps; /* w(a,b) - w(a+1,b) along its right edge */
	Row shape; /* a recent Workspace.bound_rows */
	Memo through_diagonal;
	size_t seed;              /* the split that the next tile starts from */
	size_t rechecks;          /* of margins, since the shape was taken */
	size_t corner_root, exit; /* see knuth.inc and rotations.h */

	PackedTile *tiles; /* copies, since the grid has them far apart */
	size_t *link_starts;
	Cell *rises, *reaches, *lifts;     /* see margins.inc */
	Cell *group_reaches, *group_lifts; /* by group */
} StripState;

/* A block of splits that may improve the tile. */
typedef struct {
	int64_t margin;
	size_t block;
} Suspect;

typedef struct {
	Tile best;          /* the least D(a,r) + D(r,b) so far */
	Tile cuts;          /* w(a,b) */
	Tile tile;          /* D(a,b) */
	Tile inner_traffic; /* what its links take from each row's cuts; zero between tiles */
	Terms terms;

	/* One split's D(a,r) and D(r,b). Their sums are "the bound": `best` is nowhere above it. */
	Row bound_rows, bound_columns;
	bool is_flat; /* `best` equals the bound, and is not filled in */
	Cell seed_cost;

	Filler *filler;
	const Grid *grid;
	size_t strip, column;
	Blocks blocks; /* those that may hold a root */
	StripState *in_strip;
	ColumnState *in_column;
	size_t suspect_count;
	Suspect suspects[];
} Workspace;

static size_t workspace_bytes(size_t strips)
{
	return (size_t)round_up(sizeof(Workspace) + strips * sizeof(Suspect), CACHE_LINE);
}

static inline size_t group_room(size_t strips)
{
	return strips / TILE + SPARE_GROUPS;
}

static size_t strip_bytes(size_t strips)
{
	size_t per_column = sizeof(PackedTile) + sizeof(size_t) + 3 * sizeof(Cell);

	return (size_t)round_up(sizeof(StripState) + (strips + 2) * per_column +
	                                2 * group_room(strips) * sizeof(Cell),
	                        CACHE_LINE);
}

static inline StripState *strip_state_of(const Grid *grid, size_t strip)
{
	return (void *)((char *)grid->strip_states +
	                strip % grid->open_strips * strip_bytes(grid->strips));
}

static void prepare(Filler *filler)
{
	Workspace *work = filler->workspace;

	work->filler = filler;
	work->grid = filler->grid;
	memset(&work->inner_traffic, 0, sizeof work->inner_traffic);
}

/* For a diagonal tile, the first of both. No row of cells or of terms is all NO_SPLIT. */
static void start_strip_and_column(Workspace *work)
{
	StripState *state = work->in_strip;
	size_t length = work->grid->strips + 2;

	state->tiles = (void *)(state + 1);
	state->link_starts = (void *)(state->tiles + length);
	state->rises = (void *)(state->link_starts + length);
	state->reaches = state->rises + length;
	state->lifts = state->reaches + length;
	state->group_reaches = state->lifts + length;
	state->group_lifts = state->group_reaches + group_room(work->grid->strips);
	memset(state->group_reaches, 0, 2 * group_room(work->grid->strips) * sizeof(Cell));
	state->seed = (work->strip + 1) * TILE;
	state->rechecks = work->grid->strips; /* so the first tile with margins takes a shape */
	fill_with(&state->shape, 0);
	state->exit = work->in_column->entry = work->strip;
	work->in_column->has_margins = false;
	grid_sort_links(work->grid, work->strip, state->link_starts);
	fill_with(&state->through_diagonal.from, NO_SPLIT);
	fill_with(&work->in_column->through_diagonal.from, NO_SPLIT);
}

/* Returns whether the result must be worked out afresh. */
static inline bool memo_is_stale(Memo *memo, const Row *from)
{
	if (rows_differ_by(&memo->from, from, 0))
		return false;
	memo->from = *from;
	return true;
}

static inline void charge(const Workspace *work, uint64_t units)
{
	work->filler->work += units;
}

static inline const PackedTile *left_factor(const Workspace *work, size_t block)
{
	REQUIRE(work->strip < block && block < work->column);
	return &work->in_strip->tiles[block];
}

static inline const PackedTile *right_factor(const Workspace *work, size_t block)
{
	REQUIRE(work->strip < block);
	return packed_at(work->grid, block, work->column);
}

/* The least by which rows[i] + columns[j] exceeds the bound, over all cells. */
static inline int64_t least_excess(const Workspace *work, const Row *rows, const Row *columns)
{
	return (int64_t)least_difference(rows, &work->bound_rows) +
	       least_difference(columns, &work->bound_columns);
}

/* Fills `best` in, if it is still only the bound. */
static void unfold_best(Workspace *work)
{
	if (!work->is_flat)
		return;

	const Row columns = work->bound_columns;

	for (size_t i = 0; i < TILE; i++)
		shift_row(&work->best.rows[i], &columns, work->bound_rows.cells[i]);
	work->is_flat = false;
	charge(work, WORK_OF_PASS);
}

#endif
