/*
 * Fills a slot's levels from the bottom up, and reads its tree from the top down. Only the last few
 * levels are kept. The subtrees that lie below those become slots of their own, and are solved
 * again.
 */
#include "trees/solve/capped/level.h"

#include "base/memory.h"
#include "base/progress.h"
#include "base/threads.h"

/*
 * Two levels are in use at a time. Older ones are kept up to so many bytes, or if that is more, up
 * to one in so many of all the levels.
 */
enum { KEPT_BYTES = 64 << 20, LEVELS_PER_KEPT = 32 };

/* In the units of exact/meter.h. The first two serve only for an estimate. */
enum { WORK_PER_TILE = 20000, WORK_PER_BLOCK = 800, WORK_PER_SPLIT = 4 };

/* A smaller level is not worth a second thread. */
enum { FEWEST_SHARED_TILES = 32 };

/* Slots run side by side if the keys would make so many of the largest for each thread. */
enum { SLOTS_PER_THREAD = 4 };

typedef struct {
	LevelFill common; /* all but the levels */
	const Kernel *kernel;
	Scope scope;
	Tree tree;
	Progress progress;

	const SlotList *slots;
	SlotList *next;     /* by worker */
	unsigned threads;   /* for each slot */
	uint64_t memory;    /* likewise */
	uint64_t most_work; /* on the splits of each slot */
	bool gave_up;
} Solver;

/* The levels of one slot. */
typedef struct {
	Solver *solver;
	Slot slot;
	Level *levels;    /* by their distance under the root */
	uint32_t deepest; /* that is still kept */
	uint64_t bytes;   /* of those */
	LevelFill fill;
	char *rooms; /* by worker */
	size_t room_bytes;
	_Atomic uint64_t work;
} Stack;

void slot_list_add(SlotList *list, Slot slot)
{
	RESERVE(list->slots, list->capacity, list->count + 1);
	list->slots[list->count++] = slot;
}

static uint64_t bytes_of(const Level *level)
{
	return (uint64_t)level->tile_count * LEVEL_TILE_BYTES(level->cell_bytes);
}

/*
 * Narrow cells will do if they hold the cost of a tree that fits, with the edges to its gaps and
 * above its root. No cell of the best tree is larger than that.
 */
static const Kernel *kernel_for(const Problem *problem, Tree tree)
{
	uint64_t most = problem_cost(problem, tree);

	for (size_t target = 0; target <= 2 * (size_t)problem->size; target++)
		most += 2 * problem->ends[target];
	return most < CEILING(32) ? exact_choose_kernels()->narrow : exact_choose_kernels()->wide;
}

/* Drops the deepest levels until the new one fits. It takes over their tiles if the size suits. */
static void provide_tiles(Stack *stack, uint32_t under)
{
	Level *level = &stack->levels[under];
	uint64_t bytes = bytes_of(level), in_use = 2 * bytes;
	uint64_t kept = MAX(KEPT_BYTES, bytes * (stack->slot.levels / LEVELS_PER_KEPT));
	uint64_t allowed = MIN(in_use + kept, stack->solver->memory);

	stack->bytes += bytes;
	while (stack->deepest > under + 1 && stack->bytes > allowed) {
		Level *dropped = &stack->levels[stack->deepest--];

		stack->bytes -= bytes_of(dropped);
		if (level->tiles == NULL && bytes_of(dropped) == bytes)
			level->tiles = dropped->tiles;
		else
			free(dropped->tiles);
		level_free(dropped);
	}
	if (level->tiles == NULL)
		level->tiles =
			memory_new_table(level->tile_count, LEVEL_TILE_BYTES(level->cell_bytes));
}

static bool has_work_left(const Stack *stack)
{
	return stack->work <= stack->solver->most_work;
}

static void fill_strip(void *context, size_t strip, unsigned worker)
{
	Stack *stack = context;
	void *room = stack->rooms + worker * stack->room_bytes;

	if (!has_work_left(stack))
		return;

	uint64_t splits = stack->solver->kernel->fill_level_strip(&stack->fill, strip, room);

	stack->work += WORK_PER_SPLIT * splits;
}

/* LevelFill.rows_below. Each bound of a level is also one of the level below. */
static uint32_t *find_rows_below(const Level *level, const Level *below)
{
	uint32_t *rows = NEW(uint32_t, level->count), row_below = 0;

	for (uint32_t row = 0; row < level->count; row++) {
		while (below->bounds[row_below] < level->bounds[row])
			row_below++;
		rows[row] = row_below;
	}
	return rows;
}

/* LevelFill.columns. */
static uint32_t *find_columns(const Level *level, Slot slot)
{
	uint32_t *columns = NEW(uint32_t, (size_t)slot.b - slot.a + 1), key = slot.a;

	for (uint32_t column = 0; column < level->count; column++)
		for (; key <= level->bounds[column]; key++)
			columns[key - slot.a] = column;
	return columns;
}

static void fill_level(Stack *stack, uint32_t under)
{
	Solver *solver = stack->solver;
	Level *level = &stack->levels[under];
	const Level *below = under < stack->slot.levels ? level + 1 : NULL;

	*level = level_new(stack->slot, under, solver->scope, solver->kernel->cell_bytes);
	provide_tiles(stack, under);

	uint32_t *rows_below = below != NULL ? find_rows_below(level, below) : NULL;
	uint32_t *columns = find_columns(level, stack->slot);

	stack->fill.level = level;
	stack->fill.below = below;
	stack->fill.rows_below = rows_below;
	stack->fill.columns = columns;
	threads_for(level->tile_count < FEWEST_SHARED_TILES ? 1 : solver->threads,
	            level->strip_count, fill_strip, stack);
	progress_add(&solver->progress, level->tile_count * TILE * TILE);
	free(rows_below);
	free(columns);
}

/* Sets the depths of the keys that the kept levels decide, and lists the subtrees below them. */
static void read_top(const Stack *stack, SlotList *below)
{
	SlotList waiting = {0};

	slot_list_add(&waiting, stack->slot);
	while (waiting.count > 0) {
		Slot slot = waiting.slots[--waiting.count];
		uint32_t under = slot.depth + 1 - stack->slot.depth;

		if (slot_keys(slot) == 0)
			continue;
		if (under > stack->deepest) {
			slot_list_add(below, slot);
			continue;
		}

		const Level *level = &stack->levels[under];
		uint32_t a = level_row_of(level, slot.a), b = level_row_of(level, slot.b);
		uint32_t root = level->bounds[level_best_root(level, a, b)];

		stack->solver->tree.depth[root - 1] = slot.depth;
		slot_list_add(&waiting, slot_side(slot, root, LEFT));
		slot_list_add(&waiting, slot_side(slot, root, RIGHT));
	}
	free(waiting.slots);
}

static size_t room_bytes(const Kernel *kernel, uint32_t keys)
{
	return (size_t)round_up(kernel->level_room_bytes(((size_t)keys + 1) / TILE + 1),
	                        CACHE_LINE);
}

static void solve_slot(void *context, size_t index, unsigned worker)
{
	Solver *solver = context;
	Slot slot = solver->slots->slots[index];

	slot.levels = MIN(slot.levels, slot_keys(slot));

	Stack stack = {.solver = solver,
	               .slot = slot,
	               .levels = NEW(Level, (size_t)slot.levels + 1),
	               .deepest = slot.levels,
	               .fill = solver->common,
	               .room_bytes = room_bytes(solver->kernel, slot_keys(slot))};
	uint32_t highest = slot.levels + 1; /* that has been filled */

	stack.rooms = memory_new_table(solver->threads, stack.room_bytes);
	while (highest > 1 && has_work_left(&stack))
		fill_level(&stack, --highest);
	if (has_work_left(&stack))
		read_top(&stack, &solver->next[worker]);
	else
		solver->gave_up = true;
	for (uint32_t under = highest; under <= stack.deepest; under++) {
		free(stack.levels[under].tiles);
		level_free(&stack.levels[under]);
	}
	free(stack.levels);
	free(stack.rooms);
}

/* Many small slots run side by side. Otherwise each in turn has all the threads. */
static void solve_round(Solver *solver, const SlotList *slots, unsigned threads, uint64_t memory)
{
	uint64_t keys = 0, largest = 0;

	for (const Slot *slot = slots->slots; slot < slots->slots + slots->count; slot++) {
		keys += slot->b - slot->a;
		largest = MAX(largest, slot->b - slot->a);
	}

	unsigned workers = largest * SLOTS_PER_THREAD * threads <= keys ? threads : 1;

	solver->slots = slots;
	solver->threads = threads / workers;
	solver->memory = memory / workers;
	threads_for(workers, slots->count, solve_slot, solver);
}

/* Beside the levels: the threads' rooms, and the arrays by key. */
static uint64_t other_bytes(const Kernel *kernel, uint32_t keys, unsigned threads)
{
	enum { BYTES_PER_KEY = 256 };

	return (uint64_t)threads * room_bytes(kernel, keys) + (uint64_t)BYTES_PER_KEY * keys;
}

bool levels_solve(const Problem *problem, Tree tree, SlotList slots, Scope scope, Means means)
{
	unsigned threads = means.threads;
	size_t *link_starts = problem_link_starts(problem);
	Solver solver = {.common = {.problem = problem,
	                            .sums = end_sums_new(problem),
	                            .link_starts = link_starts},
	                 .kernel = kernel_for(problem, tree),
	                 .scope = scope,
	                 .tree = tree,
	                 .next = NEW_ZEROED(SlotList, threads),
	                 .most_work = means.work};
	uint64_t other = other_bytes(solver.kernel, problem->size, threads);
	uint64_t memory = means.memory - MIN(means.memory, other);

	progress_start(&solver.progress, "capping", 0, "ranges");
	while (slots.count > 0) {
		solve_round(&solver, &slots, threads, memory);
		/* Later rounds depend on memory and threads, which must not decide the result. */
		solver.most_work = UNLIMITED;
		slots.count = 0;
		for (SlotList *next = solver.next; next < solver.next + threads; next++)
			while (next->count > 0)
				slot_list_add(&slots, next->slots[--next->count]);
	}
	progress_finish(&solver.progress);
	for (unsigned worker = 0; worker < threads; worker++)
		free(solver.next[worker].slots);
	free(solver.next);
	free(slots.slots);
	free(link_starts);
	end_sums_free(&solver.common.sums);
	return !solver.gave_up;
}

uint64_t levels_least_memory(const Problem *problem, Tree tree, uint32_t height, unsigned threads)
{
	const Kernel *kernel = kernel_for(problem, tree);
	Slot whole = slot_of_whole(problem->size, height);
	uint64_t most = 0, above = 0;

	for (uint32_t under = 1; under <= whole.levels; under++) {
		Level level = level_new(whole, under, (Scope){NULL, NULL}, kernel->cell_bytes);

		most = MAX(most, above + bytes_of(&level));
		above = bytes_of(&level);
		level_free(&level);
		/* 32 levels hold any range, so these two had every cell, and none is larger. */
		if (under > 2 && whole.levels - under > 32)
			break;
	}
	return most + other_bytes(kernel, problem->size, threads);
}

uint64_t levels_usual_work(uint32_t keys, uint32_t height)
{
	enum { MOST_REPEATS = 6 };
	uint32_t strips = keys / TILE + 1;
	/* A tall tree has its lower levels filled several times. */
	uint32_t repeats = MIN(1 + height / LEVELS_PER_KEPT, MOST_REPEATS);
	double work = 0;

	for (uint32_t levels = 0; levels < height; levels++) {
		uint64_t tiles = MIN(keys, keys_in_levels(levels)) / TILE + 1;
		double band = (double)tiles;

		/* The tiles lie along the diagonal. Those further out have more blocks to try. */
		work += WORK_PER_TILE * band * (strips - band / 2) +
		        WORK_PER_BLOCK * band * band * (strips / 2.0 - band / 3);
	}
	return (uint64_t)MIN(work * repeats, 0x1p63);
}
