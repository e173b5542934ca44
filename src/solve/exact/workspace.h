/* What one thread keeps while it works along a band of strips. */
#ifndef SOLVE_EXACT_WORKSPACE_H
#define SOLVE_EXACT_WORKSPACE_H

#include "solve/exact/pack.h"

enum { SPLITS_AT_ONCE = 4 };

/* A finished tile of this strip, as the left factor for the tiles to its right. */
typedef struct {
	int64_t rise;  /* at most its splits' terms less the top row of the tile below it */
	int64_t reach; /* at most that plus its ends' terms less StripState.shape */
} Drift;

/* A block of splits that may improve the tile. */
typedef struct {
	int64_t margin;
	size_t block;
} Suspect;

/* What lasts from one tile of a strip to the next. */
typedef struct {
	Row shape;       /* a recent Workspace.bound_rows */
	size_t rechecks; /* of margins, since it was taken */
	size_t seed;     /* the split that the next tile starts from */
	Terms *terms;    /* by column: of the strip's tiles, as left factors */
	Drift *drifts;   /* by column */
} StripState;

/* The arrays that it points to follow it in memory. */
typedef struct {
	Tile best;          /* the least D(a,r) + D(r,b) so far */
	Tile cuts;          /* w(a,b) */
	Tile tile;          /* D(a,b) */
	Tile inner_traffic; /* what its links take from each row's cuts; zero between tiles */

	Row bound_rows, bound_columns; /* one split's, whose sums bound `best` from above */
	Row lefts[SPLITS_AT_ONCE], rights[SPLITS_AT_ONCE]; /* splits waiting to be applied */
	StripState band[BAND];

	Grid *grid;
	size_t strip, column; /* the tile at hand */
	StripState *state;    /* its strip */
	Chunk chunk;
	Suspect *suspects;
	size_t queued;
	uint64_t tried; /* splits, in this band */
	Cell seed_cost;
	bool is_flat; /* `best` equals its bound, and is not filled in */
} Workspace;

static size_t workspace_bytes(size_t strips)
{
	size_t arrays = strips * (BAND * (sizeof(Terms) + sizeof(Drift)) + sizeof(Suspect));

	return sizeof(Workspace) + (arrays / sizeof(Row) + 1) * sizeof(Row);
}

static inline Workspace *workspace_of(const Grid *grid, unsigned worker)
{
	return (void *)((char *)grid->workspaces + worker * grid->workspace_bytes);
}

static void workspace_prepare(Workspace *work, Grid *grid)
{
	Terms *terms = (void *)(work + 1);
	Drift *drifts = (void *)(terms + BAND * grid->strips);

	for (size_t i = 0; i < BAND; i++)
		work->band[i] = (StripState){.terms = terms + i * grid->strips,
		                             .drifts = drifts + i * grid->strips};
	work->grid = grid;
	work->chunk = (Chunk){NULL, 0};
	work->queued = 0;
	work->suspects = (void *)(drifts + BAND * grid->strips);
	memset(&work->inner_traffic, 0, sizeof work->inner_traffic);
}

static inline size_t index_at_hand(const Workspace *work)
{
	return tile_index(work->strip, work->column);
}

/* At most the least by which left[i] + right[j] exceeds the upper bound. */
static inline int64_t least_excess(const Workspace *work, const Row *left, const Row *right)
{
	return (int64_t)least_difference(left, &work->bound_rows) +
	       least_difference(right, &work->bound_columns);
}

/* Fills `best` in, if it is still only a bound. */
static void unfold_best(Workspace *work)
{
	const Row columns = work->bound_columns;

	for (size_t i = 0; i < TILE && work->is_flat; i++)
		EACH_VECTOR (v)
			work->best.rows[i].vectors[v] =
				work->bound_rows.cells[i] + columns.vectors[v];
	work->is_flat = false;
}

#endif
