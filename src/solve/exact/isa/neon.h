/* The kernel for NEON on AArch64: 4 narrow or 2 wide cells at a time. */
#include "solve/exact/grid.h"

#ifdef __aarch64__
#include <arm_neon.h>

#define VECTOR_BYTES 16
#include "solve/exact/vector.h"

#if CELL_BITS == 32
static inline Vector vector_min(Vector a, Vector b)
{
	return (Vector)vminq_s32((int32x4_t)a, (int32x4_t)b);
}

static inline Vector vector_max(Vector a, Vector b)
{
	return (Vector)vmaxq_s32((int32x4_t)a, (int32x4_t)b);
}

static inline Cell vector_least(Vector vector)
{
	return vminvq_s32((int32x4_t)vector);
}

static inline uint64_t vector_below(Vector a, Vector b)
{
	return vaddvq_u32((uint32x4_t)((a < b) & (Vector){1, 2, 4, 8})); /* each lane's own bit */
}
#else
/* NEON has no minimum of wide cells, so these select by a comparison. */
static inline Vector vector_min(Vector a, Vector b)
{
	return (Vector)vbslq_s64((uint64x2_t)(a < b), (int64x2_t)a, (int64x2_t)b);
}

static inline Vector vector_max(Vector a, Vector b)
{
	return (Vector)vbslq_s64((uint64x2_t)(a < b), (int64x2_t)b, (int64x2_t)a);
}

static inline Cell vector_least(Vector vector)
{
	return MIN(vector[0], vector[1]);
}

static inline uint64_t vector_below(Vector a, Vector b)
{
	return vaddvq_u64((uint64x2_t)((a < b) & (Vector){1, 2})); /* each lane's own bit */
}
#endif

#include "solve/exact/fill_band.h"
#endif
