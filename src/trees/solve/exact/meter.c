#include "trees/solve/exact/meter.h"

#include "trees/solve/exact/grid.h"

static double tiles_in(size_t strips)
{
	return (double)strips * (double)(strips + 1) / 2;
}

uint64_t meter_least_work(size_t strips)
{
	return (uint64_t)MIN(tiles_in(strips) * WORK_OF_TILE, 0x1p63);
}

bool meter_add(Meter *meter, uint64_t work)
{
	return atomic_fetch_add(&meter->work, work) + work <= meter->most_work;
}

static size_t strips_through(const Meter *meter, size_t band)
{
	return MIN((band + 1) * BAND, meter->strips);
}

static double work_per_tile(const Meter *meter, size_t band)
{
	return (double)meter->work_by_band[band] / tiles_in(strips_through(meter, band));
}

/* Among near ties, a tile's work grows with the strips. This carries any such growth on. */
static double expected_work(const Meter *meter, size_t band)
{
	size_t strips = strips_through(meter, band), before = strips_through(meter, band / 2);
	double now = work_per_tile(meter, band), growth = now - work_per_tile(meter, band / 2);
	double slope =
		growth > 0 ? MIN(growth / (double)(strips - before), now / (double)strips) : 0;

	return (now + slope * (double)(meter->strips - strips)) * tiles_in(meter->strips);
}

bool meter_end_band(Meter *meter, size_t band, uint64_t work)
{
	meter->work_by_band[band] = work + (band > 0 ? meter->work_by_band[band - 1] : 0);
	if (meter->progress != NULL) {
		meter->progress->total = (uint64_t)MIN(expected_work(meter, band) + 1, 0x1p63);
		progress_add(meter->progress, work);
	}

	/* Once a fair sample shows that the work will not do, the rest need not be used up. */
	bool has_sample = meter->work_by_band[band] >= meter->most_work / 16;
	double at_this_rate = work_per_tile(meter, band) * tiles_in(meter->strips);

	return !has_sample || at_this_rate < 1.2 * (double)meter->most_work;
}
