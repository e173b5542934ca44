/* The kernel for NEON on AArch64: 4 narrow or 2 wide cells at a time. */
#include "trees/solve/exact/grid.h"

#ifdef __aarch64__
#include <arm_neon.h>

#define VECTOR_BYTES 16
#include "trees/solve/exact/kernel/vector.inc"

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

ALWAYS_INLINE Vector narrow_add(Vector a, Vector b, unsigned bytes)
{
	return bytes == 1 ? (Vector)vqaddq_u8((uint8x16_t)a, (uint8x16_t)b)
	                  : (Vector)vqaddq_u16((uint16x8_t)a, (uint16x8_t)b);
}

ALWAYS_INLINE Vector narrow_min(Vector a, Vector b, unsigned bytes)
{
	return bytes == 1 ? (Vector)vminq_u8((uint8x16_t)a, (uint8x16_t)b)
	                  : (Vector)vminq_u16((uint16x8_t)a, (uint16x8_t)b);
}

ALWAYS_INLINE Vector vector_widen(const void *lanes, unsigned bytes)
{
	uint8x8_t loaded = {0};

	memcpy(&loaded, lanes, LANES * (size_t)bytes);

	uint32x4_t words =
		vmovl_u16(bytes == 1 ? vget_low_u16(vmovl_u8(loaded)) : (uint16x4_t)loaded);

	return CELL_BITS == 32 ? (Vector)words : (Vector)vmovl_u32(vget_low_u32(words));
}

#include "trees/solve/exact/kernel/fill_column.inc"
#endif
