/* Finished tiles: packing them, and reading rows, columns and cells back. */
#ifndef SOLVE_EXACT_PACK_H
#define SOLVE_EXACT_PACK_H

#include "solve/exact/vector.h"

/*
 * A bound from below on a tile, as a factor of the min-plus product. The splits are its rows if it
 * is the right factor, and its columns if it is the left one; the ends are the others. Every cell
 * is at least ends[end] + splits[split].
 */
typedef struct {
	Row ends, splits;
} Terms;

/* The part of the arena that one thread is filling. */
typedef struct {
	char *next;
	size_t left;
} Chunk;

typedef uint8_t Bytes __attribute__((vector_size(LANES)));
typedef uint16_t Shorts __attribute__((vector_size(2 * LANES)));

enum { MIDDLE = TILE / 2 };

static inline Terms *terms_of(const Grid *grid, size_t index)
{
	return (Terms *)grid->terms + index;
}

static inline Tile *diagonal_of(const Grid *grid, size_t strip)
{
	return (Tile *)grid->diagonals + strip;
}

static void *take_space(Arena *arena, Chunk *chunk, size_t size)
{
	if (size > chunk->left)
		*chunk = (Chunk){arena->start + atomic_fetch_add(&arena->used, arena->chunk),
		                 arena->chunk};

	char *space = chunk->next;

	chunk->next += size;
	chunk->left -= size;
	return space;
}

/* Finds the tile's terms as either factor, and returns the largest remainder of the right one. */
static Cell find_terms(const Tile *tile, Terms *as_left, Terms *as_right)
{
	const Row middle = tile->rows[MIDDLE];
	Vector largest = vector_of(0);
	Row least;

	fill_with(&least, NO_SPLIT);
	for (size_t i = 0; i < TILE; i++) {
		const Row *row = &tile->rows[i];
		Cell term = least_difference(row, &middle), centre = row->cells[MIDDLE];

		as_right->splits.cells[i] = term;
		as_left->ends.cells[i] = centre;
		EACH_VECTOR (v) {
			largest = vector_max(largest, row->vectors[v] - middle.vectors[v] - term);
			least.vectors[v] = vector_min(least.vectors[v], row->vectors[v] - centre);
		}
	}
	as_right->ends = middle;
	as_left->splits = least;
	return -vector_least(-largest);
}

#define PACK_AS(Narrow)                                                                            \
	for (size_t i = 0; i < TILE; i++)                                                          \
		EACH_VECTOR (v)                                                                    \
	((Narrow *)remainders)[i * VECTORS + v] = __builtin_convertvector(                         \
		tile->rows[i].vectors[v] - ends.vectors[v] - terms->splits.cells[i], Narrow)

/* The tile's terms must be in place. It is not read if the largest remainder is 0. */
static void pack_tile(Grid *grid, size_t index, const Tile *tile, Cell largest, Chunk *chunk)
{
	const Terms *terms = terms_of(grid, index);
	unsigned bits = bit_length((uint64_t)largest);
	uint32_t bytes = bits == 0 ? 0 : bits <= 8 ? 1 : bits <= 16 ? 2 : sizeof(Cell);
	void *remainders =
		bytes == 0 ? NULL : take_space(&grid->arena, chunk, (size_t)bytes * TILE * TILE);
	const Row ends = terms->ends;

	grid->packed[index] = (PackedTile){remainders, bytes, 0};
	if (bytes == 1)
		PACK_AS(Bytes);
	else if (bytes == 2)
		PACK_AS(Shorts);
	else if (bytes != 0)
		PACK_AS(Vector);
}

/* Runs a statement with `Narrow` as the type of the tile's remainders, if it has any. */
#define WITH_REMAINDERS(packed, statement)                                                         \
	do {                                                                                       \
		if ((packed).bytes == 1) {                                                         \
			typedef uint8_t Narrow;                                                    \
			statement;                                                                 \
		} else if ((packed).bytes == 2) {                                                  \
			typedef uint16_t Narrow;                                                   \
			statement;                                                                 \
		} else if ((packed).bytes != 0) {                                                  \
			typedef Cell Narrow;                                                       \
			statement;                                                                 \
		}                                                                                  \
	} while (0)

/* Sets a line of cells to the remainders from `first` on, `stride` apart. */
ALWAYS_INLINE void read_remainders(Row *restrict line, PackedTile packed, size_t first,
                                   size_t stride)
{
	WITH_REMAINDERS(packed, for (size_t i = 0; i < TILE; i++) line->cells[i] =
	                                ((const Narrow *)packed.remainders)[first + i * stride]);
}

ALWAYS_INLINE void unpack_line(const Grid *grid, size_t index, bool is_row, size_t which, Row *line)
{
	const Terms *terms = terms_of(grid, index);
	const Row *along = is_row ? &terms->ends : &terms->splits;
	Cell across = (is_row ? &terms->splits : &terms->ends)->cells[which];
	Row remainders;

	fill_with(&remainders, 0);
	read_remainders(&remainders, grid->packed[index], is_row ? which * TILE : which,
	                is_row ? 1 : TILE);
	EACH_VECTOR (v)
		line->vectors[v] = along->vectors[v] + across + remainders.vectors[v];
}

static void unpack_row(const Grid *grid, size_t index, size_t i, Row *row)
{
	unpack_line(grid, index, true, i, row);
}

static void unpack_column(const Grid *grid, size_t index, size_t j, Row *column)
{
	unpack_line(grid, index, false, j, column);
}

#endif
