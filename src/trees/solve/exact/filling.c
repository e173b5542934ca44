/* Has threads fill the table, until it is full or the memory or the work runs out. */
#include "trees/solve/exact/memory_plan.h"

#include "base/threads.h"
#include "trees/solve/exact/meter.h"
#include "trees/solve/exact/wavefront.h"

/* Threads share the meter, so each reports to it only after this much work. */
enum { WORK_PER_REPORT = 1 << 20 };

typedef struct {
	const Kernel *kernel;
	Filler *fillers;
	Wavefront wavefront;
	_Alignas(CACHE_LINE) Meter meter;
	_Atomic ExactEnd end;
} Filling;

/* Returns `goes_on`. */
static bool stop_unless(bool goes_on, Filling *filling, ExactEnd end)
{
	if (!goes_on) {
		atomic_store(&filling->end, end);
		wavefront_stop(&filling->wavefront);
	}
	return goes_on;
}

/* Returns whether to go on. */
static bool report_work(Filling *filling, Filler *filler, size_t band)
{
	uint64_t work = filler->work;

	filler->work = 0;
	filling->wavefront.fronts[band].work += work;
	return stop_unless(meter_add(&filling->meter, work), filling, EXACT_OUT_OF_WORK);
}

static void end_band(Filling *filling, Filler *filler, size_t band)
{
	if (report_work(filling, filler, band))
		stop_unless(
			meter_end_band(&filling->meter, band, filling->wavefront.fronts[band].work),
			filling, EXACT_OUT_OF_WORK);
}

/* Fills columns until it catches up with the band below. */
static void advance_band(Filling *filling, Filler *filler, size_t band)
{
	Wavefront *wavefront = &filling->wavefront;
	Band strips = wavefront_band(wavefront, band);

	for (size_t column = wavefront_next(wavefront, band), barrier = 0;; column++) {
		if (column + 1 >= barrier)
			barrier = wavefront_barrier(wavefront, band);
		if (column >= barrier) {
			report_work(filling, filler, band);
			return;
		}
		if (column >= strips.end && column + 1 < barrier)
			filling->kernel->prefetch_column(filler->grid, strips, column + 1);
		if (!stop_unless(filling->kernel->fill_column(filler, strips, column), filling,
		                 EXACT_OUT_OF_MEMORY))
			return;
		/* The band above cannot end before this column is announced. */
		if (column + 1 == wavefront->strips)
			end_band(filling, filler, band);
		else if (filler->work >= WORK_PER_REPORT && !report_work(filling, filler, band))
			return;
		wavefront_advance(wavefront, band, column);
	}
}

static void fill_bands(void *context, size_t index, unsigned worker)
{
	Filling *filling = context;
	Filler *filler = &filling->fillers[index];
	size_t band;

	(void)worker;
	filling->kernel->prepare(filler);
	while (wavefront_take(&filling->wavefront, &band)) {
		advance_band(filling, filler, band);
		wavefront_release(&filling->wavefront, band);
	}
	stop_unless(arena_settle(filler->grid->arena, &filler->chunk), filling,
	            EXACT_OUT_OF_MEMORY);
}

ExactResult fill_grid(const Grid *grid, const MemoryPlan *plan, char *block, uint64_t most_work,
                      bool shows_progress)
{
	Progress progress;
	Filling filling = {.kernel = plan->kernel,
	                   .fillers = (void *)(block + plan->fillers),
	                   .meter = {plan->strips, most_work, 0,
	                             (void *)(block + plan->work_by_band),
	                             shows_progress ? &progress : NULL}};

	wavefront_init(&filling.wavefront, plan->strips, plan->open_bands,
	               (void *)(block + plan->fronts));
	for (unsigned i = 0; i < plan->threads; i++)
		filling.fillers[i] =
			(Filler){.grid = grid,
		                 .workspace = block + plan->workspaces + i * plan->workspace_bytes};
	if (shows_progress)
		progress_start(&progress, "solving", 0, "steps");
	threads_for(plan->threads, plan->threads, fill_bands, &filling);
	if (shows_progress)
		progress_finish(&progress);

	/* The table is a triangle, so this share of its strips has the square of it in tiles. */
	double share = MIN(1, (double)(filling.wavefront.ended * BAND) / (double)plan->strips);

	return (ExactResult){filling.end, (unsigned)MIN(100 * share * share, 99), 0,
	                     filling.meter.work};
}
