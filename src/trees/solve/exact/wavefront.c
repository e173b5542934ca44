#include "trees/solve/exact/wavefront.h"

#include <sched.h>

/* A band is taken only if it can go so many columns, so that it changes hands seldom. */
enum { LEAD = 4 };

/* Most waits are shorter than a column. Long ones mean more threads than CPUs. */
enum { SPINS = 20000, YIELDS = 200, NAP_NANOSECONDS = 50000 };

void wavefront_init(Wavefront *wavefront, size_t strips, size_t most_open, BandFront *fronts)
{
	*wavefront = (Wavefront){strips, most_open, fronts, 0, false};
	for (size_t band = 0; band < band_count(strips); band++)
		fronts[band] = (BandFront){wavefront_band(wavefront, band).top, false, 0};
}

size_t wavefront_next(const Wavefront *wavefront, size_t band)
{
	return atomic_load_explicit(&wavefront->fronts[band].next_column, memory_order_acquire);
}

size_t wavefront_barrier(const Wavefront *wavefront, size_t band)
{
	if (atomic_load(&wavefront->is_stopped))
		return 0;
	return band == 0 ? wavefront->strips : wavefront_next(wavefront, band - 1);
}

static bool try_to_take(Wavefront *wavefront, size_t band)
{
	atomic_bool *is_taken = &wavefront->fronts[band].is_taken;
	size_t wanted = MIN(wavefront_next(wavefront, band) + LEAD, wavefront->strips);

	return !atomic_load(is_taken) && wavefront_barrier(wavefront, band) >= wanted &&
	       !atomic_exchange(is_taken, true);
}

bool wavefront_take(Wavefront *wavefront, size_t *band)
{
	size_t bands = band_count(wavefront->strips);

	for (size_t tries = 0; !atomic_load(&wavefront->is_stopped); tries++) {
		size_t first = atomic_load(&wavefront->ended);

		if (first == bands)
			break;
		for (*band = first; *band < MIN(first + wavefront->most_open, bands); ++*band)
			if (try_to_take(wavefront, *band))
				return true;
		if (tries > SPINS + YIELDS)
			nanosleep(&(struct timespec){0, NAP_NANOSECONDS}, NULL);
		else if (tries > SPINS)
			sched_yield();
	}
	return false;
}

/* A band that has ended stays taken. */
void wavefront_release(Wavefront *wavefront, size_t band)
{
	if (wavefront_next(wavefront, band) < wavefront->strips)
		atomic_store(&wavefront->fronts[band].is_taken, false);
	else
		atomic_fetch_add(&wavefront->ended, 1);
}

void wavefront_advance(Wavefront *wavefront, size_t band, size_t column)
{
	atomic_store_explicit(&wavefront->fronts[band].next_column, column + 1,
	                      memory_order_release);
}

void wavefront_stop(Wavefront *wavefront)
{
	atomic_store(&wavefront->is_stopped, true);
}
