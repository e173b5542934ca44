/* What one thread keeps while it works along a strip. */
#ifndef SOLVE_KERNEL_WORKSPACE_H
#define SOLVE_KERNEL_WORKSPACE_H

#include "solve/kernel/pack.h"

enum { SPLITS_AT_ONCE = 4 };

/* A finished tile of this strip, as the left factor for the tiles to its right. */
typedef struct {
	int64_t rise;  /* at most its splits' terms less the top row of the tile below it */
	int64_t reach; /* at most that plus its ends' terms less Workspace.shape */
} Drift;

/* A block of splits that may improve the tile. */
typedef struct {
	int64_t margin;
	size_t block;
} Suspect;

typedef struct {
	Grid *grid;
	size_t strip, column; /* the tile at hand */
	Chunk chunk;

	Tile best; /* the least D(a,r) + D(r,b) so far */
	Tile cuts; /* w(a,b) */
	Tile tile; /* D(a,b) */
	Tile drops; /* what the tile's links take from each row's cuts; zero between tiles */

	/* One split's column and row, whose sums bound `best` from above. */
	Row over_rows, over_columns;
	bool is_flat; /* they equal it, and `best` itself is not filled in */

	size_t seed; /* the split that the next tile starts from */
	Cell seed_cost;

	size_t queued;
	Row lefts[SPLITS_AT_ONCE], rights[SPLITS_AT_ONCE];

	Row shape;       /* a recent over_rows */
	size_t rechecks; /* of margins, since it was taken */

	/* These three have an entry for each column of the strip. */
	Suspect *suspects;
	Drift *drifts;
	Terms left_terms[];
} Workspace;

static size_t workspace_bytes(size_t strips)
{
	size_t bytes = sizeof(Workspace) + strips * (sizeof(Terms) + sizeof(Drift) + sizeof(Suspect));

	return (bytes + sizeof(Row) - 1) / sizeof(Row) * sizeof(Row);
}

static inline Workspace *workspace_of(const Grid *grid, unsigned worker)
{
	return (void *)((char *)grid->workspaces + worker * grid->workspace_bytes);
}

static void workspace_prepare(Workspace *work, Grid *grid)
{
	work->grid = grid;
	work->chunk = (Chunk){NULL, 0};
	work->queued = 0;
	work->drifts = (void *)&work->left_terms[grid->strips];
	work->suspects = (void *)&work->drifts[grid->strips];
	memset(&work->drops, 0, sizeof work->drops);
}

static inline size_t index_at_hand(const Workspace *work)
{
	return tile_index(work->strip, work->column);
}

/* Fills `best` in, if it is still only a bound. */
static void unfold_best(Workspace *work)
{
	const Row columns = work->over_columns;

	for (size_t i = 0; i < TILE && work->is_flat; i++)
		EACH_VECTOR(v)
			work->best.rows[i].vectors[v] = work->over_rows.cells[i] + columns.vectors[v];
	work->is_flat = false;
}

#endif
