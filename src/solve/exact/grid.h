/*
 * The table of the exact solver, as exact.c lays it out and the kernels fill it.
 *
 * Keys are numbered from 1 here, and D(a,b) is the least traffic on the edges of a subtree of the
 * keys strictly between a and b, with the edge above it. That edge carries the cut w(a,b): the
 * paths with just one end inside, whatever the subtree's shape. So
 *
 *         D(a,a+1) = w(a,a+1),        D(a,b) = w(a,b) + min over a < r < b of D(a,r) + D(r,b).
 *
 * D is cut into square tiles, and a row of tiles is a strip. Tile (I,J) needs those to its left and
 * below it, so a thread takes a band of strips from left to right, behind the thread on the band
 * below.
 */
#ifndef SOLVE_EXACT_GRID_H
#define SOLVE_EXACT_GRID_H

#include "base/progress.h"
#include "solve/exact/exact.h"

enum { TILE = 64, BAND = 4 };

/*
 * With this many bits in a cell, D must stay below this. Bounds add up to four differences of
 * cells, and the ceiling itself stands for a split that does not exist.
 */
#define CEILING(bits) (INT64_C(1) << ((bits)-3))

/* A link, in the tile of the smallest range that holds both its ends. */
typedef struct {
	uint8_t row, column;
	uint64_t count;
} TileLink;

/*
 * A finished tile is nearly a term for each row plus a term for each column. Only what is left
 * over is kept for each cell, in as few bytes as the largest needs.
 */
typedef struct {
	void *remainders;
	uint32_t bytes;       /* 0, 1, 2, or those of a cell */
	uint32_t corner_root; /* of its top right cell, when there are no links */
} PackedTile;

/* Memory for the remainders, handed to each thread in chunks. Pages never used cost nothing. */
typedef struct {
	char *start;
	size_t chunk;
	atomic_size_t used;
} Arena;

typedef struct Frontier Frontier;

/* Arrays of cells are void here, since the kernels differ in their size. */
typedef struct {
	const Problem *problem;
	size_t strips, bands;

	TileLink *links;
	size_t *link_starts; /* by tile_index, and one more */

	void *cuts;         /* for each b: w(a,b) at the top of the highest tile done so far */
	void *steps;        /* for each a: w(a,b) - w(a+1,b) at the right of the last tile done */
	void *tops;         /* for each b: the upper bound at the top of that same tile */
	int64_t *margins;   /* by tile_index of the right factor; see margins.h */
	void *diagonals;    /* the tiles (I,I), unpacked */
	PackedTile *packed; /* by tile_index */
	void *terms;        /* by tile_index: two rows */
	Arena arena;

	void *workspaces; /* one for each thread */
	size_t workspace_bytes;
	Frontier *frontier; /* NULL with one thread */
	Progress *progress;
	_Atomic uint64_t tried; /* splits */
} Grid;

/* The tiles of one column are adjacent, as a tile reads all those below it. */
static inline size_t tile_index(size_t strip, size_t column)
{
	return column * (column + 1) / 2 + strip;
}

typedef struct {
	size_t cell_bytes;
	size_t (*workspace_bytes)(size_t strips);
	void (*prepare)(Grid *grid, unsigned threads);
	void (*fill_band)(Grid *grid, size_t band, unsigned worker);
	uint32_t (*best_root)(const Grid *grid, uint32_t a, uint32_t b);
} Kernel;

struct KernelSet {
	const char *name;
	const Kernel *narrow, *wide; /* with cells of 32 and of 64 bits */
};

#endif
