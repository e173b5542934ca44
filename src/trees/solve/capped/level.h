/* The table of capped.h for one depth, as level.c lays it out and the kernels fill it. */
#ifndef SOLVE_CAPPED_LEVEL_H
#define SOLVE_CAPPED_LEVEL_H

#include "trees/solve/capped/capped.h"
#include "trees/solve/exact/grid.h"

/* The columns from `first` to before `end`, of cells or of tiles. */
typedef struct {
	uint32_t first, end;
} Columns;

/* The size of a LevelTile of fill_level.inc: its cells, two rows of terms, and a padded mask. */
#define LEVEL_TILE_BYTES(cell_bytes) ((size_t)(TILE + 2) * TILE * (cell_bytes) + CACHE_LINE)

/*
 * Its rows and columns are the keys that may bound a subtree at this depth. A row wants the cells
 * whose ranges such a subtree can have. A strip of TILE rows has only the tiles that its rows want.
 * Where a row wants some of its cells in a tile, its other cells there hold the ceiling.
 */
typedef struct Level {
	uint32_t count;
	uint32_t *bounds;
	Columns *wanted; /* by row */
	size_t strip_count, tile_count;
	struct LevelStrip {
		Columns tiles;
		size_t start; /* among all tiles */
	} * strips;
	size_t cell_bytes;
	char *tiles;
} Level;

/* What a kernel needs to fill a level. */
typedef struct LevelFill {
	const Problem *problem;
	EndSums sums;
	const size_t *link_starts;
	const Level *level, *below; /* the latter is NULL under the deepest keys */
	const uint32_t *rows_below; /* by row: the same bound's in the level below */
	const uint32_t *columns;    /* by key less the first bound: the first bound at or past it */
} LevelFill;

/* Lays out the level that lies `under` levels below the slot's root. It has no tiles yet. */
Level level_new(Slot slot, uint32_t under, Scope scope, size_t cell_bytes);
void level_free(Level *level);

/* The tile, or NULL if no row of the strip wants it. */
static inline void *level_tile(const Level *level, size_t strip, size_t column)
{
	struct LevelStrip own = level->strips[strip];

	if (column < own.tiles.first || column >= own.tiles.end)
		return NULL;
	return level->tiles +
	       (own.start + column - own.tiles.first) * LEVEL_TILE_BYTES(level->cell_bytes);
}

/* The row of a key that is among the bounds. */
uint32_t level_row_of(const Level *level, uint32_t key);

/* The row of the best root between two rows. Ties go as in exact_solve. */
uint32_t level_best_root(const Level *level, uint32_t a, uint32_t b);

#endif
