/* The places where a cut is worth a thought. They divide the runs into cells. */
#ifndef PLAN_CELLS_H
#define PLAN_CELLS_H

#include "plan/traffic.h"

/* The first run of each cell, and then the count of runs. The caller frees the array. */
size_t *cells_find(const WordRuns *runs, const Traffic *traffic, unsigned *cell_count);

/* Whether the run and the one before are single words, and its code is the next one. */
static inline bool run_continues_sum(const WordRuns *runs, size_t run)
{
	return run > 0 && run_first(runs, run - 1) + 1 == run_last(runs, run) &&
	       runs->items[run - 1].value + 1 == runs->items[run].value;
}

#endif
