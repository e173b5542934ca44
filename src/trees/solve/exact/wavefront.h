/*
 * Which thread fills which band. A band may go as far right as the one below it has got. More
 * bands are open than there are threads, so a thread that is held up by a slow one takes another.
 */
#ifndef SOLVE_EXACT_WAVEFRONT_H
#define SOLVE_EXACT_WAVEFRONT_H

#include <stdatomic.h>

#include "trees/solve/exact/grid.h"

typedef struct {
	_Alignas(CACHE_LINE) atomic_size_t next_column;
	atomic_bool is_taken;
	uint64_t work; /* so far; for whoever has taken it */
} BandFront;

/* Bands are numbered from the bottom, and end in that order. */
typedef struct {
	size_t strips, most_open;
	BandFront *fronts; /* by band */
	atomic_size_t ended;
	atomic_bool is_stopped;
} Wavefront;

static inline size_t band_count(size_t strips)
{
	return (strips + BAND - 1) / BAND;
}

static inline Band wavefront_band(const Wavefront *wavefront, size_t band)
{
	size_t end = wavefront->strips - band * BAND;

	return (Band){end - MIN(end, BAND), end};
}

void wavefront_init(Wavefront *wavefront, size_t strips, size_t most_open, BandFront *fronts);

/* Waits for a band that can go on. Returns false once all have ended, or after a stop. */
bool wavefront_take(Wavefront *wavefront, size_t *band);
void wavefront_release(Wavefront *wavefront, size_t band);

/* The first column that the band has not filled, and the first that it may not fill yet. */
size_t wavefront_next(const Wavefront *wavefront, size_t band);
size_t wavefront_barrier(const Wavefront *wavefront, size_t band);

/* Announces that the band has filled this column. */
void wavefront_advance(Wavefront *wavefront, size_t band, size_t column);

void wavefront_stop(Wavefront *wavefront);

#endif
