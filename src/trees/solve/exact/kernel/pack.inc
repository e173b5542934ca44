/*
 * Finished tiles. Each is nearly a term for its row plus a term for its column:
 *
 *                    columns  -5 -2  0  3
 *                           +-------------+
 *                  rows  9  |  4  4  0  0 |  run 0       D(i,j) = base + rows[i] + columns[j]
 *                        4  |  4  4  0  0 |                            + remainder(i,j)
 *                        0  |  0  0  0  0 |  run 1
 *                       -3  |  0  0  0  0 |              The middle row gives base and columns.
 *                           +-------------+              Each row's term is as large as leaves no
 *                              remainders                remainder negative.
 *
 * So the terms alone bound each cell from below, and all pruning rests on that. They also make the
 * table small. Neighbouring tiles mostly have the same terms, and share them. Most tiles are flat:
 * they have no remainder. The rest keep one row for each run of equal ones, in narrow lanes.
 */
#ifndef KERNEL_PACK_INC
#define KERNEL_PACK_INC

#include "trees/solve/exact/kernel/lanes.inc"

enum { MIDDLE = TILE / 2 };

/* The row of each run follows it. */
typedef struct {
	_Alignas(CACHE_LINE) uint8_t run_of[TILE];
	uint64_t run_starts;
} Remainders;

typedef struct {
	const Row *rows, *columns;
	const Remainders *remainders; /* NULL if it is flat */
	Cell base;
	uint16_t bytes, runs; /* in a lane of the remainders; 0 if it is flat */
} PackedTile;

/* A tile's terms, before it is packed. */
typedef struct {
	Row rows, columns;
	Cell base, largest_remainder;
	uint64_t run_starts; /* a bit for each row */
} Terms;

#define MOST_ARENA_BYTES (2 * sizeof(Row) + sizeof(Remainders) + sizeof(Tile))

static inline PackedTile *packed_at(const Grid *grid, size_t strip, size_t column)
{
	REQUIRE(strip < column && column < grid->strips);
	return (PackedTile *)grid->packed + tile_index(strip, column);
}

static inline Tile *diagonal_of(const Grid *grid, size_t strip)
{
	return (Tile *)grid->diagonals + strip;
}

ALWAYS_INLINE const Row *run_at(const Remainders *remainders, size_t run, unsigned bytes)
{
	return (const void *)((const char *)(remainders + 1) + run * TILE * bytes);
}

/* A row that differs from the one above it by a constant has the same remainders. */
static uint64_t find_run_starts(const Tile *tile)
{
	uint64_t starts = 1;

	for (size_t i = 1; i < TILE; i++) {
		const Row *row = &tile->rows[i], *above = row - 1;

		starts |= (uint64_t)!rows_differ_by(row, above, row->cells[0] - above->cells[0])
		          << i;
	}
	return starts;
}

static void find_terms(const Tile *tile, Terms *terms)
{
	const Row middle = tile->rows[MIDDLE];
	Vector largest = vector_of(0);
	Cell lift[TILE] = {0}; /* at a run's start: a row's term less its first cell */

	terms->run_starts = find_run_starts(tile);
	for (uint64_t starts = terms->run_starts; starts != 0; starts &= starts - 1) {
		const Row *row = &tile->rows[lowest_bit(starts)];
		Cell term = least_difference(row, &middle);

		lift[lowest_bit(starts)] = term - row->cells[0];
		EACH_VECTOR (v)
			largest = vector_max(largest, row->vectors[v] - middle.vectors[v] - term);
	}
	for (size_t i = 0, start = 0; i < TILE; i++) {
		start = terms->run_starts >> i & 1 ? i : start;
		terms->rows.cells[i] = tile->rows[i].cells[0] + lift[start];
	}
	terms->base = middle.cells[MIDDLE];
	shift_row(&terms->columns, &middle, -terms->base);
	terms->largest_remainder = -vector_least(-largest);
}

/* Returns the number of runs. */
ALWAYS_INLINE uint16_t pack_remainders(Chunk *chunk, const Tile *tile, const Terms *terms,
                                       unsigned bytes)
{
	Remainders *remainders = chunk_take(chunk, sizeof *remainders);
	uint8_t runs = 0;

	remainders->run_starts = terms->run_starts;
	for (size_t i = 0; i < TILE; i++) {
		runs += (uint8_t)(terms->run_starts >> i & 1);
		remainders->run_of[i] = (uint8_t)(runs - 1);
	}
	for (uint64_t starts = terms->run_starts; starts != 0; starts &= starts - 1) {
		size_t i = lowest_bit(starts);
		Row rest;

		EACH_VECTOR (v)
			rest.vectors[v] = tile->rows[i].vectors[v] - terms->columns.vectors[v] -
			                  (terms->base + terms->rows.cells[i]);
		REQUIRE(least_sum(&rest, &rest) == 0);
		narrow(chunk_take(chunk, TILE * (size_t)bytes), &rest, bytes);
	}
	return runs;
}

static inline const Row *keep_term(Chunk *chunk, const Row *term, const Row *neighbours)
{
	if (neighbours != NULL && rows_differ_by(term, neighbours, 0))
		return neighbours;
	return memcpy(chunk_take(chunk, sizeof *term), term, sizeof *term);
}

/* The tile is not read if it is flat. It may have no packed neighbours to its left and below. */
static PackedTile pack_tile(Chunk *chunk, const Tile *tile, const Terms *terms,
                            const PackedTile *left, const PackedTile *below)
{
	PackedTile packed = {.base = terms->base};

	packed.rows = keep_term(chunk, &terms->rows, left == NULL ? NULL : left->rows);
	packed.columns = keep_term(chunk, &terms->columns, below == NULL ? NULL : below->columns);
	if (terms->largest_remainder > 0) {
		packed.remainders = chunk_take(chunk, 0);
		packed.bytes = (uint16_t)kept_bytes_for(terms->largest_remainder);
		packed.runs = WITH_KEPT_LANES(packed.bytes, pack_remainders, chunk, tile, terms);
	}
	return packed;
}

/* gcc takes a function that only prefetches for one without effect, and drops calls to it. */
ALWAYS_INLINE void prefetch(const void *start, size_t size)
{
	for (size_t offset = 0; offset < size; offset += CACHE_LINE)
		__builtin_prefetch((const char *)start + offset, 0, 2);
}

ALWAYS_INLINE void prefetch_terms(const PackedTile *tile)
{
	prefetch(tile->rows, sizeof(Row));
	prefetch(tile->columns, sizeof(Row));
}

ALWAYS_INLINE void prefetch_remainders(const PackedTile *tile)
{
	if (tile->remainders != NULL)
		prefetch(tile->remainders,
		         sizeof(Remainders) + (size_t)tile->runs * TILE * tile->bytes);
}

static inline Cell remainder_at(const PackedTile *tile, size_t i, size_t j)
{
	const Remainders *remainders = tile->remainders;

	if (remainders == NULL)
		return 0;
	return lane_at(run_at(remainders, remainders->run_of[i], tile->bytes), j, tile->bytes);
}

ALWAYS_INLINE void unpack_remainders(const PackedTile *tile, size_t i, Row *row)
{
	const Remainders *remainders = tile->remainders;

	if (remainders == NULL)
		fill_with(row, 0);
	else
		widen_any(row, run_at(remainders, remainders->run_of[i], tile->bytes), tile->bytes);
}

ALWAYS_INLINE void add_remainder_column(Row *column, const Remainders *remainders, size_t j,
                                        unsigned bytes)
{
	Row rest;

	for (size_t i = 0; i < TILE; i++)
		rest.cells[i] = lane_at(run_at(remainders, remainders->run_of[i], bytes), j, bytes);
	add_rows(column, column, &rest);
}

static void unpack_row(const PackedTile *tile, size_t i, Row *row)
{
	Cell term = tile->base + tile->rows->cells[i];
	Row rest;

	unpack_remainders(tile, i, &rest);
	EACH_VECTOR (v)
		row->vectors[v] = tile->columns->vectors[v] + term + rest.vectors[v];
}

static void unpack_column(const PackedTile *tile, size_t j, Row *column)
{
	shift_row(column, tile->rows, tile->base + tile->columns->cells[j]);
	if (tile->remainders != NULL)
		WITH_KEPT_LANES(tile->bytes, add_remainder_column, column, tile->remainders, j);
}

#endif
