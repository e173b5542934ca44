/*
 * Rows of small numbers, in lanes of one or two bytes or of a whole cell. A row of narrow lanes
 * fills only the start of a Row, and no more of it need exist. `bytes` should be a constant.
 */
#ifndef KERNEL_LANES_INC
#define KERNEL_LANES_INC

#include "trees/solve/exact/kernel/vector.inc"

enum { LANE_WIDTHS = 3 };

ALWAYS_INLINE size_t lane_index(unsigned bytes)
{
	return MIN(bytes, LANE_WIDTHS) - 1;
}

/* How many vectors a row of such lanes fills. */
ALWAYS_INLINE size_t vectors_in(unsigned bytes)
{
	return TILE * (size_t)bytes / VECTOR_BYTES;
}

/* The narrowest lanes that hold the value. */
static inline unsigned lane_bytes_for(int64_t value)
{
	return value <= UINT8_MAX ? 1 : value <= UINT16_MAX ? 2 : sizeof(Cell);
}

/* Calls a function with the width as a constant, for its last argument. */
#define WITH_LANES(bytes, function, ...)                                                           \
	((bytes) == 1   ? function(__VA_ARGS__, 1)                                                 \
	 : (bytes) == 2 ? function(__VA_ARGS__, 2)                                                 \
	                : function(__VA_ARGS__, sizeof(Cell)))

/* Rows that are only kept, and not added as they are, may have lanes of half a wide cell. */
static inline unsigned kept_bytes_for(int64_t value)
{
	return MIN(lane_bytes_for(value), value <= INT32_MAX ? 4U : 8U);
}

#define WITH_KEPT_LANES(bytes, function, ...)                                                      \
	(CELL_BITS == 64 && (bytes) == 4 ? function(__VA_ARGS__, 4)                                \
	                                 : WITH_LANES(bytes, function, __VA_ARGS__))

ALWAYS_INLINE Cell lane_at(const Row *row, size_t i, unsigned bytes)
{
	return bytes == 1   ? row->bytes[i]
	       : bytes == 2 ? row->shorts[i]
	       : bytes == 4 ? row->halves[i]
	                    : row->cells[i];
}

ALWAYS_INLINE void widen(Row *restrict cells, const Row *restrict lanes, unsigned bytes)
{
	const char *start = (const char *)lanes;

	if (bytes > 2) {
		for (size_t i = 0; i < TILE; i++)
			cells->cells[i] = lane_at(lanes, i, bytes);
		return;
	}
	EACH_VECTOR (v)
		cells->vectors[v] = vector_widen(start + v * LANES * bytes, bytes);
}

/* The cells must fit the lanes. */
ALWAYS_INLINE void narrow(Row *restrict lanes, const Row *restrict cells, unsigned bytes)
{
	for (size_t i = 0; i < TILE; i++) {
		if (bytes == 1)
			lanes->bytes[i] = (uint8_t)cells->cells[i];
		else if (bytes == 2)
			lanes->shorts[i] = (uint16_t)cells->cells[i];
		else if (bytes == 4)
			lanes->halves[i] = (int32_t)cells->cells[i];
		else
			lanes->cells[i] = cells->cells[i];
	}
}

/* Less an offset that no cell is below. What is too large becomes the largest that fits. */
ALWAYS_INLINE void saturate(Row *restrict lanes, const Row *restrict cells, Cell offset,
                            unsigned bytes)
{
	Vector most = vector_of(bytes == 1   ? offset + UINT8_MAX
	                        : bytes == 2 ? offset + UINT16_MAX
	                                     : CELL_MAX);
	Row fitting;

	REQUIRE(bytes < sizeof(Cell) || offset == 0);
	EACH_VECTOR (v)
		fitting.vectors[v] = vector_min(cells->vectors[v], most) - offset;
	narrow(lanes, &fitting, bytes);
}

/* The same two for a width that is no constant. Each holds a loop for every width. */
OUT_OF_LINE void widen_any(Row *restrict cells, const Row *restrict lanes, unsigned bytes)
{
	WITH_KEPT_LANES(bytes, widen, cells, lanes);
}

OUT_OF_LINE void saturate_any(Row *restrict lanes, const Row *restrict cells, Cell offset,
                              unsigned bytes)
{
	WITH_LANES(bytes, saturate, lanes, cells, offset);
}

/* From lanes of another width, which need not be a constant. */
ALWAYS_INLINE void convert(Row *restrict lanes, unsigned bytes, const Row *restrict from,
                           unsigned from_bytes)
{
	Row cells;

	if (bytes == 2 && from_bytes == 1) {
		for (size_t i = 0; i < TILE; i++)
			lanes->shorts[i] = from->bytes[i];
	} else if (bytes == sizeof(Cell)) {
		widen_any(lanes, from, from_bytes);
	} else {
		widen_any(&cells, from, from_bytes);
		saturate_any(lanes, &cells, 0, bytes);
	}
}

/* The value must fit the lanes. */
ALWAYS_INLINE Vector lanes_of(Cell value, unsigned bytes)
{
	return bytes == 1   ? (Vector)((Bytes){0} + (uint8_t)value)
	       : bytes == 2 ? (Vector)((Shorts){0} + (uint16_t)value)
	                    : vector_of(value);
}

ALWAYS_INLINE Vector lanes_add(Vector a, Vector b, unsigned bytes)
{
	return bytes < sizeof(Cell) ? narrow_add(a, b, bytes) : a + b;
}

ALWAYS_INLINE Vector lanes_min(Vector a, Vector b, unsigned bytes)
{
	return bytes < sizeof(Cell) ? narrow_min(a, b, bytes) : vector_min(a, b);
}

#endif
