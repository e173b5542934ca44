#include "solve/exact/frontier.h"

#include <sched.h>
#include <stdatomic.h>
#include <time.h>

#include "base/memory.h"

/* Most waits are shorter than a tile. Long ones mean more threads than CPUs. */
enum { SPINS = 200000, YIELDS = 200, NAP_NANOSECONDS = 50000 };

/* One to a cache line, in an array by band. */
struct Frontier {
	_Alignas(CACHE_LINE) atomic_size_t next_column;
};

Frontier *frontier_new(size_t bands)
{
	Frontier *frontier = memory_new_table(bands, sizeof *frontier);

	for (size_t band = 0; band < bands; band++)
		atomic_init(&frontier[band].next_column, 0);
	return frontier;
}

void frontier_free(Frontier *frontier)
{
	free(frontier);
}

void frontier_advance(Frontier *frontier, size_t band, size_t column)
{
	atomic_store_explicit(&frontier[band].next_column, column + 1, memory_order_release);
}

size_t frontier_await(Frontier *frontier, size_t band, size_t column)
{
	for (size_t tries = 0;; tries++) {
		size_t next =
			atomic_load_explicit(&frontier[band].next_column, memory_order_acquire);

		if (next > column)
			return next;
		if (tries > SPINS + YIELDS)
			nanosleep(&(struct timespec){0, NAP_NANOSECONDS}, NULL);
		else if (tries > SPINS)
			sched_yield();
	}
}
