/*
 * The work of the exact solver: how much is done, how much is to come, and whether to give up.
 * It is counted from the steps taken, never from a clock, so it is the same on every machine.
 */
#ifndef SOLVE_EXACT_METER_H
#define SOLVE_EXACT_METER_H

#include <stddef.h>

#include "base/progress.h"

/* What each step counts for. A unit takes about a nanosecond with AVX2. */
enum {
	WORK_OF_TILE = 200,
	WORK_OF_RECHECK = 65,  /* of a block's margin */
	WORK_OF_SPLIT = 60,    /* unpacked and held against the bound */
	WORK_OF_PASS = 200,    /* over the cells of a tile */
	WORK_OF_RUN = 20,      /* of equal remainders, made ready for a product */
	WORK_OF_BYTE = 1,      /* kept, and later fetched from afar */
	WORK_OF_LANE_BYTE = 1, /* for a split and a group of runs, in a product */
	WORK_OF_ROW = 400,     /* finished split by split */
	WORK_OF_GROUP = 10,    /* of margins, carried one by one */
};

typedef struct {
	size_t strips;
	uint64_t most_work;
	_Atomic uint64_t work;
	uint64_t *work_by_band; /* of the bands up to and including each that has ended */
	Progress *progress;     /* or NULL */
} Meter;

/* No table of so many strips takes less. */
uint64_t meter_least_work(size_t strips);

/* Any thread may call this. Returns whether to go on. */
bool meter_add(Meter *meter, uint64_t work);

/* For each band in turn, with all of its work. Returns whether to go on. */
bool meter_end_band(Meter *meter, size_t band, uint64_t work);

#endif
