/* The kernel for AVX2: 8 narrow or 4 wide cells at a time. */
#include "trees/solve/exact/grid.h"

#ifdef __x86_64__
#include <immintrin.h>

#include "trees/solve/exact/isa/target.h"

BEGIN_VECTOR_UNIT("avx2")

#define VECTOR_BYTES 32
#include "trees/solve/exact/kernel/vector.inc"

#if CELL_BITS == 32
static inline Vector vector_min(Vector a, Vector b)
{
	return (Vector)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

static inline Vector vector_max(Vector a, Vector b)
{
	return (Vector)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

static inline uint64_t vector_below(Vector a, Vector b)
{
	return (uint64_t)_mm256_movemask_ps((__m256)(a < b)); /* each lane's sign */
}
#else
/* AVX2 has no minimum of wide cells, so these select by a comparison. */
static inline Vector vector_min(Vector a, Vector b)
{
	return (Vector)_mm256_blendv_pd((__m256d)b, (__m256d)a, (__m256d)(a < b));
}

static inline Vector vector_max(Vector a, Vector b)
{
	return (Vector)_mm256_blendv_pd((__m256d)a, (__m256d)b, (__m256d)(a < b));
}

static inline uint64_t vector_below(Vector a, Vector b)
{
	return (uint64_t)_mm256_movemask_pd((__m256d)(a < b)); /* each lane's sign */
}
#endif

/* Folds the halves onto each other, then the quarters, then any eighths. */
static inline Cell vector_least(Vector vector)
{
	vector = vector_min(vector, (Vector)_mm256_permute4x64_epi64((__m256i)vector, 0x4e));
	vector = vector_min(vector, (Vector)_mm256_shuffle_epi32((__m256i)vector, 0x4e));
	if (CELL_BITS == 32)
		vector = vector_min(vector, (Vector)_mm256_shuffle_epi32((__m256i)vector, 0xb1));
	return vector[0];
}

ALWAYS_INLINE Vector narrow_add(Vector a, Vector b, unsigned bytes)
{
	return (Vector)(bytes == 1 ? _mm256_adds_epu8((__m256i)a, (__m256i)b)
	                           : _mm256_adds_epu16((__m256i)a, (__m256i)b));
}

ALWAYS_INLINE Vector narrow_min(Vector a, Vector b, unsigned bytes)
{
	return (Vector)(bytes == 1 ? _mm256_min_epu8((__m256i)a, (__m256i)b)
	                           : _mm256_min_epu16((__m256i)a, (__m256i)b));
}

ALWAYS_INLINE Vector vector_widen(const void *lanes, unsigned bytes)
{
	if (CELL_BITS == 32)
		return (Vector)(bytes == 1 ? _mm256_cvtepu8_epi32(_mm_loadl_epi64(lanes))
		                           : _mm256_cvtepu16_epi32(_mm_loadu_si128(lanes)));

	int32_t four;

	memcpy(&four, lanes, sizeof four);
	return (Vector)(bytes == 1 ? _mm256_cvtepu8_epi64(_mm_cvtsi32_si128(four))
	                           : _mm256_cvtepu16_epi64(_mm_loadl_epi64(lanes)));
}

#include "trees/solve/exact/kernel/fill_column.inc"

END_VECTOR_UNIT
#endif
