/*
 * The table D of exact.h, as exact.c lays it out and the kernels fill it. Its rows a and columns b
 * are cut into blocks of TILE keys, and so the table into tiles. A row of tiles is a strip.
 *
 *                 I   .   K   .   J
 *               +---+---+---+---+---+
 *       strip I | d |   | L |   | X |     The splits r of the tile X lie in the blocks I to J.
 *               +---+---+---+---+---+
 *                   | d |   |   |   |     For a block K between those, D(a,r) is in the left
 *                   +---+---+---+---+     factor L, and D(r,b) in the right factor R: product.inc.
 *             K         | d |   | R |
 *                       +---+---+---+     For I and J, one term is in a diagonal tile d, and the
 *                           | d |   |     other in X itself: finish_tile.inc.
 *                           +---+---+
 *             J                 | d |     So strips are filled from the bottom up, and each from
 *                               +---+     left to right. BAND of them go together, as a band.
 */
#ifndef SOLVE_EXACT_GRID_H
#define SOLVE_EXACT_GRID_H

#include "trees/solve/exact/arena.h"
#include "trees/solve/exact/exact.h"
#include "trees/solve/exact/rotations.h"

/* A group is TILE blocks. Arrays by group are read in whole vectors, and so have spare cells. */
enum { TILE = 64, BAND = 8, SPARE_GROUPS = 16 };

/*
 * With this many bits in a cell, D must stay below this. Bounds add up to four differences of
 * cells, and the ceiling itself stands for a split that does not exist.
 */
#define CEILING(bits) (INT64_C(1) << ((bits)-3))

/* The smallest range that holds both ends of a link lies strictly between these keys a and b. */
static inline uint32_t link_bound_below(Pair link)
{
	return rank_of_target(link.from);
}

static inline uint32_t link_bound_above(Pair link)
{
	return (link.to + 1) / 2 + 1;
}

/* A link, in the tile of the smallest range that holds both its ends. */
typedef struct {
	uint8_t row, column;
	uint64_t count;
} TileLink;

/* Whatever holds cells is void here, since the kernels differ in their size. */
typedef struct {
	const Problem *problem;
	size_t strips;
	TileLink *links;  /* each strip sorts its own by column */
	BlockLoad *loads; /* by block */

	void *diagonals;     /* by strip: a Tile */
	void *packed;        /* by tile_index: a PackedTile */
	void *margins;       /* by tile_index of the right factor: a cell; see margins.inc */
	void *group_margins; /* by group_index: a cell */
	void *columns;       /* by column: a ColumnState */

	size_t open_strips; /* the most that are under way at once */
	void *strip_states; /* by strip, modulo that: a StripState and its arrays */
	Arena *arena;
} Grid;

/* The tiles of one column are adjacent, as a tile reads all those below it. */
static inline size_t tile_index(size_t strip, size_t column)
{
	return column * (column + 1) / 2 + strip;
}

static inline size_t group_index(size_t group, size_t column)
{
	return tile_index(0, column) / TILE + column * SPARE_GROUPS + group;
}

/* The strips from `top` to before `end`. */
typedef struct {
	size_t top, end;
} Band;

/* What belongs to one thread. */
typedef struct {
	_Alignas(CACHE_LINE) const Grid *grid;
	void *workspace;
	Chunk chunk;
	uint64_t work;
} Filler;

/* What the search for one root keeps for the next; see roots.inc. */
typedef struct {
	size_t strip, column;
	void *tiles; /* by block: a PackedTile */
} Floors;

struct LevelFill;

typedef struct {
	size_t cell_bytes, packed_bytes, column_bytes;
	size_t most_arena_bytes; /* for one tile */
	size_t (*strip_bytes)(size_t strips);
	size_t (*workspace_bytes)(size_t strips);

	void (*prepare)(Filler *filler);
	void (*prefetch_column)(const Grid *grid, Band band, size_t column);
	/* Needs the tiles below and to the left. Returns false if the arena runs out. */
	bool (*fill_column)(Filler *filler, Band band, size_t column);
	Root (*best_root)(const Grid *grid, Floors *floors, uint32_t a, uint32_t b);

	/* These two serve ../capped. A thread's room depends on the strips of the widest level. */
	size_t (*level_room_bytes)(size_t strips);
	/* Returns how many splits it tried, each for a row of a tile. */
	uint64_t (*fill_level_strip)(const struct LevelFill *fill, size_t strip, void *room);
} Kernel;

struct KernelSet {
	const char *name;
	const Kernel *narrow, *wide; /* with cells of 32 and of 64 bits */
};

/*
 * Puts the strip's links into grid->links. Those of column J are then from starts[J] to before
 * starts[J + 1]. The array needs room for two more than the strips.
 */
void grid_sort_links(const Grid *grid, size_t strip, size_t *starts);

#endif
