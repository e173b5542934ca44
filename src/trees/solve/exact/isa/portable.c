/* The kernel for any CPU: the compiler does what it can with its vectors. */
#define VECTOR_BYTES 16
#define EMULATES_VECTORS
#include "trees/solve/exact/kernel/vector.inc"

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

ALWAYS_INLINE Vector narrow_min(Vector a, Vector b, unsigned bytes)
{
	Vector a_is_less =
		bytes == 1 ? (Vector)((Bytes)a < (Bytes)b) : (Vector)((Shorts)a < (Shorts)b);

	return b ^ ((a ^ b) & a_is_less);
}

/* A lane of ~a is the room that is left above a. */
ALWAYS_INLINE Vector narrow_add(Vector a, Vector b, unsigned bytes)
{
	b = narrow_min(~a, b, bytes);
	return bytes == 1 ? (Vector)((Bytes)a + (Bytes)b) : (Vector)((Shorts)a + (Shorts)b);
}

ALWAYS_INLINE Vector vector_widen(const void *lanes, unsigned bytes)
{
	uint8_t one_byte __attribute__((vector_size(LANES)));
	uint16_t two_bytes __attribute__((vector_size(2 * LANES)));

	if (bytes == 1) {
		memcpy(&one_byte, lanes, sizeof one_byte);
		two_bytes = __builtin_convertvector(one_byte, __typeof__(two_bytes));
	} else {
		memcpy(&two_bytes, lanes, sizeof two_bytes);
	}
	return __builtin_convertvector(two_bytes, Vector);
}

#include "trees/solve/exact/kernel/fill_column.inc"
