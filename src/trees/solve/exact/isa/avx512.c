/* The kernel for AVX-512F and BW: 16 narrow or 8 wide cells at a time. */
#include "trees/solve/exact/grid.h"

#ifdef __x86_64__
#include <immintrin.h>

#include "trees/solve/exact/isa/target.h"

BEGIN_VECTOR_UNIT("avx512f,avx512bw")

#define VECTOR_BYTES 64
#include "trees/solve/exact/kernel/vector.inc"

#if CELL_BITS == 32
#define ON_CELLS(operation, suffix) _mm512_##operation##_epi32##suffix
#else
#define ON_CELLS(operation, suffix) _mm512_##operation##_epi64##suffix
#endif

static inline Vector vector_min(Vector a, Vector b)
{
	return (Vector)ON_CELLS(min, )((__m512i)a, (__m512i)b);
}

static inline Vector vector_max(Vector a, Vector b)
{
	return (Vector)ON_CELLS(max, )((__m512i)a, (__m512i)b);
}

static inline Cell vector_least(Vector vector)
{
	return ON_CELLS(reduce_min, )((__m512i)vector);
}

static inline uint64_t vector_below(Vector a, Vector b)
{
	return ON_CELLS(cmplt, _mask)((__m512i)a, (__m512i)b);
}

ALWAYS_INLINE Vector narrow_add(Vector a, Vector b, unsigned bytes)
{
	return (Vector)(bytes == 1 ? _mm512_adds_epu8((__m512i)a, (__m512i)b)
	                           : _mm512_adds_epu16((__m512i)a, (__m512i)b));
}

ALWAYS_INLINE Vector narrow_min(Vector a, Vector b, unsigned bytes)
{
	return (Vector)(bytes == 1 ? _mm512_min_epu8((__m512i)a, (__m512i)b)
	                           : _mm512_min_epu16((__m512i)a, (__m512i)b));
}

ALWAYS_INLINE Vector vector_widen(const void *lanes, unsigned bytes)
{
	if (CELL_BITS == 32)
		return (Vector)(bytes == 1 ? _mm512_cvtepu8_epi32(_mm_loadu_si128(lanes))
		                           : _mm512_cvtepu16_epi32(_mm256_loadu_si256(lanes)));
	return (Vector)(bytes == 1 ? _mm512_cvtepu8_epi64(_mm_loadl_epi64(lanes))
	                           : _mm512_cvtepu16_epi64(_mm_loadu_si128(lanes)));
}

#include "trees/solve/exact/kernel/fill_column.inc"

END_VECTOR_UNIT
#endif
