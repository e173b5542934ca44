/* How the memory for one problem is divided. */
#include "trees/solve/exact/memory_plan.h"

#include "base/threads.h"
#include "trees/solve/exact/wavefront.h"

/* With fewer strips for each thread, they would mostly wait for one another. */
enum { STRIPS_PER_THREAD = BAND };

enum { OPEN_BANDS_PER_THREAD = 4 };

/*
 * Of the memory that the block leaves, one part in so many is for further threads. As much again
 * is kept free, for the system's page tables and for the chunks between two checks of the arena.
 */
enum { PARTS = 32 };

/* Room for two of the largest tiles. */
enum { LEAST_CHUNK = 68 << 10 };

size_t memory_plan_chunk_bytes(uint64_t memory)
{
	uint64_t share = memory / PARTS / CHUNKS_PER_CHECK;

	if (share >= HUGE_PAGE)
		return HUGE_PAGE;
	return (size_t)MAX(MIN(share, HUGE_PAGE / 8) / SMALL_PAGE * SMALL_PAGE, LEAST_CHUNK);
}

/*
 * No D exceeds the cost of sending every path's end up to the top of some one tree, and so of a
 * balanced one, or of one that halves the weight at each level.
 */
static bool fits_narrow_cells(const Problem *problem)
{
	size_t targets = 2 * (size_t)problem->size + 1;
	uint64_t total = 0, weighted = 0;

	for (size_t i = 0; i < targets; i++)
		total += problem->ends[i];
	if (total >= CEILING(32))
		return false;
	if (total * (bit_length(problem->size) + 1) < CEILING(32))
		return true;
	for (size_t i = 0; i < targets; i++)
		if (problem->ends[i] > 0)
			weighted += problem->ends[i] * (bit_length(total / problem->ends[i]) + 2);
	return weighted < CEILING(32);
}

/* Adds a part to the block, and returns its offset. Sizes that overflow count as huge. */
static uint64_t place(MemoryPlan *plan, uint64_t count, uint64_t size)
{
	const uint64_t huge = UINT64_C(1) << 62;
	uint64_t offset = round_up(plan->block_bytes, CACHE_LINE);

	plan->block_bytes = count > (huge - offset) / size ? huge : offset + count * size;
	return offset;
}

static void lay_out(MemoryPlan *plan, const Problem *problem, unsigned threads)
{
	const Kernel *kernel = plan->kernel;
	uint64_t tiles = (uint64_t)plan->strips * (plan->strips + 1) / 2;

	plan->threads = threads;
	plan->open_bands = threads == 1 ? 1 : OPEN_BANDS_PER_THREAD * (size_t)threads;
	plan->block_bytes = 0;
	plan->workspaces = place(plan, threads, plan->workspace_bytes);
	plan->fillers = place(plan, threads, sizeof(Filler));
	plan->strip_states = place(plan, MIN(plan->open_bands * BAND, plan->strips),
	                           kernel->strip_bytes(plan->strips));
	plan->fronts = place(plan, band_count(plan->strips), sizeof(BandFront));
	plan->work_by_band = place(plan, band_count(plan->strips), sizeof(uint64_t));
	plan->links = place(plan, problem->link_count, sizeof(TileLink));
	plan->loads = place(plan, plan->strips, sizeof(BlockLoad));
	plan->floors = place(plan, plan->strips, kernel->packed_bytes);
	plan->diagonals = place(plan, plan->strips, kernel->cell_bytes * TILE * TILE);
	plan->columns = place(plan, plan->strips, kernel->column_bytes);
	plan->margins = place(plan, tiles, kernel->cell_bytes);
	plan->group_margins = place(plan, tiles / TILE + (uint64_t)plan->strips * SPARE_GROUPS,
	                            kernel->cell_bytes);
	plan->packed = place(plan, tiles, kernel->packed_bytes);
	plan->block_bytes = memory_mapped_bytes(plan->block_bytes);
}

MemoryPlan memory_plan_for(const KernelSet *kernels, const Problem *problem, unsigned threads,
                           uint64_t memory)
{
	MemoryPlan plan = {.kernel = fits_narrow_cells(problem) ? kernels->narrow : kernels->wide,
	                   .strips = ((size_t)problem->size + 2 + TILE - 1) / TILE};
	uint64_t chunk = memory_plan_chunk_bytes(memory);

	plan.workspace_bytes = plan.kernel->workspace_bytes(plan.strips);
	lay_out(&plan, problem, 1);
	plan.least_memory = plan.block_bytes + (plan.strips > 1 ? LEAST_CHUNK : 0);
	if (plan.strips == 1 || plan.least_memory > memory)
		return plan;

	uint64_t alone = plan.block_bytes, part = (memory - alone) / PARTS;
	uint64_t chunks = (memory - alone - 2 * part) / chunk;

	/* A chunk is full to within one tile, and the limit is noticed one chunk late. */
	plan.arena_limit =
		(MAX(chunks, 2) - 1) * (chunk - sizeof(ChunkHead) - plan.kernel->most_arena_bytes);
	for (threads = (unsigned)MIN(threads, plan.strips / STRIPS_PER_THREAD); threads > 1;
	     threads -= 1 + threads / 8) {
		lay_out(&plan, problem, threads);
		if (plan.block_bytes - alone + (threads - 1) * (chunk + THREAD_STACK_BYTES) <= part)
			return plan;
	}
	lay_out(&plan, problem, 1);
	return plan;
}
