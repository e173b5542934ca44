/* Lays the table of grid.h out, has it filled, and reads the tree back from it. */
#include "trees/solve/exact/exact.h"

#include "trees/solve/exact/memory_plan.h"
#include "trees/solve/exact/meter.h"

/* Ranges still to get a root. The smaller side goes first, so lg n of them wait at most. */
enum { MOST_WAITING = 64 };

struct Exact {
	const KernelSet *kernels;
	uint64_t memory;
	bool shows_progress;
	char *block;
	size_t block_bytes;
	Arena arena;

	/* Of the problem at hand. */
	const Kernel *kernel;
	Grid grid;
	Floors floors;
};

Exact *exact_new(const KernelSet *kernels, uint64_t memory, bool shows_progress)
{
	Exact *exact = NEW(Exact, 1);

	*exact = (Exact){.kernels = kernels,
	                 .memory = MIN(memory, PTRDIFF_MAX),
	                 .shows_progress = shows_progress};
	arena_init(&exact->arena, memory_plan_chunk_bytes(memory));
	return exact;
}

void exact_free(Exact *exact)
{
	arena_free(&exact->arena);
	memory_unmap(exact->block, exact->block_bytes);
	free(exact);
}

uint64_t exact_least_memory(const Problem *problem)
{
	return memory_plan_for(exact_choose_kernels(), problem, 1, 0).least_memory;
}

Root exact_best_root(Exact *exact, uint32_t a, uint32_t b)
{
	return exact->kernel->best_root(&exact->grid, &exact->floors, a, b);
}

/* Returns its cost. */
static uint64_t read_tree(Exact *exact, uint32_t *depths)
{
	struct Range {
		uint32_t a, b, depth;
	} waiting[MOST_WAITING] = {{0, exact->grid.problem->size + 1, 0}};
	uint64_t cost = 0;

	for (size_t count = 1; count > 0;) {
		struct Range range = waiting[--count];

		if (range.b - range.a < 2)
			continue;

		Root root = exact_best_root(exact, range.a, range.b);
		struct Range left = {range.a, root.key, range.depth + 1};
		struct Range right = {root.key, range.b, range.depth + 1};
		bool left_is_larger = root.key - range.a > range.b - root.key;

		cost = range.depth == 0 ? root.cost : cost;
		depths[root.key - 1] = range.depth;
		waiting[count++] = left_is_larger ? left : right;
		waiting[count++] = left_is_larger ? right : left;
	}
	return cost;
}

static bool provide_block(Exact *exact, const MemoryPlan *plan)
{
	if (plan->least_memory > exact->memory)
		return false;
	if (plan->block_bytes > exact->block_bytes) {
		memory_unmap(exact->block, exact->block_bytes);
		exact->block = memory_map((size_t)plan->block_bytes);
		exact->block_bytes = exact->block == NULL ? 0 : (size_t)plan->block_bytes;
	}
	return exact->block != NULL;
}

ExactResult exact_solve(Exact *exact, const Problem *problem, unsigned threads, uint64_t most_work,
                        uint32_t *depths)
{
	MemoryPlan plan = memory_plan_for(exact->kernels, problem, threads, exact->memory);

	if (meter_least_work(plan.strips) > most_work)
		return (ExactResult){.end = EXACT_OUT_OF_WORK};
	if (!provide_block(exact, &plan))
		return (ExactResult){.end = EXACT_OUT_OF_MEMORY};

	char *block = exact->block;
	Grid *grid = &exact->grid;

	exact->kernel = plan.kernel;
	exact->floors = (Floors){0, 0, block + plan.floors};
	*grid = (Grid){
		.problem = problem,
		.strips = plan.strips,
		.links = (void *)(block + plan.links),
		.loads = (void *)(block + plan.loads),
		.diagonals = block + plan.diagonals,
		.packed = block + plan.packed,
		.margins = block + plan.margins,
		.group_margins = block + plan.group_margins,
		.columns = block + plan.columns,
		.open_strips = plan.open_bands * BAND,
		.strip_states = block + plan.strip_states,
		.arena = &exact->arena,
	};
	arena_reset(grid->arena, plan.arena_limit);
	/* The diagonal tiles are not yet in use. */
	if (problem->link_count > 0)
		loads_survey(grid->loads, plan.strips, problem, grid->diagonals);

	ExactResult result = fill_grid(grid, &plan, block, most_work, exact->shows_progress);

	if (result.end == EXACT_SOLVED)
		result.cost = read_tree(exact, depths);
	return result;
}
