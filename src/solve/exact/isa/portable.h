/* The kernel for any CPU, and any width of vector: the compiler does what it can with it. */
#ifndef VECTOR_BYTES
#define VECTOR_BYTES 16
#endif
#include "solve/exact/vector.h"

static inline Vector vector_min(Vector a, Vector b)
{
	return b ^ ((a ^ b) & (a < b));
}

static inline Vector vector_max(Vector a, Vector b)
{
	return a ^ ((a ^ b) & (a < b));
}

static inline Cell vector_least(Vector vector)
{
	Cell least = vector[0];

	for (size_t lane = 1; lane < LANES; lane++)
		least = MIN(least, vector[lane]);
	return least;
}

static inline uint64_t vector_below(Vector a, Vector b)
{
	uint64_t below = 0;

	for (size_t lane = 0; lane < LANES; lane++)
		below |= (uint64_t)(a[lane] < b[lane]) << lane;
	return below;
}

#include "solve/exact/fill_band.h"
