/*
 * Lays out the table of grid.h, has threads fill it, and reads the tree back from it.
 * It takes O(n^2) space. Pruning makes the time O(n^2) on real traces, and O(n^3) at worst.
 */
#include "solve/exact/exact.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/threads.h"
#include "solve/exact/frontier.h"
#include "solve/exact/grid.h"

/* With fewer strips for each thread, they would mostly wait for one another. */
enum { STRIPS_PER_THREAD = 2 * BAND };

/* Ranges still to get a root. The smaller side goes first, so lg n of them wait at most. */
enum { MOST_WAITING = 64 };

struct Exact {
	const KernelSet *kernels;
	bool shows_progress;
	char *memory;
	size_t capacity;
};

/* Where the parts of a Grid lie in one block of memory. */
typedef struct {
	const Kernel *kernel;
	unsigned threads;
	size_t strips, tiles, chunk, workspace_bytes;
	uint64_t links, link_starts, cuts, steps, tops, margins, diagonals, packed, terms,
		workspaces, arena, total;
} Plan;

Exact *exact_new(const KernelSet *kernels, bool shows_progress)
{
	Exact *exact = NEW(Exact, 1);

	*exact = (Exact){kernels, shows_progress, NULL, 0};
	return exact;
}

void exact_free(Exact *exact)
{
	free(exact->memory);
	free(exact);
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

/* Adds a part to the plan, and returns its offset. Sizes that overflow count as huge. */
static uint64_t place(Plan *plan, uint64_t count, uint64_t size, uint64_t alignment)
{
	const uint64_t huge = UINT64_C(1) << 62;
	uint64_t offset = (plan->total + alignment - 1) / alignment * alignment;

	plan->total = count > (huge - offset) / size ? huge : offset + count * size;
	return offset;
}

static Plan make_plan(const KernelSet *kernels, const Problem *problem, unsigned threads)
{
	Plan plan = {.kernel = fits_narrow_cells(problem) ? kernels->narrow : kernels->wide,
	             .strips = ((size_t)problem->size + 2 + TILE - 1) / TILE};
	uint64_t row = TILE * plan.kernel->cell_bytes, tile = TILE * row;
	uint64_t tiles = (uint64_t)plan.strips * (plan.strips + 1) / 2,
		 packed = tiles - plan.strips;

	plan.tiles = (size_t)tiles;
	plan.threads = (unsigned)MAX(1, MIN(threads, plan.strips / STRIPS_PER_THREAD));
	plan.workspace_bytes = plan.kernel->workspace_bytes(plan.strips);
	plan.links = place(&plan, problem->link_count, sizeof(TileLink), CACHE_LINE);
	plan.link_starts = place(&plan, tiles + 2, sizeof(size_t), CACHE_LINE);
	plan.cuts = place(&plan, plan.strips, row, CACHE_LINE);
	plan.steps = place(&plan, plan.strips, row, CACHE_LINE);
	plan.tops = place(&plan, plan.strips, row, CACHE_LINE);
	plan.margins = place(&plan, tiles, sizeof(int64_t), CACHE_LINE);
	plan.diagonals = place(&plan, plan.strips, tile, CACHE_LINE);
	plan.packed = place(&plan, tiles, sizeof(PackedTile), CACHE_LINE);
	plan.terms = place(&plan, tiles, 2 * row, CACHE_LINE);
	plan.workspaces = place(&plan, plan.threads, plan.workspace_bytes, CACHE_LINE);

	/* A huge page to itself saves a thread from waiting while another clears it. */
	plan.chunk = (size_t)(packed / plan.threads >= 16 * (HUGE_PAGE / tile) ? HUGE_PAGE : tile);
	plan.arena = place(&plan, packed, tile, plan.chunk == HUGE_PAGE ? HUGE_PAGE : CACHE_LINE);
	/* A chunk's end is left over only if a smaller tile in it saved more than that. */
	(void)place(&plan, plan.threads + 1, plan.chunk, CACHE_LINE);
	return plan;
}

uint64_t exact_memory(const Problem *problem, unsigned threads)
{
	Plan plan = make_plan(exact_choose_kernels(), problem, threads);

	return memory_table_bytes(plan.total) + (plan.threads - 1) * (uint64_t)THREAD_STACK_BYTES;
}

/* Returns the index of the link's tile, and sets its place within that. */
static size_t locate_link(Pair link, TileLink *within)
{
	size_t a = link.from / 2, b = ((size_t)link.to + 1) / 2 + 1;

	*within = (TileLink){a % TILE, b % TILE, link.count};
	return tile_index(a / TILE, b / TILE);
}

/* A counting sort. Each start is kept one place late, until filling its tile moves it on. */
static void sort_links_into_tiles(Grid *grid, size_t tiles)
{
	const Problem *problem = grid->problem;
	size_t *starts = grid->link_starts;
	TileLink link;

	memset(starts, 0, (tiles + 2) * sizeof *starts);
	for (size_t i = 0; i < problem->link_count; i++)
		starts[locate_link(problem->links[i], &link) + 2]++;
	for (size_t tile = 0; tile < tiles; tile++)
		starts[tile + 2] += starts[tile + 1];
	for (size_t i = 0; i < problem->link_count; i++) {
		size_t tile = locate_link(problem->links[i], &link);

		grid->links[starts[tile + 1]++] = link;
	}
}

typedef struct {
	const Kernel *kernel;
	Grid *grid;
} Filling;

static void fill_band(void *context, size_t index, unsigned worker)
{
	Filling *filling = context;

	filling->kernel->fill_band(filling->grid, filling->grid->bands - 1 - index, worker);
}

static void read_tree(const Kernel *kernel, const Grid *grid, uint32_t *depths)
{
	struct Range {
		uint32_t a, b, depth;
	} waiting[MOST_WAITING] = {{0, grid->problem->size + 1, 0}};

	for (size_t count = 1; count > 0;) {
		struct Range range = waiting[--count];

		if (range.b - range.a < 2)
			continue;

		uint32_t root = kernel->best_root(grid, range.a, range.b);
		struct Range left = {range.a, root, range.depth + 1};
		struct Range right = {root, range.b, range.depth + 1};
		bool left_is_larger = root - range.a > range.b - root;

		depths[root - 1] = range.depth;
		waiting[count++] = left_is_larger ? left : right;
		waiting[count++] = left_is_larger ? right : left;
	}
}

uint64_t exact_solve(Exact *exact, const Problem *problem, unsigned threads, uint32_t *depths)
{
	Plan plan = make_plan(exact->kernels, problem, threads);
	Progress progress;

	if (plan.total > exact->capacity) {
		free(exact->memory);
		exact->capacity = (size_t)MIN(plan.total, SIZE_MAX);
		exact->memory = memory_new_table(exact->capacity, 1);
	}

	char *memory = exact->memory;
	size_t bands = (plan.strips + BAND - 1) / BAND;
	Grid grid = {
		.problem = problem,
		.strips = plan.strips,
		.bands = bands,
		.links = (void *)(memory + plan.links),
		.link_starts = (void *)(memory + plan.link_starts),
		.cuts = memory + plan.cuts,
		.steps = memory + plan.steps,
		.tops = memory + plan.tops,
		.margins = (void *)(memory + plan.margins),
		.diagonals = memory + plan.diagonals,
		.packed = (void *)(memory + plan.packed),
		.terms = memory + plan.terms,
		.arena = {memory + plan.arena, plan.chunk, 0},
		.workspaces = memory + plan.workspaces,
		.workspace_bytes = plan.workspace_bytes,
		.frontier = plan.threads > 1 ? frontier_new(bands) : NULL,
		.progress = exact->shows_progress ? &progress : NULL,
	};

	if (grid.progress != NULL)
		progress_start(grid.progress, "solving", plan.tiles, "tiles");
	sort_links_into_tiles(&grid, plan.tiles);
	plan.kernel->prepare(&grid, plan.threads);
	threads_for(plan.threads, grid.bands, fill_band, &(Filling){plan.kernel, &grid});
	read_tree(plan.kernel, &grid, depths);
	if (grid.progress != NULL)
		progress_finish(grid.progress);
	frontier_free(grid.frontier);
	return atomic_load(&grid.tried);
}
