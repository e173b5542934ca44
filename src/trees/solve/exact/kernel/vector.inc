/*
 * Cells, vectors and rows for one kernel. Whoever includes this defines CELL_BITS and VECTOR_BYTES
 * before, and the functions that the language has no operator for after.
 */
#ifndef KERNEL_VECTOR_INC
#define KERNEL_VECTOR_INC

#include "base/bits.h"
#include "trees/solve/exact/grid.h"

#if CELL_BITS == 32
typedef int32_t Cell;
typedef uint32_t UnsignedCell;
#define CELL_MAX INT32_MAX
#else
typedef int64_t Cell;
typedef uint64_t UnsignedCell;
#define CELL_MAX INT64_MAX
#endif

#define NO_SPLIT ((Cell)CEILING(CELL_BITS))

enum { LANES = VECTOR_BYTES / sizeof(Cell), VECTORS = TILE / LANES };

typedef Cell Vector __attribute__((vector_size(VECTOR_BYTES)));
typedef UnsignedCell Unsigned __attribute__((vector_size(VECTOR_BYTES)));
typedef uint8_t Bytes __attribute__((vector_size(VECTOR_BYTES)));
typedef uint16_t Shorts __attribute__((vector_size(VECTOR_BYTES)));

typedef union {
	_Alignas(64) Vector vectors[VECTORS];
	Cell cells[TILE];
	uint8_t bytes[TILE]; /* see lanes.inc */
	uint16_t shorts[TILE];
	int32_t halves[TILE];
} Row;

typedef struct {
	Row rows[TILE];
} Tile;

/*
 * Unrolled, a row can live in registers. But the compiler inlines a loop while it looks small, and
 * then unrolls every copy. That is too slow where each step is many instructions: under a
 * sanitizer, and where the vector unit is emulated.
 */
#if defined(CHECKING)
#define UNROLLED
#elif defined(EMULATES_VECTORS)
#define UNROLLED _Pragma("GCC unroll 4")
#else
#define UNROLLED _Pragma("GCC unroll 16")
#endif

#define EACH_BELOW(v, end) UNROLLED for (size_t v = 0; (v) < (end); (v)++)
#define EACH_VECTOR_FROM(v, first) UNROLLED for (size_t v = first; (v) < VECTORS; (v)++)
#define EACH_VECTOR(v) EACH_VECTOR_FROM (v, 0)

static inline Vector vector_min(Vector a, Vector b);
static inline Vector vector_max(Vector a, Vector b);
static inline Cell vector_least(Vector vector);

/* Bit i is set where lane i of a is below that of b. */
static inline uint64_t vector_below(Vector a, Vector b);

/* On unsigned lanes of one or two bytes. The sum saturates. */
ALWAYS_INLINE Vector narrow_add(Vector a, Vector b, unsigned bytes);
ALWAYS_INLINE Vector narrow_min(Vector a, Vector b, unsigned bytes);

/* Loads LANES such lanes, as cells. */
ALWAYS_INLINE Vector vector_widen(const void *lanes, unsigned bytes);

static inline Vector vector_load(const Cell *cells)
{
	Vector vector;

	memcpy(&vector, cells, sizeof vector);
	return vector;
}

static inline void vector_store(Cell *cells, Vector vector)
{
	memcpy(cells, &vector, sizeof vector);
}

static inline Vector vector_of(Cell cell)
{
	return (Vector){0} + cell;
}

/* Bit i is set where lane i is not 0. */
static inline uint64_t nonzero_cells(Vector vector)
{
	return vector_below(vector != 0, vector_of(0));
}

static inline void fill_with(Row *row, Cell cell)
{
	EACH_VECTOR (v)
		row->vectors[v] = vector_of(cell);
}

static inline void add_rows(Row *sum, const Row *a, const Row *b)
{
	EACH_VECTOR (v)
		sum->vectors[v] = a->vectors[v] + b->vectors[v];
}

static inline void shift_row(Row *sum, const Row *row, Cell shift)
{
	EACH_VECTOR (v)
		sum->vectors[v] = row->vectors[v] + shift;
}

/* Whether a[i] - b[i] is this, for all i. */
static inline bool rows_differ_by(const Row *a, const Row *b, Cell difference)
{
	Vector other = vector_of(0);

	EACH_VECTOR (v)
		other |= (a->vectors[v] - b->vectors[v]) ^ difference;
	return nonzero_cells(other) == 0;
}

static inline Cell least_sum(const Row *a, const Row *b)
{
	Vector least = a->vectors[0] + b->vectors[0];

	EACH_VECTOR (v)
		least = vector_min(least, a->vectors[v] + b->vectors[v]);
	return vector_least(least);
}

static inline Cell least_difference(const Row *a, const Row *b)
{
	Vector least = a->vectors[0] - b->vectors[0];

	EACH_VECTOR (v)
		least = vector_min(least, a->vectors[v] - b->vectors[v]);
	return vector_least(least);
}

/* Bit i is set where a[i] + b[i] < limit. */
static inline uint64_t sums_below(const Row *a, const Row *b, Cell limit)
{
	uint64_t below = 0;

	EACH_VECTOR (v)
		below |= vector_below(a->vectors[v] + b->vectors[v], vector_of(limit)) << v * LANES;
	return below;
}

/* best[j] = min(best[j], left + right[j]), from this vector on. */
static inline void relax_from(Row *best, Cell left, const Row *right, size_t first)
{
	EACH_VECTOR_FROM (v, first)
		best->vectors[v] = vector_min(best->vectors[v], left + right->vectors[v]);
}

static inline void relax(Row *best, Cell left, const Row *right)
{
	relax_from(best, left, right, 0);
}

#endif
