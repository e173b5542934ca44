/*
 * The inner loop of multiply.inc: for a few rows g, the least lefts[g][r] + right(r,j) over the
 * splits r, in lanes of any width. Among near ties, most of the time goes here.
 *
 * Splits go in bundles: as many as have their lanes in the room of one cell. Where the rows differ
 * by constants all across a bundle, the same split is best for each, and is found just once.
 */
#ifndef KERNEL_MULTIPLY_RUNS_INC
#define KERNEL_MULTIPLY_RUNS_INC

#include "trees/solve/exact/kernel/lanes.inc"

/* So many rows and vectors at a time keep all sums in even 16 registers. */
enum { RUNS_AT_ONCE = 4, VECTORS_AT_ONCE = 2 };

#define EACH_RUN(g) EACH_BELOW (g, RUNS_AT_ONCE)

typedef struct {
	Row rows[RUNS_AT_ONCE];
	Row least, excesses[RUNS_AT_ONCE]; /* each row is the least of them plus its excess */
	uint64_t bundles, parallel;        /* those to try, and those with constant excesses */
} Lefts;

typedef struct {
	const char *runs;
	const uint16_t *starts; /* for each split, the first lane of its run */
} Rights;

ALWAYS_INLINE size_t bundle_size(unsigned bytes)
{
	return sizeof(Cell) / bytes;
}

/* Given the rows, sets the rest. A bundle is to be tried if some row is below the slack in it. */
ALWAYS_INLINE void find_bundles(Lefts *lefts, Cell slack, unsigned bytes)
{
	const Vector limit = lanes_of(slack, bytes);
	uint64_t bundles = 0, uneven = 0;

	EACH_BELOW (v, vectors_in(bytes)) {
		Vector least = lefts->rows[0].vectors[v];
		Unsigned steps = {0};

		EACH_RUN (g)
			least = lanes_min(least, lefts->rows[g].vectors[v], bytes);
		bundles |= nonzero_cells(lanes_min(least, limit, bytes) ^ limit) << v * LANES;
		if (bundle_size(bytes) == 1)
			continue;
		lefts->least.vectors[v] = least;
		EACH_RUN (g) {
			/* No lane borrows from the next. */
			Unsigned excess = (Unsigned)lefts->rows[g].vectors[v] - (Unsigned)least;

			lefts->excesses[g].vectors[v] = (Vector)excess;
			steps |= excess ^ excess >> 8 * bytes % CELL_BITS;
		}
		uneven |= nonzero_cells((Vector)(steps << 8 * bytes % CELL_BITS)) << v * LANES;
	}
	lefts->bundles = bundles;
	lefts->parallel = bundle_size(bytes) == 1 ? 0 : bundles & ~uneven;
}

ALWAYS_INLINE const Vector *right_of(Rights rights, size_t split, unsigned bytes)
{
	return ((const Row *)(const void *)(rights.runs + (size_t)rights.starts[split] * bytes))
	        ->vectors;
}

ALWAYS_INLINE size_t vectors_at_once(unsigned bytes)
{
	return MIN(vectors_in(bytes), VECTORS_AT_ONCE);
}

ALWAYS_INLINE void lower_sums(Vector *sums, Vector left, const Vector *right, unsigned bytes)
{
	EACH_BELOW (v, vectors_at_once(bytes))
		sums[v] = lanes_min(sums[v], lanes_add(left, right[v], bytes), bytes);
}

/* The columns from this vector on, as many as go at once. */
ALWAYS_INLINE void multiply_part(Row *restrict result, const Lefts *lefts, Rights rights,
                                 size_t first, unsigned bytes)
{
	const Vector most = vector_of(bytes < sizeof(Cell) ? -1 : CELL_MAX);
	Vector sums[RUNS_AT_ONCE][VECTORS_AT_ONCE];

	EACH_RUN (g)
		sums[g][0] = sums[g][1] = most;
	for (uint64_t rest = lefts->bundles & ~lefts->parallel; rest != 0; rest &= rest - 1) {
		size_t r = lowest_bit(rest) * bundle_size(bytes);

		EACH_BELOW (k, bundle_size(bytes))
			EACH_RUN (g)
				lower_sums(sums[g],
				           lanes_of(lane_at(&lefts->rows[g], r + k, bytes), bytes),
				           right_of(rights, r + k, bytes) + first, bytes);
	}
	for (uint64_t rest = lefts->parallel; rest != 0; rest &= rest - 1) {
		size_t bundle = lowest_bit(rest), r = bundle * bundle_size(bytes);
		Vector shared[VECTORS_AT_ONCE] = {most, most};

		EACH_BELOW (k, bundle_size(bytes))
			lower_sums(shared, lanes_of(lane_at(&lefts->least, r + k, bytes), bytes),
			           right_of(rights, r + k, bytes) + first, bytes);
		EACH_RUN (g)
			lower_sums(sums[g], vector_of(lefts->excesses[g].cells[bundle]), shared,
			           bytes);
	}
	EACH_RUN (g)
		EACH_BELOW (v, vectors_at_once(bytes))
			result[g].vectors[first + v] = sums[g][v];
}

/* On its own, the loop has all the registers. */
OUT_OF_LINE void multiply_runs(Row *restrict result, const Lefts *lefts, Rights rights,
                               unsigned bytes)
{
	for (size_t first = 0; first < vectors_in(bytes); first += vectors_at_once(bytes))
		WITH_LANES(bytes, multiply_part, result, lefts, rights, first);
}

#endif
